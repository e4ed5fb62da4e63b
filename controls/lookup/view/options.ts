import { html, nothing, type TemplateResult } from 'lit';
import { highlightMatches, renderListbox } from '../../../src/combobox/list.js';
import { splitMatches } from '../../../src/combobox/matching.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Item, ItemDetail } from '../../../src/records/item.js';
import { chevronRight, icon, info } from '../../../src/ui/icons.js';
import type { LookupContext } from './context.js';
import { displayName, renderInactiveMark, renderItemPicture } from './item.js';
import {
  allDetails,
  essentialDetails,
  hasMoreDetails,
  isSameDetail,
  secondaryDetails,
} from './option-lines.js';

/** How much of a long text is kept before its match, so that the match is not cut off the line. */
const MAX_LEAD_LENGTH = 12;

const titleOf = (context: LookupContext, item: Item): string => item.title || displayName(context, item);

/** The search to highlight in a detail. Empty unless that, and not the title, is what matched. */
function searchIn(context: LookupContext, item: Item, detail: ItemDetail): string {
  const { query } = context.combobox.state;
  if (item.match) return isSameDetail(item.match, detail) ? query : '';
  return splitMatches(titleOf(context, item), query).length > 1 ? '' : query;
}

function fromMatch(text: string, search: string): string {
  const [lead = '', match] = splitMatches(text, search);
  if (!match || lead.length <= MAX_LEAD_LENGTH) return text;
  const kept = [...lead].slice(-MAX_LEAD_LENGTH).join('');
  return `…${kept.replace(/^\S*\s/, '')}${text.slice(lead.length)}`;
}

function renderDetailText(
  context: LookupContext,
  item: Item,
  detail: ItemDetail,
  isOneLine = false,
): TemplateResult {
  const search = searchIn(context, item, detail);
  if (search && item.match?.byValue) return html`<bdi><mark part="match">${detail.text}</mark></bdi>`;
  return html`<bdi
    >${highlightMatches(isOneLine ? fromMatch(detail.text, search) : detail.text, search)}</bdi
  >`;
}

function renderDetails(context: LookupContext, item: Item): TemplateResult | typeof nothing {
  const details = allDetails(context, item);
  if (!details.length) return nothing;
  return html`<div class="details" part="option-details">
    ${details.map(
      (detail) =>
        html`<span class="detail-label">${detail.label}</span>
          <span>${renderDetailText(context, item, detail)}</span> `,
    )}
  </div>`;
}

function renderSecondaryLine(context: LookupContext, item: Item, detail: ItemDetail): TemplateResult {
  // A match may be in a column that the user did not expect to be searched.
  const isMatch = !!item.match && isSameDetail(item.match, detail) && !detail.isName;
  const label = isMatch ? html`<bdi>${detail.label}</bdi>: ` : nothing;
  return html`<div class="secondary" part="option-secondary">
    ${label}${renderDetailText(context, item, detail, true)}
  </div>`;
}

/** For the eye only: the option carries the same words as its description. */
export function renderTooltip(context: LookupContext): TemplateResult | typeof nothing {
  const item = context.list.tooltipItem;
  if (!item || context.renderers.option) return nothing;
  return html`<div class="popup tooltip" part="tooltip" aria-hidden="true" popover="manual">
    ${renderDetails(context, item)}
  </div>`;
}

function isExpanded({ state, list }: LookupContext, item: Item): boolean {
  return state.details === 'expanded' || (state.details === 'collapsed' && list.expandedIds.has(item.id));
}

/** A button cannot stand inside an option: the keyboard has the arrow keys, and a screen reader the description. */
function renderToggle(context: LookupContext, item: Item): TemplateResult {
  const { state, list, t } = context;
  const onClick = (): void => {
    if (state.details === 'collapsed') list.toggleDetails(item.id);
    // A finger has no other way to the tooltip.
    else list.hover(item.id);
  };
  return html`<span
    class="toggle ${isExpanded(context, item) ? 'open' : ''}"
    part="option-toggle"
    data-no-pick
    aria-hidden="true"
    title=${state.details === 'collapsed' ? t(m.LookupDetails()) : nothing}
    @click=${onClick}
    >${state.details === 'tooltip' ? icon(info) : icon(chevronRight, true)}</span
  >`;
}

function renderOption(context: LookupContext, item: Item): TemplateResult {
  const { combobox, renderers } = context;
  const custom = renderers.render(renderers.option, item);
  const title = highlightMatches(titleOf(context, item), item.match ? '' : combobox.state.query);
  const lines = custom === undefined ? secondaryDetails(context, item) : essentialDetails(context, item);
  const showsAll = custom === undefined && isExpanded(context, item);
  return html`${renderItemPicture(context, item)}
    <div class="option-text">
      <bdi part="option-label">${custom ?? title}</bdi> ${renderInactiveMark(context, item)}
      ${showsAll ? renderDetails(context, item) : lines.map((detail) => renderSecondaryLine(context, item, detail))}
    </div>
    ${hasMoreDetails(context, item) ? renderToggle(context, item) : nothing}`;
}

function describeOption(context: LookupContext, item: Item): string {
  if (!hasMoreDetails(context, item) || isExpanded(context, item)) return '';
  return (item.details ?? []).map(({ label, text }) => `${label}: ${text}`).join(', ');
}

export function renderOptions(context: LookupContext, label: string): TemplateResult {
  const { state, combobox, list, details, renderers, t } = context;
  // The message stands for the language.
  const shared = [state.details, state.icon, combobox.state.query, t(m.LookupDetails()), renderers.option];
  return renderListbox(combobox, {
    part: 'listbox',
    label,
    multiselectable: true,
    emptyGroupLabel: t(m.LookupNoGroup()),
    renderOption: (item) => renderOption(context, item),
    describeOption: (item) => describeOption(context, item),
    renderInputs: (item) => [...shared, list.expandedIds.has(item.id), details.optionQualifier(item)],
    onHover: (item) => list.hover(item?.id),
  });
}
