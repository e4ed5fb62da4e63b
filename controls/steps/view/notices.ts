import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { isPermanent, type PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { renderNotice, type Notice } from '../../../src/ui/notice.js';

export interface StepNotices {
  /** Why the last move did not happen, or what is wrong with the current step. */
  readonly moveError?: Phrase | string;
  readonly moveCount: number;
  readonly settingError?: PolyError;
  /** Why the bound record could not be read. */
  readonly loadError?: PolyError;
  readonly languagePackError?: PolyError;
  /** About the bound record, such as that its process is finished. */
  readonly info?: Phrase;
  /** Shown with a spinner. */
  readonly busyText?: Phrase;
  t(phrase: Phrase): string;
  retry(): void;
}

function renderMoveError({ moveError, moveCount, t }: StepNotices): unknown {
  if (!moveError) return nothing;
  const text = typeof moveError === 'string' ? moveError : t(moveError);
  return keyed(
    moveCount,
    html`<div id="move-error" tabindex="-1">${renderNotice({ kind: 'error', text })}</div>`,
  );
}

export function renderStepNotices(state: StepNotices): unknown {
  const { settingError, loadError, languagePackError, info, busyText, t, retry } = state;
  const notices: Notice[] = [];
  if (settingError) notices.push({ kind: 'error', text: t(settingError.phrase) });
  if (loadError) {
    const actions = isPermanent(loadError) ? [] : [{ label: t(m.Retry()), run: retry }];
    notices.push({ kind: 'error', text: t(loadError.phrase), actions });
  }
  if (languagePackError) notices.push({ kind: 'warning', text: t(languagePackError.phrase) });
  if (info) notices.push({ kind: 'info', text: t(info) });
  return html`${renderMoveError(state)} ${notices.map(renderNotice)}
  ${busyText ? html`<div class="notice"><span class="spinner"></span>${t(busyText)}</div>` : nothing}`;
}
