// A masked column reads as `###-##-6789`, and Dataverse would store that in a copy as its real value.
import type { DataService } from '../../../../src/data/data-service.js';
import { DataverseError } from '../../../../src/data/dataverse-error.js';
import { retrieveEach } from '../../../../src/data/reads.js';
import type { Column, Table } from '../../../../src/data/table.js';

/** A rule may mask with any character, so one that repeats counts too. */
const ANY_MASK = /[#*•●]|(\S)\1\1/;
/** Three in a row, because two are common in Markdown. */
const PLAIN_MASK = /[#*•●]{3}/;

/** Some columns of a record, as they were read. */
export interface ReadValues {
  readonly table: Table;
  readonly sourceId: string;
  readonly values: Map<string, unknown>;
}

export interface MaskedValue {
  readonly record: ReadValues;
  readonly column: Column;
}

function securedColumns({ table, values }: ReadValues): Column[] {
  const columns = [...values].flatMap(([name, value]) =>
    value == null ? [] : (table.columns.get(name) ?? []),
  );
  return columns.filter(
    ({ secured, type }) => secured && /^(String|Memo|Integer|Decimal|Double)$/.test(type),
  );
}

/** For a value that unmasking does not change. `ruled` are the columns that have rules, if the user may read those. */
function mayBeMasked(
  { name, type }: Column,
  value: unknown,
  ruled: ReadonlySet<string> | undefined,
): boolean {
  if (!ruled) return typeof value === 'string' && ANY_MASK.test(value);
  // The user may see only some of the rules.
  return ruled.has(name) || (type !== 'Memo' && PLAIN_MASK.test(String(value)));
}

/** Puts the real values in place of masked ones. Removes those that the user may not unmask, and returns them. */
export async function unmask(
  { gateway, schema }: DataService,
  all: Iterable<ReadValues>,
  signal?: AbortSignal,
): Promise<MaskedValue[]> {
  const records = [...all].filter((record) => securedColumns(record).length);
  // One by one, because some users may unmask a single record and not a list.
  const requests = records.flatMap((record) => {
    const select = securedColumns(record).map(({ name }) => name);
    const plain = { entitySet: record.table.entitySet, id: record.sourceId, select };
    // Read side by side, so that an edit since the first read is not taken for unmasking.
    return [plain, { ...plain, unmasked: true }];
  });
  const rows = await retrieveEach(gateway, requests, { signal });
  const removed: MaskedValue[] = [];
  for (const [index, record] of records.entries()) {
    const [plain, unmasked] = rows.slice(2 * index, 2 * index + 2);
    if (plain instanceof DataverseError) throw plain;
    // A server that has no masking refuses the request.
    if (unmasked instanceof DataverseError && unmasked.code !== 'rejected') throw unmasked;
    for (const column of securedColumns(record)) {
      const read = plain?.[column.name] ?? null;
      const real = unmasked instanceof DataverseError ? read : (unmasked?.[column.name] ?? read);
      record.values.set(column.name, real);
      if (real !== read || read === null) continue;
      if (!mayBeMasked(column, read, await schema.getMaskedColumns(record.table))) continue;
      record.values.delete(column.name);
      removed.push({ record, column });
    }
  }
  return removed;
}
