import type { XmlElement } from '../fetchxml/syntax.js';
import { stateOf } from '../model/columns.js';
import { parseGuid } from '../model/ids.js';
import type { ColumnModel, ManyToManyModel, StoredValues, TableModel } from '../model/types.js';
import { setLink } from '../write/links.js';
import { putRow, updateRow } from '../write/rows.js';
import { ensureDataColumns, ensureDataTable, lowerName } from './data-schema.js';
import { parseFieldValue, unescapeText } from './files/data-values.js';
import type { Files } from './files/files.js';
import type { Reporter } from './files/report.js';
import { parseFile, select } from './files/xml.js';
import type { Load } from './load.js';
import { completeTables } from './load-solution.js';
import { defineLinks } from './links.js';

export interface DataSet {
  entities: XmlElement[];
  /** What data_schema.xml says of each table. */
  described: Map<string, XmlElement>;
}

/** The lookups to people that the platform sets. An export leaves those people behind. */
const USER_LOOKUPS = /^((created|modified)(onbehalf)?by|ownerid)$/;
/** The platform works these out again. */
const DERIVED_LOOKUPS = /^(owning(user|team|businessunit)|organizationid)$/;

export function readData(files: Files, reporter: Reporter): DataSet {
  const [file] = files.find(/(^|\/)data\.xml$/);
  const isSolution = files.find(/(^|\/)solution\.xml$/).length > 0;
  if (!file) throw new Error(isSolution ? 'It is a solution. Load it as one.' : 'It has no data.xml.');
  const root = parseFile(file);
  if (root.name !== 'entities') throw new Error(`${file.path} is not Configuration Migration data.`);
  const schemaFile = files.get(file.path.replace(/\.xml$/i, '_schema.xml'));
  const schema = schemaFile && reporter.attempt('file', schemaFile.path, () => parseFile(schemaFile));
  return {
    entities: select(root, 'entity'),
    described: new Map(select(schema, 'entity').map((entity) => [lowerName(entity), entity])),
  };
}

class DataLoader {
  /** The ids in the data, by table. A lookup may point at a row that comes later. */
  private readonly ids: Map<string, Set<string | undefined>>;

  constructor(
    private readonly load: Load,
    entities: readonly XmlElement[],
  ) {
    this.ids = new Map(entities.map((entity) => [lowerName(entity), new Set()]));
    for (const entity of entities)
      for (const { attributes } of select(entity, 'records/record'))
        this.ids.get(lowerName(entity))?.add(parseGuid(attributes.id));
  }

  loadRows(entity: XmlElement): void {
    const { context, reporter } = this.load;
    const table = context.schema.table(lowerName(entity));
    for (const record of select(entity, 'records/record')) {
      const values = this.valuesOf(table, select(record, 'field'));
      values[table.primaryId] = parseGuid(record.attributes.id) ?? values[table.primaryId] ?? null;
      putRow(context, table, values);
      reporter.add('loaded', { kind: 'rows', name: table.name, count: 1 });
    }
  }

  /** Reads these columns again, for the rows that are still there. */
  reread(entity: XmlElement, columns: ReadonlySet<string>): void {
    const { context } = this.load;
    const table = context.schema.table(lowerName(entity));
    for (const record of select(entity, 'records/record')) {
      const fields = select(record, 'field').filter((field) => columns.has(lowerName(field)));
      const row = context.store.get(table, parseGuid(record.attributes.id) ?? '');
      if (!row || !fields.length) continue;
      // What the guess made of a value must not stay where the real type refuses it.
      const emptied = Object.fromEntries(fields.map((field) => [lowerName(field), null]));
      updateRow(context, table, row, { ...emptied, ...this.valuesOf(table, fields) });
    }
  }

  loadLinks(entity: XmlElement, group: XmlElement): void {
    const { context, reporter } = this.load;
    const { sourceid, targetentityname = '', m2mrelationshipname = '' } = group.attributes;
    const [source, target] = [lowerName(entity), targetentityname.toLowerCase()];
    const relationship = this.relationship(m2mrelationshipname, source, target);
    const side = relationship.table1 === source ? 1 : 2;
    const from = parseGuid(sourceid) ?? '';
    const entry = { kind: 'links', name: relationship.name, count: 1 } as const;
    for (const to of select(group, 'targetids/targetid').map(({ text }) => parseGuid(text) ?? '')) {
      if (this.exists(source, from) && this.exists(target, to)) {
        setLink(context, relationship, side, [from, to], true);
        reporter.add('loaded', { ...entry });
      } else reporter.add('skipped', { ...entry, note: 'One of the two records is not in the data.' });
    }
  }

