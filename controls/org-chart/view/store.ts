import type { ChartCommand } from '../model/chart/commands.js';
import type { ChartState } from '../model/chart/state.js';

/** All that the view's controllers get of the model. */
export interface ChartStore {
  /** Undefined while there is no data. */
  state(): ChartState | undefined;
  dispatch(command: ChartCommand): void;
}
