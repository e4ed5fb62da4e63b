import { html, nothing, type TemplateResult } from 'lit';
import { isOffline } from '../../../src/async.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { icon, plus } from '../../../src/ui/icons.js';
import { keepFocus, targetName, type View } from './context.js';
import { listButtonKeys, onKey } from './keyboard.js';
import { renderOptions } from './options.js';

/** What to say under the options, or in their place. */
function statusOf(view: View): Phrase | undefined {
  const { list } = view.combobox;
  const { picker, settings } = view.lookup;
  const table = targetName(view);
  if (picker.full) return m.LookupLimitReached({ count: settings.itemLimit });
  if (list.loading) return isOffline() ? m.LookupOffline() : m.LoadingMessage();
  if (list.stale || list.error || list.more) return undefined;
  if (list.emptyField) return m.LookupFillField({ field: list.emptyField });
  if (list.capped) return m.SuggestionListFullMessage();
  if (list.offered.length) return list.paged ? m.NoMoreRecordsMessage() : undefined;
  if (list.items.length) return m.LookupAllSelected();
  return table ? m.EmptyListMessage({ table }) : m.EmptyListDefaultMessage();
}

/** A button that may vanish once pressed, and so gives the focus back first. */
function button(
  { combobox, t }: View,
  part: string,
  label: Phrase,
  run: () => void,
  picture?: string,
): TemplateResult {
  const press = (): void => {
    combobox.input?.focus();
    run();
  };
  return html`<button
    type="button"
    class="button small subtle"
    part="list-action ${part}"
    tabindex="-1"
    @click=${press}
  >
    ${picture ? icon(picture) : nothing}${t(label)}
  </button>`;
}

function renderActions(view: View): TemplateResult[] {
  const { lookup, combobox, actions, t } = view;
  const { picker, element } = lookup;
  const { list } = combobox;
  const removable = element.allowSelectAll ? picker.tags.filter((tag) => picker.canRemove(tag)) : [];
  const confirm = (asking: boolean): void => {
    combobox.confirmingClear = asking;
    combobox.activate(-1);
    // The safe answer gets the focus.
    if (asking)
      void element.updateComplete.then(() =>
        element.shadowRoot?.querySelector<HTMLElement>('[part~=cancel]')?.focus(),
      );
  };
  if (combobox.confirmingClear && removable.length)
    return [
      html`<span class="question" role="alert"
        >${t(m.LookupConfirmClear({ count: removable.length }))}</span
      >`,
      button(view, 'confirm-clear', m.LookupRemoveAll(), () => {
        confirm(false);
        actions.unpick(removable.map(({ item }) => item));
      }),
      button(view, 'cancel', m.Cancel(), () => confirm(false)),
    ];
  const retry = (): void =>
    list.error && lookup.problems.includes(list.error) ? lookup.refresh() : list.retry();
  const create = (): void => actions.create(combobox.text, () => combobox.clearText());
  const canCreate =
    element.allowQuickCreate && picker.canAdd && !picker.denials.create && picker.session.known;
  const hasMatches = !list.stale && list.offered.length > 0;
  return [
    !!list.error && button(view, 'retry', m.Retry(), retry),
    list.more && !list.error && button(view, 'load-more', m.LoadMoreLabel(), () => list.loadMore()),
    canCreate && button(view, 'quick-create', m.AddNewLabel(), create, plus),
    element.allowSelectAll &&
      hasMatches &&
      button(view, 'select-all', m.LookupSelectAll(), () => actions.selectAll(list.text)),
    removable.length > 0 && button(view, 'clear-all', m.LookupClearAll(), () => confirm(true)),
  ].filter((each) => !!each);
}

export function renderList(view: View): TemplateResult | typeof nothing {
  const { combobox, t } = view;
  if (!combobox.open) return nothing;
  const { list } = combobox;
  const table = targetName(view);
  const heading = t(table ? m.SuggestionListHeaderLabel({ table }) : m.SuggestionListHeaderDefaultLabel());
  const empty = !list.offered.length;
  const status = statusOf(view);
  const actions = renderActions(view);
  const failure =
    list.error && t(m.TwoSentences({ first: m.GenericErrorMessage(), second: list.error.phrase }));
  return html`<div class="popup list" part="popup" popover="manual" @mousedown=${keepFocus}>
    <div class="heading" part="list-heading" aria-hidden="true" ?hidden=${empty}>${heading}</div>
    <div
      role="listbox"
      id="listbox"
      part="listbox"
      class=${list.stale ? 'stale' : ''}
      tabindex="-1"
      aria-label=${heading}
      aria-multiselectable="true"
      aria-busy=${list.loading}
      ?hidden=${empty}
      @scroll=${({ target }: Event) => combobox.scrolled(target as Element)}
      @mouseleave=${() => combobox.hover(undefined)}
    >
      ${renderOptions(view)}
    </div>
    ${failure ? html`<div class="status error" part="list-status" role="alert">${failure}</div>` : nothing}
    ${
      status
        ? html`<div class="status" part="list-status">
            ${list.loading ? html`<span class="spinner"></span>` : nothing}${t(status)}
          </div>`
        : nothing
    }
    ${actions.length ? html`<div class="actions" @keydown=${onKey(view, listButtonKeys)}>${actions}</div>` : nothing}
  </div>`;
}
