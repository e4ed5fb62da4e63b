import { defaultLabel, listOptions, READ_ONLY } from './columns.js';
import { Relationships, toOneToMany } from './relationships.js';
import { OWNER, stockColumns, stockLookups } from './stock-columns.js';
import { Seed } from './store.js';
import { checkLogicalName, createTable, withColumns, withoutColumn } from './tables.js';
import type {
  ChoiceDefinition,
  ChoiceModel,
  InternalColumns,
  InternalTable,
  LookupDefinition,
  ManyToManyModel,
  ManyToManyDefinition,
  NavigationProperty,
  RelationshipInternals,
  RelationshipModel,
  StoredRow,
  TableModel,
} from './types.js';

const FIRST_CUSTOM_TYPE_CODE = 10_000;

export interface WebResource {
  body: string | Uint8Array;
  contentType: string;
}

/** An environment's tables, relationships, global choices, web resources and seed rows. */
export class Schema {
  readonly tables: Map<string, TableModel>;
  readonly relationships: Relationships;
  readonly choices: Map<string, ChoiceModel>;
  readonly webResources: Map<string, WebResource>;
  readonly seeds: Map<string, Seed>;
  /** Rises with every change of metadata. */
  version: number;
  /** Replaceable tables do not count, so adding one to the platform changes no other table's type code. */
  private tableCount: number;

  constructor(base?: Schema) {
    this.tables = new Map(base?.tables);
    this.relationships = new Relationships(base?.relationships);
    this.choices = new Map(base?.choices);
    this.webResources = new Map(base?.webResources);
    this.seeds = new Map(base?.seeds);
    this.version = base?.version ?? 0;
    this.tableCount = base?.tableCount ?? 0;
  }

  table(name: string): TableModel {
    const table = this.tables.get(name);
    if (!table) throw new Error(`The simulator has no table "${name}".`);
    return table;
  }

  findByEntitySet(entitySet: string): TableModel | undefined {
    for (const table of this.tables.values()) if (table.entitySet === entitySet) return table;
    return undefined;
  }

  /** A table's navigation properties, by their case-sensitive names. */
  navigations(table: string): ReadonlyMap<string, NavigationProperty> {
    return this.relationships.navigations(table);
  }

  /** The parent column of a table's hierarchical relationship. */
  hierarchyColumn(table: string): string | undefined {
    return this.relationships.lookupsOf(table).find(({ hierarchical }) => hierarchical)?.column;
  }

  /** Adds seed rows, which are created when the table is first used. */
  seed(name: string, rows: () => StoredRow[]): void {
    const earlier = this.seeds.get(name);
    this.seeds.set(
      name,
      new Seed(this.table(name).primaryId, () => [...(earlier?.rows.values() ?? []), ...rows()]),
    );
  }

  /** Stores a table's new state as it is. */
  setTable(table: TableModel): void {
    this.tables.set(table.name, table);
    this.version++;
  }

  defineTable(definition: InternalTable): TableModel {
    const table = this.addTable(definition);
    this.addStockLookups(definition);
    if (definition.connections) this.enableConnections(table.name);
    return this.table(table.name);
  }

  /** Without its stock lookups, for the tables that those point at. */
  addTable(definition: InternalTable): TableModel {
    const { name } = definition;
    checkLogicalName(name);
    this.checkTableName(name);
    const typeCode = definition.objectTypeCode ?? FIRST_CUSTOM_TYPE_CODE + this.tableCount;
    const columns = this.withChoiceOptions({ ...stockColumns(definition), ...definition.columns });
    const table = withColumns(createTable(definition, typeCode), columns);
    for (const other of [this.tables.get(name), this.findByEntitySet(table.entitySet)])
      if (other?.replaceable) this.removeTable(other.name);
    if (!definition.replaceable) this.tableCount++;
    this.setTable(table);
    return table;
  }

  /** Throws unless a new table may have this name. */
  checkTableName(name: string): void {
    const existing = this.tables.get(name);
    if (existing && !existing.replaceable) throw new Error(`The table "${name}" already exists.`);
  }

  addStockLookups(definition: InternalTable): void {
    for (const lookup of stockLookups(definition)) {
      const isOwnColumn =
        lookup.column in (definition.columns ?? {}) && !/^(ownerid|createdby)$/.test(lookup.column);
      const hasTarget = lookup.target === OWNER || this.tables.has(lookup.target);
      if (isOwnColumn || !hasTarget || this.relationships.get(lookup.name)) continue;
      this.defineLookup({ ...lookup, replaceable: true });
    }
  }

  /** Columns of the same names are replaced. */
  setColumns(table: string, columns: InternalColumns): void {
    this.setTable(withColumns(this.table(table), this.withChoiceOptions(columns)));
  }

  /** Defining one again changes the columns that use it. */
  defineChoice({ name, displayName = defaultLabel(name), options }: ChoiceDefinition): void {
    const isUsed = this.choices.has(name);
    this.choices.set(name, { name, displayName, options: listOptions(options) });
    this.version++;
    for (const table of isUsed ? [...this.tables.values()] : [])
      for (const column of table.columns.values())
        if (column.choice === name) this.setColumns(table.name, { [column.name]: column });
  }

