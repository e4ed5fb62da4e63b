import { isRecord } from '../../../../src/collections.js';
import { PolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { normalizeId } from '../../../../src/ids.js';
import { createColumnReader, firstText, toFlag } from '../../../../src/item-columns.js';
import type { Item, ItemDetail } from '../../../../src/records/item.js';
import { excerpt } from '../../../../src/settings.js';

/** A selected record, as the outputs give it. `etn` is its table's logical name. */
export interface LookupItem {
  readonly id: string;
  readonly name: string;
  readonly etn: string;
}

interface OptionEntry {
  readonly id: string | number;
  readonly name?: string;
  /** Stands for `name`. */
  readonly label?: string;
  readonly etn?: string;
  /** A picture's URL. */
  readonly image?: string;
  /** Further lines of text, by their labels. */
  readonly details?: Readonly<Record<string, string | number>>;
  /** It is listed, but cannot be picked. */
  readonly disabled?: boolean;
}

/** An option that a page supplies, which may have keys of its own too. Plain text stands for an option with that id and name. */
export type LookupOption = string | number | OptionEntry | (OptionEntry & Readonly<Record<string, unknown>>);

const NAME_KEYS = ['name', 'label', 'title', 'text'];
/** Without an `id`, `value` is the id. */
const NAME_KEYS_BESIDE_ID = [...NAME_KEYS, 'value'];

const isScalar = (value: unknown): value is string | number =>
  typeof value === 'string' || typeof value === 'number';

function readDetails(details: Record<string, unknown>): ItemDetail[] {
  return Object.entries(details).flatMap(([label, text]) =>
    isScalar(text) && text !== '' ? [{ label, text: String(text) }] : [],
  );
}

/** Keys are read as the other controls read them, in any case. An option's id and name stand in for each other. */
function readEntry(setting: string, entry: unknown, isOption: boolean): Item {
  const data: Record<string, unknown> = isRecord(entry) ? entry : { id: entry };
  const columns = createColumnReader(data);
  const ownId = firstText(columns, 'id');
  // A stored output's name is kept to the letter, even if it is blank.
  const name = isScalar(data.name)
    ? String(data.name)
    : firstText(columns, ...(ownId ? NAME_KEYS_BESIDE_ID : NAME_KEYS));
  const id = normalizeId(ownId ?? firstText(columns, 'value', 'key') ?? (isOption ? (name ?? '') : ''));
  if (!id) {
    const value = excerpt(JSON.stringify(entry) ?? '');
    throw new PolyError('data', m.LookupItemWithoutId({ setting, value }));
  }
  const details = columns('details');
  return {
    id,
    name: name ?? (isOption ? id : ''),
    etn: firstText(columns, 'etn') ?? '',
    nameless: name === undefined && !isOption,
    image: firstText(columns, 'image'),
    details: isRecord(details) ? readDetails(details) : undefined,
    disabled: toFlag(columns('disabled') ?? columns('isDisabled')),
    data,
    isOption,
  };
}

/** Reads one entry of `value` or of a method's argument. A bare id gives a nameless item. */
export function readItem(setting: string, entry: unknown): Item {
  return readEntry(setting, entry, false);
}

/** Reads one entry of `items` or of a source's answer. */
export function readOption(setting: string, entry: unknown): Item {
  return readEntry(setting, entry, true);
}

/** What the user adds to a field with no relationship, by typing its name. */
export function ownOption(name: string): Item {
  return { id: normalizeId(name), name, etn: '' };
}

/** Fills in what an item lacks from its option. */
export function withOption(item: Item, option: Item): Item {
  if (item.nameless) return option;
  const { name, etn, image = option.image, details = option.details } = item;
  return { ...option, name, etn, image, details, data: { ...option.data, ...item.data } };
}

/** Until an option names it, an id stands for itself. */
export function withOptions(items: readonly Item[], options: readonly Item[]): Item[] {
  const byId = new Map(options.map((option) => [option.id, option]));
  return items.map((item) => {
    const option = byId.get(item.id);
    if (option) return withOption(item, option);
    return item.nameless ? { ...item, name: item.id } : item;
  });
}
