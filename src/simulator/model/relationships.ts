import type {
  LookupDefinition,
  ManyToManyModel,
  NavigationProperty,
  OneToManyModel,
  RelationshipInternals,
  RelationshipModel,
} from './types.js';

export function toOneToMany(definition: LookupDefinition & RelationshipInternals): OneToManyModel {
  const { name, column, navigation = column, collectionNavigation = name } = definition;
  return { ...definition, kind: 'one-to-many', navigation, collectionNavigation };
}

/** True for a table related to itself whose metadata gives both sides the same navigation name. */
export const sharesNavigationName = ({
  table1,
  table2,
  navigation1,
  navigation2,
}: ManyToManyModel): boolean => table1 === table2 && navigation1 === navigation2;

const tablesOf = (relationship: RelationshipModel): Set<string> =>
  new Set(
    relationship.kind === 'one-to-many'
      ? [relationship.table, relationship.target]
      : [relationship.table1, relationship.table2, relationship.intersect],
  );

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

/** One table's relationships. Schemas share it, so only the one that made it may add to it. */
class TableRelationships {
  private cachedNavigations?: Map<string, NavigationProperty>;
  readonly all: RelationshipModel[] = [];
  readonly lookups: OneToManyModel[] = [];

  constructor(
    readonly owner: Relationships,
    private readonly table: string,
    relationships: readonly RelationshipModel[] = [],
  ) {
    for (const relationship of relationships) this.add(relationship);
  }

  get navigations(): ReadonlyMap<string, NavigationProperty> {
    this.cachedNavigations ??= new Map(
      this.all.flatMap((each) => navigationsOf(each, this.table)).map((each) => [each.name, each]),
    );
    return this.cachedNavigations;
  }

  add(relationship: RelationshipModel): void {
    this.all.push(relationship);
    if (relationship.kind === 'one-to-many' && relationship.table === this.table)
      this.lookups.push(relationship);
    for (const navigation of navigationsOf(relationship, this.table))
      this.cachedNavigations?.set(navigation.name, navigation);
  }
}

/** An environment's relationships, by name and by table. */
export class Relationships {
  private readonly byName: Map<string, RelationshipModel>;
  private readonly byTable: Map<string, TableRelationships>;

  constructor(base?: Relationships) {
    this.byName = new Map(base?.byName);
    this.byTable = new Map(base?.byTable);
  }

  get(name: string): RelationshipModel | undefined {
    return this.byName.get(name);
  }

  values(): Iterable<RelationshipModel> {
    return this.byName.values();
  }

  /** Those in which the table takes any part, that of the intersect included. */
  of(table: string): readonly RelationshipModel[] {
    return this.byTable.get(table)?.all ?? [];
  }

  /** Those whose lookup column is on this table. */
  lookupsOf(table: string): readonly OneToManyModel[] {
    return this.byTable.get(table)?.lookups ?? [];
  }

  navigations(table: string): ReadonlyMap<string, NavigationProperty> {
    return this.byTable.get(table)?.navigations ?? new Map<string, NavigationProperty>();
  }

  add(relationship: RelationshipModel): void {
    this.byName.set(relationship.name, relationship);
    for (const table of tablesOf(relationship)) {
      if (this.byTable.get(table)?.owner !== this) this.replace(table, this.of(table));
      this.byTable.get(table)?.add(relationship);
    }
  }

  remove(relationship: RelationshipModel): void {
    this.byName.delete(relationship.name);
    for (const table of tablesOf(relationship))
      this.replace(
        table,
        this.of(table).filter((each) => each !== relationship),
      );
  }

  private replace(table: string, relationships: readonly RelationshipModel[]): void {
    this.byTable.set(table, new TableRelationships(this, table, relationships));
  }
}