  enableConnections(name: string): void {
    const table = this.table(name);
    this.setTable({ ...table, connections: true });
    for (const side of [1, 2])
      this.defineLookup({
        name: `${name}_connections${side}`,
        table: 'connection',
        column: `record${side}id`,
        target: name,
        navigation: `record${side}id_${name}`,
        displayName: side === 1 ? 'Connected From' : 'Connected To',
        onDelete: 'Cascade',
      });
  }

  defineLookup(definition: LookupDefinition & RelationshipInternals): void {
    const relationship = toOneToMany(definition);
    const { name, table, column, target, navigation } = relationship;
    const targets = target === OWNER ? ['systemuser', 'team'] : [this.table(target).name];
    // On a replaceable table, naming one of its lookups adds a target as it does elsewhere.
    const replacesColumn = !definition.replaceable && !this.table(table).replaceable;
    const sameColumn = this.relationships
      .lookupsOf(table)
      .filter((each) => replacesColumn && each.replaceable && each.column === column);
    const sameNavigation = this.navigations(table).get(navigation)?.relationship;
    if (sameNavigation && !sameNavigation.replaceable)
      throw new Error(`The table "${table}" already has a navigation property "${navigation}".`);
    this.makeRoom(name, [...sameColumn, sameNavigation]);
    this.relationships.add(relationship);
    const existing = this.table(table).columns.get(column);
    this.setColumns(table, {
      [column]: {
        schemaName: navigation.toLowerCase() === column ? navigation : column,
        displayName: definition.displayName ?? existing?.displayName ?? this.tables.get(target)?.displayName,
        ...(definition.readOnly && READ_ONLY),
        ...existing,
        attributeOf: undefined,
        type: 'lookup',
        targets: [...(existing?.targets ?? []), ...targets],
      },
    });
  }

  /** With an `intersect` that is one already, and `system`, the two relationships share it. */
  defineManyToMany(definition: ManyToManyDefinition & RelationshipInternals): void {
    const { name, table1, table2, replaceable, system } = definition;
    const isSelfReferential = table1 === table2;
    const relationship: ManyToManyModel = {
      kind: 'many-to-many',
      name,
      table1,
      table2,
      replaceable,
      system,
      intersect: definition.intersect ?? name.toLowerCase(),
      column1: definition.column1 ?? this.table(table1).primaryId + (isSelfReferential ? 'one' : ''),
      column2: definition.column2 ?? this.table(table2).primaryId + (isSelfReferential ? 'two' : ''),
      navigation1: definition.navigation1 ?? name,
      navigation2: definition.navigation2 ?? name,
    };
    this.makeRoom(name);
    const { intersect, column1, column2 } = relationship;
    const column = { type: 'guid', ...READ_ONLY } as const;
    if (!system || !this.tables.has(intersect))
      this.defineTable({
        name: intersect,
        entitySet: `${intersect}set`,
        columns: { [column1]: column, [column2]: column },
        intersect: true,
      });
    this.relationships.add(relationship);
    this.version++;
  }

  /** Removes a table with its seed rows and its relationships. */
  removeTable(name: string): void {
    for (const relationship of this.relationships.of(name)) this.removeRelationship(relationship);
    this.tables.delete(name);
    this.seeds.delete(name);
    this.version++;
  }

  /** A lookup column goes with its last target. */
  removeRelationship(relationship: RelationshipModel): void {
    this.relationships.remove(relationship);
    this.version++;
    if (relationship.kind !== 'one-to-many') return;
    const table = this.table(relationship.table);
    const column = table.columns.get(relationship.column);
    const targets = this.relationships
      .lookupsOf(table.name)
      .filter((each) => each.column === relationship.column)
      .map(({ target }) => target);
    if (column && targets.length) this.setColumns(table.name, { [column.name]: { ...column, targets } });
    else this.setTable(withoutColumn(table, relationship.column));
  }

  /** Removes the replaceable relationships that are in the way of a new one: its namesake, and `others`. */
  private makeRoom(name: string, others: readonly (RelationshipModel | undefined)[] = []): void {
    const namesake = this.relationships.get(name);
    if (namesake && !namesake.replaceable) throw new Error(`The relationship "${name}" already exists.`);
    for (const relationship of new Set([namesake, ...others]))
      if (relationship) this.removeRelationship(relationship);
  }

  private withChoiceOptions(columns: InternalColumns): InternalColumns {
    const resolved = Object.entries(columns).map(([name, column]) => {
      if (typeof column === 'string' || column.choice === undefined) return [name, column] as const;
      const choice = this.choices.get(column.choice);
      if (!choice) throw new Error(`The simulator has no global choice "${column.choice}".`);
      return [name, { ...column, options: choice.options }] as const;
    });
    return Object.fromEntries(resolved);
  }
}
