import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { FormEvent, HostForm } from '../host/host.js';

/** Hears of each save and reload of a form's record, for as long as the element is on the page. */
export class FormEventsController implements ReactiveController {
  #form?: HostForm;
  #stop?: () => void;

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly listener: (event: FormEvent) => void,
  ) {
    host.addController(this);
  }

  /** Call it on each update, with the form to listen to now. */
  subscribe(form: HostForm | undefined): void {
    if (form === this.#form) return;
    this.#stop?.();
    this.#form = form;
    this.#stop = form?.watchRecord(this.listener);
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    this.subscribe(undefined);
  }
}
