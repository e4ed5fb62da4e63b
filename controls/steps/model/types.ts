/** Any CSS colours. Text takes black or white by itself where no colour is given for it. */
export interface StepColors {
  /** The step's accent. Together with `fill`, also its text. */
  readonly color?: string;
  readonly fill?: string;
  readonly currentFill?: string;
  readonly completedColor?: string;
  readonly completedFill?: string;
}

/** An entry of `items`. */
export interface StepItem extends StepColors {
  readonly id?: string | number;
  readonly title?: string;
  readonly description?: string;
  readonly completed?: boolean;
  readonly optional?: boolean;
  readonly disabled?: boolean;
  readonly hidden?: boolean;
  /** True, or the message to show. */
  readonly error?: boolean | string;
  readonly roles?: string | readonly string[];
}

/** `false` or a message keeps the user on the step. */
export type StepVerdict = boolean | string | null | undefined | void;

/** A page's own check of a step. `signal` aborts once the result is no longer needed. */
export type StepCheck = (step: { id: string; signal: AbortSignal }) => StepVerdict | PromiseLike<StepVerdict>;
