import { PcfControl } from '../../../src/pcf/control.js';
import { defineForPcf } from '../../../src/ui/define.js';
import { PolyClone } from '../poly-clone.js';

defineForPcf('poly-clone', PolyClone);

export class Clone extends PcfControl<PolyClone> {
  constructor() {
    super(PolyClone);
  }

  protected override sample(): Partial<PolyClone> {
    return { label: this.inputs.text('buttonText'), disabled: true };
  }

  protected configure(): void {
    const { inputs } = this;
    // The table and the record are the form's, which the element reads by itself.
    this.assign({
      ...inputs.texts('config', 'configTable', 'configColumn', 'nameTemplate', 'nameColumn', 'maxWrites'),
      label: inputs.text('buttonText'),
      disabled: this.disabled,
    });
  }
}
