import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { describeField, invalidFields, isSkipped, type Field } from './fields.js';
import type { Route } from '../model/step-sequence.js';
import type { Step, StepState } from '../model/types.js';

/** Why the user cannot go past a step. */
export interface Obstacle {
  readonly reason: Phrase | string;
  readonly field?: Field;
}

/** What stands in the way right now, leaving the page's own checks aside. */
export function obstacleOf(step: Step): Obstacle | undefined {
  const [field] = invalidFields(step);
  if (field) return { field, reason: describeField(field) };
  const unfinished = step.completed === false && !step.optional;
  if (step.error !== undefined || unfinished) return { reason: step.error || m.StepsIncomplete() };
  return undefined;
}

/** What the user has done so far, by step id. */
export class Progress {
  /** Steps that were left forwards. */
  readonly passed = new Set<string>();
  /** Steps whose checks agreed, and that have not been edited since. */
  readonly approved = new Set<string>();
  /** Steps that stopped the user, each with its check's refusal if that was the cause. */
  readonly #stopped = new Map<string, Obstacle | undefined>();

  stop(id: string, refusal?: Obstacle): void {
    this.#stopped.set(id, refusal);
    this.approved.delete(id);
  }

  approve(id: string): void {
    this.#stopped.delete(id);
    this.approved.add(id);
  }

  /** A check's answer holds only for the values that it saw. */
  edited(id: string): void {
    this.approved.delete(id);
    if (this.#stopped.get(id)) this.#stopped.delete(id);
  }

  /** Why the step stopped the user, until that is mended. */
  flawOf(step: Step): Obstacle | undefined {
    if (!this.#stopped.has(step.id)) return undefined;
    const flaw = this.#stopped.get(step.id) ?? obstacleOf(step);
    if (!flaw) this.#stopped.delete(step.id);
    return flaw;
  }

  stateOf(step: Step, route: Route): StepState {
    if (step.disabled) return 'disabled';
    if (step.error !== undefined || this.flawOf(step)) return 'error';
    return (step.completed ?? this.#isDone(step, route)) ? 'complete' : 'upcoming';
  }

  #isDone(step: Step, route: Route): boolean {
    const behind = route.distanceTo(step) < 0;
    // Once an app marks any of its items, it alone says which are complete.
    if (!step.panel) return behind && route.all.every(({ completed }) => completed === undefined);
    const passed = this.passed.has(step.id) || (behind && !isSkipped(step));
    return passed && !invalidFields(step).length;
  }
}
