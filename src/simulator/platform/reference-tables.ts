import { toOneToMany } from '../model/relationships.js';
import type { ServerSchema } from '../model/server-schema.js';
import { stockLookups } from '../model/stock-columns.js';
import { createTable } from '../model/tables.js';
import type { InternalTable } from '../model/types.js';

/** Each table's schema name, label and type code. */
const TABLES = [
  ['Position', 'Position', 50],
  ['Territory', 'Territory', 2013],
  ['PriceLevel', 'Price List', 1022],
  ['Equipment', 'Facility/Equipment', 4000],
  ['Service', 'Service', 4001],
  ['ExternalParty', 'External Party', 3008],
  ['msdyn_segment', 'Segment', 29_001],
  ['msdyn_accountkpiitem', 'Account KPI Item', 29_002],
  ['msdyn_salesaccelerationinsight', 'Sales Insight', 29_003],
] as const;

const AREAS = `agent app audit catalog chat connector dataflow desktop export flow import insight knowledge mobile package
  portal report retention search sync`;
const KINDS = `archive cache component config definition event history item job log mapping rule session setting
  template`;

/** Tables that the stock lookups of users, accounts and contacts point at. They have only a name. */
export function defineReferenceTables(schema: ServerSchema): void {
  for (const [schemaName, displayName, objectTypeCode] of TABLES)
    schema.defineTable({
      name: schemaName.toLowerCase(),
      schemaName,
      displayName,
      objectTypeCode,
      ownership: 'organization',
      hidden: schemaName.startsWith('msdyn_'),
      replaceable: true,
    });
}

/** 300 empty tables with made-up names. They stand for a tenant's internal ones, which give `systemuser` its weight. */
export function defineInternalTables(schema: ServerSchema): void {
  const names = AREAS.split(/\s+/).flatMap((area) => KINDS.split(/\s+/).map((kind) => `plat_${area}${kind}`));
  const definitions = names.map((name, index) => ({
    name,
    objectTypeCode: 30_000 + index,
    hidden: true,
    replaceable: true,
  }));
  const [first, ...others] = definitions;
  // They share the first one's columns, which keeps start-up quick.
  const template = schema.defineTable(first as InternalTable);
  const columns = [...template.columns].filter(([name]) => name !== template.primaryId);
  for (const definition of others) {
    const table = createTable(definition, definition.objectTypeCode);
    schema.setTable({ ...table, columns: new Map([...table.columns, ...columns]) });
    for (const lookup of stockLookups(definition))
      schema.relationships.add(toOneToMany({ ...lookup, replaceable: true }));
  }
}
