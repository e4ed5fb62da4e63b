// A draft is a session on a new record of the host's form. Its picks are linked once the form is known to have saved
// that record. If that is never known, the next field asks the user.
import type { FormRecord } from '../../../../src/host/form-record.js';
import { SavedRecordSearch } from '../../../../src/host/saved-record-search.js';
import type { Item } from '../../../../src/records/item.js';
import { detachedSessions } from './detached-sessions.js';
import type { LinkSession } from './link-session.js';

/** A detached draft, with the picks that the user may link to the current record. */
export interface DraftPicks {
  readonly draft: LinkSession;
  readonly picks: readonly Item[];
}

/** For each new record, by the name of its JSON column. */
const searches = new WeakMap<FormRecord, Map<string, SavedRecordSearch>>();
/** Until a record's searches end, the user is asked nothing about it. */
const runningSearchCounts = new WeakMap<FormRecord, number>();

const isDraft = (session: LinkSession): boolean => !!session.formRecord && !session.recordId;

const jsonColumnName = ({ columns }: LinkSession): string | undefined =>
  columns.all.find(({ format }) => format === 'json')?.name;

/** The first of the sessions that share each selection. */
export function onePerSelection(sessions: readonly LinkSession[]): LinkSession[] {
  return sessions.filter(
    (session) => session === sessions.find((each) => each.selection === session.selection),
  );
}

/** Whether a session has picks that could not be linked after its form's first save, since nothing would tell of that. */
export function wouldLosePicksOnSave(session: LinkSession): boolean {
  if (!isDraft(session) || session.formRecord?.isAttached) return false;
  if (!session.selection.newRecordPicks.length) return false;
  return !jsonColumnName(session) || !!session.columns.findOverflowing(() => session.columnItems);
}

/** Call when a draft has changed. The search for its saved record must know the user's records from before the save. */
export function prepareSavedRecordSearch(session: LinkSession): void {
  const { formRecord, binding } = session;
  if (!formRecord || !isDraft(session)) return;
  const column = jsonColumnName(session);
  if (!column || !(session.hasWaitingChanges || session.tasks.isBusy)) return;
  const byColumn = searches.get(formRecord) ?? new Map<string, SavedRecordSearch>();
  if (!byColumn.has(column)) byColumn.set(column, new SavedRecordSearch(binding.service, formRecord, column));
  searches.set(formRecord, byColumn);
}

export function savedRecordSearchOf(draft: LinkSession): SavedRecordSearch | undefined {
  if (!draft.formRecord || !isDraft(draft)) return undefined;
  return searches.get(draft.formRecord)?.get(jsonColumnName(draft) ?? '');
}

function countSearch(record: FormRecord, change: 1 | -1): void {
  runningSearchCounts.set(record, (runningSearchCounts.get(record) ?? 0) + change);
}

/** Looks for the record that a draft was saved as. `openId` is the record that a field shows now. */
export async function findSavedRecord(draft: LinkSession, openId: string | undefined): Promise<void> {
  const { formRecord } = draft;
  const search = savedRecordSearchOf(draft);
  if (!formRecord || !search) return;
  countSearch(formRecord, 1);
  await search.run(openId);
  countSearch(formRecord, -1);
  detachedSessions.prune();
}

/** The detached drafts for which no search is running, the latest first. */
function unresolvedDrafts(current: LinkSession): LinkSession[] {
  return detachedSessions
    .matching(current.binding.linkSettings)
    .filter((each) => isDraft(each) && each.selection !== current.selection)
    .filter(({ formRecord }) => formRecord && !runningSearchCounts.get(formRecord))
    .reverse();
}

/** One for each new record, so that one record's picks can be linked without another's. */
export function draftPicksFor(current: LinkSession): DraftPicks[] {
  return onePerSelection(unresolvedDrafts(current))
    .map((draft) => ({ draft, picks: draft.selection.newRecordPicks.filter(({ id }) => !current.has(id)) }))
    .filter(({ picks }) => picks.length);
}

/** The user has linked or discarded these picks. They are taken out of `from`, else the latest draft that has them. */
export function removeFromDrafts(current: LinkSession, items: readonly Item[], from?: LinkSession): void {
  const remaining = new Set(items);
  for (const draft of from ? [from] : unresolvedDrafts(current)) {
    const found = [...remaining].filter(({ id }) => draft.selection.item(id));
    if (!found.length) continue;
    draft.selection.discard(found, 'held');
    draft.discard(found, 'failed');
    for (const item of found) remaining.delete(item);
  }
}
