import type { PolyFinishDetail, PolyStepChangeDetail } from '../../../src/ui/events.js';

/** Names a stop in the tour's events. */
export interface TourStepDetail {
  readonly id: string;
  /** Its place in `items`, from 0. */
  readonly index: number;
  /** Its number, from 1, as `start-step` takes it. */
  readonly step: number;
}

/** The detail of `poly-before-step` and `poly-step-change`. */
export type TourChangeDetail = TourStepDetail & PolyStepChangeDetail;

/** The detail of `poly-finish`. `whenSettled()` waits for the work, such as saving that the tour was seen. */
export type TourFinishDetail = TourStepDetail & PolyFinishDetail;

/** The detail of `poly-dismiss`. */
export interface TourDismissDetail extends TourStepDetail {
  /** `page`: `dismiss()` was called, or the tour was removed, hidden or left without stops. */
  readonly reason: 'skip' | 'escape' | 'page';
}
