import { css, html, nothing, type TemplateResult } from 'lit';
import { alert, icon, info } from './icons.js';
import * as t from './tokens.js';

export interface NoticeAction {
  readonly label: string;
  /** Added to the part `notice-action`. */
  readonly part?: string;
  readonly run: (click: MouseEvent) => void;
}

export interface Notice {
  readonly kind: 'error' | 'warning' | 'info';
  readonly text: string;
  /** Added to the part `notice`. */
  readonly part?: string;
  readonly actions?: readonly NoticeAction[];
}

const withPart = (base: string, added?: string): string => (added ? `${base} ${added}` : base);

function renderAction({ label, part, run }: NoticeAction): TemplateResult {
  return html`<button
    type="button"
    class="button small"
    part=${withPart('notice-action', part)}
    @click=${run}
  >
    ${label}
  </button>`;
}

/** A message under a control, with its buttons. Errors and warnings are alerts. */
export function renderNotice({ kind, text, part, actions = [] }: Notice): TemplateResult {
  return html`<div class="notice ${kind}" part=${withPart('notice', part)}>
    ${icon(kind === 'info' ? info : alert)}
    <span class="notice-text" role=${kind === 'info' ? nothing : 'alert'}>${text}</span>
    ${actions.length ? html`<span class="notice-actions">${actions.map(renderAction)}</span>` : nothing}
  </div>`;
}

export const noticeStyles = css`
  .notice {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: ${t.spacingVerticalXS} ${t.spacingHorizontalSNudge};
    margin-top: ${t.spacingVerticalXS};
    color: ${t.colorNeutralForeground2};
    font-size: ${t.fontSizeBase200};
    line-height: ${t.lineHeightBase200};
  }
  .notice-text {
    flex: 1 1 min(16em, 100% - 3em);
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .notice-actions {
    display: flex;
    flex-wrap: wrap;
    gap: inherit;
    margin-inline-start: auto;
  }
  .notice.error {
    color: ${t.colorPaletteRedForeground1};
  }
  .notice.warning > .icon {
    color: ${t.colorStatusWarningForeground1};
  }
`;
