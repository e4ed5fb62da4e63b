/** What every control tells of a record that the user wants opened. */
export interface PolyOpenRecordDetail {
  /** Empty or missing when the data does not come from Dataverse. */
  readonly table: string | undefined;
  readonly id: string;
  readonly name: string;
}

/** What the steps and the tour both tell of a move. */
export interface PolyStepChangeDetail {
  readonly id: string;
  /** From 0. */
  readonly index: number;
  readonly previousId: string | undefined;
}

/** What the steps and the tour both offer at their end. */
export interface PolyFinishDetail {
  /** Makes the control wait for `work`, and show its failure. Call it before the listener returns. */
  waitUntil(work: PromiseLike<unknown>): void;
}

/** An element's `addEventListener` or `removeEventListener`, where its events tell more than the shared ones. */
export type EventListenerMethod<Details> = (<Type extends keyof Details>(
  type: Type,
  listener: (event: CustomEvent<Details[Type]>) => unknown,
  options?: boolean | AddEventListenerOptions,
) => void) &
  HTMLElement['addEventListener'];

// An ancestor hears these from several kinds of control, so it can rely only on what they share.
declare global {
  interface GlobalEventHandlersEventMap {
    'poly-open-record': CustomEvent<PolyOpenRecordDetail>;
    'poly-step-change': CustomEvent<PolyStepChangeDetail>;
    'poly-finish': CustomEvent<PolyFinishDetail>;
  }
}
