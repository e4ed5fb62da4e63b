import { createColumns, defaultLabel, labelText, READ_ONLY } from './columns.js';
import { Seed } from './store.js';
import type {
  ColumnModel,
  ColumnDefinition,
  LookupDefinition,
  ManyToManyModel,
  ManyToManyDefinition,
  NavigationProperty,
  RelationshipModel,
  StoredRow,
  TableModel,
  TableDefinition,
  TableInternals,
} from './types.js';

/** The target of `ownerid`, which stands for a user or a team. */
export const OWNER = 'owner';

const ACTIVE = { 1033: 'Active', 1031: 'Aktiv' };
const INACTIVE = { 1033: 'Inactive', 1031: 'Inaktiv' };
const STANDARD_COLUMNS: Record<string, ColumnDefinition> = {
  statecode: {
    type: 'state',
    displayName: 'Status',
    options: { 0: ACTIVE, 1: INACTIVE },
    validForCreate: false,
  },
  statuscode: { type: 'status', displayName: 'Status Reason', options: { 1: ACTIVE, 2: INACTIVE } },
  createdon: { type: 'datetime', displayName: { 1033: 'Created On', 1031: 'Erstellt am' }, ...READ_ONLY },
  modifiedon: { type: 'datetime', displayName: { 1033: 'Modified On', 1031: 'Geändert am' }, ...READ_ONLY },
  versionnumber: { type: 'integer', displayName: 'Version Number', ...READ_ONLY },
};

function plural(name: string): string {
  if (/[^aeiou]y$/.test(name)) return `${name.slice(0, -1)}ies`;
  return /(s|x|ch|sh)$/.test(name) ? `${name}es` : `${name}s`;
}

const byName = (columns: ColumnModel[]): [string, ColumnModel][] =>
  columns.map((column) => [column.name, column]);

export interface WebResource {
  body: string | Uint8Array;
  contentType: string;
}

/** An environment's tables, relationships, web resources and seed rows. */
export class Schema {
  readonly tables: Map<string, TableModel>;
  readonly relationships: Map<string, RelationshipModel>;

  readonly webResources: Map<string, WebResource>;
  readonly seeds: Map<string, Seed>;
  private readonly navigationCache = new Map<string, Map<string, NavigationProperty>>();

  constructor(base?: Schema) {
    this.tables = new Map(base?.tables);
    this.relationships = new Map(base?.relationships);

    this.webResources = new Map(base?.webResources);
    this.seeds = new Map(base?.seeds);
  }

  /** Changes with every addition. */
  get version(): number {
    return this.tables.size + this.relationships.size;
  }

  table(name: string): TableModel {
    const table = this.tables.get(name);
    if (!table) throw new Error(`The simulator has no table "${name}".`);
    return table;
  }

  findByEntitySet(entitySet: string): TableModel | undefined {
    return [...this.tables.values()].find((table) => table.entitySet === entitySet);
  }

  /** Adds seed rows, which are created when the table is first used. */
  seed(name: string, rows: () => StoredRow[]): void {
    const earlier = this.seeds.get(name);
    this.seeds.set(
      name,
      new Seed(this.table(name).primaryId, () => [...(earlier?.rows.values() ?? []), ...rows()]),
    );
  }

  defineTable(definition: TableDefinition & TableInternals): TableModel {
    const { name, bare, intersect } = definition;
    if (!/^[a-z][a-z\d_]*$/.test(name)) throw new Error(`"${name}" is not a logical name: use lower case.`);
    if (this.tables.has(name)) throw new Error(`The table "${name}" already exists.`);
    const primaryId = definition.primaryId ?? `${name}id`;
    const prefix = /^[a-z\d]+_/.exec(name)?.[0] ?? '';
    const primaryName = intersect ? undefined : (definition.primaryName ?? `${prefix}name`);
    const displayName = definition.displayName ?? defaultLabel(name);
    const columns: TableDefinition['columns'] = {
      [primaryId]: { type: 'guid', displayName, validForUpdate: false },
      ...(primaryName && { [primaryName]: { type: 'string', displayName: 'Name' } }),
      ...(!bare && STANDARD_COLUMNS),
      ...definition.columns,
    };
    this.tables.set(name, {
      ...definition,
      primaryId,
      primaryName,
      displayName,
      entitySet: definition.entitySet ?? plural(name),
      schemaName: definition.schemaName ?? name,
      displayCollectionName: definition.displayCollectionName ?? plural(labelText(displayName)),
      objectTypeCode: definition.objectTypeCode ?? 10_000 + this.tables.size,
      columns: new Map(
        byName(Object.entries(columns).flatMap(([key, column]) => createColumns(key, column))),
      ),
    });
    if (!bare && !definition.virtual) {
      this.defineLookup({
        name: `owner_${name}`,
        table: name,
        column: 'ownerid',
        target: OWNER,
        displayName: { 1033: 'Owner', 1031: 'Besitzer' },
      });
      this.defineLookup({
        name: `lk_${name}_createdby`,
        table: name,
        column: 'createdby',
        target: 'systemuser',
        displayName: { 1033: 'Created By', 1031: 'Erstellt von' },
        readOnly: true,
      });
    }
    if (definition.connections) this.enableConnections(name);
    return this.table(name);
  }

