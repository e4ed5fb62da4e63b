// What views say of a table that no solution defines.
import { conditionValues, type XmlElement } from '../fetchxml/syntax.js';
import { stockColumns, stockLookups } from '../model/stock-columns.js';
import type { InternalTable } from '../model/types.js';
import { guessFromName, guessFromUses } from './guesses/column-guess.js';
import { columnNameOf } from './columns.js';
import type { SolutionParts } from './files/parts.js';
import { defined, first, nameAt, select } from './files/xml.js';
import { knownNameColumn } from './stand-ins.js';
import { tableNameOf } from './tables.js';

type Parts = Pick<SolutionParts, 'tables' | 'relationships' | 'views'>;

function mostCommon(names: readonly (string | undefined)[]): [name: string, count: number][] {
  const counts = new Map<string, number>();
  for (const name of names)
    if (name && /^[a-z]\w*$/.test(name)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a);
}

const conditionsIn = (parent: XmlElement): XmlElement[] =>
  select(parent, 'filter').flatMap((filter) => [...select(filter, 'condition'), ...conditionsIn(filter)]);

/** Whether each column could hold a row's name, where the export shows it. The surest evidence comes last. */
function textColumns(name: string, parts: Parts, views: readonly XmlElement[]): Map<string, boolean> {
  const isText = new Map<string, boolean>();
  for (const condition of views
    .flatMap((view) => select(view, 'fetchxml/fetch/entity'))
    .flatMap(conditionsIn)) {
    const { attribute = '', operator, entityname, uitype } = condition.attributes;
    const guess = guessFromUses(attribute, [
      { operator, values: conditionValues(condition), target: uitype },
    ]);
    if (guess && guess.type !== 'string' && !entityname) isText.set(attribute, false);
  }
  for (const relationship of parts.relationships)
    if (nameAt(relationship, 'ReferencingEntityName') === name)
      isText.set(nameAt(relationship, 'ReferencingAttributeName') ?? '', false);
  for (const entity of parts.tables.filter((each) => tableNameOf(each) === name))
    for (const attribute of select(entity, 'EntityInfo/entity/attributes/attribute'))
      isText.set(columnNameOf(attribute), nameAt(attribute, 'Type') === 'nvarchar');
  for (const column of Object.keys(stockColumns({ name }))) isText.set(column, false);
  for (const { column } of stockLookups({ name })) isText.set(column, false);
  return isText;
}

/** A layout names the key, and in `jump` the column that opens a row. That is often the name, but may be any column. */
export function tableHints(table: string, parts: Parts): Pick<InternalTable, 'primaryId' | 'primaryName'> {
  const views = parts.views.flatMap((view) => (view.table === table ? [view.element] : []));
  const grids = views.flatMap((view) => select(view, 'layoutxml/grid'));
  const primaryId = mostCommon(grids.map((grid) => first(grid, 'row')?.attributes.id))[0]?.[0];
  const isText = grids.length ? textColumns(table, parts, views) : new Map<string, boolean>();
  const jump = mostCommon(grids.map(({ attributes }) => attributes.jump)).find(
    ([name]) => !name.endsWith('id') && (isText.get(name) ?? guessFromName(name).type === 'string'),
  );
  return defined({ primaryId, primaryName: knownNameColumn(table, primaryId) ?? jump?.[0] });
}
