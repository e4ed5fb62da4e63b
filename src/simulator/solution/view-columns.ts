// Gives the tables every column that the views name, so that each view runs.
import { childElements, conditionValues, type XmlElement } from '../fetchxml/syntax.js';
import { isIdColumn } from '../model/columns.js';
import { checkLogicalName } from '../model/tables.js';
import type { ColumnInternals, TableModel } from '../model/types.js';
import {
  guessFromName,
  guessFromUses,
  reviseGuess,
  type ColumnGuess,
  type ColumnUse,
} from './guesses/column-guess.js';
import { select } from './files/xml.js';
import type { Load } from './load.js';
import { retypeRows } from './guesses/retyping.js';
import { ensureTable, inferLookup } from './stand-ins.js';
import { existingTargets, guessTargets, recordTableOf } from './guesses/target-guess.js';

const HIERARCHY_OPERATORS = /^(not-|eq-or-)?(above|under)$/;

/** The elements of a view, at any depth. */
const descendants = (element: XmlElement): XmlElement[] => [
  element,
  ...childElements(element).flatMap(descendants),
];
const isSource = ({ name }: XmlElement): boolean => name === 'entity' || name === 'link-entity';

export class ViewColumns {
  /** By table and column. */
  private readonly uses = new Map<string, Map<string, ColumnUse[]>>();
  /** The columns that a hierarchy operator is used on. */
  private readonly trees: [table: string, column: string][] = [];

  constructor(private readonly load: Load) {}

  /** Notes how one view uses columns. Tables that it names are stood in for at once. */
  read(table: string, fetch: XmlElement, grid: XmlElement | undefined): void {
    const sources = descendants(fetch).filter(isSource);
    const tableOf = (alias: string): string | undefined =>
      sources.findLast(({ attributes }) => (attributes.alias ?? attributes.name) === alias)?.attributes.name;
    for (const { attributes } of sources) ensureTable(this.load, attributes.name ?? '');
    const visit = (element: XmlElement, own: string): void => {
      const { name = '', attribute, entityname } = element.attributes;
      const about = (entityname && tableOf(entityname)) || own;
      if (element.name === 'link-entity') this.readJoin(element, own);
      if (element.name === 'attribute') this.note(own, name);
      if (element.name === 'order' && attribute) this.note(about, attribute);
      if (element.name === 'condition') this.readCondition(element, about, tableOf);
      for (const child of childElements(element)) visit(child, isSource(element) ? name : own);
    };
    visit(fetch, table);
    for (const { attributes } of select(grid, 'row/cell')) {
      const [column = '', alias] = (attributes.name ?? '').split('.').reverse();
      const about = alias === undefined ? table : tableOf(alias);
      if (about) this.note(about, column);
    }
  }

  /** Adds the columns that are missing. Lookups come first, since they bring their own name columns. */
  infer(): void {
    const all = [...this.uses].flatMap(([table, columns]) =>
      [...columns].map(([name, uses]) => ({ table, name, uses })),
    );
    const isLookup = ({ table, name, uses }: (typeof all)[0]): boolean =>
      this.guess(table, name, uses)?.type === 'lookup';
    for (const { table, name, uses } of [...all.filter(isLookup), ...all.filter((each) => !isLookup(each))])
      this.load.reporter.attempt('column', `${table}.${name}`, () => this.inferColumn(table, name, uses));
    for (const [table, column] of this.trees) this.ensureHierarchy(table, column);
  }

  private table(name: string): TableModel {
    return this.load.context.schema.table(name);
  }

  private note(table: string, column: string, use?: ColumnUse): void {
    const columns = this.uses.get(table) ?? new Map<string, ColumnUse[]>();
    this.uses.set(table, columns);
    if (!column) return;
    const uses = columns.get(column) ?? [];
    columns.set(column, uses);
    if (use) uses.push(use);
  }

