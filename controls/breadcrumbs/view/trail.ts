import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { chevronRight, icon } from '../../../src/ui/icons.js';
import { renderCrumb, type CrumbView } from './crumb.js';
import type { Crumb, TrailState } from '../model/crumb.js';
import type { NavigateDetail } from '../model/types.js';
import { overflowRange } from './overflow.js';
import type { OverflowMenuController } from './menu-controller.js';

const ARROW_BACK = 'M13.5 8h-11M7 3.5 2.5 8 7 12.5';

export interface TrailView {
  readonly state: TrailState;
  /** The most crumbs outside the menu. */
  readonly maxVisible: number;
  readonly menu: OverflowMenuController;
  readonly loading: boolean;
  readonly hasMoreChildren: boolean;
  t(phrase: Phrase): string;
  hasChildren(crumb: Crumb): boolean;
  showMoreChildren(): void;
  navigate(crumb: Crumb, via: NavigateDetail['via'], click?: MouseEvent): void;
}

const idOf = ({ id }: Crumb): string => id;

export function renderBack(view: TrailView): TemplateResult {
  const { trail, current } = view.state;
  const previous = trail.filter(({ id }) => id !== current?.id).at(-1);
  const label = view.t(previous ? m.BreadcrumbsBackTo({ title: previous.title }) : m.BreadcrumbsBack());
  const goBack = (): void => {
    if (previous) view.navigate(previous, 'back');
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

export function renderTrail(view: TrailView): TemplateResult {
  const { trail, current } = view.state;
  const { from, to } = overflowRange(trail.length, view.maxVisible);
  const folded = trail.slice(from, to);
  const separator = html`<span class="separator" part="separator">${icon(chevronRight, true)}</span>`;
  const renderItem = (crumb: Crumb, index: number): TemplateResult =>
    html`<li class="place ${index >= from && index < to ? 'folded' : ''}">
      ${renderCrumbFor(view, crumb, { kind: 'crumb', current: crumb.id === current?.id })}
      ${index < trail.length - 1 ? separator : nothing}
    </li>`;
  const menuItems = (): unknown =>
    repeat(folded, idOf, (crumb) => renderCrumbFor(view, crumb, { kind: 'menu-item' }));
  return html`<ol>
    ${repeat(trail.slice(0, from), idOf, renderItem)}
    <li class="overflow ${folded.length ? '' : 'folded'}">
      ${view.menu.render(folded.length, menuItems)}${separator}
    </li>
    ${repeat(trail.slice(from), idOf, (crumb, index) => renderItem(crumb, from + index))}
  </ol>`;
}

export function renderChildren(view: TrailView): TemplateResult {
  const child = (crumb: Crumb): TemplateResult => {
    const description = crumb.description && html`<bdi class="description">${crumb.description}</bdi>`;
    const extra = [description, view.hasChildren(crumb) ? icon(chevronRight, true) : nothing];
    return html`<li>${renderCrumbFor(view, crumb, { kind: 'child', extra })}</li>`;
  };
  return html`<ul class="children" part="children">
      ${repeat(view.state.children, idOf, child)}
    </ul>
    ${
      view.hasMoreChildren
        ? html`<button
            type="button"
            class="button show-more"
            part="show-more"
            @click=${() => view.showMoreChildren()}
          >
            ${view.t(view.loading ? m.LoadingMessage() : m.BreadcrumbsShowMore())}
          </button>`
        : nothing
    }`;
}

function renderCrumbFor(view: TrailView, crumb: Crumb, options: Omit<CrumbView, 'onClick'>): TemplateResult {
  const via = options.kind === 'child' ? 'child' : 'crumb';
  return renderCrumb(crumb, { ...options, onClick: (click) => view.navigate(crumb, via, click) });
}
