import { boundColumnName, type Parameter } from '../../../src/pcf/context.js';
import { PcfControl } from '../../../src/pcf/control.js';
import type { FrameContent } from '../../../src/pcf/frame.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { defineForPcf } from '../../../src/ui/define.js';
import { PolySteps } from '../poly-steps.js';

defineForPcf('poly-steps', PolySteps);

const APPEARANCES = ['circles', 'chevrons', 'banner', 'progress'] as const;
const ORIENTATIONS = ['horizontal', 'vertical'] as const;

export class Steps extends PcfControl<PolySteps> {
  /** The record and the bound value, as the host last gave them. */
  #lastInput = '';

  constructor() {
    super(PolySteps);
    this.element.addEventListener('change', () => {
      const step = this.element.currentStep;
      if (step)
        this.outputSelection({ selectedId: step.id, selectedName: step.title, currentStep: step.number });
    });
  }

  protected override get usesDataverse(): boolean {
    return super.usesDataverse || !!(this.#choiceColumn ?? this.inputs.text('process'));
  }

  protected override fallbackContent(): FrameContent | undefined {
    return this.#boundChoice?.security?.readable === false
      ? { message: m.PcfSecured() }
      : super.fallbackContent();
  }

  protected override sample(): Partial<PolySteps> {
    return { ...this.#displaySettings(), items: this.sampleItems(null, null, null), current: '2' };
  }

  protected configure(): void {
    const { inputs, usesDataverse } = this;
    const { table, recordId } = this.host.form;
    const choiceColumn = this.#choiceColumn;
    this.#bindColumn();
    this.assign({
      ...inputs.texts('items', 'userRoles'),
      ...this.#displaySettings(),
      table,
      recordId,
      choiceColumn,
      process: inputs.text('process') ?? (usesDataverse && !choiceColumn),
      current: usesDataverse ? undefined : inputs.text('current'),
      linear: inputs.flag('linear'),
      readonly: this.disabled || inputs.flag('readOnly'),
    });
  }

  get #boundChoice(): Parameter | undefined {
    const { boundField } = this.context.parameters;
    const { Options, MaxLength } = boundField?.attributes ?? {};
    // In a type group of mixed types, `type` may name any of them.
    const isChoice = !!Options || (boundField?.type === 'OptionSet' && !MaxLength);
    return isChoice && boundColumnName(boundField) ? boundField : undefined;
  }

  get #choiceColumn(): string | undefined {
    const { inputs } = this;
    return (
      inputs.text('choiceColumn') ?? (inputs.text('process') ? undefined : boundColumnName(this.#boundChoice))
    );
  }

  #displaySettings(): Partial<PolySteps> {
    const { inputs, label } = this;
    const appearance = inputs.keyword('appearance', APPEARANCES);
    return { label, appearance, orientation: inputs.keyword('orientation', ORIENTATIONS) };
  }

  /** A choice column that hosts the control is set as an output, so that the form saves it. */
  #bindColumn(): void {
    const { form } = this.host;
    const name = boundColumnName(this.#boundChoice);
    if (!name) return form.bind(undefined);
    const value = this.#boundChoice?.raw ?? null;
    const input = JSON.stringify([form.recordId, value]);
    // Once the host has accepted or replaced the output, it must not be sent again.
    if (input !== this.#lastInput) this.clearOutputs();
    this.#lastInput = input;
    const write = (boundField: unknown): void => this.setOutputs({ boundField });
    form.bind({ name, value, editable: !this.disabled, write });
  }
}
