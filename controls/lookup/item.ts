import { isRecord } from '../../src/collections.js';
import type { Row } from '../../src/data/rows.js';
import { PolyError } from '../../src/errors.js';
import * as m from '../../src/i18n/generated/messages.js';
import { normalizeId } from '../../src/ids.js';
import { excerpt } from '../../src/settings.js';

/** A selected record, as the outputs give it. `etn` is its table's logical name. */
export interface LookupItem {
  readonly id: string;
  readonly name: string;
  readonly etn: string;
}

/** An option that a page supplies. Plain text stands for an option with that id and name. */
export type LookupOption =
  | string
  | number
  | {
      readonly id: string | number;
      readonly name?: string;
      readonly etn?: string;
      /** A picture's URL. */
      readonly image?: string;
      /** Further lines of text, by their labels. */
      readonly details?: Readonly<Record<string, string | number>>;
    };

export interface Detail {
  readonly label: string;
  readonly text: string;
}

/** A record as the field knows it, offered or selected. */
export interface Item extends LookupItem {
  /** Its text in the list, where a template makes `name` something else. */
  readonly title?: string;
  readonly image?: string;
  readonly details?: readonly Detail[];
  /** What its name was made from. */
  readonly row?: Row;
  /** The `namingKey` of the catalog that made the name. */
  readonly namedBy?: string;
  /** Given by id alone, and not yet looked up. */
  readonly nameless?: boolean;
  /** Linked, but this user cannot read it. */
  readonly restricted?: boolean;
  /** The junction or connection row that links it. */
  readonly linkRowId?: string;
}

const isScalar = (value: unknown): value is string | number =>
  typeof value === 'string' || typeof value === 'number';

function readDetails(details: Record<string, unknown>): Detail[] {
  return Object.entries(details).flatMap(([label, text]) =>
    isScalar(text) && text !== '' ? [{ label, text: String(text) }] : [],
  );
}

/** Reads one entry of `items`, of `value` or of a method's argument. A bare id gives a nameless item. */
export function readItem(setting: string, entry: unknown): Item {
  const { id, name, etn, image, details } = isRecord(entry)
    ? entry
    : ({ id: entry } as Record<string, unknown>);
  const normal = isScalar(id) && normalizeId(id);
  if (!normal)
    throw new PolyError(
      'data',
      m.LookupItemWithoutId({ setting, value: excerpt(JSON.stringify(entry) ?? '') }),
    );
  return {
    id: normal,
    name: isScalar(name) ? String(name) : '',
    etn: typeof etn === 'string' ? etn : '',
    nameless: !isScalar(name),
    image: typeof image === 'string' ? image : undefined,
    details: isRecord(details) ? readDetails(details) : undefined,
  };
}

/** The first item with each id. */
export function distinctItems<T extends { readonly id: string }>(items: readonly T[]): T[] {
  const seen = new Set<string>();
  return items.filter(({ id }) => !seen.has(id) && seen.add(id));
}
