import { createStandInContext, type StandInContext } from './context.js';
import { instantiateControl, type ControlInstance } from './controls.js';
import type { NavigationRecorder } from './navigation.js';
import type { StandInOptions, StandInValue, StandInValues } from './options.js';
import type { ControlPlacement } from './placement.js';
import { Timer } from './timer.js';

const OUTPUT_DELAY = 100;
export const VALUE_DELAY = 20;

export interface CellOwner {
  readonly options: StandInOptions;
  readonly values: StandInValues;
  readonly navigation: NavigationRecorder;
  write(column: string, value: StandInValue): void;
  update(): void;
}

/** A control's place on the form. It stays while control instances are destroyed and created in it. */
export class Cell {
  readonly container = document.createElement('div');
  /** The result of `getOutputs` after each notification, with `null` for a column that it cleared. */
  readonly outputs: StandInValues[] = [];
  control?: ControlInstance;
  #context?: StandInContext;
  /** The values that the control gets until the record's own arrive. */
  #interim: StandInValues = {};
  readonly #outputTimer = new Timer(() => this.#takeOutputs());
  readonly #valuesTimer = new Timer(() => this.update());

  constructor(
    private readonly form: CellOwner,
    readonly placement: ControlPlacement,
  ) {}

  get element(): Element | null | undefined {
    return this.container.firstElementChild?.firstElementChild;
  }

  get isBusy(): boolean {
    return this.#outputTimer.isSet || this.#valuesTimer.isSet;
  }

  create(): void {
    const control = instantiateControl(this.placement.name);
    this.control = control;
    this.#context = undefined;
    this.delayValues({});
    control.init(this.#nextContext(), () => this.#onOutputChanged(control), {}, this.container);
    this.update();
  }

  update(): void {
    this.control?.updateView(this.#nextContext());
  }

  /** Call when the record changes. With late values, the control gets `interim` first. */
  delayValues(interim: StandInValues): void {
    if (!this.control || this.form.options.values === 'at once' || this.#valuesTimer.isSet) return;
    this.#interim = interim;
    this.#valuesTimer.set(VALUE_DELAY);
  }

  /** Call before the form saves, or leaves its record. */
  flushOutputs(): void {
    if (this.form.options.outputs === 'late') this.#outputTimer.flush();
  }

  destroy(): void {
    const { control } = this;
    if (!control) return;
    this.flushOutputs();
    control.destroy();
    this.control = undefined;
    this.#outputTimer.clear();
    this.#valuesTimer.clear();
    if (this.form.options.properties === 'kept') return;
    for (const name of Object.getOwnPropertyNames(control)) Object.assign(control, { [name]: undefined });
  }

  #onOutputChanged(control: ControlInstance): void {
    if (control !== this.control) throw new Error('A destroyed control gave outputs.');
    if (this.form.options.outputs === 'at once') this.#takeOutputs();
    else this.#outputTimer.set(OUTPUT_DELAY);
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

  #nextContext(): StandInContext {
    const { options, values, navigation } = this.form;
    const given = this.#valuesTimer.isSet ? this.#interim : values;
    this.#context = createStandInContext(this.placement, options, given, navigation, this.#context);
    return this.#context;
  }
}
