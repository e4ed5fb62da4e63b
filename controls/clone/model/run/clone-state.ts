import type { PolyError } from '../../../../src/errors.js';
import type { Phrase } from '../../../../src/i18n/phrase.js';
import type { ClonePlan, CloneProgress } from '../types.js';
import type { FinishedCopy } from './clone-job.js';

/** The part of a plan that the user sees. */
export interface PlanPreview {
  readonly sourceName: string;
  readonly summary: ClonePlan;
  readonly skipped: readonly Phrase[];
}

/** A copy that has started and not ended. The dialog is open in these states. */
export type ActiveCloneState =
  | { readonly status: 'planning'; readonly progress?: CloneProgress }
  | { readonly status: 'planned'; readonly plan: PlanPreview }
  | {
      readonly status: 'writing';
      readonly plan: PlanPreview;
      readonly progress?: CloneProgress;
      /** The user has cancelled, and the request in flight has not returned yet. */
      readonly stopping?: boolean;
    };

/** What `<poly-clone>` renders. */
export type CloneState =
  | { readonly status: 'idle' | 'cancelled' }
  | ActiveCloneState
  | ({ readonly status: 'done' } & FinishedCopy)
  | { readonly status: 'failed'; readonly error: PolyError };

export function isCloneActive(state: CloneState): state is ActiveCloneState {
  return ['planning', 'planned', 'writing'].includes(state.status);
}
