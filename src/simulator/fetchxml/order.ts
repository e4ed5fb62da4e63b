import type { ExecutionContext } from '../model/context.js';

import { createColumns, isChoiceColumn } from '../model/columns.js';
import type { ColumnModel, StoredValue } from '../model/types.js';
import { requireAttribute, tupleReader, type QueryPlan, type QuerySource, type Tuple } from './plan.js';
import { childElements, booleanAttribute, requiredAttribute } from './syntax.js';
import type { SortOrder } from '../query/sorter.js';

import { sortKeyConverter, nameReader } from '../query/values.js';

export interface FetchOrder extends SortOrder<Tuple> {
  source: QuerySource;
  /** A text column where a lookup or choice sorts by its name. */
  column: ColumnModel;
  read(tuple: Tuple): StoredValue;
}

/** Unless `raw`, a lookup or choice sorts by its name. */
export function orderBy(
  context: ExecutionContext,
  source: QuerySource,
  by: ColumnModel,
  descending = false,
  raw = true,
): FetchOrder {
  let column = by;
  let read = tupleReader(context, source, column);
  if (!raw && (by.type === 'lookup' || isChoiceColumn(by))) {
    const readName = nameReader(context, by);
    read = (tuple) => readName(tuple[source.slot] ?? {});
    column = createColumns(by.name, 'string')[0] as ColumnModel;
  }
  const toKey = sortKeyConverter(context, column);
  return { source, column, descending, read, key: (tuple) => toKey(read(tuple)) };
}

/** The query's own orders: those of the root, then those of each link-entity. */
export function ordersOf(context: ExecutionContext, plan: QueryPlan, rawChoices: boolean): FetchOrder[] {
  return plan.sources.flatMap((owner) =>
    childElements(owner.element, 'order').map((order) => {
      const source = plan.findSource(order.attributes.entityname, owner);
      const column = requireAttribute(source.table, requiredAttribute(order, 'attribute'));
      return orderBy(
        context,
        source,
        column,
        booleanAttribute(order, 'descending'),
        rawChoices && isChoiceColumn(column),
      );
    }),
  );
}
