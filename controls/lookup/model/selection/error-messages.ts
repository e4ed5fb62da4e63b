import { PolyError, withPhrase, type ErrorCode } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import type { Phrase, PhraseValue } from '../../../../src/i18n/phrase.js';
import { shortList } from '../../../../src/name-list.js';
import type { Item } from '../../../../src/records/item.js';
import type { FailedChange } from './record-state.js';

const MAX_LISTED_NAMES = 20;
const SETUP_ERROR_CODES: readonly ErrorCode[] = ['configuration', 'template', 'fetchxml', 'limit'];

/** Changes in one direction that failed for one reason. */
export type FailureGroup = [FailedChange, ...FailedChange[]];

/** "a, b and c", shortened with a count when there are many. */
export function listNames(items: readonly Item[]): PhraseValue {
  const names = items.map(({ name, id }) => name || id);
  return shortList(names, MAX_LISTED_NAMES);
}

export function groupFailures(failures: readonly FailedChange[]): FailureGroup[] {
  const groups = new Map<string, FailureGroup>();
  for (const failure of failures) {
    const key = `${failure.link} ${failure.error.message}`;
    const group = groups.get(key);
    if (group) group.push(failure);
    else groups.set(key, [failure]);
  }
  return [...groups.values()];
}

/** What failed, and why. */
export function describeFailures(group: FailureGroup): Phrase {
  const [{ link, error }] = group;
  const values = { names: listNames(group.map(({ item }) => item)), cause: error.phrase };
  return link ? m.LookupNotAdded(values) : m.LookupNotRemoved(values);
}

/** The same error, after a sentence that says what it stopped. */
export function withSummary(summary: Phrase, error: PolyError): PolyError {
  return withPhrase(error, m.TwoSentences({ first: summary, second: error.phrase }));
}

export function toLoadError(error: PolyError): PolyError {
  const isSetupError = SETUP_ERROR_CODES.includes(error.code);
  return withSummary(isSetupError ? m.ControlIsNotAvailableMessage() : m.LookupNotLoaded(), error);
}

export function recordMissingError(): PolyError {
  return new PolyError('not-found', m.LookupRecordMissing());
}
