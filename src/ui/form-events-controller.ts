import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { FormEvent, HostForm } from '../host/host.js';

/** Listens to a form's save and load events while the element is connected. */
export class FormEventsController implements ReactiveController {
  #form?: HostForm;
  #unsubscribe?: () => void;

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly listener: (event: FormEvent) => void,
  ) {
    host.addController(this);
  }

  /** Call it on each update, with the form to listen to now. */
  subscribe(form: HostForm | undefined): void {
    if (form === this.#form) return;
    this.#unsubscribe?.();
    this.#form = form;
    this.#unsubscribe = form?.watchRecord(this.listener);
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    this.subscribe(undefined);
  }
}
