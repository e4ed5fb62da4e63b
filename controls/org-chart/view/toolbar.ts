import { html, type TemplateResult } from 'lit';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { icon, plus } from '../../../src/ui/icons.js';
import type { OrgChartImageFormat, OrgChartLayout } from '../model/types.js';
import * as icons from './icons.js';

export interface Tools {
  readonly layout: OrgChartLayout;
  readonly disabled: boolean;
  t(phrase: Phrase): string;
  /** Nothing where it would load a whole table. */
  readonly expandAll: (() => void) | undefined;
  collapseAll(): void;
  zoomIn(): void;
  zoomOut(): void;
  fit(): void;
  save(format: OrgChartImageFormat): void;
}

export function renderTools(tools: Tools): TemplateResult {
  const { layout, expandAll } = tools;
  const button = (phrase: Phrase, path: string, run: () => void, text = ''): TemplateResult =>
    html`<button
      type="button"
      class="button subtle tool"
      part="tool"
      aria-label=${tools.t(phrase)}
      title=${tools.t(phrase)}
      ?disabled=${tools.disabled}
      @click=${() => run()}
    >
      ${icon(path)}${text}
    </button>`;
  const buttons = [
    layout !== 'focus' && expandAll && button(m.OrgChartExpandAll(), icons.expandAll, expandAll),
    layout !== 'focus' && button(m.OrgChartCollapseAll(), icons.collapseAll, tools.collapseAll),
    layout === 'tree' && button(m.OrgChartZoomOut(), icons.minus, tools.zoomOut),
    layout === 'tree' && button(m.OrgChartZoomIn(), plus, tools.zoomIn),
    layout === 'tree' && button(m.OrgChartFit(), icons.fit, tools.fit),
    ...(['svg', 'png'] as const).map((format) => {
      const name = format.toUpperCase();
      return button(m.OrgChartExport({ format: name }), icons.download, () => tools.save(format), name);
    }),
  ];
  return html`<div class="tools">${buttons.map((each) => each || '')}</div>`;
}
