import type { Step } from './step.js';

/** The steps in order, and where the user is among them. */
export class StepSequence {
  /** The steps that the user sees. */
  readonly visible: readonly Step[];

  constructor(
    /** Hidden ones included. */
    readonly all: readonly Step[],
    /** An index into `all`, or -1 before the first step. A record may be at a step that is hidden. */
    readonly position: number,
  ) {
    this.visible = all.filter((step) => !step.hidden);
  }

  /** At the step `id`, or else at the nearest one that can be shown. */
  static near(all: readonly Step[], id: string | undefined): StepSequence {
    const index = all.findIndex((step) => step.id === id);
    const sequence = new StepSequence(all, index);
    const step = sequence.current ?? sequence.next ?? sequence.previous ?? sequence.visible[0];
    return new StepSequence(all, step ? all.indexOf(step) : -1);
  }

  get current(): Step | undefined {
    const step = this.all[this.position];
    return step?.hidden ? undefined : step;
  }

  get next(): Step | undefined {
    return this.enabled.find((step) => this.distanceTo(step) > 0);
  }

  get previous(): Step | undefined {
    return this.enabled.findLast((step) => this.distanceTo(step) < 0);
  }

  /** The steps that can be entered. */
  get enabled(): Step[] {
    return this.visible.filter((step) => !step.disabled);
  }

  /** A visible step's place, counted from 1. */
  positionOf(step: Step): { number: number; total: number } {
    return { number: this.visible.indexOf(step) + 1, total: this.visible.length };
  }

  find(id: string): Step | undefined {
    return this.visible.find((step) => step.id === id);
  }

  /** Negative for a step behind the user. */
  distanceTo({ id }: Step): number {
    return this.all.findIndex((step) => step.id === id) - this.position;
  }

  /** The enabled steps that come before `target`; all of them for the finish. */
  before(target: Step | undefined): Step[] {
    const end = target ? this.distanceTo(target) : Infinity;
    return this.enabled.filter((step) => this.distanceTo(step) < end);
  }
}
