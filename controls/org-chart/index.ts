import { define } from '../../src/ui/define.js';
import type { EventListenerMethod } from '../../src/ui/events.js';
import { PolyOrgChart } from './poly-org-chart.js';
import type { OrgChartCard, OrgChartOpenDetail } from './model/types.js';

export * from '../../src/ui/public.js';
export { PolyOrgChart };
export type * from './model/types.js';

define('poly-org-chart', PolyOrgChart);

declare global {
  interface HTMLElementTagNameMap {
    'poly-org-chart': PolyOrgChart;
  }
  interface GlobalEventHandlersEventMap {
    'poly-focus': CustomEvent<OrgChartCard | null>;
  }
}

interface OwnDetails {
  'poly-open-record': OrgChartOpenDetail;
}

declare module './poly-org-chart.js' {
  interface PolyOrgChart {
    addEventListener: EventListenerMethod<OwnDetails>;
    removeEventListener: EventListenerMethod<OwnDetails>;
  }
}
