/** The record that the user wants to open. */
export interface PolyOpenRecordDetail {
  /** Empty or missing when the data does not come from Dataverse. */
  readonly table: string | undefined;
  readonly id: string;
  readonly name: string;
}

/** A move to another step, in the steps or the tour. */
export interface PolyStepChangeDetail {
  readonly id: string;
  /** From 0. */
  readonly index: number;
  readonly previousId: string | undefined;
}

/** The end of the steps or the tour. */
export interface PolyFinishDetail {
  /** Makes the control wait for `work`, and show its failure. Call it before the listener returns. */
  waitUntil(work: PromiseLike<unknown>): void;
}

/** An element's `addEventListener` or `removeEventListener`, for events whose details extend the shared ones. */
export type EventListenerMethod<Details> = (<Type extends keyof Details>(
  type: Type,
  listener: (event: CustomEvent<Details[Type]>) => unknown,
  options?: boolean | AddEventListenerOptions,
) => void) &
  HTMLElement['addEventListener'];

// An ancestor receives these from several kinds of control, so it can rely only on what they share.
declare global {
  interface GlobalEventHandlersEventMap {
    'poly-open-record': CustomEvent<PolyOpenRecordDetail>;
    'poly-step-change': CustomEvent<PolyStepChangeDetail>;
    'poly-finish': CustomEvent<PolyFinishDetail>;
  }
}
