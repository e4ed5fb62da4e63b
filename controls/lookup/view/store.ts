import type { LookupCommand } from '../model/commands.js';
import type { LookupState } from '../model/state.js';

/** All that the view's controllers get of the model. */
export interface LookupStore {
  /** The latest snapshot. */
  readonly state: LookupState;
  dispatch(command: LookupCommand): void;
}
