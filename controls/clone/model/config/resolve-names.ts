import type { DataverseClient } from '../../../../src/dataverse/client.js';
import { getTable } from '../../../../src/dataverse/metadata.js';
import type { Column, Table } from '../../../../src/data/table.js';
import { PolyError } from '../../../../src/errors.js';
import { withChoices } from '../../../../src/data/view-errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { unique } from '../../../../src/collections.js';
import { excerpt } from '../../../../src/settings.js';
import type { ConfigElement } from './config-tree.js';

/** The table that an `entity` or `link-entity` names. */
export async function tableOf(client: DataverseClient, node: ConfigElement, parent?: Table): Promise<Table> {
  const { name = '' } = node.attributes;
  try {
    return await getTable(client, name);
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
    throw node.refuse(withChoices(m.CloneUnknownTable({ value: excerpt(name) }), name, unique(related)));
  }
}

/** A column that `node` names. */
export function columnOf(table: Table, node: ConfigElement, name = ''): Column {
  const column = table.columns.get(name);
  if (column) return column;
  const problem = m.CloneUnknownColumn({ value: excerpt(name), table: table.name });
  throw node.refuse(withChoices(problem, name, [...table.columns.keys()]));
}
