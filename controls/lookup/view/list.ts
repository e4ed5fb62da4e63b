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
import type { Item } from '../../../src/records/item.js';
import { plus } from '../../../src/ui/icons.js';
import type { LookupContext } from './context.js';
import { renderOptions } from './options.js';

/** What to say under the options, or in their place. */
function listStatus({ state, combobox }: LookupContext): Phrase | undefined {
  const list = combobox.state;
  const table = state.targetLabel;
  if (state.isFull) return m.LookupLimitReached({ count: state.itemLimit });
  if (list.loading) return isOffline() ? m.LookupOffline() : m.LoadingMessage();
  if (list.stale || list.error) return undefined;
  if (list.nameOnly) return m.LookupSearchedNames();
  if (list.hasMore) return undefined;
  if (list.emptyField) return m.LookupFillField({ field: list.emptyField });
  if (list.capped) return m.SuggestionListFullMessage();
  if (list.options.length) return list.paged ? m.NoMoreRecordsMessage() : undefined;
  if (list.loadedCount) return m.LookupAllSelected();
  return table ? m.EmptyListMessage({ table }) : m.EmptyListDefaultMessage();
}

/** What "Clear all" would remove. */
function clearableItems({ state }: LookupContext): Item[] {
  if (!state.allowsSelectAll) return [];
  return state.tags.filter(({ removable }) => removable).map(({ item }) => item);
}

function renderClearConfirmation(
  { dispatch, combobox, list, isRtl, t }: LookupContext,
  items: Item[],
): unknown {
  const clear = (): void => {
    list.setConfirmingClear(false);
    dispatch({ type: 'remove', items });
  };
  const answers = [
    { part: 'confirm-clear', label: t(m.LookupRemoveAll()), run: clear },
    { part: 'cancel', label: t(m.Cancel()), run: () => list.setConfirmingClear(false) },
  ];
  const prompt = t(m.LookupConfirmClear({ count: items.length }));
  return renderListActions(combobox, answers, { isRtl, prompt });
}

function renderActions(context: LookupContext): unknown {
  const { state, dispatch, combobox, list, isRtl, t } = context;
  const { error, hasMore, stale, options, query, canMatchAnywhere, loadedCount } = combobox.state;
  const clearable = clearableItems(context);
  if (list.isConfirmingClear && clearable.length) return renderClearConfirmation(context, clearable);

  const buttons: ListAction[] = [];
  if (error) {
    const run = (): void =>
      state.setupErrors.includes(error) ? dispatch({ type: 'refresh' }) : combobox.retry();
    buttons.push({ part: 'retry', label: t(m.Retry()), run });
  } else if (hasMore) {
    buttons.push({ part: 'load-more', label: t(m.LoadMoreLabel()), run: () => combobox.loadMore() });
  }
  if (canMatchAnywhere && !stale && !loadedCount)
    buttons.push({
      part: 'search-anywhere',
      label: t(m.LookupSearchAnywhere()),
      run: () => list.searchAnywhere(),
    });
  if (state.canCreate) {
    const run = (): void => dispatch({ type: 'create', name: list.typedText, listed: options });
    buttons.push({ part: 'quick-create', label: t(m.AddNewLabel()), icon: plus, run });
  }
  if (state.allowsSelectAll && !stale && options.length) {
    const run = (): void => dispatch({ type: 'select-all', search: query });
    buttons.push({ part: 'select-all', label: t(m.LookupSelectAll()), run });
  }
  if (clearable.length) {
    const run = (): void => list.setConfirmingClear(true);
    buttons.push({ part: 'clear-all', label: t(m.LookupClearAll()), run });
  }
  return renderListActions(combobox, buttons, { isRtl });
}

export function renderList(context: LookupContext): TemplateResult | typeof nothing {
  const { state, combobox, t } = context;
  const { open, options, loading, error } = combobox.state;
  if (!open) return nothing;
  const table = state.targetLabel;
  const heading = t(table ? m.SuggestionListHeaderLabel({ table }) : m.SuggestionListHeaderDefaultLabel());
  // Groups have headings of their own.
  const hasHeading = options.length > 0 && options[0]?.group === undefined;
  const status = listStatus(context);
  const errorText = error && t(m.TwoSentences({ first: m.GenericErrorMessage(), second: error.phrase }));
  const content = html`
    <div class="heading" part="list-heading" aria-hidden="true" ?hidden=${!hasHeading}>${heading}</div>
    ${renderOptions(context, heading)} ${errorText ? renderListError(errorText, 'list-status') : nothing}
    ${status ? renderListStatus(t(status), { busy: loading, part: 'list-status' }) : nothing}
    ${renderActions(context)}
  `;
  return renderListPopup(content, 'popup');
}
