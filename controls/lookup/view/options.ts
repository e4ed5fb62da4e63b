import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { chevronDown, icon, info } from '../../../src/ui/icons.js';
import type { Item } from '../item.js';
import { splitMatches } from '../../../src/combobox/matching.js';
import { singleClick, type View } from './context.js';
import { renderPicture, shownName } from './tags.js';

export const optionId = (item: Item): string => `option-${encodeURIComponent(item.id)}`;

function highlighted(text: string, search: string): unknown[] {
  return splitMatches(text, search).map((run, index) =>
    index % 2 ? html`<mark part="match">${run}</mark>` : run,
  );
}

function renderDetails({ title, name, details = [] }: Item, text: string): TemplateResult {
  // They are marked only where they are what matched.
  const search = splitMatches(title ?? name, text).length > 1 ? '' : text;
  return html`<div class="details" part="option-details">
    ${details.map(
      ({ label, text }) =>
        html`<span class="detail-label">${label}</span>
          <span><bdi>${highlighted(text, search)}</bdi></span> `,
    )}
  </div>`;
}

/** The item whose details show in a tooltip. */
export function tooltipItem({ combobox, lookup }: View): Item | undefined {
  if (lookup.settings.details !== 'tooltip' || !combobox.open) return undefined;
  const item = combobox.list.offered.find(({ id }) => id === combobox.hovered) ?? combobox.activeItem;
  return item?.details?.length ? item : undefined;
}

/** For the eye only: the option carries the same words as its description. */
export function renderTooltip(view: View): TemplateResult | typeof nothing {
  const item = tooltipItem(view);
  if (!item) return nothing;
  return html`<div class="popup tooltip" part="tooltip" aria-hidden="true" popover="manual">
    ${renderDetails(item, view.combobox.list.text)}
  </div>`;
}

function renderOption(
  view: View,
  item: Item,
  position: number,
  total: number,
  active: boolean,
): TemplateResult {
  const { combobox, lookup, t } = view;
  const { details = [] } = item;
  const mode = lookup.settings.details;
  const expanded = mode === 'expanded' || (mode === 'collapsed' && combobox.expanded.has(item.id));
  const { text } = combobox.list;
  const clicked = (event: MouseEvent): void => {
    if (!(event.target as Element).closest('.toggle')) singleClick(() => combobox.pick(item))(event);
    else if (mode === 'collapsed') combobox.toggleDetails(item.id);
    // A finger has no other way to the tooltip.
    else combobox.hover(item.id);
  };
  // A button cannot stand inside an option: the keyboard has the arrow keys, and a screen reader the description.
  const toggle = (): TemplateResult =>
    html`<span
      class="toggle ${expanded ? 'open' : ''}"
      part="option-toggle"
      aria-hidden="true"
      title=${mode === 'collapsed' ? t(m.LookupDetails()) : nothing}
      >${icon(mode === 'tooltip' ? info : chevronDown)}</span
    >`;
  const description = expanded ? '' : details.map((detail) => `${detail.label}: ${detail.text}`).join(', ');
  // eslint-disable-next-line lit-a11y/click-events-have-key-events -- the input has the focus and takes the keys
  return html`<div
    role="option"
    id=${optionId(item)}
    class="option ${active ? 'active' : ''}"
    part="option"
    aria-selected="false"
    aria-posinset=${position}
    aria-setsize=${total}
    .ariaDescription=${description || null}
    @click=${clicked}
    @mousemove=${() => combobox.hover(item.id)}
  >
    ${renderPicture(view, item)}
    <div class="option-text">
      <bdi part="option-label">${highlighted(item.title || shownName(view, item), text)}</bdi>
      ${expanded && details.length ? renderDetails(item, text) : nothing}
    </div>
    ${details.length && mode !== 'expanded' ? toggle() : nothing}
  </div>`;
}

export function renderOptions(view: View): unknown {
  const { combobox, lookup } = view;
  const { offered, more, text } = combobox.list;
  const { details, display } = lookup.settings;
  const { activeItem, expanded } = combobox;
  const total = more ? -1 : offered.length;
  const look = [details, display.icon, text, total, view.t(m.LookupDetails()), ...expanded].join();

  return combobox.window.render(offered, combobox.active, (group, start) =>
    repeat(
      group,
      ({ id }) => id,
      (item, index) =>
        guard([item, start + index, item === activeItem, look], () =>
          renderOption(view, item, start + index + 1, total, item === activeItem),
        ),
    ),
  );
}
