import { chunks } from '../../../src/collections.js';
import { fetchAll, fetchPage, type PagePosition } from '../../../src/dataverse/paging.js';
import { rawText, type Row } from '../../../src/data/rows.js';
import { getUserSettings } from '../../../src/dataverse/user.js';
import { PolyError } from '../../../src/errors.js';
import { VIEW_SETTING } from '../../../src/fetchxml/resolve-view.js';
import type { BuiltQuery } from '../../../src/fetchxml/view-query.js';
import { condition, element, type XmlElement } from '../../../src/data/xml.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Catalog } from '../catalog.js';
import type { Item } from '../item.js';
import type { LinkSession } from '../selection/link-session.js';
import type { SessionOwner } from '../selection/session.js';
import {
  DEFAULT_PAGE_SIZE,
  type NamedOption,
  type OptionPage,
  type NamedOptionSource,
} from '../../../src/combobox/option-source.js';

/** With long names in two columns, this many still fit in one URL. */
const NAMES_PER_QUERY = 25;

interface Prepared {
  readonly catalog: Catalog;
  build(search: string, filter?: XmlElement): BuiltQuery;
  /** Leaves out the current record, where a table is related to itself. */
  toItems(rows: readonly Row[]): Item[];
  labelOf(field: string): string;
}

/** The records of a session's lookup view. */
export function dataverseSource(
  session: LinkSession,
  owner: SessionOwner,
  pageSize: () => number | undefined,
): NamedOptionSource<Item> {
  const { binding } = session;
  const { client } = binding;

  async function prepare(): Promise<Prepared> {
    // What is selected is not offered, so that must be known first.
    while (!session.known && session.loading) await session.loading;
    if (!session.known && session.loadError) throw session.loadError;
    const { catalog, strategy } = await binding.resolve();
    const { view } = catalog;
    if (view instanceof PolyError) throw view;
    const fields = (await owner.readFields(session, view.fieldNames, VIEW_SETTING)) ?? {};
    const ownId = strategy.source.name === strategy.target.name ? session.recordId : undefined;
    return {
      catalog,
      build: (search, filter) => view.build({ fields, search, extraColumns: catalog.columns, filter }),
      toItems: (rows) =>
        rows.map((row) => catalog.toItem(row, session.loader.fields)).filter(({ id }) => id !== ownId),
      labelOf: (field) => owner.fieldLabel(field) || (strategy.source.columns.get(field)?.label ?? field),
    };
  }

  async function usualSize(): Promise<number> {
    const size = pageSize() ?? (await getUserSettings(client).catch(() => undefined))?.pageSize;
    return size ?? DEFAULT_PAGE_SIZE;
  }

  return {
    instant: false,

    async search(text, firstSignal, givenSize) {
      const [prepared, size] = await Promise.all([prepare(), givenSize ?? usualSize()]);
      const built = prepared.build(text);
      if ('emptyField' in built) return { items: [], emptyField: prepared.labelOf(built.emptyField) };
      const { fetch, top = Infinity } = built;

      async function pageAt(position: PagePosition, signal: AbortSignal): Promise<OptionPage<Item>> {
        const { rows, next } = await fetchPage(client, prepared.catalog.table.entitySet, fetch, {
          size,
          position,
          signal,
        });
        const room = top - (position.page - 1) * size;
        const capped = rows.length > room || (!!next && rows.length === room);
        const items = prepared.toItems(rows.slice(0, room));
        return { items, capped, next: next && !capped ? (later) => pageAt(next, later) : undefined };
      }
      return pageAt({ page: 1 }, firstSignal);
    },

    async findByNames(names, signal) {
      const prepared = await prepare();
      const { nameColumns, table } = prepared.catalog;
      const found: NamedOption<Item>[] = [];
      for (const some of nameColumns.length ? chunks(names, NAMES_PER_QUERY) : []) {
        const named = nameColumns.map((column) => condition(column, 'in', some));
        const built = prepared.build('', element('filter', { type: 'or' }, ...named));
        if ('emptyField' in built)
          throw new PolyError('data', m.LookupFillField({ field: prepared.labelOf(built.emptyField) }));
        for (const item of prepared.toItems(await fetchAll(client, table.entitySet, built.fetch, { signal })))
          found.push({ item, names: nameColumns.map((column) => rawText(item.row ?? {}, column)) });
      }
      return found;
    },
  };
}
