import { html, nothing, type TemplateResult } from 'lit';
import { highlightMatches, renderListbox } from '../../../src/combobox/list.js';
import { splitMatches } from '../../../src/combobox/matching.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Item } from '../../../src/records/item.js';
import { chevronDown, icon, info } from '../../../src/ui/icons.js';
import type { LookupContext } from './context.js';
import { displayName, renderItemPicture } from './item.js';

function renderDetails({ title, name, details = [] }: Item, query: string): TemplateResult {
  // They are highlighted only where they, and not the name, are what matched.
  const nameMatches = splitMatches(title ?? name, query).length > 1;
  const search = nameMatches ? '' : query;
  return html`<div class="details" part="option-details">
    ${details.map(
      ({ label, text }) =>
        html`<span class="detail-label">${label}</span>
          <span><bdi>${highlightMatches(text, search)}</bdi></span> `,
    )}
  </div>`;
}

/** For the eye only: the option carries the same words as its description. */
export function renderTooltip({ combobox, list }: LookupContext): TemplateResult | typeof nothing {
  const item = list.tooltipItem;
  if (!item) return nothing;
  return html`<div class="popup tooltip" part="tooltip" aria-hidden="true" popover="manual">
    ${renderDetails(item, combobox.state.query)}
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
    >${icon(state.details === 'tooltip' ? info : chevronDown)}</span
  >`;
}

function renderOption(context: LookupContext, item: Item, query: string): TemplateResult {
  const hasDetails = !!item.details?.length;
  return html`${renderItemPicture(context, item)}
    <div class="option-text">
      <bdi part="option-label">${highlightMatches(item.title || displayName(context, item), query)}</bdi>
      ${hasDetails && isExpanded(context, item) ? renderDetails(item, query) : nothing}
    </div>
    ${hasDetails && context.state.details !== 'expanded' ? renderToggle(context, item) : nothing}`;
}

function describeOption(context: LookupContext, item: Item): string {
  if (!item.details || isExpanded(context, item)) return '';
  return item.details.map(({ label, text }) => `${label}: ${text}`).join(', ');
}

export function renderOptions(context: LookupContext, label: string): TemplateResult {
  const { state, combobox, list, t } = context;
  const { query } = combobox.state;
  return renderListbox(combobox, {
    part: 'listbox',
    label,
    multiselectable: true,
    renderOption: (item) => renderOption(context, item, query),
    describeOption: (item) => describeOption(context, item),
    // The message stands for the language.
    renderKey: [state.details, state.icon, query, t(m.LookupDetails()), ...list.expandedIds].join(),
    onHover: (item) => list.hover(item?.id),
  });
}
