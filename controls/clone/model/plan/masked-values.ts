// A masked column reads as `###-##-6789`, and Dataverse would store that in a copy as its real value.
import type { DataService } from '../../../../src/data/data-service.js';
import { DataverseError } from '../../../../src/data/dataverse-error.js';
import { retrieveEach } from '../../../../src/data/reads.js';
import type { Column, Table } from '../../../../src/data/table.js';

/** Two mask characters in a row. It shows a mask whose rule the user cannot see. */
const LOOKS_MASKED = /[#*•●]{2}/;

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

/** Puts the real values in place of masked ones. Removes those that the user may not unmask, and returns them. */
export async function unmask(
  { gateway, schema }: DataService,
  all: Iterable<ReadValues>,
  signal?: AbortSignal,
): Promise<MaskedValue[]> {
  const records = [...all].filter((record) => securedColumns(record).length);
  // One by one, because some users may unmask a single record and not a list.
  const requests = records.map((record) => ({
    entitySet: record.table.entitySet,
    id: record.sourceId,
    select: securedColumns(record).map(({ name }) => name),
    unmasked: true,
  }));
  const rows = await retrieveEach(gateway, requests, { signal });
  const removed: MaskedValue[] = [];
  for (const [index, record] of records.entries()) {
    const row = rows[index];
    // A server that has no masking refuses the request.
    if (row instanceof DataverseError && row.code !== 'rejected') throw row;
    for (const column of securedColumns(record)) {
      const read = record.values.get(column.name);
      const real = row instanceof DataverseError ? read : (row?.[column.name] ?? read);
      record.values.set(column.name, real);
      if (real !== read) continue;
      const masked = await schema.getMaskedColumns(record.table);
      // Without the rules, any secured value may be a masked one.
      if (masked?.has(column.name) === false && !LOOKS_MASKED.test(String(read))) continue;
      record.values.delete(column.name);
      removed.push({ record, column });
    }
  }
  return removed;
}
