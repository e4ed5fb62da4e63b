import { SettingsValidator } from '../../src/settings-validator.js';
import { isRecord } from '../../src/collections.js';
import type { Environment } from '../../src/data/environment.js';
import { LARGEST_PAGE } from '../../src/dataverse/paging.js';
import { PolyError } from '../../src/errors.js';
import type { CurrentRecord } from '../../src/host/current-record.js';
import * as m from '../../src/i18n/generated/messages.js';
import {
  excerpt,
  readCount,
  readJson,
  readKeyword,
  readRecordId,
  readText,
  type Setting,
} from '../../src/settings.js';
import type { LookupAttributes } from './lookup-attributes.js';

// In the order of the PCF control's numbers.
export const RELATIONSHIP_TYPES = ['many-to-many', 'custom', 'connection'] as const;
export const ICON_MODES = ['none', 'entity-icon', 'record-image'] as const;
export const DETAILS_MODES = ['collapsed', 'expanded', 'tooltip'] as const;
export const TAG_ACTIONS = [
  'none',
  'open-inline',
  'open-dialog',
  'open-inline-intersect',
  'open-dialog-intersect',
] as const;
const SAVE_MODES = ['immediate', 'deferred'] as const;
const OUTPUT_FORMATS = ['json', 'text'] as const;

export type RelationshipType = (typeof RELATIONSHIP_TYPES)[number];
export type IconMode = (typeof ICON_MODES)[number];
export type DetailsMode = (typeof DETAILS_MODES)[number];
export type TagAction = (typeof TAG_ACTIONS)[number];
export type SaveMode = (typeof SAVE_MODES)[number];
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

type Values = Readonly<Record<string, unknown>>;

/** Which links the field holds. */
export interface LinkSettings {
  readonly environment: Environment;
  readonly table?: string;
  readonly relationship?: string;
  readonly relationship2?: string;
  readonly relationshipType?: RelationshipType;
  readonly connectionRole?: string;
  readonly connectionRoleFrom?: string;
  readonly linkValues?: Values;
  readonly textColumn?: string;
  /** A mistake in these settings or in the record's id. With one, nothing is read or written. */
  readonly problem?: PolyError;
}

/** How records are found and named. */
export interface DisplaySettings {
  readonly lookupView?: string;
  readonly template?: string;
  readonly icon: IconMode;
}

export interface Settings {
  /** Nothing for a plain multi-select. */
  readonly link?: LinkSettings;
  readonly recordId?: string;
  readonly display: DisplaySettings;
  readonly fields: Values;
  readonly deferred: boolean;
  readonly itemLimit: number;
  readonly minItems: number;
  readonly pageSize?: number;
  readonly details: DetailsMode;
  readonly tagAction: TagAction;
  readonly output: OutputFormat;
  /** A mistake in the other settings. The links still show, but cannot be changed. */
  readonly problem?: PolyError;
}

function readObject(setting: string, value: unknown): Values | undefined {
  const object = readJson(setting, value) ?? undefined;
  if (object === undefined || isRecord(object)) return object;
  throw new PolyError(
    'configuration',
    m.SettingNotObject({ setting, value: excerpt(JSON.stringify(object)) }),
  );
}

function readLink(given: LookupAttributes, record: CurrentRecord): Pick<Settings, 'link' | 'recordId'> {
  const relationship = readText(given.relationship);
  const hasOwnOptions = given.items != null || given.source != null;
  if (!relationship && (hasOwnOptions || !readText(given.table ?? given.relationshipType))) return {};
  const checks = new SettingsValidator();
  const recordId = checks.run(() => readRecordId(record.id));
  const linkValues = checks.run(() => readObject('link-values', given.linkValues));
  const link = {
    environment: checks.run(() => given.environment) ?? { orgUrl: '' },
    table: record.table,
    relationship,
    relationship2: readText(given.relationship2),
    relationshipType: checks.run(() =>
      readKeyword('relationship-type', given.relationshipType, RELATIONSHIP_TYPES),
    ),
    connectionRole: readText(given.connectionRole),
    connectionRoleFrom: readText(given.connectionRoleFrom),
    linkValues: linkValues && Object.keys(linkValues).length ? linkValues : undefined,
    textColumn: readText(given.textColumn),
  };
  return { link: { ...link, problem: checks.errors[0] }, recordId };
}

export function readSettings(given: LookupAttributes, record: CurrentRecord): Settings {
  const checks = new SettingsValidator();
  const count = (setting: string, value: Setting<number | string>, most?: number): number =>
    checks.run(() => readCount(setting, value, most)) ?? 0;
  const settings = {
    ...readLink(given, record),
    display: {
      lookupView: readText(given.lookupView),
      template: readText(given.selectedItemTemplate),
      icon: checks.keyword('show-icon', given.showIcon, ICON_MODES),
    },
    fields: checks.run(() => readObject('fields', given.fields)) ?? {},
    deferred: checks.keyword('save-mode', given.saveMode, SAVE_MODES) === 'deferred',
    itemLimit: count('item-limit', given.itemLimit) || Infinity,
    minItems: count('min-items', given.minItems),
    pageSize: count('page-size', given.pageSize, LARGEST_PAGE) || undefined,
    details: checks.keyword('show-option-details', given.showOptionDetails, DETAILS_MODES),
    tagAction: checks.keyword('tag-action', given.tagAction, TAG_ACTIONS),
    output: checks.keyword('output', given.output, OUTPUT_FORMATS),
  };
  // A minimum above the limit could never be met.
  if (settings.minItems > settings.itemLimit) count('min-items', given.minItems, settings.itemLimit);
  return { ...settings, problem: checks.errors[0] };
}
