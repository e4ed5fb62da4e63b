// The states that one record of a selection can be in, and the moves between them. docs/architecture.md has a glossary.
import type { PolyError } from '../../../../src/errors.js';
import type { LinkResult } from '../../../../src/links/write-links.js';
import type { Item } from '../../../../src/records/item.js';

/** A pick (`link` is true) or a removal that the server has not confirmed. */
export interface Change {
  readonly item: Item;
  readonly link: boolean;
  /** It has had to wait for a save. Such a pick is `pending` in the JSON output, and keeps its tag if it fails. */
  readonly wasHeld: boolean;
  /** Rises with each change, so that changes are written in the order in which they were made. */
  readonly order: number;
}

export interface FailedChange extends Change {
  readonly error: PolyError;
  /** It failed before its save, so a retry must be held again. */
  readonly failedWhileHeld: boolean;
}

/** Where a recovered pick was found. */
export type RecoveryOrigin =
  /** In a stored JSON output, marked `pending`. */
  | 'stored-pick'
  /** In a stored JSON output that calls it linked, though the current record is not saved yet. */
  | 'stored-link'
  /** On a new record that the field has moved away from. */
  | 'new-record';

/** What the server last said. */
export interface ConfirmedState {
  readonly kind: 'linked' | 'unlinked';
  /** A write whose reply was lost, or a plug-in, may have changed it since. */
  readonly inDoubt: boolean;
}

/** What the server has not confirmed. */
export type UnsettledState =
  /** A pick that was never linked. The user is asked to link or discard it. */
  | { readonly kind: 'recovered'; readonly origin: RecoveryOrigin }
  /** Its request is on its way. */
  | { readonly kind: 'sending'; readonly change: Change }
  /** It will be in the next request. */
  | { readonly kind: 'queued'; readonly change: Change }
  /** The user is asked to retry or dismiss it. */
  | { readonly kind: 'failed'; readonly change: FailedChange }
  /** It waits for a save. */
  | { readonly kind: 'held'; readonly change: Change };

/**
 * An unsettled state keeps the `previous` one, to which the record returns when it ends. So discarding a held removal
 * does not disturb the pick that is still being sent.
 */
export type RecordState = ConfirmedState | (UnsettledState & { readonly previous: RecordState });

export type UnsettledKind = UnsettledState['kind'];

/** How a record's tag looks. */
export type TagStatus = 'saved' | 'saving' | 'held' | 'recovered' | 'failed';

export const UNLINKED: ConfirmedState = { kind: 'unlinked', inDoubt: false };

/** States nest through `previous` in this order, the innermost first. */
const PRECEDENCE: readonly UnsettledKind[] = ['recovered', 'sending', 'queued', 'failed', 'held'];

/** The record's state of this kind: the current one, or a previous one. */
export function findState<K extends UnsettledKind>(
  state: RecordState,
  kind: K,
): Extract<UnsettledState, { kind: K }> | undefined {
  if (!('previous' in state)) return undefined;
  if (state.kind === kind) return state as UnsettledState as Extract<UnsettledState, { kind: K }>;
  return findState(state.previous, kind);
}

/** Enters an unsettled state, in place of any other of its kind. */
export function enter(state: RecordState, next: UnsettledState): RecordState {
  if (!('previous' in state)) return { ...next, previous: state };
  if (state.kind === next.kind) return { ...next, previous: state.previous };
  if (PRECEDENCE.indexOf(state.kind) < PRECEDENCE.indexOf(next.kind)) return { ...next, previous: state };
  return { ...state, previous: enter(state.previous, next) };
}

/** Ends the unsettled states of these kinds. */
export function exit(state: RecordState, ...kinds: readonly UnsettledKind[]): RecordState {
  if (!('previous' in state)) return state;
  const previous = exit(state.previous, ...kinds);
  return kinds.includes(state.kind) ? previous : { ...state, previous };
}

export function confirmedState(state: RecordState): ConfirmedState {
  return 'previous' in state ? confirmedState(state.previous) : state;
}

/** Takes news from the server, and keeps the unsettled states. */
export function confirm(state: RecordState, news: Partial<ConfirmedState>): RecordState {
  if ('previous' in state) return { ...state, previous: confirm(state.previous, news) };
  return { ...state, ...news };
}

export function isLinked(state: RecordState): boolean {
  return confirmedState(state).kind === 'linked';
}

