// Makes up the rows that a view needs in order to list something.
import { childElements, conditionValues, type XmlElement } from '../../fetchxml/syntax.js';
import type { ExecutionContext } from '../../model/context.js';
import { parseGuid, stableId } from '../../model/ids.js';
import type { StoredValues, TableModel } from '../../model/types.js';
import { putRow } from '../../write/rows.js';
import type { Reporter } from '../files/report.js';
import { isTrue } from '../files/xml.js';
import { valueFor } from './condition-values.js';
import type { MadeUpRows } from './made-up-rows.js';

/** Enough conditions to satisfy the element's filters: of an `or`, only the first. */
function conditionsOf(element: XmlElement): XmlElement[] {
  if (element.name === 'condition') return element.attributes.entityname ? [] : [element];
  const children = childElements(element).filter(
    ({ name, attributes }) => /^(filter|condition)$/.test(name) && !isTrue(attributes.isquickfindfields),
  );
  return (element.attributes.type === 'or' ? children.slice(0, 1) : children).flatMap(conditionsOf);
}

const innerJoinsOf = (element: XmlElement): XmlElement[] =>
  childElements(element, 'link-entity').filter(({ attributes }) => attributes['link-type'] !== 'outer');

class ViewExample {
  private count = 0;

  constructor(
    private readonly madeUp: MadeUpRows,
    private readonly context: ExecutionContext,
    private readonly reporter: Reporter,
    private readonly viewId: string,
  ) {}

  /** The id of a row that meets the element's conditions and joins, and has the `given` values. */
  rowFor(element: XmlElement, given: StoredValues = {}): string | undefined {
    const { madeUp, context } = this;
    const table = context.schema.table(element.attributes.name ?? '');
    if (madeUp.hasData(table.name)) return undefined;
    const values = { ...this.valuesFor(table, element), ...given };
    // The platform's own tables get links, and the records that a view names. They get no other rows.
    const isNew = madeUp.covers(table) || !!table.intersect;
    this.count++;
    const spare = isNew
      ? stableId(`example ${this.viewId} ${this.count}`)
      : madeUp.idsOf(context, table.name)[0];
    const id = (values[table.primaryId] as string | undefined) ?? spare;
    if (!id) return undefined;
    for (const join of innerJoinsOf(element)) {
      const { name = '', from = '', to = '' } = join.attributes;
      if (to === table.primaryId) this.rowFor(join, { [from]: id, [`${from}@table`]: table.name });
      else if (from === context.schema.table(name).primaryId && !(to in values))
        Object.assign(values, { [to]: this.rowFor(join) ?? null, [`${to}@table`]: name });
    }
    if (madeUp.covers(table)) madeUp.addExample(table, id, values);
    else if (table.intersect) this.link(table, id, values);
    return id;
  }

  private valuesFor(table: TableModel, element: XmlElement): StoredValues {
    const values: StoredValues = {};
    for (const condition of conditionsOf(element)) {
      const { attribute = '', operator = '' } = condition.attributes;
      const column = table.columns.get(attribute);
      const value = column && valueFor(this.context, table, column, operator, conditionValues(condition));
      if (!column || column.attributeOf || value === undefined) continue;
      values[attribute] = value;
      const { uitype, uiname } = (childElements(condition)[0] ?? condition).attributes;
      const isCaller = value === this.context.security.userId;
      const target = isCaller ? 'systemuser' : (uitype ?? column.targets[0]);
      if (column.type === 'lookup' && target) values[`${attribute}@table`] = target;
      if (target && parseGuid(value)) this.ensureRecord(target, value as string, uiname);
    }
    return values;
  }

  /** A record that a view names by its id, such as a security role. */
  private ensureRecord(name: string, id: string, label: string | undefined): void {
    const { madeUp, context, reporter } = this;
    const table = context.schema.tables.get(name);
    if (!table?.primaryName || madeUp.hasData(name)) return;
    const values = label ? { [table.primaryName]: label } : {};
    if (madeUp.covers(table)) madeUp.addExample(table, id, values);
    else if (context.store.get(table, id)) return;
    else putRow(context, table, { ...values, [table.primaryId]: id });
    reporter.add('inferred', { kind: 'rows', name, note: `“${label ?? id}”, which a view names.` });
  }

  private link(table: TableModel, id: string, values: StoredValues): void {
    const ends = Object.entries(values).filter(([name]) => !name.includes('@'));
    const isSame = (row: Readonly<Record<string, unknown>>): boolean =>
      ends.every(([name, value]) => row[name] === value);
    if (
      ends.length < 2 ||
      ends.some(([, value]) => !value) ||
      [...this.context.store.all(table)].some(isSame)
    )
      return;
    const entitytype = table.columns.has('entitytype') && { entitytype: values['entityid@table'] ?? null };
    putRow(this.context, table, { ...values, ...entitytype, [table.primaryId]: id });
  }
}

/** A view of the active rows needs no example of its own. */
function isPlain(entity: XmlElement): boolean {
  return (
    !innerJoinsOf(entity).length &&
    conditionsOf(entity).every(
      ({ attributes }) => attributes.attribute === 'statecode' && attributes.value === '0',
    )
  );
}

export function addViewExample(
  madeUp: MadeUpRows,
  context: ExecutionContext,
  reporter: Reporter,
  fetch: XmlElement,
  viewId: string,
): void {
  const [entity] = childElements(fetch, 'entity');
  if (entity && !isPlain(entity)) new ViewExample(madeUp, context, reporter, viewId).rowFor(entity);
}
