import type { XmlElement } from '../fetchxml/syntax.js';
import { OWNER } from '../model/stock-columns.js';
import type { LookupDefinition } from '../model/types.js';
import { attributeOf, flagAt, nameAt, select, valueAt } from './files/xml.js';
import { defineLinks } from './links.js';
import type { Load } from './load.js';
import { addTarget, ensureTable, inferLookup, navigationFor } from './stand-ins.js';
import { guessTargets } from './guesses/target-guess.js';

function requiredName(element: XmlElement, path: string): string {
  const name = nameAt(element, path);
  if (!name) throw new Error(`It has no ${path}.`);
  return name;
}

/** The navigation property of the role whose `key` has this number. */
function roleNavigation(element: XmlElement, key: string, number: number): string | undefined {
  const roles = select(element, 'EntityRelationshipRoles/EntityRelationshipRole');
  return valueAt(
    roles.find((role) => valueAt(role, key) === String(number)),
    'NavigationPropertyName',
  );
}

const lookupKey = (element: XmlElement): string =>
  `${nameAt(element, 'ReferencingEntityName')}.${nameAt(element, 'ReferencingAttributeName')}`;

function loadOneToMany(load: Load, name: string, element: XmlElement, targetCount: number): void {
  const { schema } = load.context;
  const [table, column, target] = [
    'ReferencingEntityName',
    'ReferencingAttributeName',
    'ReferencedEntityName',
  ].map((path) => requiredName(element, path)) as [string, string, string];
  if (target !== OWNER) ensureTable(load, target);
  const existing = ensureTable(load, table).columns.get(column);
  if (existing && existing.type !== 'lookup' && !existing.inferred && !existing.attributeOf)
    throw new Error(`${table}.${column} is not a lookup, so no control can use the relationship.`);
  const siblings = schema.relationships
    .lookupsOf(table)
    .filter((each) => each.column === column && !each.replaceable);
  const same = siblings.find((each) => each.target === target);
  if (same) throw new Error(`The simulator has it already, as ${same.name}.`);
  const onDelete = valueAt(element, 'CascadeDelete');
  const lookup: LookupDefinition = {
    name,
    table,
    column,
    target,
    collectionNavigation: roleNavigation(element, 'RelationshipRoleType', 0),
    hierarchical: flagAt(element, 'IsHierarchical'),
    readOnly: existing?.validForCreate === false && existing.validForUpdate === false,
    onDelete: onDelete === 'Cascade' || onDelete === 'Restrict' ? onDelete : 'RemoveLink',
  };
  const hasOtherTargets = targetCount > 1 || siblings.length > 0;
  const navigation =
    roleNavigation(element, 'RelationshipRoleType', 1) ?? navigationFor(load, lookup, hasOtherTargets);
  addTarget(load, { ...lookup, navigation });
}

function loadManyToMany(load: Load, name: string, element: XmlElement): void {
  defineLinks(load, {
    name,
    table1: requiredName(element, 'FirstEntityName'),
    table2: requiredName(element, 'SecondEntityName'),
    intersect: nameAt(element, 'IntersectEntityName') ?? name.toLowerCase(),
    navigation1: roleNavigation(element, 'AssociationRoleOrdinal', 1),
    navigation2: roleNavigation(element, 'AssociationRoleOrdinal', 2),
  });
}

export function loadRelationships(load: Load, elements: readonly XmlElement[]): void {
  const { context, reporter } = load;
  // Several solutions may each hold the same one.
  const byName = new Map(elements.map((element) => [attributeOf(element, 'Name') ?? '', element]));
  const targetCounts = new Map<string, number>();
  for (const key of [...byName.values()].map(lookupKey))
    targetCounts.set(key, (targetCounts.get(key) ?? 0) + 1);
  for (const [name, element] of byName)
    reporter.attempt('relationship', name, () => {
      if (!name) throw new Error('It has no name.');
      const known = context.schema.relationships.get(name);
      const isNew = !known || (known.replaceable && !known.system);
      if (isNew && valueAt(element, 'EntityRelationshipType') === 'ManyToMany')
        loadManyToMany(load, name, element);
      else if (isNew) loadOneToMany(load, name, element, targetCounts.get(lookupKey(element)) ?? 1);
      reporter.add('loaded', { kind: 'relationship', name });
    });
}

/** Gives a target to each lookup of these tables whose relationship is in no loaded solution. */
export function completeLookups(load: Load, tables: readonly string[]): void {
  for (const table of tables)
    for (const column of load.context.schema.tables.get(table)?.columns.values() ?? [])
      if (column.type === 'lookup' && !column.targets.length)
        load.reporter.attempt('column', `${table}.${column.name}`, () =>
          inferLookup(load, table, column.name, guessTargets(load.context.schema, table, column.name)),
        );
}
