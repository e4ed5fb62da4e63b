import { PolyError } from '../errors.js';
import * as m from '../i18n/generated/messages.js';
import type { Phrase } from '../i18n/phrase.js';
import { badSetting } from '../settings.js';

/** A problem, followed by the valid values, or by the closest ones if there are many. */
export function withChoices(problem: Phrase, value: string, valid: readonly string[]): Phrase {
  const { phrase } = badSetting('', value, valid);
  return valid.length ? { ...phrase, values: { ...phrase.values, problem } } : problem;
}

/** The error with a first sentence that says the view is at fault, which is all that a form's user needs. */
export function brokenView(error: unknown): unknown {
  if (!(error instanceof PolyError)) return error;
  const phrase = m.ViewBroken({ summary: m.InvalidLookupViewMessage(), problem: error.phrase });
  return new PolyError(error.code, phrase, { cause: error.cause });
}
