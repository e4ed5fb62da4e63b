import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { PanelField, Step } from './step.js';
import type { StepCheck } from './types.js';

/** Why the user cannot go past a step. */
export interface StepValidationError {
  readonly message: Phrase | string;
  readonly field?: PanelField;
}

/** An optional step that was left blank is not validated. */
export function isSkipped({ optional, panel }: Step): boolean {
  return !!optional && !!panel?.isBlank();
}

export function invalidFields(step: Step): readonly PanelField[] {
  if (!step.panel || isSkipped(step)) return [];
  return step.panel.invalidFields();
}

/** Validates a step's fields and flags, without the page's own checks. */
export function validateStep(step: Step): StepValidationError | undefined {
  const [field] = invalidFields(step);
  if (field) return { field, message: field.validationMessage };
  const incomplete = step.completed === false && !step.optional;
  if (step.error !== undefined || incomplete) return { message: step.error || m.StepsIncomplete() };
  return undefined;
}

/** Runs the page's own checks in order, up to the first that fails. */
export async function runCustomChecks(
  checks: readonly StepCheck[],
  id: string,
  signal: AbortSignal,
): Promise<StepValidationError | undefined> {
  for (const check of checks) {
    const result = await check({ id, signal });
    if (result === false) return { message: m.StepsIncomplete() };
    if (result && typeof result === 'string') return { message: result };
  }
  return undefined;
}
