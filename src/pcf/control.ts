import * as m from '../i18n/generated/messages.js';
import type { Phrase } from '../i18n/phrase.js';
import { readText } from '../settings.js';
import type { PolyElement } from '../ui/poly-element.js';
import { ifSupported, Inputs, isDesigner, type PcfContext, type Parameters } from './context.js';
import { Frame, type FrameContent } from './frame.js';
import { PcfHost } from './host.js';
import { registerHostStrings } from './strings.js';

/** A key set to `undefined` clears its column, and one that is left out leaves it alone. */
export type Outputs = Readonly<Record<string, unknown>>;

/**
 * The lifecycle that every Power Apps control of the kit shares. An adapter maps its own settings and outputs.
 * All state is in `#private` fields, because a host may wipe an instance's properties after `destroy()`.
 */
export abstract class PcfControl<E extends PolyElement> implements ComponentFramework.StandardControl<
  Parameters,
  Outputs
> {
  readonly #host = new PcfHost();
  readonly #frame = new Frame();
  readonly #elementClass: new () => E;
  readonly #element: E;
  #context: PcfContext = { parameters: {}, mode: {} };
  #outputs: Outputs = {};
  /** Nothing once the control is destroyed. */
  #notify?: () => void;
  #preview?: E;
  readonly #assigned = new WeakMap<E, Partial<E>>();

  constructor(elementClass: new () => E) {
    this.#elementClass = elementClass;
    this.#element = new elementClass();
    this.#element.hostOverride = this.#host;
    // The client API may have switched to another form without an updateView call.
    this.#frame.box.addEventListener('focusin', () => this.#syncHost());
  }

  init(
    context: PcfContext,
    notifyOutputChanged?: () => void,
    _state?: unknown,
    container?: HTMLElement,
  ): void {
    this.#notify = notifyOutputChanged ?? (() => undefined);
    container?.append(this.frame.box);
    this.updateView(context);
  }

  updateView(context: PcfContext): void {
    if (!this.#notify) return;
    this.#context = context;
    registerHostStrings(context);
    this.frame.update(context);
    this.#syncHost();
    this.frame.show(this.#content());
  }

  getOutputs(): Outputs {
    return this.#outputs;
  }

  destroy(): void {
    this.#notify = undefined;
    this.frame.box.remove();
    this.host.form.release();
  }

  /** Gives the element the maker's settings. Returns a template to show before it, if there is one. */
  protected abstract configure(): unknown;

  /** Settings for the designer's preview, which must make no request. */
  protected sample(): Partial<E> {
    return {};
  }

  /** Whether the data comes from Dataverse, and not from an input. */
  protected get usesDataverse(): boolean {
    return !this.inputs.text('items');
  }

  protected get host(): PcfHost {
    return this.#host;
  }

  protected get frame(): Frame {
    return this.#frame;
  }

  protected get element(): E {
    return this.#element;
  }

  protected get context(): PcfContext {
    return this.#context;
  }

  protected get inputs(): Inputs {
    return new Inputs(this.context.parameters);
  }

  protected get label(): string | undefined {
    const { label, accessibilityLabel } = this.context.mode;
    return readText(label) ?? readText(accessibilityLabel);
  }

  /** By the form, by the maker, or by column security. */
  protected get disabled(): boolean {
    const { mode, parameters } = this.context;
    return !!mode.isControlDisabled || parameters.boundField?.security?.editable === false;
  }

  /** What to show in place of the element, where it cannot work. */
  protected fallbackContent(): FrameContent | undefined {
    const message = this.usesDataverse ? this.#dataverseUnavailableReason() : undefined;
    return message && { message };
  }

  /** Sets only what the maker's inputs have changed, so that a host's redraw does not undo what the user did. */
  protected assign(settings: Partial<E>, element = this.element): void {
    const previous: Partial<E> = this.#assigned.get(element) ?? {};
    for (const name of Object.keys(settings) as (keyof E)[])
      if (settings[name] !== previous[name]) Object.assign(element, { [name]: settings[name] });
    this.#assigned.set(element, { ...previous, ...settings });
  }

  /** Made-up rows for a preview, as JSON: one for each parent's id. */
  protected sampleItems(...parentIds: (number | null)[]): string {
    const items = parentIds.map((parentId, index) => {
      const id = index + 1;
      return { id, parentId, name: this.frame.t(m.PcfSample({ number: id })) };
    });
    return JSON.stringify(items);
  }

  protected setOutputs(outputs: Outputs): void {
    this.#outputs = outputs;
    this.notify();
  }

  protected notify(): void {
    this.#notify?.();
  }

  /** Keeps `getOutputs` from repeating outputs that the host has already read or overwritten. */
  protected clearOutputs(): void {
    this.#outputs = {};
  }

  /** Outputs the user's choice to a canvas app. With Dataverse data it does nothing, so that the form stays clean. */
  protected outputSelection(outputs: Outputs): void {
    if (!this.usesDataverse && !this.disabled) this.setOutputs(outputs);
  }

  #syncHost(): void {
    if (this.#notify) this.host.update(this.context, !!this.frame.box.closest('[role=dialog], dialog'));
  }

  #dataverseUnavailableReason(): Phrase | undefined {
    const { client, webAPI } = this.context;
    const { orgUrl, form } = this.host;
    if (form.bulkEdit) return m.PcfBulkEdit();
    if (ifSupported(() => client?.isOffline?.())) return m.PcfOffline();
    if (webAPI && (orgUrl ?? form.table)) return undefined;
    return 'items' in this.context.parameters ? m.PcfNeedsItems() : m.PcfNoWebApi();
  }

  #content(): FrameContent {
    const designer = isDesigner(this.context);
    if (this.usesDataverse && designer) {
      this.#preview ??= Object.assign(new this.#elementClass(), { hostOverride: {} });
      this.assign(this.sample(), this.#preview);
      return { element: this.#preview };
    }
    const fallback = this.fallbackContent();
    if (fallback) return fallback;
    this.element.languagePackPath = designer ? undefined : this.inputs.text('languagePackPath');
    return { before: this.configure(), element: this.element };
  }
}
