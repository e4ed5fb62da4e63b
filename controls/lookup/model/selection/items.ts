import { isRecord } from '../../../../src/collections.js';
import { PolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { normalizeId } from '../../../../src/ids.js';
import type { Item, ItemDetail } from '../../../../src/records/item.js';
import { excerpt } from '../../../../src/settings.js';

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

const isScalar = (value: unknown): value is string | number =>
  typeof value === 'string' || typeof value === 'number';

function readDetails(details: Record<string, unknown>): ItemDetail[] {
  return Object.entries(details).flatMap(([label, text]) =>
    isScalar(text) && text !== '' ? [{ label, text: String(text) }] : [],
  );
}

/** Reads one entry of `items`, of `value` or of a method's argument. A bare id gives a nameless item. */
export function readItem(setting: string, entry: unknown): Item {
  const given: Record<string, unknown> = isRecord(entry) ? entry : { id: entry };
  const { name, etn, image, details } = given;
  const id = isScalar(given.id) ? normalizeId(given.id) : '';
  if (!id) {
    const value = excerpt(JSON.stringify(entry) ?? '');
    throw new PolyError('data', m.LookupItemWithoutId({ setting, value }));
  }
  return {
    id,
    name: isScalar(name) ? String(name) : '',
    etn: typeof etn === 'string' ? etn : '',
    nameless: !isScalar(name),
    image: typeof image === 'string' ? image : undefined,
    details: isRecord(details) ? readDetails(details) : undefined,
  };
}
