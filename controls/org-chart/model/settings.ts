import { SettingsValidator } from '../../../src/settings-validator.js';
import type { PolyError } from '../../../src/errors.js';
import { readCount, readText, type Setting } from '../../../src/settings.js';
import { parseTemplate, type Template } from '../../../src/template/template.js';
import type { OrgChartLayout, OrgChartSource } from './types.js';

const DATA_KINDS = ['source', 'items', 'src', 'table'] as const;
/** Which setting gives the data. */
export type DataKind = (typeof DATA_KINDS)[number];

export const COLUMN_SETTINGS = {
  id: 'id-column',
  parent: 'parent-column',
  name: 'name-column',
  title: 'title-column',
  photo: 'photo-column',
  dottedParent: 'dotted-parent-column',
} as const;

export type NamedRole = keyof typeof COLUMN_SETTINGS;
/** The columns that the page has named. */
export type NamedColumns = Partial<Record<NamedRole, string>>;

export interface DataAttributes {
  readonly items?: unknown;
  readonly src?: string | Blob;
  readonly encoding?: string;
  readonly source?: OrgChartSource;
  readonly table?: string;
  readonly lookupView?: string;
  readonly fields?: Readonly<Record<string, unknown>>;
  readonly pageSize?: number | string;
  readonly idColumn?: string;
  readonly parentColumn?: string;
  readonly nameColumn?: string;
  readonly titleColumn?: string;
  readonly photoColumn?: string;
  readonly dottedParentColumn?: string;
}

/** Of the data settings that have a value, the one that was set last. */
export function pickDataKind(
  attributes: DataAttributes,
  changed: ReadonlyMap<PropertyKey, unknown>,
  current: DataKind | undefined,
): DataKind | undefined {
  const present = DATA_KINDS.filter((kind) => {
    const value = attributes[kind];
    return typeof value === 'string' ? readText(value) : value;
  });
  return present.find((kind) => changed.has(kind)) ?? present.find((kind) => kind === current) ?? present[0];
}

export function readNamedColumns(attributes: DataAttributes): NamedColumns {
  return {
    id: readText(attributes.idColumn),
    parent: readText(attributes.parentColumn),
    name: readText(attributes.nameColumn),
    title: readText(attributes.titleColumn),
    photo: readText(attributes.photoColumn),
    dottedParent: readText(attributes.dottedParentColumn),
  };
}

export interface ChartDisplayAttributes {
  readonly layout?: Setting<string>;
  readonly orientation?: Setting<string>;
  readonly leafLayout?: Setting<string>;
  readonly titleTemplate?: Setting<string>;
  readonly initialDepth?: Setting<number | string>;
}

/** How the chart is drawn. */
export interface ChartDisplay {
  readonly layout: OrgChartLayout;
  readonly sideways: boolean;
  readonly compact: boolean;
  readonly template: Template | undefined;
  readonly depth: number;
  /** A bad setting is reported and its default used, so that the chart still shows. */
  readonly errors: readonly PolyError[];
}

export function readChartDisplay(settings: ChartDisplayAttributes): ChartDisplay {
  const validator = new SettingsValidator();
  const layout = validator.keyword('layout', settings.layout, ['focus', 'tree', 'outline']);
  const orientation = validator.keyword('orientation', settings.orientation, ['top-down', 'left-to-right']);
  const template = readText(settings.titleTemplate);
  return {
    layout,
    sideways: layout === 'tree' && orientation === 'left-to-right',
    compact: validator.keyword('leaf-layout', settings.leafLayout, ['compact', 'spread']) === 'compact',
    template: template ? validator.run(() => parseTemplate(template, 'title-template')) : undefined,
    depth: validator.run(() => readCount('initial-depth', settings.initialDepth)) ?? 2,
    errors: validator.errors,
  };
}
