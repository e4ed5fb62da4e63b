import { isList, isRecord } from '../../../src/collections.js';
import type { Environment } from '../../../src/data/environment.js';
import { MAX_PAGE_SIZE } from '../../../src/data/reads.js';
import { PolyError } from '../../../src/errors.js';
import type { ColumnSettings } from '../../../src/fetchxml/column-settings.js';
import type { CurrentRecord, RecordSettings } from '../../../src/host/current-record.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { RELATIONSHIP_TYPES } from '../../../src/links/relationship-settings.js';
import { ICON_MODES, type DisplaySettings } from '../../../src/records/item-mapper.js';
import { SettingsValidator } from '../../../src/settings-validator.js';
import {
  excerpt,
  readCount,
  readJson,
  readKeyword,
  readRecordId,
  readText,
  type Setting,
} from '../../../src/settings.js';
import type { Fields } from '../../../src/template/evaluate.js';
import type { LookupSource } from './options/function-source.js';
import type { LinkSettings } from './sessions/binding.js';

// In the order of the PCF control's numbers.
export const DETAILS_MODES = ['collapsed', 'expanded', 'tooltip'] as const;
export const TAG_ACTIONS = [
  'none',
  'open-inline',
  'open-dialog',
  'open-inline-intersect',
  'open-dialog-intersect',
] as const;
export const LABEL_POSITIONS = ['hidden', 'above', 'before'] as const;
const SAVE_MODES = ['immediate', 'deferred'] as const;
const OUTPUT_FORMATS = ['json', 'text'] as const;

export type DetailsMode = (typeof DETAILS_MODES)[number];
export type TagAction = (typeof TAG_ACTIONS)[number];
export type LabelPosition = (typeof LABEL_POSITIONS)[number];
export type SaveMode = (typeof SAVE_MODES)[number];
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** The element's properties as a page gave them, not yet checked. attributes.ts describes each. */
export interface LookupInputs extends RecordSettings {
  /** Throws if `org-url` or `api-version` is wrong. */
  readonly environment: Environment;
  readonly relationship?: Setting<string>;
  readonly relationship2?: Setting<string>;
  readonly relationshipType?: Setting<string>;
  readonly connectionRole?: Setting<string>;
  readonly connectionRoleFrom?: Setting<string>;
  readonly linkValues?: unknown;
  readonly textColumn?: Setting<string>;
  readonly lookupView?: Setting<string>;
  readonly searchColumns?: Setting<string | readonly string[]>;
  readonly groupBy?: Setting<string>;
  readonly selectedItemTemplate?: Setting<string>;
  readonly showIcon?: Setting<string>;
  readonly showOptionDetails?: Setting<string>;
  readonly tagAction?: Setting<string>;
  readonly saveMode?: Setting<string>;
  readonly output?: Setting<string>;
  readonly itemLimit?: Setting<number | string>;
  readonly minItems?: Setting<number | string>;
  readonly pageSize?: Setting<number | string>;
  readonly fields?: unknown;
  readonly items?: unknown;
  readonly source?: LookupSource;
  readonly placeholder?: Setting<string>;
  readonly labelPosition?: Setting<string>;
  readonly helpText?: Setting<string>;
  readonly confirmRemove?: boolean;
  readonly allowQuickCreate?: boolean;
  readonly allowSelectAll?: boolean;
  readonly required?: boolean;
  readonly readonly?: boolean;
}

export interface LookupSettings {
  /** Undefined for a plain multi-select. */
  readonly linkSettings?: LinkSettings;
  readonly recordId?: string;
  readonly display: DisplaySettings;
  readonly fields: Fields;
  readonly isDeferred: boolean;
  readonly itemLimit: number;
  readonly minItems: number;
  readonly pageSize?: number;
  readonly details: DetailsMode;
  readonly tagAction: TagAction;
  readonly labelPosition: LabelPosition;
  readonly output: OutputFormat;
  /** A mistake in the settings outside `linkSettings`. The links still show, but cannot be changed. */
  readonly error?: PolyError;
}

