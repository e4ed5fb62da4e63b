import { createBehaviours, type Behaviours } from '../model/behaviours.js';
import type { Context } from '../model/context.js';
import { contentTypeOf } from '../http/files.js';
import { idIn, isId, timestamp } from '../model/columns.js';
import { parseGuid } from '../model/ids.js';
import { existingRow, linkedIds } from '../model/related.js';
import { ServerSchema } from '../model/server-schema.js';
import { Security, type Privilege } from '../model/security.js';
import { Store } from '../model/store.js';
import type {
  Column,
  LookupDefinition,
  ManyToMany,
  ManyToManyDefinition,
  Row,
  Table,
  TableDefinition,
  Value,
  Values,
} from '../model/types.js';
import { standardViews } from '../platform/views.js';
import { defineProcess, type ProcessDefinition } from '../process/definition.js';
import { setLink } from '../write/links.js';
import { createRow, deleteRow, updateRow } from '../write/rows.js';

/** A lookup is a GUID, or `{ id, table }`. Several choices may be an array, and a time a `Date`. */
export type InputValues = Readonly<
  Record<string, Value | Date | readonly number[] | { id: string; table: string } | undefined>
>;
export type Where = InputValues | ((row: Values) => boolean);

const normalId = (id: string): string => parseGuid(id) ?? id;

/** An environment's schema, data and security, reached directly: no privileges, faults or validation apply. */
export class Environment {
  /** The simulator's clock, when it is not the real one. */
  now?: Date | (() => Date);
  private schema: ServerSchema;
  private store: Store;
  private security = new Security();
  private switches = createBehaviours();

  constructor(private readonly base: ServerSchema) {
    this.schema = base;
    this.store = new Store(base.seeds);
  }

  /** Set one switch, or assign an object: the switches that it leaves out return to their defaults. */
  get behaviours(): Behaviours {
    return this.switches;
  }

  set behaviours(chosen: Partial<Behaviours>) {
    this.switches = createBehaviours(chosen);
  }

  /** The calling user. */
  get userId(): string {
    return this.security.userId;
  }

  set userId(id: string) {
    this.security.userId = normalId(id);
  }

  reset(): void {
    this.schema = this.base;
    this.store = new Store(this.base.seeds);
    this.security = new Security();
  }

  /** Copies of a table's rows, in the order they were made, with every column and lookups as GUIDs. */
  rows(table: string, where: Where = {}): Values[] {
    const definition = this.schema.table(table);
    const copy = copier(definition);
    if (typeof where === 'function') return [...this.store.all(definition)].map(copy).filter(where);
    const wanted = Object.entries(this.toValues(definition, where)).filter(([name]) => !name.includes('@'));
    return [...this.store.all(definition)]
      .filter((row) => wanted.every(([name, value]) => (row[name] ?? null) === value))
      .map(copy);
  }

  row(table: string, id: string): Values | undefined {
    const definition = this.schema.table(table);
    const row = this.store.get(definition, normalId(id));
    return row && copier(definition)(row);
  }

  /** Gives the new row's id. */
  insert(table: string, values: InputValues = {}): string {
    const definition = this.schema.table(table);
    return idIn(definition, createRow(this.direct(), definition, this.toValues(definition, values)));
  }

  update(table: string, id: string, values: InputValues): void {
    const definition = this.schema.table(table);
    const context = this.direct();
    updateRow(
      context,
      definition,
      existingRow(context, definition, normalId(id)),
      this.toValues(definition, values),
    );
  }

  remove(table: string, id: string): void {
    const definition = this.schema.table(table);
    const row = this.store.get(definition, normalId(id));
    if (row) deleteRow(this.direct(), definition, row);
  }

  /** Links a row of the relationship's first table to one of its second. */
  link(relationship: string, id1: string, id2: string): void {
    const definition = this.manyToMany(relationship);
    const context = this.direct();
    existingRow(context, this.schema.table(definition.table1), normalId(id1));
    existingRow(context, this.schema.table(definition.table2), normalId(id2));
    setLink(context, definition, 1, [normalId(id1), normalId(id2)], true);
  }

  unlink(relationship: string, id1: string, id2: string): void {
    setLink(this.direct(), this.manyToMany(relationship), 1, [normalId(id1), normalId(id2)], false);
  }

