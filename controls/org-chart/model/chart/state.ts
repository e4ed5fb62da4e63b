import type { OptionSource } from '../../../../src/combobox/option-source.js';
import type { ReadonlyHierarchy } from '../hierarchy/hierarchy.js';
import type { ReadonlyNode } from '../hierarchy/node.js';
import type { FocusView } from '../layout/focus.js';
import type { MatchOption } from './match-source.js';

/**
 * All that a view can read of a chart. It is read-only but no snapshot, because a chart may have too many
 * nodes to copy: it stays the same object until the data is replaced.
 */
export interface ChartState {
  /** Rises with every change that needs a new layout. */
  readonly version: number;
  readonly hierarchy: ReadonlyHierarchy;
  readonly selected: ReadonlyNode | undefined;
  readonly focusView: FocusView;
  /** The options of the search box. */
  readonly matches: OptionSource<MatchOption>;
}
