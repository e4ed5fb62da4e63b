import type { Step } from './types.js';

/** The steps in order, and where the user is among them. */
export class Route {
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

  /** At the step `wanted`, or else at the nearest one that can be shown. */
  static near(all: readonly Step[], wanted: string | undefined): Route {
    const index = all.findIndex((step) => step.id === wanted);
    const route = new Route(all, index);
    const step = route.current ?? route.next ?? route.previous ?? route.visible[0];
    return new Route(all, step ? all.indexOf(step) : -1);
  }

  get current(): Step | undefined {
    const step = this.all[this.position];
    return step?.hidden ? undefined : step;
  }

  get next(): Step | undefined {
    return this.open.find((step) => this.distanceTo(step) > 0);
  }

  get previous(): Step | undefined {
    return this.open.findLast((step) => this.distanceTo(step) < 0);
  }

  /** The steps that can be entered. */
  get open(): Step[] {
    return this.visible.filter((step) => !step.disabled);
  }

  find(id: string): Step | undefined {
    return this.visible.find((step) => step.id === id);
  }

  /** Negative for a step behind the user. */
  distanceTo({ id }: Step): number {
    return this.all.findIndex((step) => step.id === id) - this.position;
  }

  /** The open steps that come before `target`; all of them for the finish. */
  before(target: Step | undefined): Step[] {
    const end = target ? this.distanceTo(target) : Infinity;
    return this.open.filter((step) => this.distanceTo(step) < end);
  }
}
