// Defines N:N relationships, whose intersect table may be there already.
import { intersectColumns, relationshipThrough } from '../model/related.js';
import type { ManyToManyDefinition, ManyToManyModel, TableModel } from '../model/types.js';
import { setLink } from '../write/links.js';
import type { Load } from './load.js';
import { ensureTable, writtenRows } from './stand-ins.js';

/** It is `replaceable` if it is a guess. */
type Links = ManyToManyDefinition & { intersect: string; replaceable?: boolean };

/** One more relationship through an intersect table of the platform's, such as `listmember`. */
function share({ context: { schema } }: Load, given: Links, sibling: ManyToManyModel): string {
  const { intersect, table1, column1, column2 } = sibling;
  if (given.table1 !== table1 && given.table2 !== table1)
    throw new Error(`Its intersect table, ${intersect}, holds only links of ${table1}.`);
  const ends =
    given.table1 === table1
      ? given
      : { table2: given.table1, navigation1: given.navigation2, navigation2: given.navigation1 };
  // A guess takes the name that the platform would give it.
  const name = given.replaceable ? `${table1}${ends.table2}_association` : given.name;
  schema.defineManyToMany({ ...given, ...ends, name, table1, column1, column2, system: true });
  const member = schema.table(intersect).columns.get(column2);
  if (member?.type === 'lookup' && !member.targets.includes(ends.table2))
    schema.setColumns(intersect, { [column2]: { ...member, targets: [...member.targets, ends.table2] } });
  return name;
}

/** Removes a stand-in for the intersect table. Returns a function that puts its links into the real one. */
function takeLinks(load: Load, standIn: TableModel): (real: ManyToManyModel) => void {
  const { context } = load;
  const guess = relationshipThrough(context, standIn.name);
  const rows = writtenRows(load, standIn);
  context.schema.removeTable(standIn.name);
  context.store.clear(standIn.name);
  return (real) => {
    const [from, to] = intersectColumns(context, guess ?? real, 1);
    const side = (guess ?? real).table1 === real.table1 ? 1 : 2;
    for (const { [from]: source, [to]: target } of rows)
      if (source && target) setLink(context, real, side, [String(source), String(target)], true);
  };
}

function defineOwn(load: Load, definition: Links, [first, second]: [TableModel, TableModel]): void {
  const { schema, store } = load.context;
  const { name, intersect, replaceable } = definition;
  // Data may have called the intersect table by the relationship's name.
  const namesake = relationshipThrough(load.context, name.toLowerCase())?.intersect ?? intersect;
  const restores = [...new Set([intersect, namesake])]
    .flatMap((each) => schema.tables.get(each) ?? [])
    .filter(({ origin }) => origin === 'stand-in')
    .map((standIn) => takeLinks(load, standIn));
  // Two activity tables have the same key.
  const sameKey = first.name !== second.name && first.primaryId === second.primaryId;
  schema.defineManyToMany({
    ...definition,
    ...(sameKey && { column1: `${first.name}id`, column2: `${second.name}id` }),
  });
  store.clear(intersect);
  schema.setTable({ ...schema.table(intersect), origin: replaceable ? 'stand-in' : 'solution' });
  for (const restore of restores) restore(schema.relationships.get(name) as ManyToManyModel);
}

/** Returns the relationship's name. */
export function defineLinks(load: Load, definition: Links): string {
  const ends: [TableModel, TableModel] = [
    ensureTable(load, definition.table1),
    ensureTable(load, definition.table2),
  ];
  const sibling = relationshipThrough(load.context, definition.intersect);
  if (sibling?.system) return share(load, definition, sibling);
  defineOwn(load, definition, ends);
  return definition.name;
}
