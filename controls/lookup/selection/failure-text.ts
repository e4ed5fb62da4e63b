import { withPhrase, type PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { shortList } from '../../../src/name-list.js';
import type { Phrase, PhraseValue } from '../../../src/i18n/phrase.js';
import type { FailedChange } from './selection.js';

const MOST_NAMED = 20;

/** "a, b and c", cut short with a count when there are many. */
export function nameList(names: readonly string[], total = names.length): PhraseValue {
  return shortList(names, MOST_NAMED, total);
}

/** What failed and why, for changes in one direction with one cause. */
export function describeFailures(failures: readonly [FailedChange, ...FailedChange[]]): Phrase {
  const [{ link, error }] = failures;
  const names = nameList(failures.map(({ item }) => item.name || item.id));
  return (link ? m.LookupNotAdded : m.LookupNotRemoved)({ names, cause: error.phrase });
}

export function failureError(failure: FailedChange): PolyError {
  return withPhrase(failure.error, describeFailures([failure]));
}

export function groupFailures(failures: readonly FailedChange[]): [FailedChange, ...FailedChange[]][] {
  const groups = new Map<string, [FailedChange, ...FailedChange[]]>();
  for (const failure of failures) {
    const key = `${failure.link} ${failure.error.message}`;
    if (!groups.get(key)?.push(failure)) groups.set(key, [failure]);
  }
  return [...groups.values()];
}

/** A failure, after a sentence that says what it stopped. */
export function explained(summary: Phrase, error: PolyError): PolyError {
  return withPhrase(error, m.TwoSentences({ first: summary, second: error.phrase }));
}
