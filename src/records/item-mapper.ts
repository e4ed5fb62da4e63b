import { chunks, unique } from '../collections.js';
import type { Gateway } from '../data/gateway.js';
import { iconUrl, imageColumn, imageUrl } from '../data/images.js';
import { fetchAll } from '../data/reads.js';
import { displayText, fieldValue, formattedText, rawText, rowKey, type Row } from '../data/rows.js';
import { isLookup, type Table } from '../data/table.js';
import { attribute, condition, element, type XmlElement } from '../data/xml.js';
import { PolyError } from '../errors.js';
import type { ColumnSettings } from '../fetchxml/column-settings.js';
import type { ViewColumn, ViewQuery } from '../fetchxml/view-query.js';
import { newGuid } from '../ids.js';
import type { Fields } from '../template/evaluate.js';
import { parseTemplate, renderText, type Template } from '../template/template.js';
import { labelled } from '../template/values.js';
import type { Item, ItemDetail } from './item.js';

export const TEMPLATE_SETTING = 'selected-item-template';

/** In the order of the PCF control's numbers. */
export const ICON_MODES = ['none', 'entity-icon', 'record-image'] as const;

export type IconMode = (typeof ICON_MODES)[number];

/** How records are found and named. */
export interface DisplaySettings extends ColumnSettings {
  readonly lookupView?: string;
  readonly template?: string;
  readonly icon: IconMode;
}

/** Keeps a query by ids well inside the longest URL that a batch takes. */
const MAX_IDS_PER_QUERY = 400;

const CREATED_COLUMN = 'createdon';
/** A user has the second in place of the first. */
const STATE_COLUMNS = ['statecode', 'isdisabled'];

/** A state other than 0 goes by its own label, since it may be "Resolved" or "Retired". */
function inactiveLabelOf(row: Row): string | undefined {
  if (row.statecode) return formattedText(row, 'statecode');
  return row.isdisabled === true ? '' : undefined;
}

/** Turns a table's rows into items: their names, details and pictures. */
export class ItemMapper {
  /** The template's names that are not the table's columns, and so must be fields of the current record. */
  readonly fieldNames: readonly string[];
  /** The table's own columns that a tag needs. */
  readonly columns: readonly string[];
  /** Whether a tag also needs the view's aliases and joins. */
  readonly needsView: boolean;
  /** Differs between two mappers that would show a tag differently. */
  readonly tagKey: string;
  /** Equal for two mappers that are sure to give a record the same name. */
  readonly namingKey: string;
  readonly #template?: Template;
  readonly #titleColumn: ViewColumn;
  readonly #templateColumns: readonly ViewColumn[];

