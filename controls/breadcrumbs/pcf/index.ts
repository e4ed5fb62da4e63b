import { PcfControl } from '../../../src/pcf/control.js';
import { defineForPcf } from '../../../src/ui/define.js';
import { PolyBreadcrumbs } from '../poly-breadcrumbs.js';

defineForPcf('poly-breadcrumbs', PolyBreadcrumbs);

const MODES = ['hierarchy', 'history'] as const;

export class Breadcrumbs extends PcfControl<PolyBreadcrumbs> {
  constructor() {
    super(PolyBreadcrumbs);
    this.element.addEventListener('poly-navigate', (event) => {
      const { id, title, via } = event.detail;
      // A read-only form still leads to other records, but a disabled control of a canvas app stays where it is.
      if (this.disabled && !this.usesDataverse) event.preventDefault();
      this.outputSelection({ selectedId: id, selectedName: title, lastAction: via });
    });
  }

  protected override sample(): Partial<PolyBreadcrumbs> {
    return { ...this.#displaySettings(), items: this.sampleItems(null, 1, 2), current: '3' };
  }

  protected configure(): void {
    const { inputs, usesDataverse } = this;
    const { table, recordId } = this.host.form;
    this.assign({
      ...inputs.texts('items', 'current', 'parentColumn', 'userRoles'),
      ...this.#displaySettings(),
      mode: inputs.keyword('mode', MODES),
      table: usesDataverse ? table : undefined,
      recordId: usesDataverse ? recordId : undefined,
    });
  }

  #displaySettings(): Partial<PolyBreadcrumbs> {
    const { inputs, label } = this;
    return {
      label,
      showBack: inputs.flag('showBack'),
      showChildren: inputs.flag('showChildren'),
      maxItems: inputs.text('maxItems'),
    };
  }
}