function readObject(setting: string, value: unknown): Record<string, unknown> | undefined {
  const object = readJson(setting, value) ?? undefined;
  if (object === undefined || isRecord(object)) return object;
  const shown = excerpt(JSON.stringify(object));
  throw new PolyError('configuration', m.SettingNotObject({ setting, value: shown }));
}

function readLinkSettings(
  inputs: LookupInputs,
  record: CurrentRecord,
): Pick<LookupSettings, 'linkSettings' | 'recordId'> {
  const relationship = readText(inputs.relationship);
  const hasOwnOptions = inputs.items != null || inputs.source != null;
  // A table with no relationship and no options is a mistake, which the link settings report.
  const suggestsRelationship = !hasOwnOptions && !!readText(inputs.table ?? inputs.relationshipType);
  if (!relationship && !suggestsRelationship) return {};
  const validator = new SettingsValidator();
  const recordId = validator.run(() => readRecordId(record.id));
  const linkValues = validator.run(() => readObject('link-values', inputs.linkValues));
  const settings = {
    environment: validator.run(() => inputs.environment) ?? { orgUrl: '' },
    table: record.table,
    relationship,
    relationship2: readText(inputs.relationship2),
    relationshipType: validator.run(() =>
      readKeyword('relationship-type', inputs.relationshipType, RELATIONSHIP_TYPES),
    ),
    connectionRole: readText(inputs.connectionRole),
    connectionRoleFrom: readText(inputs.connectionRoleFrom),
    linkValues: linkValues && Object.keys(linkValues).length ? linkValues : undefined,
    textColumn: readText(inputs.textColumn),
  };
  return { linkSettings: { ...settings, error: validator.errors[0] }, recordId };
}

export function readColumnSettings({ searchColumns, groupBy }: LookupInputs): ColumnSettings {
  // Brackets and quotes too, since the kit's other lists are JSON.
  const names = isList(searchColumns) ? searchColumns : String(searchColumns ?? '').split(/[,;\n"[\]]/);
  return { searchColumns: names.flatMap((name) => readText(name) ?? []), groupBy: readText(groupBy) };
}

export function readLookupSettings(inputs: LookupInputs, record: CurrentRecord): LookupSettings {
  const validator = new SettingsValidator();
  const count = (setting: string, value: Setting<number | string>, max?: number): number =>
    validator.run(() => readCount(setting, value, max)) ?? 0;
  const settings = {
    ...readLinkSettings(inputs, record),
    display: {
      ...readColumnSettings(inputs),
      lookupView: readText(inputs.lookupView),
      template: readText(inputs.selectedItemTemplate),
      icon: validator.keyword('show-icon', inputs.showIcon, ICON_MODES),
    },
    fields: validator.run(() => readObject('fields', inputs.fields)) ?? {},
    isDeferred: validator.keyword('save-mode', inputs.saveMode, SAVE_MODES) === 'deferred',
    itemLimit: count('item-limit', inputs.itemLimit) || Infinity,
    minItems: count('min-items', inputs.minItems),
    pageSize: count('page-size', inputs.pageSize, MAX_PAGE_SIZE) || undefined,
    details: validator.keyword('show-option-details', inputs.showOptionDetails, DETAILS_MODES),
    tagAction: validator.keyword('tag-action', inputs.tagAction, TAG_ACTIONS),
    labelPosition: validator.keyword('label-position', inputs.labelPosition, LABEL_POSITIONS),
    output: validator.keyword('output', inputs.output, OUTPUT_FORMATS),
  };
  // A minimum above the limit could never be met.
  if (settings.minItems > settings.itemLimit) count('min-items', inputs.minItems, settings.itemLimit);
  return { ...settings, error: validator.errors[0] };
}
