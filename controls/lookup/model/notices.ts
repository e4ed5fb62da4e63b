// Derives the messages under the field, and their buttons, from the model.
import { isOffline } from '../../../src/async.js';
import type { PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { Item } from '../../../src/records/item.js';
import { excerpt } from '../../../src/settings.js';
import type { LookupCommand } from './commands.js';
import type { ModelContext } from './model-context.js';
import type { ActionNotice } from './selection-editor.js';
import type { SelectionRules } from './selection-rules.js';
import { describeFailures, groupFailures, listNames } from './selection/error-messages.js';
import { draftPicksFor, wouldLosePicksOnSave } from './sessions/drafts.js';
import type { LinkSession } from './sessions/link-session.js';
import { taskLabel } from './sessions/pick-tasks.js';
import type { LookupNotice, LookupProgress, NoticeButton } from './state.js';

/** Fewer writes than this are over before a bar could be read. */
const MIN_WRITES_FOR_PROGRESS = 5;

export interface NoticeInputs {
  readonly rules: SelectionRules;
  readonly setupErrors: readonly PolyError[];
  readonly warnings: readonly PolyError[];
  /** The one among the errors that a retry may fix. */
  readonly viewError?: PolyError;
  readonly actionNotices: readonly ActionNotice[];
}

const button = (label: Phrase, command: LookupCommand): NoticeButton => ({ label, command });

/** A button given as `false` is left out. */
function notice(
  kind: LookupNotice['kind'],
  phrase: Phrase,
  ...buttons: readonly (NoticeButton | false)[]
): LookupNotice {
  return { kind, phrase, buttons: buttons.filter((each) => !!each) };
}

function setupNotices({ delegate, sessions }: ModelContext, inputs: NoticeInputs): LookupNotice[] {
  const { loadError } = sessions.current;
  const retry = button(m.Retry(), { type: 'refresh' });
  const notices: LookupNotice[] = [];
  if (loadError) notices.push(notice('error', loadError.phrase, retry));
  for (const error of inputs.setupErrors)
    notices.push(notice('error', error.phrase, error === inputs.viewError && retry));
  for (const warning of [...inputs.warnings, delegate.languagePackError])
    if (warning) notices.push(notice('warning', warning.phrase));
  return notices;
}

/** Writes that failed, and what went wrong while no field showed the record. */
function failureNotices(session: LinkSession, canRetry: boolean): LookupNotice[] {
  const sessionId = session.id;
  const notices = groupFailures(session.selection.failures).map((group) => {
    const items = group.map(({ item }) => item);
    const retry = button(m.Retry(), { type: 'retry-changes', sessionId, items });
    const dismiss = button(m.Dismiss(), { type: 'discard', sessionId, kind: 'failed', items });
    return notice('error', describeFailures(group), canRetry && retry, dismiss);
  });
  const { error } = session.columns.writer;
  if (error) {
    const retry = button(m.Retry(), { type: 'retry-columns', sessionId });
    const dismiss = button(m.Dismiss(), { type: 'dismiss-column-error', sessionId });
    notices.push(notice('error', error.phrase, canRetry && retry, dismiss));
  }
  for (const phrase of session.missedNotices)
    notices.push(notice('error', phrase, button(m.Dismiss(), { type: 'dismiss-missed-notices', sessionId })));
  return notices;
}

/** Picks that were never linked, which the user may link or discard. */
function recoveryNotices(session: LinkSession, rules: SelectionRules): LookupNotice[] {
  if (!session.linksKnown || session.isLoading) return [];
  const sessionId = session.id;
  const ask = (items: readonly Item[], draftId?: number): LookupNotice[] => {
    if (!items.length) return [];
    const unlinked = m.LookupUnsaved({ count: items.length, names: listNames(items) });
    const phrase = draftId ? m.LookupFromNewRecord({ problem: unlinked }) : unlinked;
    const link = button(m.LookupLink(), { type: 'link-recovered', sessionId, items, draftId });
    const discard = button(m.LookupDiscard(), {
      type: 'discard',
      sessionId,
      kind: 'recovered',
      items,
      draftId,
    });
    const canLink = rules.isEditable && !rules.missingPrivileges.add;
    return [notice('warning', phrase, canLink && link, rules.isEditable && discard)];
  };
  const own = session.selection.recovered();
  const ownIds = new Set(own.map(({ id }) => id));
  const fromDrafts = draftPicksFor(session).flatMap(({ draft, picks }) => {
    const others = picks.filter(({ id }) => !ownIds.has(id));
    return ask(others, draft.id);
  });
  return [...ask(own), ...fromDrafts];
}

/** A saved text that names records, though there are no links at all. */
function textWithoutLinksNotices(session: LinkSession, rules: SelectionRules): LookupNotice[] {
  if (!session.recordId || !session.linksKnown || session.isLoading || session.tasks.isBusy) return [];
  const text = session.columns.savedText;
  if (!text || session.restrictedText || session.selection.items.length) return [];
  const link = button(m.LookupLinkNames(), { type: 'link-text', text });
  const clear = button(m.LookupClearText(), { type: 'rewrite-columns', sessionId: session.id });
  const phrase = m.LookupTextWithoutLinks({ text: excerpt(text) });
  return [notice('warning', phrase, rules.canAdd && link, rules.isEditable && clear)];
}

/** What a Power Apps form's columns cannot do. */
function formColumnNotices(session: LinkSession, rules: SelectionRules): LookupNotice[] {
  const phrases: Phrase[] = [];
  const overflowing = session.columns.findOverflowing(() => session.columnItems);
  if (overflowing)
    phrases.push(m.PcfJsonTooLong({ column: overflowing.label, most: overflowing.maxLength ?? 0 }));
  if (wouldLosePicksOnSave(session)) phrases.push(m.LookupCannotCarry());
  const column = session.columns.form?.unfilledLabel;
  if (column && rules.tags.length && rules.isEditable) phrases.push(m.PcfRequiredUnfilled({ column }));
  return phrases.map((phrase) => notice('warning', phrase));
}

function currentRecordNotices(session: LinkSession, rules: SelectionRules): LookupNotice[] {
  const recoveries = recoveryNotices(session, rules);
  return [
    ...failureNotices(session, !rules.isLocked),
    // Recovered picks are the likely reason for a text without links.
    ...(recoveries.length ? recoveries : textWithoutLinksNotices(session, rules)),
    ...formColumnNotices(session, rules),
  ];
}

function otherRecordNotices(session: LinkSession): LookupNotice[] {
  const sessionId = session.id;
  const notices = failureNotices(session, true).map((each) => ({
    ...each,
    phrase: m.LookupOnEarlierRecord({ problem: each.phrase }),
  }));
  const items = session.selection.held.map(({ item }) => item);
  if (!items.length || !session.recordId) return notices;
  const save = button(m.LookupSave(), { type: 'save-held', sessionId });
  const discard = button(m.LookupDiscard(), { type: 'discard', sessionId, kind: 'held', items });
  return [...notices, notice('warning', m.LookupEarlierUnsaved({ names: listNames(items) }), save, discard)];
}

/** Why the user cannot add or remove. */
function restrictionNotices(context: ModelContext, rules: SelectionRules): LookupNotice[] {
  const { add, remove } = rules.missingPrivileges;
  if (!rules.isEditable) return [];
  if (add) return [notice('info', m.LookupCannotAdd({ cause: add }))];
  if (remove && rules.tags.length) return [notice('info', m.LookupCannotRemove({ cause: remove }))];
  if (!rules.isFull) return [];
  const phrase = m.LookupLimitReached({ count: context.settings().itemLimit });
  return [{ kind: 'info', phrase, hiddenWhileOpen: true }];
}

export function deriveNotices(context: ModelContext, inputs: NoticeInputs): LookupNotice[] {
  const { linkSession, others, own } = context.sessions;
  const { rules, actionNotices } = inputs;
  const notices = setupNotices(context, inputs);
  if (linkSession) notices.push(...currentRecordNotices(linkSession, rules));
  notices.push(...others.flatMap(otherRecordNotices));
  const dismiss = button(m.Dismiss(), { type: 'dismiss-action-notices' });
  for (const { kind, phrase, isHint } of actionNotices)
    notices.push(notice(kind, phrase, !isHint && dismiss));
  if (!actionNotices.length) notices.push(...restrictionNotices(context, rules));
  if (isOffline() && own.some(({ isSaving, isLoading }) => isSaving || isLoading))
    notices.push(notice('warning', m.LookupOffline()));
  return notices;
}

/** The progress of many writes, else of a pick task. */
export function deriveProgress({ sessions }: ModelContext): LookupProgress | undefined {
  const done = sessions.linkSession?.saver.writtenCount ?? 0;
  const total = done + (sessions.linkSession?.selection.writeCount ?? 0);
  if (total >= MIN_WRITES_FOR_PROGRESS && done < total)
    return { label: m.LookupProgress({ done, total }), done, total };
  const label = sessions.current.tasks.running.map(({ kind }) => taskLabel(kind)).findLast(Boolean);
  return label && { label, done: 0, total };
}