  enableConnections(name: string): void {
    this.tables.set(name, { ...this.table(name), connections: true });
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

  defineLookup(definition: LookupDefinition): void {
    const { name, column, target, navigation = column, collectionNavigation = name } = definition;
    const table = this.table(definition.table);
    const targets = target === OWNER ? ['systemuser', 'team'] : [this.table(target).name];
    if (this.navigations(table.name).has(navigation))
      throw new Error(`The table "${table.name}" already has a navigation property "${navigation}".`);
    this.addRelationship({ ...definition, kind: 'one-to-many', navigation, collectionNavigation });
    const existing = table.columns.get(column);
    const added = createColumns(column, {
      schemaName: navigation.toLowerCase() === column ? navigation : column,
      displayName: definition.displayName ?? existing?.displayName ?? this.table(target).displayName,
      ...(definition.readOnly && READ_ONLY),
      ...existing,
      type: 'lookup',
      targets: [...(existing?.targets ?? []), ...targets],
    });
    this.tables.set(table.name, { ...table, columns: new Map([...table.columns, ...byName(added)]) });
  }

  defineManyToMany(definition: ManyToManyDefinition): void {
    const { name, table1, table2 } = definition;
    const isSelfReferential = table1 === table2;
    const relationship: ManyToManyModel = {
      kind: 'many-to-many',
      name,
      table1,
      table2,
      intersect: definition.intersect ?? name.toLowerCase(),
      column1: definition.column1 ?? this.table(table1).primaryId + (isSelfReferential ? 'one' : ''),
      column2: definition.column2 ?? this.table(table2).primaryId + (isSelfReferential ? 'two' : ''),
      navigation1: definition.navigation1 ?? name,
      navigation2: definition.navigation2 ?? name,
    };
    const column = { type: 'guid', ...READ_ONLY } as const;
    this.addRelationship(relationship);
    this.defineTable({
      name: relationship.intersect,
      entitySet: `${relationship.intersect}set`,
      columns: { [relationship.column1]: column, [relationship.column2]: column },
      bare: true,
      intersect: true,
    });
  }

  /** A table's navigation properties, by their case-sensitive names. */
  navigations(table: string): ReadonlyMap<string, NavigationProperty> {
    let found = this.navigationCache.get(table);
    if (!found) {
      const all = [...this.relationships.values()].flatMap((relationship) =>
        navigationsOf(relationship, table),
      );
      found = new Map(all.map((navigation) => [navigation.name, navigation]));
      this.navigationCache.set(table, found);
    }
    return found;
  }

  /** The parent column of a table's hierarchical relationship. */
  hierarchyColumn(table: string): string | undefined {
    for (const navigation of this.navigations(table).values())
      if (navigation.kind === 'lookup' && navigation.relationship.hierarchical)
        return navigation.relationship.column;
    return undefined;
  }

  private addRelationship(relationship: RelationshipModel): void {
    if (this.relationships.has(relationship.name))
      throw new Error(`The relationship "${relationship.name}" already exists.`);
    this.relationships.set(relationship.name, relationship);
    this.navigationCache.clear();
  }
}

function navigationsOf(relationship: RelationshipModel, table: string): NavigationProperty[] {
  const found: NavigationProperty[] = [];
  if (relationship.kind === 'one-to-many') {
    const { navigation, collectionNavigation, target } = relationship;
    if (relationship.table === table) found.push({ kind: 'lookup', name: navigation, target, relationship });
    if (target === table)
      found.push({ kind: 'children', name: collectionNavigation, target: relationship.table, relationship });
    return found;
  }
  const { table1, table2, navigation1, navigation2 } = relationship;
  const name2 = sharesNavigationName(relationship) ? `${navigation2}_referenced` : navigation2;
  if (table1 === table)
    found.push({ kind: 'many', name: navigation1, target: table2, relationship, side: 1 });
  if (table2 === table) found.push({ kind: 'many', name: name2, target: table1, relationship, side: 2 });
  return found;
}

/** True for a table related to itself whose metadata gives both sides the same navigation name. */
export const sharesNavigationName = ({
  table1,
  table2,
  navigation1,
  navigation2,
}: ManyToManyModel): boolean => table1 === table2 && navigation1 === navigation2;
