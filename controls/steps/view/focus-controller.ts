import type { ReactiveController } from 'lit';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Announcer } from '../../../src/ui/announcer.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { isNative, showField, type Field } from '../controllers/fields.js';
import type { Obstacle } from '../controllers/progress.js';
import type { Route } from '../model/step-sequence.js';
import { positionOf } from './wizard.js';

/** Decides where the focus goes and what a screen reader hears when the step changes. */
export class Attention implements ReactiveController {
  /** Counts the moves, so that the same refusal is drawn, and so read, again. */
  turn = 0;

  #arrival?: { obstacle?: Obstacle };
  #hadFocus = false;
  #shownId?: string;
  #working = false;
  #marked?: Field;

  constructor(
    private readonly host: PolyElement & { readonly route: Route },
    private readonly announcer: Announcer,
  ) {
    host.addController(this);
  }

  /** A move has ended, at an obstacle or not. */
  arrived(obstacle?: Obstacle): void {
    const { host } = this;
    const { route } = host;
    this.turn++;
    this.#arrival = { obstacle };
    host.requestUpdate();
    // A panel's heading takes the focus, and is read for that reason.
    if (!obstacle && route.current && !route.current.panel)
      this.announcer.announce(
        host.t(m.StepsArrived({ ...positionOf(route.current, route), step: route.current.title })),
      );
  }

  working(busy: boolean): void {
    if (busy && !this.#working) this.announcer.announce(this.host.t(m.StepsWorking()));
    this.#working = busy;
  }

  hostUpdate(): void {
    this.#hadFocus = this.host.matches(':focus-within');
  }

  hostUpdated(): void {
    const { current } = this.host.route;
    const arrival = this.#arrival;
    const changed = current?.id !== this.#shownId;
    this.#arrival = undefined;
    this.#shownId = current?.id;
    if (this.#marked && (changed || this.#marked.validity.valid)) this.#mark(undefined);

    const heading = this.#find('#heading');
    const refusal = this.#find('#refusal');
    if (arrival?.obstacle && refusal) this.#showError(refusal, arrival.obstacle.field);
    else if (heading && (arrival || (changed && this.#hadFocus))) heading.focus();
    else if (this.#hadFocus && this.#lostFocus()) (heading ?? this.#find('.current .face'))?.focus();
  }

  /** The message keeps the focus if the field cannot take it, as when it is hidden. */
  #showError(message: HTMLElement, field: Field | undefined): void {
    message.focus();
    if (!field) return;
    this.#mark(isNative(field) ? field : undefined);
    showField(field, message);
  }

  #mark(field: Field | undefined): void {
    this.#marked?.removeAttribute('aria-invalid');
    this.#marked = field;
    field?.setAttribute('aria-invalid', 'true');
  }

  /** What had the focus may be gone, or disabled, as Back is on the first step. */
  #lostFocus(): boolean {
    return !this.host.matches(':focus-within') || !!this.host.shadowRoot?.activeElement?.matches(':disabled');
  }

  #find(selector: string): HTMLElement | null | undefined {
    return this.host.shadowRoot?.querySelector<HTMLElement>(selector);
  }
}
