// The columns that a table's quick-find view searches.
import { pause } from '../async.js';
import type { SchemaProvider } from '../data/schema-provider.js';
import type { Table } from '../data/table.js';
import type { XmlElement } from '../data/xml.js';
import { parseTemplate } from '../template/template.js';
import { readFetch } from './read-fetch.js';
import { VIEW_SETTING } from './resolve-view.js';
import type { SearchColumn } from './search-filter.js';
import { descendants, isQuickFind, sourcedColumn } from './view-shape.js';

/** A search goes ahead without the find columns, rather than wait through a failing request's retries. */
const MAX_WAIT_MS = 2000;

/** Whether a condition of a quick-find filter waits for the search text. */
export const hasPlaceholder = ({ attributes }: XmlElement): boolean => /\{\d+\}/.test(attributes.value ?? '');

/** The column behind such a condition. Undefined if the table no longer has it. */
export function findColumnOf(
  { attributes }: XmlElement,
  table: Table,
  link?: string,
): SearchColumn | undefined {
  const column = sourcedColumn(table, attributes.attribute ?? '', link);
  return column && { ...column, matchesAnywhere: attributes.value?.startsWith('%') };
}

function quickFindFilters(parent: XmlElement): XmlElement[] {
  const filters = parent.children.filter(({ name }) => name === 'filter');
  return filters.flatMap((filter) => (isQuickFind(filter) ? filter : quickFindFilters(filter)));
}

/** Only the table's own, since the lookup view does not have this view's links. */
function readFindColumns(fetchXml: string, table: Table): SearchColumn[] {
  const { entity } = readFetch(parseTemplate(fetchXml, VIEW_SETTING));
  return quickFindFilters(entity)
    .flatMap((filter) => descendants(filter, 'condition'))
    .filter((condition) => hasPlaceholder(condition) && !condition.attributes.entityname)
    .flatMap((condition) => findColumnOf(condition, table) ?? []);
}

/** Reads a table's find columns when they are first needed. A search works without them, so nothing here rejects. */
export class FindColumnsLoader {
  #columns?: readonly SearchColumn[];
  #reading?: Promise<void>;
  #firstWait?: Promise<unknown>;

  constructor(
    private readonly schema: SchemaProvider,
    private readonly table: Table,
  ) {}

  /** Starts reading them, or tries again after a failure. Only the first attempt is waited for. */
  async prefetch(): Promise<void> {
    if (this.#columns) return;
    this.#reading ??= this.#read();
    this.#firstWait ??= this.#waitFor(this.#reading);
    await this.#firstWait;
  }

  /** None if they cannot be read. Undefined if they are still on their way, in which case `onLate` is called when they come. */
  async get(onLate: () => void): Promise<readonly SearchColumn[] | undefined> {
    await (this.#firstWait ?? this.prefetch());
    if (this.#columns || !this.#reading) return this.#columns ?? [];
    void this.#reading.then(() => {
      if (this.#columns) onLate();
    });
    return undefined;
  }

  async #read(): Promise<void> {
    try {
      const view = await this.schema.getQuickFindView(this.table.name);
      this.#columns = view ? readFindColumns(view.fetchXml, this.table) : [];
    } catch {
      // The next `prefetch` tries again.
    }
    this.#reading = undefined;
  }

  async #waitFor(reading: Promise<void>): Promise<void> {
    const timer = new AbortController();
    await Promise.race([reading, pause(MAX_WAIT_MS, timer.signal)]);
    timer.abort();
  }
}
