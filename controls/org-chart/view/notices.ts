import { html, type TemplateResult } from 'lit';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { renderNotice } from '../../../src/ui/notice.js';
import type { ChartNotice, NoticeCommand } from '../model/notices.js';

export function renderChartNotices(
  notices: readonly ChartNotice[],
  t: (phrase: Phrase) => string,
  dispatch: (command: NoticeCommand) => void,
): TemplateResult {
  const render = ({ kind, phrases, button }: ChartNotice): TemplateResult => {
    const actions = button ? [{ label: t(button.label), run: () => dispatch(button.command) }] : [];
    return renderNotice({ kind, text: phrases.map((phrase) => t(phrase)).join(' '), actions });
  };
  return html`<div class="notices">${notices.map(render)}</div>`;
}
