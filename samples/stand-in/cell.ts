import { contextFor, type Context } from './context.js';
import { newControl, type Control } from './controls.js';
import type { Navigation } from './navigation.js';
import type { FormOptions, Value, Values } from './options.js';
import type { Placement } from './placement.js';
import { Timer } from './timer.js';

const OUTPUT_DELAY = 100;
export const VALUE_DELAY = 20;

export interface CellOwner {
  readonly options: FormOptions;
  readonly values: Values;
  readonly navigation: Navigation;
  write(column: string, value: Value): void;
  update(): void;
}

/** A control's place on the form. It outlives the controls that are made for it. */
export class Cell {
  readonly container = document.createElement('div');
  /** What `getOutputs` gave after each notification, with `null` for a column that it cleared. */
  readonly outputs: Values[] = [];
  control?: Control;
  #context?: Context;
  /** What the control is given until the record's own values follow. */
  #interim: Values = {};
  readonly #output = new Timer(() => this.#takeOutputs());
  readonly #values = new Timer(() => this.update());

  constructor(
    private readonly form: CellOwner,
    readonly placement: Placement,
  ) {}

  get element(): Element | null | undefined {
    return this.container.firstElementChild?.firstElementChild;
  }

  get isBusy(): boolean {
    return this.#output.isSet || this.#values.isSet;
  }

  create(): void {
    const control = (this.control = newControl(this.placement.name));
    this.#context = undefined;
    this.delayValues({});
    control.init(this.#nextContext(), () => this.#notified(control), {}, this.container);
    this.update();
  }

  update(): void {
    this.control?.updateView(this.#nextContext());
  }

  /** Call when the record changes. A host that is late gives `interim` first. */
  delayValues(interim: Values): void {
    if (!this.control || this.form.options.values === 'at once' || this.#values.isSet) return;
    this.#interim = interim;
    this.#values.set(VALUE_DELAY);
  }

  /** Call before the form saves, or leaves its record. */
  flushOutputs(): void {
    if (this.form.options.outputs === 'late') this.#output.flush();
  }

  destroy(): void {
    const { control } = this;
    if (!control) return;
    this.flushOutputs();
    control.destroy();
    this.control = undefined;
    this.#output.clear();
    this.#values.clear();
    if (this.form.options.properties === 'kept') return;
    for (const name of Object.getOwnPropertyNames(control)) Object.assign(control, { [name]: undefined });
  }

  #notified(control: Control): void {
    if (control !== this.control) throw new Error('A destroyed control gave outputs.');
    if (this.form.options.outputs === 'at once') this.#takeOutputs();
    else this.#output.set(OUTPUT_DELAY);
  }

  #takeOutputs(): void {
    const { properties, bind } = this.placement;
    const outputs = Object.entries(this.control?.getOutputs?.() ?? {});
    this.outputs.push(Object.fromEntries(outputs.map(([name, value]) => [name, value ?? null])));
    for (const [name, value] of outputs) {
      if (!/bound|output/.test(properties[name]?.usage ?? '')) throw new Error(`${name} is not an output.`);
      if (bind[name]) this.form.write(bind[name], value ?? null);
    }
    queueMicrotask(() => this.form.update());
  }

  #nextContext(): Context {
    const { options, values, navigation } = this.form;
    const given = this.#values.isSet ? this.#interim : values;
    return (this.#context = contextFor(this.placement, options, given, navigation, this.#context));
  }
}
