import { lcidsOf } from '../i18n/language.js';
import { badSetting } from '../settings.js';
import type { DataverseClient } from './client.js';
import { labelOf, type RawLabel } from './metadata.js';
import type { Column, Table } from '../data/table.js';

const CHOICE_TYPES = ['Picklist', 'Status', 'State'];

export interface Choice {
  readonly value: number;
  readonly label: string;
  readonly color?: string;
  /** For a status reason, the `statecode` that it belongs to. */
  readonly state?: number;
  /** For a state, the `statuscode` that it starts with. */
  readonly defaultStatus?: number;
}

interface RawOption {
  Value: number;
  Label?: (RawLabel & { LocalizedLabels?: { LanguageCode: number }[] | null }) | null;
  Color?: string | null;
  State?: number | null;
  DefaultStatus?: number | null;
}

/** A column that holds one choice, by its name in any case. Another is reported as a bad value of `setting`. */
export function getChoiceColumn(table: Table, name: string, setting: string): Column {
  const columns = [...table.columns.values()].filter(({ type }) => CHOICE_TYPES.includes(type));
  const column = columns.find((candidate) => candidate.name === name.trim().toLowerCase());
  if (column) return column;
  throw badSetting(setting, name, columns.map((candidate) => candidate.name).sort());
}

function labelIn(label: RawOption['Label'], locale: string): string | undefined {
  const labels = (label?.LocalizedLabels ?? []) as { Label: string; LanguageCode: number }[];
  const matches = lcidsOf({ tag: locale }).map((lcid) => labels.find((each) => each.LanguageCode === lcid));
  return matches.find((match) => match?.Label)?.Label ?? labelOf(label);
}

/** A column's options in the maker's order, labelled in `locale` if the environment has it, else in the user's language. */
export async function getChoices(
  client: DataverseClient,
  table: Table,
  column: Column,
  locale: string,
): Promise<Choice[]> {
  const path =
    `EntityDefinitions(LogicalName='${table.name}')/Attributes(LogicalName='${column.name}')` +
    `/Microsoft.Dynamics.CRM.${column.type}AttributeMetadata?$select=LogicalName&$expand=OptionSet`;
  const { OptionSet } = await client.cached(`choices:${table.name}.${column.name}`, () =>
    client.get<{ OptionSet?: { Options: RawOption[] } | null }>(path),
  );
  return (OptionSet?.Options ?? []).map((option) => ({
    value: option.Value,
    label: labelIn(option.Label, locale) ?? String(option.Value),
    color: option.Color ?? undefined,
    state: option.State ?? undefined,
    defaultStatus: option.DefaultStatus ?? undefined,
  }));
}
