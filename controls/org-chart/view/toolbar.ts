import { html, type TemplateResult } from 'lit';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { icon, plus } from '../../../src/ui/icons.js';
import type { OrgChartImageFormat, OrgChartLayout } from '../model/types.js';
import * as icons from './icons.js';

export interface ToolbarOptions {
  readonly layout: OrgChartLayout;
  readonly disabled: boolean;
  t(phrase: Phrase): string;
  /** Undefined where it would load a whole table. */
  readonly expandAll: (() => void) | undefined;
  collapseAll(): void;
  zoomIn(): void;
  zoomOut(): void;
  fit(): void;
  save(format: OrgChartImageFormat): void;
}

export function renderToolbarButtons(tools: ToolbarOptions): TemplateResult {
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
  const buttons: TemplateResult[] = [];
  if (layout !== 'focus') {
    if (expandAll) buttons.push(button(m.OrgChartExpandAll(), icons.expandAll, expandAll));
    buttons.push(button(m.OrgChartCollapseAll(), icons.collapseAll, tools.collapseAll));
  }
  if (layout === 'tree') {
    buttons.push(
      button(m.OrgChartZoomOut(), icons.minus, tools.zoomOut),
      button(m.OrgChartZoomIn(), plus, tools.zoomIn),
      button(m.OrgChartFit(), icons.fit, tools.fit),
    );
  }
  const exportButtons = (['svg', 'png'] as const).map((format) => {
    const name = format.toUpperCase();
    return button(m.OrgChartExport({ format: name }), icons.download, () => tools.save(format), name);
  });
  return html`<div class="tools">${buttons}${exportButtons}</div>`;
}
