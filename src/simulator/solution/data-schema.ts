// Gives the tables the columns that Configuration Migration data has values for.
import type { XmlElement } from '../fetchxml/syntax.js';
import { checkLogicalName } from '../model/tables.js';
import type { TableModel } from '../model/types.js';
import { FIELD_TYPES } from './files/data-values.js';
import { defined, select } from './files/xml.js';
import type { Load } from './load.js';
import { ensureTable, inferLookup } from './stand-ins.js';

export const lowerName = ({ attributes }: XmlElement): string => attributes.name?.toLowerCase() ?? '';

/** `fields` are the column's values in the data, and `described` is what data_schema.xml says of it. */
function inferColumn(load: Load, table: string, fields: readonly XmlElement[], described?: XmlElement): void {
  const name = lowerName(fields[0] as XmlElement);
  checkLogicalName(name);
  const targets = [
    ...new Set(fields.flatMap(({ attributes }) => attributes.lookupentity?.toLowerCase() || [])),
  ];
  const declared = FIELD_TYPES.get(described?.attributes.type ?? '') ?? 'memo';
  const fallback = declared === 'lookup' ? 'guid' : declared;
  const type = targets.length ? 'lookup' : fallback;
  const values = new Set(fields.flatMap(({ attributes }) => attributes.value?.match(/(?<![-\d])\d+/g) ?? []));
  const hasOptions = /^(choices?|state|status)$/.test(type);
  const options = hasOptions
    ? [...values].map((value) => ({ value: Number(value), label: `Option ${value}` }))
    : undefined;
  const displayName = described?.attributes.displayname;
  load.context.schema.setColumns(table, { [name]: { type, displayName, options, inferred: 'from-use' } });
  if (targets.length) inferLookup(load, table, name, targets);
  else
    load.reporter.add('inferred', {
      kind: 'column',
      name: `${table}.${name}`,
      note: `Of the type ${type}, for the data.`,
    });
}

export function ensureDataTable(load: Load, entity: XmlElement, described?: XmlElement): TableModel {
  const { primaryidfield, primarynamefield, displayname } = described?.attributes ?? {};
  const known = {
    primaryId: primaryidfield,
    primaryName: primarynamefield || undefined,
    displayName: displayname,
  };
  return ensureTable(load, lowerName(entity), defined(known));
}

export function ensureDataColumns(load: Load, entity: XmlElement, described?: XmlElement): void {
  const table = lowerName(entity);
  const fieldsByName = new Map<string, XmlElement[]>();
  for (const field of select(entity, 'records/record/field')) {
    const fields = fieldsByName.get(lowerName(field)) ?? [];
    fieldsByName.set(lowerName(field), fields);
    fields.push(field);
  }
  for (const [name, fields] of fieldsByName) {
    const existing = load.context.schema.table(table).columns.get(name);
    if (existing && existing.inferred !== 'from-name') continue;
    const field = select(described, 'fields/field').find((each) => lowerName(each) === name);
    load.reporter.attempt('column', `${table}.${name}`, () => inferColumn(load, table, fields, field));
  }
}
