import { html, nothing, type TemplateResult } from 'lit';
import { highlightMatches, renderListbox } from '../../../src/combobox/list.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { chevronDown, icon, info } from '../../../src/ui/icons.js';
import type { Item } from '../item.js';
import { splitMatches } from '../../../src/combobox/matching.js';
import type { View } from './context.js';
import { renderPicture, shownName } from './tags.js';

function renderDetails({ title, name, details = [] }: Item, text: string): TemplateResult {
  // They are marked only where they are what matched.
  const search = splitMatches(title ?? name, text).length > 1 ? '' : text;
  return html`<div class="details" part="option-details">
    ${details.map(
      ({ label, text }) =>
        html`<span class="detail-label">${label}</span>
          <span><bdi>${highlightMatches(text, search)}</bdi></span> `,
    )}
  </div>`;
}

/** The item whose details show in a tooltip. */
export function tooltipItem({ combobox, list, lookup }: View): Item | undefined {
  const { open, options, activeOption } = combobox.state;
  if (lookup.settings.details !== 'tooltip' || !open) return undefined;
  const item = options.find(({ id }) => id === list.hovered) ?? activeOption;
  return item?.details?.length ? item : undefined;
}

/** For the eye only: the option carries the same words as its description. */
export function renderTooltip(view: View): TemplateResult | typeof nothing {
  const item = tooltipItem(view);
  if (!item) return nothing;
  return html`<div class="popup tooltip" part="tooltip" aria-hidden="true" popover="manual">
    ${renderDetails(item, view.combobox.state.query)}
  </div>`;
}

function isExpanded({ list, lookup }: View, item: Item): boolean {
  const mode = lookup.settings.details;
  return mode === 'expanded' || (mode === 'collapsed' && list.expanded.has(item.id));
}

/** A button cannot stand inside an option: the keyboard has the arrow keys, and a screen reader the description. */
function renderToggle(view: View, item: Item): TemplateResult {
  const { list, lookup, t } = view;
  const mode = lookup.settings.details;
  const clicked = (): void => {
    if (mode === 'collapsed') list.toggleDetails(item.id);
    // A finger has no other way to the tooltip.
    else list.hover(item.id);
  };
  return html`<span
    class="toggle ${isExpanded(view, item) ? 'open' : ''}"
    part="option-toggle"
    data-no-pick
    aria-hidden="true"
    title=${mode === 'collapsed' ? t(m.LookupDetails()) : nothing}
    @click=${clicked}
    >${icon(mode === 'tooltip' ? info : chevronDown)}</span
  >`;
}

function renderOption(view: View, item: Item, query: string): TemplateResult {
  const hasDetails = !!item.details?.length;
  return html`${renderPicture(view, item)}
    <div class="option-text">
      <bdi part="option-label">${highlightMatches(item.title || shownName(view, item), query)}</bdi>
      ${hasDetails && isExpanded(view, item) ? renderDetails(item, query) : nothing}
    </div>
    ${hasDetails && view.lookup.settings.details !== 'expanded' ? renderToggle(view, item) : nothing}`;
}

function describeOption(view: View, item: Item): string {
  if (!item.details || isExpanded(view, item)) return '';
  return item.details.map(({ label, text }) => `${label}: ${text}`).join(', ');
}

export function renderOptions(view: View, label: string): TemplateResult {
  const { combobox, list, lookup } = view;
  const { query } = combobox.state;
  const { details, display } = lookup.settings;
  return renderListbox(combobox, {
    part: 'listbox',
    label,
    multiselectable: true,
    renderOption: (item) => renderOption(view, item, query),
    describeOption: (item) => describeOption(view, item),
    renderKey: [details, display.icon, query, view.t(m.LookupDetails()), ...list.expanded].join(),
    onHover: (item) => list.hover(item?.id),
  });
}
