import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { chevronRight, icon } from '../../../src/ui/icons.js';
import { renderCrumb, type CrumbView } from './crumb.js';
import type { Crumb, NavigateDetail, Position } from '../model/crumb.js';
import { fold } from './overflow.js';
import type { OverflowMenu } from './menu-controller.js';
import type { RecordController } from '../controllers/record-controller.js';

const ARROW_BACK = 'M13.5 8h-11M7 3.5 2.5 8 7 12.5';

export interface TrailView {
  readonly shown: Position;
  /** The most crumbs outside the menu. */
  readonly most: number;
  readonly menu: OverflowMenu;
  readonly records: RecordController;
  t(phrase: Phrase): string;
  hasChildren(crumb: Crumb): boolean;
  go(crumb: Crumb, via: NavigateDetail['via'], click?: MouseEvent): void;
}

const idOf = ({ id }: Crumb): string => id;

export function renderBack(view: TrailView): TemplateResult {
  const { trail, current } = view.shown;
  const previous = trail.filter(({ id }) => id !== current?.id).at(-1);
  const label = view.t(previous ? m.BreadcrumbsBackTo({ title: previous.title }) : m.BreadcrumbsBack());
  // Not `disabled`, which would drop the focus of someone who has just reached the top.
  return html`<button
    type="button"
    class="button subtle square back"
    part="back"
    aria-label=${label}
    aria-disabled=${!previous}
    @click=${() => previous && view.go(previous, 'back')}
  >
    ${icon(ARROW_BACK, true)}
  </button>`;
}

export function renderTrail(view: TrailView): TemplateResult {
  const { trail, current } = view.shown;
  const { from, to } = fold(trail.length, view.most);
  const folded = trail.slice(from, to);
  const separator = html`<span class="separator" part="separator">${icon(chevronRight, true)}</span>`;
  const place = (crumb: Crumb, index: number): TemplateResult =>
    html`<li class="place ${index >= from && index < to ? 'folded' : ''}">
      ${renderPlace(view, crumb, { kind: 'crumb', current: crumb.id === current?.id })}
      ${index < trail.length - 1 ? separator : nothing}
    </li>`;
  const entries = (): unknown =>
    repeat(folded, idOf, (crumb) => renderPlace(view, crumb, { kind: 'menu-item' }));
  return html`<ol>
    ${repeat(trail.slice(0, from), idOf, place)}
    <li class="overflow ${folded.length ? '' : 'folded'}">
      ${view.menu.render(folded.length, entries)}${separator}
    </li>
    ${repeat(trail.slice(from), idOf, (crumb, index) => place(crumb, from + index))}
  </ol>`;
}

export function renderChildren(view: TrailView): TemplateResult {
  const child = (crumb: Crumb): TemplateResult => {
    const description = crumb.description && html`<bdi class="description">${crumb.description}</bdi>`;
    const extra = [description, view.hasChildren(crumb) ? icon(chevronRight, true) : nothing];
    return html`<li>${renderPlace(view, crumb, { kind: 'child', extra })}</li>`;
  };
  return html`<ul class="children" part="children">
      ${repeat(view.shown.children, idOf, child)}
    </ul>
    ${
      view.records.hasMoreChildren
        ? html`<button
            type="button"
            class="button show-more"
            part="show-more"
            @click=${() => view.records.showMoreChildren()}
          >
            ${view.t(view.records.loading ? m.LoadingMessage() : m.BreadcrumbsShowMore())}
          </button>`
        : nothing
    }`;
}

function renderPlace(view: TrailView, crumb: Crumb, look: Omit<CrumbView, 'onClick'>): TemplateResult {
  const via = look.kind === 'child' ? 'child' : 'crumb';
  return renderCrumb(crumb, { ...look, onClick: (click) => view.go(crumb, via, click) });
}
