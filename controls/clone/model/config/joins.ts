import type { ManyToMany, ManyToManySide, Table } from '../../../../src/data/table.js';
import { withValidValues } from '../../../../src/data/view-errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { excerpt } from '../../../../src/settings.js';
import type { ConfigElement } from './config-tree.js';

/** A relationship as a `link-entity` writes it: `from` is on the linked table, `to` on the one around it. */
export type Join = { readonly from: string; readonly to: string } & (
  | { readonly kind: 'children' | 'lookup' }
  | { readonly kind: 'many-to-many'; readonly relationship: ManyToMany; readonly near: 0 | 1 }
);

export type ManyToManyJoin = Join & { readonly kind: 'many-to-many' };

export const farSideOf = ({ relationship, near }: ManyToManyJoin): ManyToManySide =>
  relationship.sides[near === 0 ? 1 : 0];

const formatJoin = ({ from = '', to = '' }: Partial<Pick<Join, 'from' | 'to'>>): string =>
  `from="${excerpt(from)}" to="${excerpt(to)}"`;

export function joinsBetween(parent: Table, linked: Table): Join[] {
  const to = parent.primaryId;
  if (linked.intersect)
    return parent.manyToMany
      .filter(({ intersect }) => intersect === linked.name)
      .flatMap((relationship) =>
        ([0, 1] as const)
          .filter((near) => relationship.sides[near].table === parent.name)
          .map((near): Join => ({
            kind: 'many-to-many',
            from: relationship.sides[near].column,
            to,
            relationship,
            near,
          })),
      );
  const children = linked.parents.filter((each) => each.parent === parent.name);
  const lookups = [...parent.columns.values()].filter(
    ({ name, targets }) =>
      targets.includes(linked.name) ||
      parent.parents.some((each) => each.column === name && each.parent === linked.name),
  );
  return [
    ...children.map(({ column }): Join => ({ kind: 'children', from: column, to })),
    ...lookups.map(({ name }): Join => ({ kind: 'lookup', from: linked.primaryId, to: name })),
  ];
}

/** The one of `joins` that the element means. It may leave out `from` and `to` where only one join fits. */
export function findJoin(node: ConfigElement, parent: Table, joins: readonly Join[]): Join {
  const { name = '', from, to } = node.attributes;
  const distinct = [...new Map(joins.map((join) => [formatJoin(join), join])).values()];
  const [found, other] = distinct.filter(
    (join) => (from ?? join.from) === join.from && (to ?? join.to) === join.to,
  );
  if (found && !other) return found;
  const join = formatJoin({ from, to });
  const message = m.CloneUnknownRelationship({ parent: parent.name, table: name, join });
  throw node.createError(withValidValues(message, join, distinct.map(formatJoin)));
}
