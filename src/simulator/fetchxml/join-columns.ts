import { badRequest, notImplemented } from '../model/errors.js';
import type { Schema } from '../model/schema.js';
import type { TableModel } from '../model/types.js';
import type { XmlElement } from './syntax.js';

/** `from` is a column of the linked table, and `to` one of its parent. */
export interface JoinColumns {
  from: string;
  to: string;
}

function lookupJoins({ relationships }: Schema, parent: TableModel, linked: TableModel): JoinColumns[] {
  const lookups = (table: TableModel, target: TableModel): string[] =>
    relationships
      .lookupsOf(table.name)
      .filter((lookup) => lookup.target === target.name)
      .map(({ column }) => column);
  return [
    ...lookups(parent, linked).map((to) => ({ from: linked.primaryId, to })),
    ...lookups(linked, parent).map((from) => ({ from, to: parent.primaryId })),
  ];
}

/** With neither column, the service looks only for one of its own N:N relationships. */
function rejectBareJoin(schema: Schema, parent: TableModel, linked: TableModel): never {
  const isSystemLink = [...schema.navigations(parent.name).values()].some(
    ({ kind, target, relationship }) => kind === 'many' && target === linked.name && relationship.system,
  );
  if (isSystemLink) throw notImplemented('a many-to-many <link-entity> without "from" and "to"');
  throw badRequest(
    `No system many-to-many relationship exists between ${parent.name} and ${linked.name}. If attempting to link ` +
      'through a custom many-to-many relationship ensure that you provide the from and to attributes.',
    '0x80041102',
  );
}

/** The columns that a `<link-entity>` matches. One that it leaves out comes from the only lookup that fits. */
export function joinColumns(
  schema: Schema,
  parent: TableModel,
  linked: TableModel,
  { attributes: { from, to } }: XmlElement,
): JoinColumns {
  if (from && to) return { from, to };
  if (from === '' || to === '') throw notImplemented('a <link-entity> with an empty "from" or "to"');
  if (!from && !to) rejectBareJoin(schema, parent, linked);
  const [only, another] = lookupJoins(schema, parent, linked).filter(
    (join) => join.from === from || join.to === to,
  );
  if (only && !another) return only;
  throw notImplemented(
    `a <link-entity> without "${from ? 'to' : 'from'}", unless exactly one lookup between ${parent.name} and ${linked.name} fits`,
  );
}
