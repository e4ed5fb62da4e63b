// A draft is a session on a new record of the host's form. Its picks are linked on evidence of the form's save, and
// without evidence only on the user's word.
import { SavedRecordSearch } from '../../../src/host/saved-record-search.js';
import type { FormRecord } from '../../../src/host/form-record.js';
import type { Item } from '../item.js';
import { leftSessions } from './left-sessions.js';
import type { LinkSession } from './link-session.js';

const searches = new WeakMap<FormRecord, Map<string, SavedRecordSearch>>();
/** How many searches are under way for a record. Until they end, the user is asked nothing. */
const searching = new WeakMap<FormRecord, number>();

const isDraft = (session: LinkSession): boolean => !!session.formRecord && !session.recordId;

const picksOf = ({ selection }: LinkSession): Item[] => selection.picks;

const jsonColumnOf = ({ columns }: LinkSession): string | undefined =>
  columns.all.find(({ format }) => format === 'json')?.name;

/** Whether a session holds picks that its form's first save would leave behind. */
export function cannotCarry(session: LinkSession): boolean {
  if (!isDraft(session) || session.formRecord?.isAttached || !picksOf(session).length) return false;
  return !jsonColumnOf(session) || !!session.columns.tooShort(() => session.columnItems);
}

/** Call when a draft has changed. A search must know the user's records from before the save. */
export function prepareSearch(session: LinkSession): void {
  const { formRecord, binding } = session;
  const column = isDraft(session) && jsonColumnOf(session);
  if (!column || !formRecord || !(session.waiting || session.tasks.all.length)) return;
  const byColumn = searches.get(formRecord) ?? new Map<string, SavedRecordSearch>();
  if (!byColumn.has(column)) byColumn.set(column, new SavedRecordSearch(binding.client, formRecord, column));
  searches.set(formRecord, byColumn);
}

export const searchFor = (draft: LinkSession): SavedRecordSearch | undefined =>
  draft.formRecord && isDraft(draft)
    ? searches.get(draft.formRecord)?.get(jsonColumnOf(draft) ?? '')
    : undefined;

/** Looks for the record that a draft was saved as. `openId` is the record that a field shows now. */
export async function findSavedRecord(draft: LinkSession, openId: string | undefined): Promise<void> {
  const { formRecord } = draft;
  const search = searchFor(draft);
  if (!formRecord || !search) return;
  const count = (change: number): unknown =>
    searching.set(formRecord, (searching.get(formRecord) ?? 0) + change);
  count(1);
  await search.run(openId);
  count(-1);
  leftSessions.update();
}

/** The drafts that were left, and that no search may yet account for. */
const unplacedDrafts = (current: LinkSession): LinkSession[] =>
  leftSessions
    .of(current.binding.link)
    .filter((each) => isDraft(each) && each.selection !== current.selection)
    .filter(({ formRecord }) => formRecord && !searching.get(formRecord));

/** A new record that was left, with the picks that the user may link to the record at hand. */
export interface Offer {
  readonly draft: LinkSession;
  readonly picks: readonly Item[];
}

/** One for each new record, so that one record's picks can be linked without another's. The latest comes first. */
export function offersFor(current: LinkSession): Offer[] {
  const drafts = unplacedDrafts(current).reverse();
  return drafts
    .filter((draft, index) => drafts.findIndex(({ selection }) => selection === draft.selection) === index)
    .map((draft) => ({ draft, picks: picksOf(draft).filter(({ id }) => !current.has(id)) }))
    .filter(({ picks }) => picks.length);
}

/** The user has linked or discarded these. They leave `from`, else the latest draft that has them. */
export function dropUnplaced(current: LinkSession, items: readonly Item[], from?: LinkSession): void {
  let left = items;
  for (const draft of from ? [from] : unplacedDrafts(current).reverse()) {
    const gone = new Set(left.filter(({ id }) => draft.selection.item(id)));
    if (!gone.size) continue;
    draft.selection.discard([...gone], 'held');
    draft.dismiss([...gone], 'failed');
    left = left.filter((item) => !gone.has(item));
  }
}
