import { html, nothing, type TemplateResult } from 'lit';
import { isOffline } from '../../../src/async.js';
import {
  renderListActions,
  renderListError,
  renderListPopup,
  renderListStatus,
  type ListAction,
} from '../../../src/combobox/list.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { plus } from '../../../src/ui/icons.js';
import type { Item } from '../item.js';
import { targetName, type View } from './context.js';
import { renderOptions } from './options.js';

/** What to say under the options, or in their place. */
function statusOf(view: View): Phrase | undefined {
  const list = view.combobox.state;
  const { picker, settings } = view.lookup;
  const table = targetName(view);
  if (picker.full) return m.LookupLimitReached({ count: settings.itemLimit });
  if (list.loading) return isOffline() ? m.LookupOffline() : m.LoadingMessage();
  if (list.stale || list.error || list.hasMore) return undefined;
  if (list.emptyField) return m.LookupFillField({ field: list.emptyField });
  if (list.capped) return m.SuggestionListFullMessage();
  if (list.options.length) return list.paged ? m.NoMoreRecordsMessage() : undefined;
  if (list.loadedCount) return m.LookupAllSelected();
  return table ? m.EmptyListMessage({ table }) : m.EmptyListDefaultMessage();
}

function removableItems({ lookup: { element, picker } }: View): Item[] {
  if (!element.allowSelectAll) return [];
  return picker.tags.filter((tag) => picker.canRemove(tag)).map(({ item }) => item);
}

function renderClearConfirmation({ combobox, list, lookup, actions, t }: View, items: Item[]): unknown {
  const clear = (): void => {
    list.setConfirmingClear(false);
    actions.unpick(items);
  };
  const answers = [
    { part: 'confirm-clear', label: t(m.LookupRemoveAll()), run: clear },
    { part: 'cancel', label: t(m.Cancel()), run: () => list.setConfirmingClear(false) },
  ];
  const prompt = t(m.LookupConfirmClear({ count: items.length }));
  return renderListActions(combobox, answers, { rtl: lookup.element.localizer.rtl, prompt });
}

function renderActions(view: View): unknown {
  const { lookup, combobox, list, actions, t } = view;
  const { picker, element } = lookup;
  const { error, hasMore, stale, options, query } = combobox.state;
  const removable = removableItems(view);
  if (list.confirmingClear && removable.length) return renderClearConfirmation(view, removable);

  const buttons: ListAction[] = [];
  if (error) {
    const run = (): void => (lookup.problems.includes(error) ? lookup.refresh() : combobox.retry());
    buttons.push({ part: 'retry', label: t(m.Retry()), run });
  } else if (hasMore) {
    buttons.push({ part: 'load-more', label: t(m.LoadMoreLabel()), run: () => combobox.loadMore() });
  }
  if (element.allowQuickCreate && picker.canAdd && !picker.denials.create && picker.session.known) {
    const run = (): void => actions.create(combobox.state.text, () => combobox.clearText());
    buttons.push({ part: 'quick-create', label: t(m.AddNewLabel()), icon: plus, run });
  }
  if (element.allowSelectAll && !stale && options.length)
    buttons.push({ part: 'select-all', label: t(m.LookupSelectAll()), run: () => actions.selectAll(query) });
  if (removable.length)
    buttons.push({
      part: 'clear-all',
      label: t(m.LookupClearAll()),
      run: () => list.setConfirmingClear(true),
    });
  return renderListActions(combobox, buttons, { rtl: element.localizer.rtl });
}

export function renderList(view: View): TemplateResult | typeof nothing {
  const { combobox, t } = view;
  const { open, options, loading, error } = combobox.state;
  if (!open) return nothing;
  const table = targetName(view);
  const heading = t(table ? m.SuggestionListHeaderLabel({ table }) : m.SuggestionListHeaderDefaultLabel());
  const status = statusOf(view);
  const failure = error && t(m.TwoSentences({ first: m.GenericErrorMessage(), second: error.phrase }));
  const content = html`
    <div class="heading" part="list-heading" aria-hidden="true" ?hidden=${!options.length}>${heading}</div>
    ${renderOptions(view, heading)} ${failure ? renderListError(failure, 'list-status') : nothing}
    ${status ? renderListStatus(t(status), { busy: loading, part: 'list-status' }) : nothing}
    ${renderActions(view)}
  `;
  return renderListPopup(content, 'popup');
}
