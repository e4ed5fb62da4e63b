import type { SchemaProvider } from '../../../../src/data/schema-provider.js';
import { columnNames, type Column, type Table } from '../../../../src/data/table.js';
import { PolyError } from '../../../../src/errors.js';
import { withValidValues } from '../../../../src/data/view-errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { unique } from '../../../../src/collections.js';
import { excerpt } from '../../../../src/settings.js';
import type { ConfigElement } from './config-tree.js';

/** The table that an `entity` or `link-entity` names. */
export async function resolveTable(
  schema: SchemaProvider,
  node: ConfigElement,
  parent?: Table,
): Promise<Table> {
  const { name = '' } = node.attributes;
  try {
    return await schema.getTable(name);
  } catch (thrown) {
    // Only a bad setting has no cause; a failed request says nothing about the name.
    if (!(thrown instanceof PolyError) || thrown.cause) throw thrown;
    const related = [
      ...(parent?.children.map(({ child }) => child) ?? []),
      ...(parent?.parents.map(({ parent }) => parent) ?? []),
      ...(parent?.manyToMany.flatMap(({ intersect, sides }) => [
        intersect,
        ...sides.map(({ table }) => table),
      ]) ?? []),
    ];
    throw node.createError(
      withValidValues(m.CloneUnknownTable({ value: excerpt(name) }), name, unique(related)),
    );
  }
}

/** A column that `node` names. */
export function resolveColumn(table: Table, node: ConfigElement, name = ''): Column {
  const column = table.columns.get(name);
  if (column) return column;
  const message = m.CloneUnknownColumn({ value: excerpt(name), table: table.name });
  throw node.createError(withValidValues(message, name, columnNames(table)));
}
