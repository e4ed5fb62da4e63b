import { unique } from '../../../../src/collections.js';
import type { Gateway } from '../../../../src/data/gateway.js';
import { imageColumn, imageUrl } from '../../../../src/data/images.js';
import {
  displayText,
  fieldValue,
  lookupTable,
  rawText,
  rowKey,
  type Row,
} from '../../../../src/data/rows.js';
import { parentLookup, selfLookups } from '../../../../src/data/self-lookups.js';
import { columnNames, isLookup, type Table } from '../../../../src/data/table.js';
import { PolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { badSetting } from '../../../../src/settings.js';
import { COLUMN_SETTINGS, type NamedColumns, type NamedRole } from '../settings.js';
import type { OrgEntry } from '../hierarchy/node.js';

const CARD_FIELDS = ['id', 'parentId', 'name', 'title', 'status'];

function findParentColumn(table: Table, named: string | undefined): string {
  const found = named
    ? table.parents.find(({ parent, column }) => parent === table.name && column === named.toLowerCase())
        ?.column
    : parentLookup(table);
  if (found) return found;
  const likely = selfLookups(table);
  if (likely.length) throw badSetting(COLUMN_SETTINGS.parent, named, likely);
  throw new PolyError('configuration', m.OrgChartNoHierarchy({ table: table.name }));
}

/** Which columns of a table make a card, and how a row becomes one. */
export class TableColumns {
  readonly parent: string;
  /** Whether the hierarchy operators work along `parent`. */
  readonly hierarchical: boolean;
  readonly name: string;
  readonly selected: readonly string[];
  readonly #title: string | undefined;
  /** A text column of addresses. An image column becomes `table.primaryImage` instead. */
  readonly #photo: string | undefined;
  readonly #dotted: string | undefined;
  /** The columns that a card's `item` holds. */
  readonly #itemColumns: readonly string[];

  constructor(
    private readonly gateway: Gateway,
    readonly table: Table,
    named: NamedColumns,
    templateFields: readonly string[],
  ) {
    const has = (column: string): boolean => table.columns.has(column);
    const checkColumn = (setting: string, name: string): string => {
      if (has(name.toLowerCase())) return name.toLowerCase();
      throw badSetting(setting, name, columnNames(table));
    };
    const namedColumn = (role: NamedRole): string | undefined =>
      named[role] && checkColumn(COLUMN_SETTINGS[role], named[role]);
    this.parent = findParentColumn(table, named.parent);
    this.hierarchical = table.parents.some((each) => each.hierarchical && each.column === this.parent);
    this.name = namedColumn('name') ?? table.primaryName;
    // A user has both, and the form shows `title`.
    const titles = table.name === 'systemuser' ? ['title', 'jobtitle'] : ['jobtitle', 'title'];
    this.#title = namedColumn('title') ?? titles.find(has);
    this.#dotted = namedColumn('dottedParent');
    const photo = namedColumn('photo');
    this.#photo = photo && table.columns.get(photo)?.type !== 'Image' ? photo : undefined;
    if (photo) this.table = { ...table, primaryImage: this.#photo ? undefined : photo };
    const templated = templateFields
      .filter((field) => has(field) || !CARD_FIELDS.includes(field))
      .map((field) => checkColumn('title-template', field));
    const state = ['statecode', 'statuscode', 'isdisabled'].filter(has);
    const itemColumns = [
      table.primaryId,
      this.parent,
      this.name,
      this.#title,
      this.#dotted,
      ...state,
      ...templated,
    ];
    this.#itemColumns = unique(itemColumns.filter((column) => column !== undefined));
    this.selected = unique([
      ...this.#itemColumns,
      this.#photo ?? imageColumn(gateway, this.table) ?? this.name,
    ]);
  }

  idOf(row: Row): string {
    return rawText(row, this.table.primaryId);
  }

  /** Blank at the top, and where a polymorphic lookup points at another table. */
  parentOf(row: Row): string {
    const key = rowKey(this.table, this.parent);
    return (lookupTable(row, key) ?? this.table.name) === this.table.name ? rawText(row, key) : '';
  }

  toEntry(row: Row): OrgEntry {
    const { table } = this;
    const text = (column: string | undefined): string =>
      column ? displayText(row, rowKey(table, column)) : '';
    const dottedId = this.#dotted && rawText(row, rowKey(table, this.#dotted));
    let status = '';
    if (row.statecode) status = text('statuscode') || text('statecode');
    else if (row.isdisabled) status = text('isdisabled');
    return {
      id: this.idOf(row),
      parentId: this.parentOf(row),
      name: text(this.name).trim(),
      title: text(this.#title),
      photo: text(this.#photo) || (imageUrl(this.gateway, table, row) ?? ''),
      status,
      dottedIds: dottedId ? [dottedId] : [],
      dottedName: text(this.#dotted),
      row: Object.fromEntries(this.#itemColumns.map((column) => [column, this.#valueOf(row, column)])),
    };
  }

  /** As a user reads it, except that a lookup keeps its id and a yes-or-no column can be tested. */
  #valueOf(row: Row, name: string): unknown {
    const column = this.table.columns.get(name);
    const key = rowKey(this.table, name);
    return isLookup(column) || column?.type === 'Boolean'
      ? fieldValue(row, key, column?.type)
      : displayText(row, key);
  }
}
