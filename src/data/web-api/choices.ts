import { lcidsOf } from '../../i18n/language.js';
import type { Choice, Column, Table } from '../table.js';
import type { WebApiClient } from './client.js';
import { localizedLabel, type RawLabel } from './metadata.js';

export interface RawOption {
  Value: number;
  Label?: RawLabel | null;
  Color?: string | null;
  State?: number | null;
  DefaultStatus?: number | null;
  IsHidden?: boolean | null;
  /** XML: an `<allowedtransition tostatusid>` for each status reason that may follow. */
  TransitionData?: string | null;
}

export async function loadOptions(client: WebApiClient, table: Table, column: Column): Promise<RawOption[]> {
  const path =
    `EntityDefinitions(LogicalName='${table.name}')/Attributes(LogicalName='${column.name}')` +
    `/Microsoft.Dynamics.CRM.${column.type}AttributeMetadata?$select=LogicalName&$expand=OptionSet`;
  const { OptionSet } = await client.get<{ OptionSet?: { Options: RawOption[] } | null }>(path);
  return OptionSet?.Options ?? [];
}

function labelIn(label: RawOption['Label'], locale: string): string | undefined {
  const labels = label?.LocalizedLabels ?? [];
  const matches = lcidsOf({ tag: locale }).map((lcid) => labels.find((each) => each.LanguageCode === lcid));
  return matches.find((match) => match?.Label)?.Label ?? localizedLabel(label);
}

function readTransitions(xml: RawOption['TransitionData']): number[] | undefined {
  return xml ? Array.from(xml.matchAll(/tostatusid=["'](-?\d+)/gi), ([, value]) => Number(value)) : undefined;
}

export function toChoices(options: readonly RawOption[], locale: string): Choice[] {
  return options.map((option) => ({
    value: option.Value,
    label: labelIn(option.Label, locale) ?? String(option.Value),
    color: option.Color ?? undefined,
    state: option.State ?? undefined,
    defaultStatus: option.DefaultStatus ?? undefined,
    transitions: readTransitions(option.TransitionData),
    hidden: option.IsHidden || undefined,
  }));
}