  /** What being compared with, or joined to, this column says of another. */
  private useOf(table: string, name: string): ColumnUse {
    const { primaryId, columns } = this.table(table);
    const column = columns.get(name);
    if (name === primaryId) return { values: [], target: table };
    return { values: [], type: !column || isIdColumn(column) ? 'guid' : column.type };
  }

  private readJoin({ attributes: { name = '', from = '', to = '' } }: XmlElement, parent: string): void {
    this.note(name, from, this.useOf(parent, to));
    this.note(parent, to, this.useOf(name, from));
  }

  private readCondition(
    condition: XmlElement,
    table: string,
    tableOf: (alias: string) => string | undefined,
  ): void {
    const { attribute = '', operator = '', valueof } = condition.attributes;
    if (valueof) {
      const [other = '', alias = ''] = valueof.split('.').reverse();
      const otherTable = tableOf(alias) ?? table;
      const type = (this.table(table).columns.get(attribute) ?? this.table(otherTable).columns.get(other))
        ?.type;
      this.note(otherTable, other, { values: [], type: type ?? 'integer' });
      this.note(table, attribute, { values: [], type: type ?? 'integer' });
      return;
    }
    const named = descendants(condition).find(({ attributes }) => attributes.uitype);
    const target = recordTableOf(this.load.context.schema, named);
    this.note(table, attribute, { operator, values: conditionValues(condition), target });
    if (HIERARCHY_OPERATORS.test(operator)) this.trees.push([table, attribute]);
  }

  /** Undefined for a column that can stay as it is. An earlier guess gives way to better evidence. */
  private guess(
    table: string,
    name: string,
    uses: readonly ColumnUse[],
  ): (ColumnGuess & Pick<ColumnInternals, 'inferred'>) | undefined {
    const existing = this.table(table).columns.get(name);
    if (existing && !existing.inferred) return undefined;
    const fromUses = existing?.inferred === 'from-use' ? undefined : guessFromUses(name, uses);
    const guess = fromUses ?? (existing && reviseGuess(existing, uses));
    if (guess || existing) return guess && { ...guess, inferred: 'from-use' };
    const { type } = guessFromName(name, uses);
    const targets = type === 'guid' ? existingTargets(this.load.context.schema, table, name) : undefined;
    return { type: targets ? 'lookup' : type, targets, inferred: 'from-name' };
  }

  private inferColumn(table: string, name: string, uses: readonly ColumnUse[]): void {
    const { context, reporter } = this.load;
    const guessed = this.guess(table, name, uses);
    if (!guessed) return;
    checkLogicalName(name);
    const { targets, ...guess } = guessed;
    const before = this.table(table).columns.get(name);
    for (const lookup of context.schema.relationships
      .lookupsOf(table)
      .filter(({ column }) => column === name))
      context.schema.removeRelationship(lookup);
    context.schema.setColumns(table, { [name]: guess });
    retypeRows(context, table, before);
    if (guess.type === 'lookup')
      inferLookup(this.load, table, name, targets ?? guessTargets(context.schema, table, name));
    else
      reporter.add('inferred', {
        kind: 'column',
        name: `${table}.${name}`,
        note: `Of the type ${guess.type}, for a view.`,
      });
  }

  private ensureHierarchy(table: string, column: string): void {
    const { context, reporter } = this.load;
    const { schema } = context;
    const tree = this.table(table).columns.get(column)?.targets[0] ?? table;
    if (schema.hierarchyColumn(tree)) return;
    const toParent = schema.relationships
      .lookupsOf(tree)
      .find((each) => each.target === tree && each.column.includes('parent'));
    const lookup = toParent ?? {
      name: `${tree}_parent_${tree}`,
      table: tree,
      column: `parent${tree}id`,
      target: tree,
    };
    if (toParent) {
      schema.relationships.remove(toParent);
      schema.relationships.add({ ...toParent, hierarchical: true });
    } else schema.defineLookup({ ...lookup, hierarchical: true, replaceable: true });
    reporter.add('inferred', { kind: 'relationship', name: lookup.name, note: 'Hierarchical, for a view.' });
  }
}
