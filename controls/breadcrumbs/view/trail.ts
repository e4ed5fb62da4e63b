import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { chevronRight, icon } from '../../../src/ui/icons.js';
import type { Crumb } from '../model/crumb.js';
import type { BreadcrumbsContext } from './context.js';
import { renderCrumb, type CrumbOptions } from './crumb.js';
import { overflowRange } from './overflow.js';

const ARROW_BACK = 'M13.5 8h-11M7 3.5 2.5 8 7 12.5';

const idOf = ({ id }: Crumb): string => id;

export function renderBack(context: BreadcrumbsContext): TemplateResult {
  const { trail, current } = context.state;
  const previous = trail.filter(({ id }) => id !== current?.id).at(-1);
  const label = context.t(previous ? m.BreadcrumbsBackTo({ title: previous.title }) : m.BreadcrumbsBack());
  const goBack = (): void => {
    if (previous) context.navigate(previous, 'back');
  };
  // Not `disabled`, which would drop the focus of someone who has just reached the top.
  return html`<button
    type="button"
    class="button subtle square back"
    part="back"
    aria-label=${label}
    aria-disabled=${!previous}
    @click=${goBack}
  >
    ${icon(ARROW_BACK, true)}
  </button>`;
}

export function renderTrail(context: BreadcrumbsContext): TemplateResult {
  const { trail, current } = context.state;
  const { from, to } = overflowRange(trail.length, context.maxVisible);
  const folded = trail.slice(from, to);
  const separator = html`<span class="separator" part="separator">${icon(chevronRight, true)}</span>`;
  const renderItem = (crumb: Crumb, index: number): TemplateResult =>
    html`<li class="place ${index >= from && index < to ? 'folded' : ''}">
      ${renderCrumbFor(context, crumb, { kind: 'crumb', current: crumb.id === current?.id })}
      ${index < trail.length - 1 ? separator : nothing}
    </li>`;
  const menuItems = (): unknown =>
    repeat(folded, idOf, (crumb) => renderCrumbFor(context, crumb, { kind: 'menu-item' }));
  return html`<ol>
    ${repeat(trail.slice(0, from), idOf, renderItem)}
    <li class="overflow ${folded.length ? '' : 'folded'}">
      ${context.menu.render(folded.length, menuItems)}${separator}
    </li>
    ${repeat(trail.slice(from), idOf, (crumb, index) => renderItem(crumb, from + index))}
  </ol>`;
}

export function renderChildren(context: BreadcrumbsContext): TemplateResult {
  const child = (crumb: Crumb): TemplateResult => {
    const description = crumb.description && html`<bdi class="description">${crumb.description}</bdi>`;
    const extra = [description, context.hasChildren(crumb) ? icon(chevronRight, true) : nothing];
    return html`<li>${renderCrumbFor(context, crumb, { kind: 'child', extra })}</li>`;
  };
  return html`<ul class="children" part="children">
      ${repeat(context.state.children, idOf, child)}
    </ul>
    ${
      context.hasMoreChildren
        ? html`<button
            type="button"
            class="button show-more"
            part="show-more"
            @click=${() => context.showMoreChildren()}
          >
            ${context.t(context.loading ? m.LoadingMessage() : m.BreadcrumbsShowMore())}
          </button>`
        : nothing
    }`;
}

function renderCrumbFor(
  context: BreadcrumbsContext,
  crumb: Crumb,
  options: Omit<CrumbOptions, 'onClick'>,
): TemplateResult {
  const via = options.kind === 'child' ? 'child' : 'crumb';
  return renderCrumb(crumb, { ...options, onClick: (click) => context.navigate(crumb, via, click) });
}
