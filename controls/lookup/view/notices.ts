import { html, nothing, type TemplateResult } from 'lit';
import { isOffline } from '../../../src/async.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { excerpt } from '../../../src/settings.js';
import { renderNotice, type Notice, type NoticeAction } from '../../../src/ui/notice.js';
import type { Item } from '../item.js';
import { cannotCarry, offersFor } from '../selection/drafts.js';
import { describeFailures, groupFailures, nameList } from '../selection/failure-text.js';
import type { LinkSession } from '../selection/link-session.js';
import type { View } from './context.js';

/** Fewer writes than this are over before a bar could be read. */
const FEWEST_FOR_PROGRESS = 5;

function noticesOf(view: View): Notice[] {
  const { lookup, actions, combobox, t } = view;
  const { picker, element } = lookup;
  const { sessions, session, denials } = picker;
  const notices: Notice[] = [];
  const add = (kind: Notice['kind'], phrase: Phrase, ...buttons: (NoticeAction | false)[]): void =>
    void notices.push({ kind, text: t(phrase), actions: buttons.filter((each) => !!each) });
  // The button goes with its notice, so the focus moves first.
  const action = (label: Phrase, run: () => void): NoticeAction => ({
    label: t(label),
    run() {
      combobox.input?.focus();
      run();
      lookup.changed();
    },
  });

  function addFailures(each: LinkSession, place: (phrase: Phrase) => Phrase, canWrite: boolean): void {
    for (const group of groupFailures(each.selection.failures))
      add(
        'error',
        place(describeFailures(group)),
        canWrite && action(m.Retry(), () => actions.retry(each, group)),
        action(m.Dismiss(), () =>
          actions.discard(
            each,
            group.map(({ item }) => item),
            'failed',
          ),
        ),
      );
    const { writer } = each.columns;
    if (writer.error)
      add(
        'error',
        place(writer.error.phrase),
        canWrite && action(m.Retry(), () => each.retryText()),
        action(m.Dismiss(), () => writer.giveUp()),
      );
    for (const phrase of each.membership.shared.missedNotices)
      add(
        'error',
        place(phrase),
        action(m.Dismiss(), () => each.dismissMissed()),
      );
  }

  /** True if there are picks to link or discard. */
  function addOffers(each: LinkSession): boolean {
    const offer = (items: readonly Item[], draft?: LinkSession): void => {
      if (!items.length) return;
      const names = nameList(items.map(({ name, id }) => name || id));
      const problem = m.LookupUnsaved({ count: items.length, names });
      add(
        'warning',
        draft ? m.LookupFromNewRecord({ problem }) : problem,
        picker.editable && !denials.add && action(m.LookupLink(), () => actions.pick(items, each, draft)),
        picker.editable && action(m.LookupDiscard(), () => actions.discard(each, items, 'unsaved', draft)),
      );
    };
    const countBefore = notices.length;
    const own = each.selection.unsaved();
    const ownIds = new Set(own.map(({ id }) => id));
    offer(own);
    for (const { draft, picks } of offersFor(each))
      offer(
        picks.filter(({ id }) => !ownIds.has(id)),
        draft,
      );
    return notices.length > countBefore;
  }

  function addColumnNotices(each: LinkSession, offersPicks: boolean): void {
    const text = offersPicks || actions.working ? '' : each.unlinkedText;
    if (text)
      add(
        'warning',
        m.LookupTextWithoutLinks({ text: excerpt(text) }),
        picker.canAdd && action(m.LookupLinkNames(), () => actions.linkText(text)),
        picker.editable && action(m.LookupClearText(), () => each.rewriteColumns()),
      );
    const tooShort = each.columns.tooShort(() => each.columnItems);
    if (tooShort) add('warning', m.PcfJsonTooLong({ column: tooShort.label, most: tooShort.maxLength ?? 0 }));
    if (cannotCarry(each)) add('warning', m.LookupCannotCarry());
    const unfilled = each.columns.form?.unfilled;
    if (unfilled && picker.tags.length && picker.editable)
      add('warning', m.PcfRequiredUnfilled({ column: unfilled }));
  }

  const reload = action(m.Retry(), () => lookup.refresh());
  if (session.loadError) add('error', session.loadError.phrase, reload);
  for (const problem of lookup.problems)
    add('error', problem.phrase, problem === sessions.linked?.binding.resolved?.catalog.view && reload);
  if (element.localizer.error) add('warning', element.localizer.error.phrase);

  const { linked } = sessions;
  if (linked) addFailures(linked, (phrase) => phrase, !lookup.locked);
  if (linked) addColumnNotices(linked, linked.known && !linked.loading && addOffers(linked));
  for (const earlier of sessions.earlier) {
    addFailures(earlier, (problem) => m.LookupOnEarlierRecord({ problem }), true);
    const items = earlier.selection.held.map(({ item }) => item);
    if (items.length && earlier.recordId)
      add(
        'warning',
        m.LookupEarlierUnsaved({ names: nameList(items.map(({ name, id }) => name || id)) }),
        action(m.LookupSave(), () => void earlier.save()),
        action(m.LookupDiscard(), () => actions.discard(earlier, items, 'held')),
      );
  }

  for (const { kind, phrase } of picker.remarks)
    add(
      kind,
      phrase,
      action(m.Dismiss(), () => picker.remark()),
    );
  if (picker.editable && !picker.remarks.length) {
    if (denials.add) add('info', m.LookupCannotAdd({ cause: denials.add }));
    else if (denials.remove && picker.tags.length)
      add('info', m.LookupCannotRemove({ cause: denials.remove }));
    else if (picker.full && !combobox.state.open)
      add('info', m.LookupLimitReached({ count: lookup.settings.itemLimit }));
  }
  if (isOffline() && sessions.all.some((each) => each.saving || !!each.loading))
    add('warning', m.LookupOffline());
  if (lookup.form.complaint) notices.push({ kind: 'error', text: lookup.form.complaint });
  return notices;
}

function renderProgress({ lookup, actions, t }: View): TemplateResult | typeof nothing {
  const { saver, selection } = lookup.picker.sessions.linked ?? {};
  const written = saver?.written ?? 0;
  const total = written + (selection?.writing ?? 0);
  const counted = total >= FEWEST_FOR_PROGRESS && total > written;
  const phrase = counted ? m.LookupProgress({ done: written, total }) : actions.working;
  if (!phrase) return nothing;
  return html`<label class="notice progress" part="progress">
    <span>${t(phrase)}</span>
    <progress max=${total || 1} value=${counted && written ? written : nothing}></progress>
  </label>`;
}

export function renderNotices(view: View): TemplateResult {
  return html`<div id="notices" @focusin=${() => view.combobox.close()}>
      ${noticesOf(view).map(renderNotice)}
    </div>
    ${renderProgress(view)}`;
}