/** The latest change that is queued or being sent. */
export function latestWrite(state: RecordState): Change | undefined {
  return (findState(state, 'queued') ?? findState(state, 'sending'))?.change;
}

/** The latest change that is held, queued or being sent. */
export function latestChange(state: RecordState): Change | undefined {
  return findState(state, 'held')?.change ?? latestWrite(state);
}

/** Whether the record will be linked once its changes are written. */
export function isSelected(state: RecordState): boolean {
  return latestChange(state)?.link ?? isLinked(state);
}

/** Nothing for a record that has no tag. */
export function tagStatus(state: RecordState): TagStatus | undefined {
  const change = latestChange(state);
  if (change && !change.link) return undefined;
  if (change) return state.kind === 'held' ? 'held' : 'saving';
  if (isLinked(state)) return 'saved';
  if (findState(state, 'recovered')) return 'recovered';
  const failed = findState(state, 'failed')?.change;
  return failed?.link && failed.wasHeld ? 'failed' : undefined;
}

/** The user picks or removes the record. */
export function requestChange(state: RecordState, change: Change, kind: 'held' | 'queued'): RecordState {
  // A failure behind a held change was never seen, so it must show if the new held change is discarded.
  const keepsFailure = kind === 'held' && state.kind === 'held';
  const cleared = keepsFailure ? exit(state, 'recovered') : exit(state, 'held', 'failed', 'recovered');
  return enter(cleared, { kind, change });
}

/** A save lets a held change be written. */
export function queueHeld(state: RecordState): RecordState {
  if (state.kind !== 'held') return state;
  return enter(exit(state, 'held', 'failed'), { kind: 'queued', change: state.change });
}

/** Drops a change that the server is known to agree with, or that repeats the one before it. */
export function dropRedundant(state: RecordState, linksKnown: boolean): RecordState {
  const isCertain =
    linksKnown &&
    !confirmedState(state).inDoubt &&
    !findState(state, 'sending') &&
    !findState(state, 'failed');
  const linked = isCertain ? isLinked(state) : undefined;
  let next = state;
  const queued = findState(next, 'queued');
  if (queued && queued.change.link === linked) next = exit(next, 'queued');
  const linkedBeforeHeld = latestWrite(next)?.link ?? linked;
  if (next.kind === 'held' && next.change.link === linkedBeforeHeld) next = next.previous;
  return next;
}

/** Ends a change. Its failure is kept only if no later change has replaced it. */
export function settleChange(state: RecordState, item: Item, result: LinkResult<Change>): RecordState {
  const { change, error, inDoubt } = result;
  const wasStillHeld = state.kind === 'held' && state.change === change;
  const wasLatestWrite = latestWrite(state) === change;
  let next = exit(state, 'sending');
  if (wasStillHeld) next = exit(next, 'held');
  else if (wasLatestWrite) next = exit(next, 'queued');

  if (!error) {
    next = confirm(next, { kind: change.link ? 'linked' : 'unlinked', inDoubt: false });
    return change.link ? exit(next, 'recovered') : next;
  }
  if (inDoubt) next = confirm(next, { inDoubt });
  // A failure that is there already is that of a later change, which failed while it was held.
  const isShown = wasStillHeld || (wasLatestWrite && !findState(next, 'failed'));
  if (!isShown) return next;
  return enter(next, { kind: 'failed', change: { ...change, item, error, failedWhileHeld: wasStillHeld } });
}

/** Takes what a read of the links says of the record. */
export function applyLoad(state: RecordState, linked: boolean): RecordState {
  let next = confirm(state, { kind: linked ? 'linked' : 'unlinked', inDoubt: false });
  if (linked && isSelected(next)) next = exit(next, 'recovered');
  // The server has what the failed change asked for, after all.
  if (findState(next, 'failed')?.change.link === linked) next = exit(next, 'failed');
  return next;
}

/** Adds the unsettled states that the record had in another selection. A write that was under way there is queued again. */
export function mergeStates(state: RecordState, other: RecordState): RecordState {
  let next = latestChange(other) ? exit(state, 'recovered') : state;
  const write = latestWrite(other);
  if (write) next = enter(next, { kind: 'queued', change: write });
  for (const kind of ['held', 'failed', 'recovered'] as const) {
    const unsettled = findState(other, kind);
    if (unsettled) next = enter(next, unsettled);
  }
  return confirmedState(other).inDoubt ? confirm(next, { inDoubt: true }) : next;
}
