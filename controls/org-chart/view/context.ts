import type { ChartState } from '../model/chart/state.js';
import type { ReadonlyNode } from '../model/hierarchy/node.js';
import type { ChartDisplay } from '../model/settings.js';
import type { ChartActions } from './actions.js';
import type { CardText } from './card-text.js';
import type { ViewportController } from './viewport-controller.js';

/** What the templates and the export get for one render. */
export interface OrgChartContext {
  readonly state: ChartState;
  readonly display: ChartDisplay;
  readonly viewport: ViewportController;
  readonly actions: ChartActions;
  readonly text: CardText;
  readonly locale: string;
  readonly label: string;
  /** The highlighted node. */
  readonly focus: ReadonlyNode | undefined;
  readonly showOpen: boolean;
  /** The page's own content for a card, and what that depends on. */
  readonly custom?: { readonly key: unknown; render(node: ReadonlyNode): unknown };
}
