import { html } from 'lit';
import type { FormRecord } from '../../../src/host/form-record.js';
import { PcfControl, type Outputs } from '../../../src/pcf/control.js';
import type { FrameContent } from '../../../src/pcf/frame.js';
import { sharedValues } from '../../../src/pcf/shared-values.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { RELATIONSHIP_TYPES } from '../../../src/links/relationship-settings.js';
import { ICON_MODES } from '../../../src/records/item-mapper.js';
import { readText } from '../../../src/settings.js';
import { recordsInText } from '../../../src/template/values.js';
import { defineForPcf } from '../../../src/ui/define.js';
import { readStoredOutput, toOutput, type OutputItem } from '../model/selection/output.js';
import { DETAILS_MODES, LABEL_POSITIONS, TAG_ACTIONS } from '../model/settings.js';
import { PolyLookup } from '../poly-lookup.js';
import { isRequiredParameter, readBoundColumns } from './bound-columns.js';
import { PcfColumns } from './pcf-columns.js';

defineForPcf('poly-lookup', PolyLookup);

class LookupControl extends PcfControl<PolyLookup> {
  readonly #columns = new PcfColumns(() => this.notify());
  /** A stored JSON output that the element has yet to be given. */
  #stored?: { readonly record: FormRecord; readonly items: readonly OutputItem[] };
  /** What the last `updateView` gave. */
  #lastUpdate?: string;

  constructor() {
    super(PolyLookup);
    const { element, host } = this;
    element.formColumns = this.#columns;
    element.addController({ hostUpdated: () => this.#shareSelection() });
    host.form.watchRecord(() => this.#readColumns());
  }

  override updateView(...given: Parameters<PcfControl<PolyLookup>['updateView']>): void {
    super.updateView(...given);
    const hasNewValues = this.#readColumns();
    const isUnchanged = this.#isSameAsLastUpdate();
    const { element } = this;
    if (!this.frame.box.contains(element)) return;
    const stored = this.#stored?.record === this.host.form.record ? this.#stored : undefined;
    this.#stored = undefined;
    element.onFormUpdate({
      stored: stored?.items,
      hasNewValues,
      // Without the form's events, an update that changes nothing is the only trace of a save or a refresh.
      mayBeSave: isUnchanged && !this.host.form.record.isAttached,
    });
  }

  override getOutputs(): Outputs {
    return this.#columns.takeOutputs();
  }

  protected override get label(): string | undefined {
    return super.label ?? readText(this.context.parameters.boundField?.attributes?.DisplayName);
  }

  protected override get usesDataverse(): boolean {
    return true;
  }

  protected override fallbackContent(): FrameContent | undefined {
    if (this.context.parameters.boundField?.security?.readable === false) return { message: m.PcfSecured() };
    const fallback = super.fallbackContent();
    const stored = readBoundColumns(this.context.parameters).map(({ format, raw }) =>
      format === 'text' ? raw : toOutput(readStoredOutput(raw)).text,
    );
    return fallback && { ...fallback, before: html`<div class="stored">${stored.find(Boolean)}</div>` };
  }

  protected override sample(): Partial<PolyLookup> {
    const items = this.sampleItems(null, null, null);
    return {
      label: this.label,
      labelPosition: this.inputs.keyword('labelPosition', LABEL_POSITIONS),
      helpText: this.inputs.text('helpText'),
      items,
      value: this.sampleItems(null, null),
      readonly: this.disabled,
    };
  }

  protected configure(): void {
    const { inputs } = this;
    const relationshipType = inputs.keyword('relationshipType', RELATIONSHIP_TYPES);
    const isNative = relationshipType === 'many-to-many';
    // The table and the record are the form's, which the element finds by itself.
    this.assign({
      ...inputs.texts('relationship', 'lookupView', 'selectedItemTemplate', 'itemLimit', 'placeholder'),
      ...inputs.texts('connectionRole', 'connectionRoleFrom', 'linkValues'),
      ...inputs.texts('searchColumns', 'groupBy', 'helpText'),
      relationshipType,
      relationship2: isNative ? undefined : inputs.text('relationship2'),
      showIcon: inputs.keyword('showIcon', ICON_MODES),
      showOptionDetails: inputs.keyword('showOptionDetails', DETAILS_MODES),
      tagAction: inputs.keyword('tagAction', TAG_ACTIONS),
      allowQuickCreate: inputs.flag('allowQuickCreate'),
      allowSelectAll: inputs.flag('allowSelectAll'),
      confirmRemove: inputs.flag('confirmRemove'),
      labelPosition: inputs.keyword('labelPosition', LABEL_POSITIONS),
      label: this.label,
      readonly: this.disabled,
      required: isRequiredParameter(this.context.parameters.boundField),
    });
  }

  /** True if a column has a value that did not come from this control. */
  #readColumns(): boolean {
    const { stored, hasNewValues } = this.#columns.update(this.context.parameters, this.host.form.record);
    const { record } = this.host.form;
    if (stored) this.#stored = { record, items: stored };
    return hasNewValues;
  }

  #isSameAsLastUpdate(): boolean {
    const { parameters, mode, updatedProperties = [] } = this.context;
    const values = Object.values(parameters).map((parameter) => parameter?.raw);
    const update = JSON.stringify([values, mode.isControlDisabled, mode.isVisible, mode.label]);
    const isSame = update === this.#lastUpdate;
    this.#lastUpdate = update;
    return isSame && !updatedProperties.includes('layout');
  }

  /** Lets other controls' templates read the selection by the name of an output column. */
  #shareSelection(): void {
    const { element, host } = this;
    if (!element.isConnected || element.state.links !== 'known') return;
    for (const { name, format } of readBoundColumns(this.context.parameters)) {
      const text = format === 'text' ? element.text : element.value;
      if (name) sharedValues.set(host.form, name, text, recordsInText(element.selectedItems, text));
    }
  }
}

// The manifest's constructor name.
export { LookupControl as PolyLookup };