  private valuesOf(table: TableModel, fields: readonly XmlElement[]): StoredValues {
    const values: StoredValues = {};
    for (const field of fields) {
      const column = table.columns.get(lowerName(field));
      if (column)
        this.load.reporter.attempt('column', `${table.name}.${column.name}`, () =>
          Object.assign(values, this.read(table, column, field)),
        );
    }
    const status = table.columns.get('statuscode')?.options.find(({ value }) => value === values.statuscode);
    if (status) values.statecode ??= stateOf(status);
    return values;
  }

  private exists(table: string, id: string): boolean {
    const { schema, store } = this.load.context;
    return !!this.ids.get(table)?.has(id) || !!store.get(schema.table(table), id);
  }

  /** The data names the intersect table, which several of the platform's relationships may share. */
  private relationship(given: string, source: string, target: string): ManyToManyModel {
    const { context, reporter } = this.load;
    const name = given.toLowerCase();
    const ends = [source, target].sort().join();
    const find = (): ManyToManyModel | undefined =>
      context.schema.relationships
        .of(source)
        .filter((each) => each.kind === 'many-to-many')
        .find(
          (each) =>
            [each.intersect, each.name.toLowerCase()].includes(name) &&
            [each.table1, each.table2].sort().join() === ends,
        );
    if (!find()) {
      const inferred = defineLinks(this.load, {
        name: given,
        table1: source,
        table2: target,
        intersect: name,
        replaceable: true,
      });
      reporter.add('inferred', {
        kind: 'relationship',
        name: inferred,
        note: `An N:N of ${source} and ${target}, for the data.`,
      });
    }
    return find() as ManyToManyModel;
  }

  private read(table: TableModel, column: ColumnModel, { attributes }: XmlElement): StoredValues {
    const { context, reporter } = this.load;
    const { name } = column;
    const value = parseFieldValue(column, attributes.value ?? '');
    if (column.type !== 'lookup' || value === null) return { [name]: value };
    if (DERIVED_LOOKUPS.test(name)) return {};
    const target = context.schema.tables.get(
      attributes.lookupentity?.toLowerCase() ?? column.targets[0] ?? '',
    );
    const values = { [name]: value, [`${name}@table`]: target?.name ?? null };
    if (target && this.exists(target.name, value as string)) return values;
    if (USER_LOOKUPS.test(name)) {
      const note = 'The simulator’s user, in place of people who are not in the data.';
      reporter.add('inferred', { kind: 'column', name: `${table.name}.${name}`, note });
      return {};
    }
    if (!target || this.ids.has(target.name))
      throw new Error('Some rows point at records that are not in the data, and were left empty.');
    const label = target.primaryName && {
      [target.primaryName]: unescapeText(attributes.lookupentityname ?? '') || null,
    };
    putRow(context, target, { ...label, [target.primaryId]: value });
    reporter.add('inferred', {
      kind: 'rows',
      name: target.name,
      count: 1,
      note: 'Named by a lookup in the data.',
    });
    return values;
  }
}

/** Reads the data again for the columns, by table, whose guessed type a solution has changed. */
export function rereadData(
  load: Load,
  data: DataSet,
  redefined: ReadonlyMap<string, ReadonlySet<string>>,
): void {
  if (!data.entities.some((entity) => redefined.has(lowerName(entity)))) return;
  const loader = new DataLoader(load, data.entities);
  for (const entity of data.entities) {
    const columns = redefined.get(lowerName(entity));
    if (columns) load.reporter.attempt('rows', lowerName(entity), () => loader.reread(entity, columns));
  }
}

/** The tables in the data lose their made-up rows. */
export function loadData(load: Load, data: DataSet): void {
  const { context, reporter, madeUp } = load;
  const describe = (entity: XmlElement): XmlElement | undefined => data.described.get(lowerName(entity));
  const entities = data.entities.filter((entity) =>
    reporter.attempt('table', lowerName(entity), () => ensureDataTable(load, entity, describe(entity))),
  );
  for (const entity of entities) ensureDataColumns(load, entity, describe(entity));
  for (const entity of entities) madeUp.giveWay(lowerName(entity));
  madeUp.reseed(context);
  const loader = new DataLoader(load, entities);
  for (const entity of entities) reporter.attempt('rows', lowerName(entity), () => loader.loadRows(entity));
  for (const entity of entities)
    for (const group of select(entity, 'm2mrelationships/m2mrelationship'))
      reporter.attempt('links', group.attributes.m2mrelationshipname ?? '', () =>
        loader.loadLinks(entity, group),
      );
  completeTables(load);
}
