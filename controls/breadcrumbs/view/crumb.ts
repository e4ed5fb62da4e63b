import { html, nothing, type TemplateResult } from 'lit';
import type { Crumb } from '../model/crumb.js';

export interface CrumbOptions {
  readonly kind: 'crumb' | 'menu-item' | 'child';
  readonly current?: boolean;
  /** Content after the title. */
  readonly extra?: unknown;
  readonly onClick: (event: MouseEvent) => void;
}

/** A title that was cut short gets a tooltip; on any other it would only be read out twice. */
function updateTooltip({ currentTarget }: Event): void {
  const control = currentTarget as HTMLElement;
  const title = control.querySelector('.title');
  if (title && title.scrollWidth > title.clientWidth) control.title = title.textContent ?? '';
  else control.removeAttribute('title');
}

/** A link if the crumb has an address, else a button. */
export function renderCrumb(crumb: Crumb, { kind, current, extra, onClick }: CrumbOptions): TemplateResult {
  const content = html`<bdi class="title">${crumb.title}</bdi>${extra}`;
  const classes = `button subtle ${kind}`;
  const part = current ? `${kind} current` : kind;
  const inMenu = kind === 'menu-item';
  // The current record is open already, and opening it again would reload the form.
  const isInert = current && (crumb.href === undefined || crumb.table !== undefined);

  if (isInert)
    return html`<span
      class=${classes}
      part=${part}
      role="link"
      aria-current="page"
      aria-disabled="true"
      tabindex="0"
      @pointerenter=${updateTooltip}
      >${content}</span
    >`;
  if (crumb.href !== undefined)
    return html`<a
      class=${classes}
      part=${part}
      href=${crumb.href}
      target=${crumb.target ?? nothing}
      role=${inMenu ? 'menuitem' : nothing}
      aria-current=${current ? 'page' : nothing}
      @click=${onClick}
      @pointerenter=${updateTooltip}
      >${content}</a
    >`;
  return html`<button
    type="button"
    class=${classes}
    part=${part}
    role=${inMenu ? 'menuitem' : nothing}
    @click=${onClick}
    @pointerenter=${updateTooltip}
  >
    ${content}
  </button>`;
}
