import { chunks, unique } from '../../src/collections.js';
import type { DataverseClient } from '../../src/dataverse/client.js';
import { iconUrl, imageColumn, imageUrl } from '../../src/data/images.js';
import { fetchAll } from '../../src/dataverse/paging.js';
import { displayText, fieldValue, rawText, rowKey, type Row } from '../../src/data/rows.js';
import { isLookup, type Table } from '../../src/data/table.js';
import { PolyError } from '../../src/errors.js';
import type { ViewColumn, ViewQuery } from '../../src/fetchxml/view-query.js';
import { attribute, condition, element, type XmlElement } from '../../src/data/xml.js';
import { newGuid } from '../../src/ids.js';
import type { Fields } from '../../src/template/evaluate.js';
import { parseTemplate, renderText, type Template } from '../../src/template/template.js';
import { labelled } from '../../src/template/values.js';
import type { Item } from './item.js';
import type { DisplaySettings } from './settings.js';

export const TEMPLATE_SETTING = 'selected-item-template';

/** Keeps a query by ids well inside the longest URL that a batch takes. */
const IDS_PER_QUERY = 400;

/** Turns the target table's rows into items: their names, details and pictures. */
export class Catalog {
  /** The template's names that are not the target's columns, and so must be fields of the current record. */
  readonly fieldNames: readonly string[];
  /** The target's own columns that a tag needs. */
  readonly columns: readonly string[];
  /** Whether those are enough, or a tag also needs the view's aliases and joins. */
  readonly selfContained: boolean;
  /** Differs between two catalogs that would show a tag differently. */
  readonly tagKey: string;
  /** Equal for two catalogs that are sure to give a record the same name. */
  readonly namingKey: string;
  readonly #template?: Template;
  readonly #first: ViewColumn;
  readonly #templateColumns: readonly ViewColumn[];

  /** `view` is an error when it could not be loaded. Tags are then named without it. */
  constructor(
    private readonly client: DataverseClient,
    readonly table: Table,
    readonly view: ViewQuery | PolyError,
    private readonly display: DisplaySettings,
  ) {
    this.#template = display.template ? parseTemplate(display.template, TEMPLATE_SETTING) : undefined;
    const names = this.#template?.names ?? [];
    this.#first = this.#viewColumns[0] ?? this.#own(table.primaryName);
    this.#templateColumns = names.flatMap((name) =>
      table.columns.has(name) ? this.#own(name) : this.#viewColumns.filter((column) => column.name === name),
    );
    this.fieldNames = names.filter((name) => !this.#templateColumns.some((column) => column.name === name));
    const used = [this.#first, ...this.#templateColumns];
    const own = used.filter(({ name, key }) => table.columns.has(name) && key === rowKey(table, name));
    const picture = display.icon === 'record-image' ? imageColumn(client, table) : undefined;
    this.columns = unique([
      table.primaryId,
      table.primaryName,
      ...own.map(({ name }) => name),
      ...(picture ? [picture] : []),
    ]);
    this.selfContained = own.length === used.length;
    this.tagKey = JSON.stringify([used, display.template, display.icon]);
    // Each field has its own template values.
    this.namingKey = this.fieldNames.length ? newGuid() : this.tagKey;
  }

  /** The view's first column, or the primary name where that is empty. */
  titleOf(row: Row): string {
    return displayText(row, this.#first.key) || rawText(row, this.table.primaryName);
  }

  /** The target's own text columns by which a user would name a record. */
  get nameColumns(): string[] {
    const names = unique([this.table.primaryName, this.#first.name]);
    return names.filter((name) => this.table.columns.get(name)?.type === 'String');
  }

  toItem(row: Row, fields: Fields): Item {
    const title = this.titleOf(row);
    const templated =
      this.#template && renderText(this.#template, { ...fields, ...this.#valuesOf(row) }).trim();
    const details = this.#viewColumns
      .slice(1)
      .map(({ key, label }) => ({ label, text: displayText(row, key) }))
      .filter(({ text }) => text);
    const id = rawText(row, this.table.primaryId);
    return {
      id,
      name: templated || title,
      title,
      etn: this.table.name,
      image: this.#imageOf(row),
      details,
      row,
      namedBy: this.namingKey,
    };
  }

  /** Those of the records that the user can read, whatever the view's filters. */
  async rowsById(ids: readonly string[]): Promise<Map<string, Row>> {
    const { entitySet, primaryId } = this.table;
    const rows = new Map<string, Row>();
    for (const some of chunks(ids, IDS_PER_QUERY))
      for (const row of await fetchAll(this.client, entitySet, this.#queryByIds(some)))
        if (!rows.has(rawText(row, primaryId))) rows.set(rawText(row, primaryId), row);
    return rows;
  }

  get #viewColumns(): readonly ViewColumn[] {
    return this.view instanceof PolyError ? [] : this.view.columns;
  }

  #own(name: string): ViewColumn {
    return {
      name,
      key: rowKey(this.table, name),
      label: name,
      type: this.table.columns.get(name)?.type ?? '',
    };
  }

  #queryByIds(ids: readonly string[]): XmlElement {
    if (!this.selfContained && !(this.view instanceof PolyError)) return this.view.byIds(ids, this.columns);
    const filter = element('filter', {}, condition(this.table.primaryId, 'in', ids));
    const attributes = this.columns.map((name) => attribute(name));
    return element('fetch', {}, element('entity', { name: this.table.name }, ...attributes, filter));
  }

  #valuesOf(row: Row): Fields {
    return Object.fromEntries(
      this.#templateColumns.map((column) => {
        const value = fieldValue(row, column.key, column.type);
        return [column.name, isLookup(column) ? value : labelled(value, displayText(row, column.key))];
      }),
    );
  }

  #imageOf(row: Row): string | undefined {
    if (this.display.icon === 'entity-icon') return iconUrl(this.client, this.table);
    return this.display.icon === 'record-image' ? imageUrl(this.client, this.table, row) : undefined;
  }
}