  /** The ids linked to a row. `side` is that row's side, and matters only for a table related to itself. */
  linked(relationship: string, id: string, side?: 1 | 2): string[] {
    const definition = this.manyToMany(relationship);
    const own = side ?? (this.store.get(this.schema.table(definition.table1), normalId(id)) ? 1 : 2);
    return linkedIds(this.direct(), definition, own, normalId(id));
  }

  /** The table gets a default public, lookup and quick find view. */
  defineTable(definition: TableDefinition): void {
    const table = this.ownSchema().defineTable(definition);
    for (const view of standardViews(table)) this.insert('savedquery', view);
  }

  defineLookup(definition: LookupDefinition): void {
    this.ownSchema().defineLookup(definition);
  }

  defineManyToMany(definition: ManyToManyDefinition): void {
    this.ownSchema().defineManyToMany(definition);
  }

  /** Records that are created from now on get an instance, if it is their table's first flow. */
  defineProcess(definition: ProcessDefinition): void {
    const { rows } = defineProcess(this.ownSchema(), definition);
    for (const [table, described] of Object.entries(rows))
      for (const row of described) this.insert(table, row);
  }

  addWebResource(name: string, body: string | Uint8Array, contentType = contentTypeOf(name)): void {
    this.ownSchema().webResources.set(name.toLowerCase(), { body, contentType });
  }

  /** Takes privileges on a table from the caller; all of them when none is named. */
  deny(table: string, ...privileges: (Privilege | Lowercase<Privilege>)[]): void {
    this.security.deny(this.schema.table(table), '*', privileges);
  }

  denyRow(table: string, id: string, ...privileges: (Privilege | Lowercase<Privilege>)[]): void {
    this.security.deny(this.schema.table(table), normalId(id), privileges);
  }

  allowAll(): void {
    this.security.allowAll();
  }

  protected context(root: string): Context {
    const { schema, store, security, behaviours, now = new Date() } = this;
    const { rules, functions } = schema;
    return {
      schema,
      rules,
      functions,
      store,
      security,
      behaviours,
      root,
      now: typeof now === 'function' ? now() : now,
    };
  }

  private direct(): Context {
    return { ...this.context(''), unchecked: true };
  }

  private ownSchema(): ServerSchema {
    if (this.schema === this.base) this.schema = new ServerSchema(this.base);
    return this.schema;
  }

  private manyToMany(name: string): ManyToMany {
    const relationship = this.schema.relationships.get(name);
    if (relationship?.kind !== 'many-to-many')
      throw new Error(`The simulator has no N:N relationship "${name}".`);
    return relationship;
  }

  private toValues(table: Table, input: InputValues): Values {
    const values: Values = {};
    for (const [name, value] of Object.entries(input)) {
      const column = table.columns.get(name);
      if (!column) throw new Error(`The table "${table.name}" has no column "${name}".`);
      if (value === undefined) continue;
      if (value instanceof Date)
        values[name] = timestamp(value).slice(0, column.type === 'date' ? 10 : undefined);
      else if (value === null) values[name] = null;
      else if (column.type === 'lookup')
        Object.assign(values, this.toLookup(column, value as string | { id: string; table: string }));
      else if (Array.isArray(value)) values[name] = value.join() || null;
      else values[name] = isId(column) ? normalId(value as string) : (value as Value);
    }
    return values;
  }

  private toLookup({ name, targets }: Column, value: string | { id: string; table: string }): Values {
    const id = normalId(typeof value === 'string' ? value : value.id);
    const holdsIt = (target: string): boolean =>
      targets.length === 1 || !!this.store.get(this.schema.table(target), id);
    const table = typeof value === 'string' ? (targets.find(holdsIt) ?? targets[0] ?? '') : value.table;
    if (!targets.includes(table))
      throw new Error(`"${name}" points at ${targets.join(' or ')}, not at ${table}.`);
    return { [name]: id, [`${name}@table`]: table };
  }
}

function copier(table: Table): (row: Row) => Values {
  const names = [...table.columns.values()].filter(({ attributeOf }) => !attributeOf).map(({ name }) => name);
  return (row) => {
    const copy: Values = {};
    for (const name of names) copy[name] = row[name] ?? null;
    return copy;
  };
}
