import { PcfControl } from '../../../src/pcf/control.js';
import { defineForPcf } from '../../../src/ui/define.js';
import { PolyOrgChart } from '../poly-org-chart.js';
import type { OrgChartCard } from '../model/types.js';

defineForPcf('poly-org-chart', PolyOrgChart);

const LAYOUTS = ['focus', 'tree', 'outline'] as const;
const ORIENTATIONS = ['top-down', 'left-to-right'] as const;

export class OrgChart extends PcfControl<PolyOrgChart> {
  constructor() {
    super(PolyOrgChart);
    const outputCard = (lastAction: string) => (event: Event) => {
      const card = (event as CustomEvent<OrgChartCard | null>).detail;
      this.outputSelection({ selectedId: card?.id ?? '', selectedName: card?.name ?? '', lastAction });
    };
    this.element.addEventListener('poly-focus', outputCard('focus'));
    this.element.addEventListener('poly-open-record', outputCard('open'));
  }

  override init(...args: Parameters<PcfControl<PolyOrgChart>['init']>): void {
    args[0].mode.trackContainerResize?.(true);
    super.init(...args);
  }

  protected override sample(): Partial<PolyOrgChart> {
    return { ...this.#displaySettings(), items: this.sampleItems(null, 1, 1, 1) };
  }

  protected configure(): void {
    const { inputs, usesDataverse } = this;
    const { table, recordId } = this.host.form;
    this.assign({
      ...inputs.texts('items', 'parentColumn', 'nameColumn', 'titleColumn', 'photoColumn'),
      ...inputs.texts('titleTemplate', 'lookupView'),
      ...this.#displaySettings(),
      table: usesDataverse ? table : undefined,
      focusId: inputs.text('current') ?? (usesDataverse ? recordId : undefined),
      showOpen: inputs.flag('showOpen'),
    });
  }

  #displaySettings(): Partial<PolyOrgChart> {
    const { inputs } = this;
    // On a form `allocatedHeight` is -1.
    const pixels = [Number(inputs.text('height')), this.context.mode.allocatedHeight ?? 0].find(
      (each) => each > 0,
    );
    this.frame.box.style.height = pixels ? `${pixels}px` : '';
    return {
      label: this.label,
      layout: inputs.keyword('layout', LAYOUTS),
      orientation: inputs.keyword('orientation', ORIENTATIONS),
    };
  }
}
