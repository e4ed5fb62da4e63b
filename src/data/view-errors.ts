import { PolyError } from '../errors.js';
import * as m from '../i18n/generated/messages.js';
import type { Phrase } from '../i18n/phrase.js';
import { badSetting } from '../settings.js';

/** Appends the valid values to a message, or the closest ones if there are many. */
export function withValidValues(message: Phrase, value: string, valid: readonly string[]): Phrase {
  const { phrase } = badSetting('', value, valid);
  return valid.length ? { ...phrase, values: { ...phrase.values, problem: message } } : message;
}

/** Prefixes the error with "the view is invalid", which is all that a form's user needs to know. */
export function asViewError(error: unknown): unknown {
  if (!(error instanceof PolyError)) return error;
  const phrase = m.ViewBroken({ summary: m.InvalidLookupViewMessage(), problem: error.phrase });
  return new PolyError(error.code, phrase, { cause: error.cause });
}