  /** `view` is an error when it could not be loaded. Tags are then named without it. */
  constructor(
    private readonly gateway: Gateway,
    readonly table: Table,
    readonly view: ViewQuery | PolyError,
    private readonly display: DisplaySettings,
  ) {
    this.#template = display.template ? parseTemplate(display.template, TEMPLATE_SETTING) : undefined;
    const names = this.#template?.names ?? [];
    this.#titleColumn = this.#viewColumns[0] ?? this.#ownColumn(table.primaryName);
    this.#templateColumns = names.flatMap((name) =>
      table.columns.has(name)
        ? this.#ownColumn(name)
        : this.#viewColumns.filter((column) => column.name === name),
    );
    this.fieldNames = names.filter((name) => !this.#templateColumns.some((column) => column.name === name));
    const used = [this.#titleColumn, ...this.#templateColumns];
    const own = used.filter(({ name, key }) => table.columns.has(name) && key === rowKey(table, name));
    const columns = [table.primaryId, table.primaryName, ...own.map(({ name }) => name)];
    const picture = display.icon === 'record-image' ? imageColumn(gateway, table) : undefined;
    if (picture) columns.push(picture);
    const state = STATE_COLUMNS.find((name) => table.columns.has(name));
    if (state) columns.push(state);
    this.columns = unique(columns);
    this.needsView = own.length < used.length;
    this.tagKey = JSON.stringify([used, display.template, display.icon]);
    // Each field has its own template values.
    this.namingKey = this.fieldNames.length ? newGuid() : this.tagKey;
  }

  /** The table's own text columns by which a user would name a record. */
  get nameColumns(): string[] {
    const names = unique([this.table.primaryName, this.#titleColumn.name]);
    return names.filter((name) => this.table.columns.get(name)?.type === 'String');
  }

  toItem(row: Row, fields: Fields): Item {
    const primaryName = rawText(row, this.table.primaryName);
    const title = displayText(row, this.#titleColumn.key) || primaryName;
    const templated =
      this.#template && renderText(this.#template, { ...fields, ...this.#templateValues(row) }).trim();
    return {
      id: rawText(row, this.table.primaryId),
      name: templated || title,
      otherNames: [title, primaryName],
      title,
      etn: this.table.name,
      image: this.#imageOf(row),
      details: this.#detailsOf(row, title),
      inactiveLabel: inactiveLabelOf(row),
      row,
      namingKey: this.namingKey,
    };
  }

  /** For a row that has all of the view's columns. */
  toOption(row: Row, fields: Fields): Item {
    const groupColumn = this.#view?.group;
    const texts = this.#viewColumns.map(({ name, key }) => [name, displayText(row, key)] as const);
    return {
      ...this.toItem(row, fields),
      group: groupColumn && displayText(row, groupColumn.key),
      data: Object.fromEntries(texts),
      isOption: true,
    };
  }

  /** Those of the records that the user can read, whatever the view's filters. */
  readRows(ids: readonly string[]): Promise<Map<string, Row>> {
    const view = this.needsView ? this.#view : undefined;
    return this.#readByIds(ids, (chunk) => view?.byIds(chunk, this.columns) ?? this.#ownColumnsQuery(chunk));
  }

  /** The same records as options, each with the time of its creation. */
  async readOptions(ids: readonly string[], fields: Fields): Promise<Item[]> {
    const view = this.#view;
    if (!view) return [];
    const columns = [...this.columns, CREATED_COLUMN].filter((name) => this.table.columns.has(name));
    const rows = await this.#readByIds(ids, (chunk) => view.byIds(chunk, columns));
    return [...rows.values()].map((row) => ({
      ...this.toOption(row, fields),
      created: this.#ownDetail(row, CREATED_COLUMN),
    }));
  }

  async #readByIds(
    ids: readonly string[],
    queryFor: (ids: readonly string[]) => XmlElement,
  ): Promise<Map<string, Row>> {
    const { entitySet, primaryId } = this.table;
    const rows = new Map<string, Row>();
    for (const chunk of chunks(ids, MAX_IDS_PER_QUERY)) {
      for (const row of await fetchAll(this.gateway, entitySet, queryFor(chunk))) {
        const id = rawText(row, primaryId);
        // A join to many rows repeats a record.
        if (!rows.has(id)) rows.set(id, row);
      }
    }
    return rows;
  }

  get #view(): ViewQuery | undefined {
    return this.view instanceof PolyError ? undefined : this.view;
  }

  get #viewColumns(): readonly ViewColumn[] {
    return this.#view?.columns ?? [];
  }

  /** The view's further columns. The primary name comes first unless it is the title, in the view or not. */
  #detailsOf(row: Row, title: string): ItemDetail[] {
    const { primaryId, primaryName } = this.table;
    const others = this.#viewColumns.slice(1).filter(({ key }) => key !== primaryName);
    const details = others.map(({ key, label }) => ({ label, text: displayText(row, key) }));
    const name = { ...this.#ownDetail(row, primaryName), isName: true };
    const needsName = primaryName !== primaryId && name.text !== title;
    return [...(needsName ? [name] : []), ...details].filter(({ text }) => text);
  }

  #ownDetail(row: Row, name: string): ItemDetail {
    return { label: this.table.columns.get(name)?.label ?? name, text: displayText(row, name) };
  }

  #ownColumn(name: string): ViewColumn {
    const type = this.table.columns.get(name)?.type ?? '';
    return { name, key: rowKey(this.table, name), label: name, type };
  }

  #ownColumnsQuery(ids: readonly string[]): XmlElement {
    const filter = element('filter', {}, condition(this.table.primaryId, 'in', ids));
    const attributes = this.columns.map((name) => attribute(name));
    return element('fetch', {}, element('entity', { name: this.table.name }, ...attributes, filter));
  }

  #templateValues(row: Row): Fields {
    return Object.fromEntries(
      this.#templateColumns.map((column) => {
        const value = fieldValue(row, column.key, column.type);
        return [column.name, isLookup(column) ? value : labelled(value, displayText(row, column.key))];
      }),
    );
  }

  #imageOf(row: Row): string | undefined {
    if (this.display.icon === 'entity-icon') return iconUrl(this.gateway, this.table);
    return this.display.icon === 'record-image' ? imageUrl(this.gateway, this.table, row) : undefined;
  }
}
