import { createBehaviours, type Behaviours } from '../model/behaviours.js';
import type { ExecutionContext } from '../model/context.js';
import { contentTypeOf } from '../http/files.js';
import { primaryIdOf, storedValue } from '../model/columns.js';
import { Plugins, type Plugin } from '../model/plugins.js';
import { requireRow, linkedIds } from '../model/related.js';
import { ServerSchema, type SchemaContext } from '../model/server-schema.js';
import { Security, type ColumnRight, type Depth, type PrivilegeType } from '../model/security.js';
import { Store } from '../model/store.js';
import type {
  ChoiceDefinition,
  ColumnDefinitions,
  ColumnModel,
  LookupDefinition,
  ManyToManyModel,
  ManyToManyDefinition,
  TableDefinition,
  StoredValues,
} from '../model/types.js';
import { defineProcess, type BusinessProcessDefinition } from '../process/definition.js';
import type { Source } from '../solution/files/files.js';
import type { LoadReport } from '../solution/files/report.js';
import { Importer } from '../solution/importer.js';
import { setLink } from '../write/links.js';
import { createRow, deleteRow, updateRow } from '../write/rows.js';
import { addColumns, defineTable } from './definitions.js';
import { rowCopier, canonicalId, toStoredValues, type InputValues } from './row-values.js';

type Privileges = (PrivilegeType | Lowercase<PrivilegeType>)[];

export type Where = InputValues | ((row: StoredValues) => boolean);

/** An environment's schema, data and security, accessed directly: no privileges, faults or validation apply. */
export class SimulatedEnvironment {
  /** The simulator's clock, when it is not the real one. */
  now?: Date | (() => Date);
  private schema: ServerSchema;
  private store: Store;
  private security = new Security();
  private plugins = new Plugins();
  private importer = new Importer();
  private switches = createBehaviours();

  constructor(private readonly base: ServerSchema) {
    this.schema = base;
    this.store = new Store(base.seeds);
  }

  /** Set one switch, or assign an object: the switches that it leaves out return to their defaults. */
  get behaviours(): Behaviours {
    return this.switches;
  }

  set behaviours(overrides: Partial<Behaviours>) {
    this.switches = createBehaviours(overrides);
  }

  /** The calling user. */
  get userId(): string {
    return this.security.userId;
  }

  set userId(id: string) {
    this.security.userId = canonicalId(id);
  }

  reset(): void {
    this.schema = this.base;
    this.store = new Store(this.base.seeds);
    this.security = new Security();
    this.plugins = new Plugins();
    this.importer = new Importer();
  }

  /** Copies of a table's rows, in order of creation, with every column and lookups as GUIDs. */
  rows(table: string, where: Where = {}): StoredValues[] {
    const definition = this.schema.table(table);
    const copy = rowCopier(definition);
    if (typeof where === 'function') return [...this.store.all(definition)].map(copy).filter(where);
    const criteria = Object.entries(toStoredValues(this.schema, this.store, definition, where)).filter(
      ([name]) => !name.includes('@'),
    );
    return [...this.store.all(definition)]
      .filter((row) =>
        criteria.every(
          ([name, value]) => storedValue(definition.columns.get(name) as ColumnModel, row) === value,
        ),
      )
      .map(copy);
  }

  row(table: string, id: string): StoredValues | undefined {
    const definition = this.schema.table(table);
    const row = this.store.get(definition, canonicalId(id));
    return row && rowCopier(definition)(row);
  }

  /** Returns the new row's id. */
  insert(table: string, values: InputValues = {}): string {
    const definition = this.schema.table(table);
    return primaryIdOf(
      definition,
      createRow(
        this.directContext(),
        definition,
        toStoredValues(this.schema, this.store, definition, values),
      ),
    );
  }

  update(table: string, id: string, values: InputValues): void {
    const definition = this.schema.table(table);
    const context = this.directContext();
    updateRow(
      context,
      definition,
      requireRow(context, definition, canonicalId(id)),
      toStoredValues(this.schema, this.store, definition, values),
    );
  }

  remove(table: string, id: string): void {
    const definition = this.schema.table(table);
    const row = this.store.get(definition, canonicalId(id));
    if (row) deleteRow(this.directContext(), definition, row);
  }

  /** Links a row of the relationship's first table to one of its second. */
  link(relationship: string, id1: string, id2: string): void {
    const definition = this.manyToMany(relationship);
    const context = this.directContext();
    requireRow(context, this.schema.table(definition.table1), canonicalId(id1));
    requireRow(context, this.schema.table(definition.table2), canonicalId(id2));
    setLink(context, definition, 1, [canonicalId(id1), canonicalId(id2)], true);
  }

