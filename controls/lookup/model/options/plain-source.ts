// What the two sources of a field with no relationship share: `items`, and a `source` function.
import { groupBy, uniqueById } from '../../../../src/collections.js';
import { groupKey } from '../../../../src/combobox/groups.js';
import type { NamedOptionSource } from '../../../../src/combobox/option-source.js';
import type { PolyError } from '../../../../src/errors.js';
import type { ColumnSettings } from '../../../../src/fetchxml/column-settings.js';
import { createColumnReader } from '../../../../src/item-columns.js';
import type { Item } from '../../../../src/records/item.js';
import { readList } from '../../../../src/settings.js';
import { readOption } from '../selection/items.js';

export interface PlainSource extends NamedOptionSource<Item> {
  /** The options that are known without a request. */
  readonly known: readonly Item[];
  /** Mistakes in the settings, in place of which a default is used. */
  readonly warnings?: readonly PolyError[];
}

export interface PlainSettings extends ColumnSettings {
  pageSize(): number | undefined;
}

/** An option's text under `name`, a key of its entry, or a label of its details. Undefined if it has none. */
export function textAt({ name, data, details = [] }: Item, key: string): string | undefined {
  const byLabel = Object.fromEntries(details.map(({ label, text }) => [label, text]));
  const value = createColumnReader({ ...byLabel, ...data, name })(key);
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : undefined;
}

/** Throws if `list` is not a list of options. */
export function readOptions(setting: string, list: unknown, { groupBy: key }: ColumnSettings): Item[] {
  const options = uniqueById((readList(setting, list) ?? []).map((entry) => readOption(setting, entry)));
  return key ? options.map((option) => ({ ...option, group: textAt(option, key) ?? '' })) : options;
}

/** Puts each group's options together, where its first one stands. The group of `previous` comes first. */
export function inGroups(options: readonly Item[], previous?: Item): readonly Item[] {
  if (options[0]?.group === undefined) return options;
  const groups = groupBy(previous ? [previous, ...options] : options, groupKey);
  return [...groups.values()].flat().filter((option) => option !== previous);
}

/** In place of `items` that could not be read. */
export function failingSource(error: PolyError): PlainSource {
  return {
    instant: true,
    known: [],
    search: () => Promise.reject(error),
    findByNames: () => Promise.reject(error),
    findByIds: () => [],
  };
}
