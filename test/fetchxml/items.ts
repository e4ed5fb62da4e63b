import { expect } from '@esm-bundle/chai';
import { fetchAll } from '../../src/data/reads.js';
import { createDataService } from '../../src/data/factory/create-data-service.js';
import { PolyError } from '../../src/errors.js';
import { loadViewQuery } from '../../src/fetchxml/view-query.js';
import { useSimulator } from '../support/node.js';

export const AWKWARD = `R&D <50%> O'Brien [x]_ "q" {{y}} $&`;

export const fetchOf = (inside, attributes = '') =>
  `<fetch ${attributes}><entity name="kit_item">${inside}</entity></fetch>`;

export const where = (column, operator, value) =>
  `<condition attribute="${column}" operator="${operator}" value="${value}"/>`;

export const filtered = (...conditions) => fetchOf(`<filter>${conditions.join('')}</filter>`);

export async function errorOf(work) {
  const error = await work.then(
    () => 'no error',
    (thrown) => thrown,
  );
  expect(error).to.be.instanceOf(PolyError);
  return error;
}

/** An environment with five items in two groups, and ways to query it through a view. */
export function useItems() {
  const simulator = useSimulator();
  const ids = {};
  const service = () => createDataService({ orgUrl: simulator.orgUrl });

  beforeEach(() => {
    simulator.defineTable({ name: 'kit_group', displayName: 'Group' });
    simulator.defineTable({
      name: 'kit_item',
      displayName: 'Item',
      columns: {
        kit_code: { type: 'string', displayName: 'Code' },
        kit_count: { type: 'integer', displayName: 'Count' },
        kit_price: 'money',
        kit_sold: 'boolean',
        kit_due: 'datetime',
        kit_uses: { type: 'choices', options: { 1: 'Home', 2: 'Office', 3: 'Garden' } },
      },
    });
    const lookup = { table: 'kit_item', column: 'kit_groupid', target: 'kit_group', displayName: 'Range' };
    simulator.defineLookup({ name: 'kit_group_items', ...lookup });
    ids.wood = simulator.insert('kit_group', { kit_name: 'Wood' });
    ids.plants = simulator.insert('kit_group', { kit_name: 'Plants' });
    for (const [key, kit_name, kit_code, kit_count, kit_groupid, more] of [
      ['shelf', 'Pine Shelf', 'A1', 20, ids.wood, { kit_uses: [1], kit_price: 19.5, kit_sold: true }],
      ['desk', 'Pine Desk', 'C3', 10, ids.wood, { kit_uses: [1, 2], kit_due: new Date('2026-03-04T12:00Z') }],
      ['tree', 'Tall Pine', 'B2', 30, ids.plants, { kit_uses: [3] }],
      ['awkward', AWKWARD, 'D4', 40, null, {}],
      ['old', 'Pine Stool', 'E5', 50, null, { statecode: 1, statuscode: 2 }],
    ])
      ids[key] = simulator.insert('kit_item', { kit_name, kit_code, kit_count, kit_groupid, ...more });
  });

  const load = (view, options) => loadViewQuery(service().schema, 'kit_item', view, options);
  const run = (fetch) => fetchAll(service().gateway, 'kit_items', fetch);
  const keysOf = (rows) => rows.map((row) => Object.keys(ids).find((key) => ids[key] === row.kit_itemid));

  /** The keys of the items that a view offers, in order; or the field that it waits for. */
  async function offered(view, request = {}) {
    const built = (await load(view)).build({ fields: {}, ...request });
    return built.fetch ? keysOf(await run(built.fetch)).join(' ') : built;
  }

  const addView = (name, fetchxml, more = {}, table = 'savedquery') =>
    simulator.insert(table, {
      name,
      fetchxml,
      returnedtypecode: 'kit_item',
      querytype: 0,
      statecode: 0,
      ...more,
    });

  return { simulator, ids, service, load, run, keysOf, offered, addView };
}