  unlink(relationship: string, id1: string, id2: string): void {
    setLink(
      this.directContext(),
      this.manyToMany(relationship),
      1,
      [canonicalId(id1), canonicalId(id2)],
      false,
    );
  }

  /** The ids linked to a row. `side` is that row's side, and matters only for a table related to itself. */
  linked(relationship: string, id: string, side?: 1 | 2): string[] {
    const definition = this.manyToMany(relationship);
    const ownSide = side ?? (this.store.get(this.schema.table(definition.table1), canonicalId(id)) ? 1 : 2);
    return linkedIds(this.directContext(), definition, ownSide, canonicalId(id));
  }

  /** The table gets a default public, lookup and quick find view. */
  defineTable(definition: TableDefinition): void {
    defineTable(this.schemaContext(), definition);
  }

  /** Columns that the table has already are replaced, and keep their values. */
  addColumns(table: string, columns: ColumnDefinitions): void {
    addColumns(this.schemaContext(), table, columns);
  }

  defineChoice(definition: ChoiceDefinition): void {
    this.writableSchema().defineChoice(definition);
  }

  defineLookup(definition: LookupDefinition): void {
    this.writableSchema().defineLookup(definition);
  }

  defineManyToMany(definition: ManyToManyDefinition): void {
    this.writableSchema().defineManyToMany(definition);
  }

  /** Records that are created from now on get an instance, if it is their table's first flow. */
  defineProcess(definition: BusinessProcessDefinition): void {
    const { rows } = defineProcess(this.writableSchema(), definition);
    for (const [table, tableRows] of Object.entries(rows))
      for (const row of tableRows) this.insert(table, row);
  }

  /** Adds exported solutions, packed or unpacked. Their tables get made-up rows. Throws for what is no solution. */
  loadSolution(source: Source | readonly Source[]): LoadReport {
    return this.importer.solutions(this.schemaContext(), Array.isArray(source) ? source : [source as Source]);
  }

  /** Adds Configuration Migration data, in place of its tables' made-up rows. */
  loadData(source: Source): LoadReport {
    return this.importer.data(this.schemaContext(), source);
  }

  addWebResource(name: string, body: string | Uint8Array, contentType = contentTypeOf(name)): void {
    this.writableSchema().webResources.set(name.toLowerCase(), { body, contentType });
  }

  /** Denies the caller privileges on a table; all of them when none is named. */
  deny(table: string, ...privileges: Privileges): void {
    this.security.deny(this.schema.table(table), '*', privileges);
  }

  denyRow(table: string, id: string, ...privileges: Privileges): void {
    this.security.deny(this.schema.table(table), canonicalId(id), privileges);
  }

  /** Limits the caller's privileges on a table to the rows whose owners the depth reaches. */
  setDepth(table: string, depth: Depth, ...privileges: Privileges): void {
    this.security.setDepth(this.schema.table(table), depth, privileges);
  }

  /** Shares a row with the caller, who then reaches it whatever their depth. */
  share(table: string, id: string, ...privileges: Privileges): void {
    this.security.share(this.schema.table(table), canonicalId(id), privileges);
  }

  /** Denies the caller rights on a secured column; all of them when none is named. */
  denyColumn(table: string, column: string, ...rights: ColumnRight[]): void {
    this.security.denyColumn(this.schema.table(table), column, rights);
  }

  allowAll(): void {
    this.security.allowAll();
  }

  /** Returns a function that removes the plug-in. */
  addPlugin(plugin: Plugin): () => void {
    this.schema.table(plugin.table);
    return this.plugins.add(plugin);
  }

  protected context(root: string): ExecutionContext {
    const { schema, store, security, behaviours, plugins, now = new Date() } = this;
    const { rules, functions } = schema;
    return {
      schema,
      rules,
      functions,
      store,
      security,
      behaviours,
      plugins,
      root,
      now: typeof now === 'function' ? now() : now,
    };
  }

  private directContext(): ExecutionContext {
    return { ...this.context(''), skipValidation: true };
  }

  private schemaContext(): SchemaContext {
    const schema = this.writableSchema();
    return { ...this.directContext(), schema };
  }

  /** Copy on write: the base schema is shared between simulators. */
  private writableSchema(): ServerSchema {
    if (this.schema === this.base) this.schema = new ServerSchema(this.base);
    this.store.seeds = this.schema.seeds;
    return this.schema;
  }

  private manyToMany(name: string): ManyToManyModel {
    const relationship = this.schema.relationships.get(name);
    if (relationship?.kind !== 'many-to-many')
      throw new Error(`The simulator has no N:N relationship "${name}".`);
    return relationship;
  }
}
