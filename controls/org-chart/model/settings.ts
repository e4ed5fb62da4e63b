import { SettingsValidator } from '../../../src/settings-validator.js';
import type { PolyError } from '../../../src/errors.js';
import { readCount, readText, type Setting } from '../../../src/settings.js';
import { parseTemplate, type Template } from '../../../src/template/template.js';
import type { OrgChartLayout } from './types.js';

export interface LookSettings {
  readonly layout?: Setting<string>;
  readonly orientation?: Setting<string>;
  readonly leafLayout?: Setting<string>;
  readonly titleTemplate?: Setting<string>;
  readonly initialDepth?: Setting<number | string>;
}

/** How the chart is drawn. */
export interface Look {
  readonly layout: OrgChartLayout;
  readonly sideways: boolean;
  readonly compact: boolean;
  readonly template: Template | undefined;
  readonly depth: number;
  /** A bad setting is reported and its default used, so that the chart still shows. */
  readonly errors: readonly PolyError[];
}

export function readLook(settings: LookSettings): Look {
  const checks = new SettingsValidator();
  const layout = checks.keyword('layout', settings.layout, ['focus', 'tree', 'outline']);
  const orientation = checks.keyword('orientation', settings.orientation, ['top-down', 'left-to-right']);
  const template = readText(settings.titleTemplate);
  return {
    layout,
    sideways: layout === 'tree' && orientation === 'left-to-right',
    compact: checks.keyword('leaf-layout', settings.leafLayout, ['compact', 'spread']) === 'compact',
    template: template ? checks.run(() => parseTemplate(template, 'title-template')) : undefined,
    depth: checks.run(() => readCount('initial-depth', settings.initialDepth)) ?? 2,
    errors: checks.errors,
  };
}
