import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { keyed } from 'lit/directives/keyed.js';
import { formatNumber } from '../../../src/i18n/format.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { renderAvatar } from '../../../src/ui/avatar.js';
import { chevronDown, chevronLeft, chevronRight, icon } from '../../../src/ui/icons.js';
import type { ReadonlyNode } from '../model/hierarchy/node.js';
import type { ChartBox, Point } from '../model/layout/scene.js';
import type { ChartDisplay } from '../model/settings.js';
import type { OrgChartContext } from './context.js';
import * as icons from './icons.js';

/** A button on a card is for the pointer: the card itself takes the keys. */
function cardButton(name: string, label: string, run: () => void, content: unknown): TemplateResult {
  const onClick = (event: Event): void => {
    event.stopPropagation();
    (event.currentTarget as Element).closest<HTMLElement>('.box')?.focus({ preventScroll: true });
    run();
  };
  return html`<button
    type="button"
    class=${name}
    part=${name}
    tabindex="-1"
    aria-label=${label}
    @click=${onClick}
  >
    ${content}
  </button>`;
}

function renderCount({ node }: ChartBox, { locale }: OrgChartContext): string {
  return node.reportCount === undefined ? '' : formatNumber(node.reportCount, locale);
}

function toggleIcon({ open }: ChartBox, { layout, sideways }: ChartDisplay): string {
  if (layout === 'outline') return open ? chevronDown : chevronRight;
  if (sideways) return open ? chevronLeft : chevronRight;
  return open ? icons.chevronUp : chevronDown;
}

function renderToggle(box: ChartBox, context: OrgChartContext): TemplateResult {
  const { display, text, actions } = context;
  const name = text.name(box.node.entry);
  const label = text.t(box.open ? m.OrgChartCollapse({ name }) : m.OrgChartExpand({ name }));
  const count = display.layout === 'tree' ? renderCount(box, context) : '';
  const content = html`${count}${icon(toggleIcon(box, display), true)}`;
  return cardButton('toggle', count ? `${count}, ${label}` : label, () => actions.toggle(box), content);
}

function renderStandardContent({ entry }: ReadonlyNode, { text }: OrgChartContext): TemplateResult {
  const name = text.name(entry);
  const title = text.title(entry);
  return html`${renderAvatar(entry.name, entry.photo)}
    <span class="words" title=${title ? `${name}\n${title}` : name}>
      <span class="name" part="name" dir="auto">${name}</span>
      ${title ? html`<span class="title" part="title" dir="auto">${title}</span>` : nothing}
    </span>`;
}

function renderCard(box: ChartBox, context: OrgChartContext): TemplateResult {
  const { node } = box;
  const { text, display, custom, actions } = context;
  const badge = text.badge(node);
  const dotted = text.alsoReportsTo(node, context.state.hierarchy);
  const content = guard(
    [node, custom?.key, display.template, node.reportCount, text.name(node.entry)],
    () => {
      const rendered = custom?.render(node);
      // Keyed, so that what a user did in a page's own content does not pass to another card.
      return rendered == null ? renderStandardContent(node, context) : keyed(node, rendered);
    },
  );
  const openLabel = (): string => text.t(m.OrgChartOpen({ name: text.name(node.entry) }));
  return html`<div class="content" id="content-${box.key}">${content}</div>
    <span id="facts-${box.key}" hidden>${text.description(node, context.state.hierarchy)}</span>
    ${badge ? html`<span class="badge ${node.mark ? 'flawed' : ''}" part="badge">${badge}</span>` : nothing}
    ${dotted ? html`<span class="also" title=${dotted}>${icon(icons.dotted)}</span>` : nothing}
    ${node.hasReports && display.layout !== 'focus' ? renderToggle(box, context) : nothing}
    ${context.showOpen ? cardButton('open', openLabel(), () => actions.open(box), icon(icons.open, true)) : nothing}
    ${
      node.hasReports && display.layout !== 'tree'
        ? html`<span class="count" part="count">${icon(icons.people)}${renderCount(box, context)}</span>`
        : nothing
    }`;
}

function renderStub(box: ChartBox, { text, actions }: OrgChartContext): TemplateResult {
  const state = box.node.branch?.state;
  const retry = text.t(m.Retry());
  return html`${state === 'loading' || state === 'unloaded' ? html`<span class="spinner"></span>` : nothing}
    <span>${text.stub(box)}</span>
    ${state === 'failed' ? cardButton('retry', retry, () => actions.press(box), retry) : nothing}`;
}

/** A tree item, placed from the corner `origin` of the drawn area. */
export function renderBox(box: ChartBox, origin: Point, context: OrgChartContext): TemplateResult {
  const { node, isStub, x, y, width, height } = box;
  const { viewport, actions } = context;
  const focused = !isStub && node === context.focus;
  const cardPart = focused ? 'card focused-card' : 'card';
  const kind = isStub ? `stub ${node.branch?.state ?? ''}` : 'card';
  // Through the style property, which a strict content security policy allows and the attribute does not.
  const place = `left:${x - origin.x}px;top:${y - origin.y}px;width:${width}px;height:${height}px`;
  /* eslint-disable lit-a11y/click-events-have-key-events -- The viewport takes the keys of all its items. */
  return html`<div
    class="box ${kind} ${box.small ? 'small' : ''}"
    part=${isStub ? 'more' : cardPart}
    role="treeitem"
    data-id=${isStub ? nothing : node.entry.id}
    tabindex=${box === viewport.active ? 0 : -1}
    aria-labelledby=${isStub ? nothing : `content-${box.key} facts-${box.key}`}
    aria-level=${box.level}
    aria-posinset=${box.position}
    aria-setsize=${box.setSize}
    aria-expanded=${!isStub && node.hasReports ? box.open : nothing}
    aria-selected=${isStub ? nothing : focused}
    .style=${place}
    @click=${(event: MouseEvent) => actions.click(event, box)}
    @focusin=${(event: Event) => actions.onFocusIn(event, box)}
  >
    ${isStub ? renderStub(box, context) : renderCard(box, context)}
  </div>`;
}
