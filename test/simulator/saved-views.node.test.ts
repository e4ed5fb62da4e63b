import { expect } from '../support/node.js';
import { query, useClient, where } from './client.js';

describe('the simulator, with FetchXML as saved views have it', () => {
  const { sim, get, fetchXml, fetchRows } = useClient();
  const NAME = '<attribute name="kit_name"/>';
  const run = (inside, attributes = '') =>
    fetchXml('kit_items', query('kit_item', NAME + inside, attributes));
  const names = async (inside, attributes = '') =>
    (await fetchRows('kit_items', query('kit_item', NAME + inside, attributes))).map((row) => row.kit_name);
  const matching = async (inside, attributes = '') => (await names(inside, attributes)).sort().join('');

  beforeEach(() => {
    sim.defineTable({ name: 'kit_box' });
    sim.defineTable({
      name: 'kit_item',
      columns: { kit_count: 'integer', kit_weight: 'double', kit_day: 'date', kit_time: 'datetime' },
    });
    sim.defineLookup({ name: 'kit_box_items', table: 'kit_item', column: 'kit_inid', target: 'kit_box' });
    sim.insert('kit_box', { kit_name: 'Empty' });
    sim.insert('kit_item', {
      kit_name: 'a',
      kit_inid: sim.insert('kit_box', { kit_name: 'Full' }),
      kit_count: 1,
      kit_weight: 1.5,
      kit_day: '2025-01-02',
      kit_time: '2025-01-02T14:30:00Z',
    });
    sim.insert('kit_item', {
      kit_name: 'b',
      statecode: 1,
      kit_count: 2,
      kit_weight: 2,
      kit_day: '2025-02-01',
      kit_time: '2025-01-02T00:30:00Z',
    });
  });

  it('takes a natural join as an inner one', async () => {
    sim.behaviours.newerLinkTypes = 'refused';
    const link = '<link-entity name="kit_box" from="kit_boxid" to="kit_inid" link-type="natural"/>';
    expect(await matching(link)).to.equal('a');
  });

  it('finds a missing from or to through the only lookup that fits', async () => {
    for (const side of ['to="kit_inid"', 'from="kit_boxid"'])
      expect(await matching(`<link-entity name="kit_box" ${side}/>`)).to.equal('a');
    for (const side of ['from="kit_inid"', 'to="kit_boxid"']) {
      const rows = await fetchRows(
        'kit_boxes',
        query('kit_box', `${NAME}<link-entity name="kit_item" ${side}/>`),
      );
      expect(rows.map((row) => row.kit_name)).to.eql(['Full']);
    }
    sim.defineLookup({ name: 'kit_box_sent', table: 'kit_item', column: 'kit_outid', target: 'kit_box' });
    expect(await matching('<link-entity name="kit_box" to="kit_inid"/>')).to.equal('a');
    expect((await run('<link-entity name="kit_box" from="kit_boxid"/>')).status).to.equal(501);
  });

  it('joins the owning user by the lookup alone', async () => {
    const link =
      '<link-entity name="systemuser" to="owninguser" alias="u"><attribute name="lastname"/></link-entity>';
    const [row] = await fetchRows('kit_items', query('kit_item', link));
    expect(row['u.lastname']).to.equal('Okafor');
  });

  it('refuses a join with neither, and names one that the service would resolve', async () => {
    expect(await run('<link-entity name="kit_box"/>')).to.include({ status: 400, code: '0x80041102' });
    const custom = await fetchXml(
      'poly_courses',
      query('poly_course', '<link-entity name="poly_category"/>'),
    );
    expect(custom).to.include({ status: 400, code: '0x80041102' });
    const system = await fetchXml('systemusers', query('systemuser', '<link-entity name="team"/>'));
    expect([system.status, system.text.includes('many-to-many')]).to.eql([501, true]);
    expect((await run('<link-entity name="kit_box" from="" to=""/>')).status).to.equal(501);
  });

  it('takes a utc-offset, unless it could move a day', async () => {
    const onDay = where('kit_time', 'on', '2025-01-02');
    expect(await matching('', 'utc-offset="60"')).to.equal('ab');
    for (const offset of ['', '0']) expect(await matching(onDay, `utc-offset="${offset}"`)).to.equal('ab');
    const { status, text } = await run(onDay, 'utc-offset="-300"');
    expect([status, text.includes('utc-offset')]).to.eql([501, true]);
  });

  it('reads booleans in any case', async () => {
    const order = (descending) => `<order attribute="kit_name" descending="${descending}"/>`;
    expect(await names(order('True'), 'distinct="False"')).to.eql(['b', 'a']);
    expect(await names(order('FALSE'))).to.eql(['a', 'b']);
    expect((await run(order('yes'))).status).to.equal(400);
  });

  it('takes the name of a state, but no other option’s label', async () => {
    sim.update('usersettings', sim.userId, { uilanguageid: 1031 });
    expect(await matching(where('statecode', 'eq', 'Active'))).to.equal('a');
    expect(await matching(where('statecode', 'eq', 'inactive'))).to.equal('b');
    expect((await run(where('statecode', 'eq', 'Open'))).status).to.equal(400);
    expect((await run(where('statuscode', 'eq', 'Active'))).status).to.equal(400);
    expect((await get("kit_items?$filter=statecode eq 'Active'")).status).to.equal(400);
  });

  it('reads US dates, with the month first', async () => {
    expect(await matching(where('kit_day', 'on', '1/2/2025'))).to.equal('a');
    expect(await matching(where('kit_day', 'ge', '02/01/2025'))).to.equal('b');
    expect(await matching(where('kit_time', 'eq', '1/2/2025 2:30:00 PM'))).to.equal('a');
    expect(await matching(where('kit_time', 'eq', '1/2/2025 14:30'))).to.equal('a');
    expect(await matching(where('kit_time', 'eq', '1/2/2025 12:30 AM'))).to.equal('b');
    for (const date of ['31/1/2025', '2/30/2025', '1/2/2025 25:00'])
      for (const operator of ['on', 'eq'])
        expect((await run(where('kit_time', operator, date))).status, date).to.equal(400);
  });

  it('takes the list beside an empty value', async () => {
    const list =
      '<condition attribute="kit_count" operator="in" value=""><value>2</value><value>3</value></condition>';
    expect(await matching(`<filter>${list}</filter>`)).to.equal('b');
    expect(await matching(where('kit_name', 'ne', ''))).to.equal('ab');
  });

  it('compares any two number columns, or any two date columns', async () => {
    const compare = (attribute, operator, other) =>
      `<filter><condition attribute="${attribute}" operator="${operator}" valueof="${other}"/></filter>`;
    expect(await matching(compare('kit_count', 'lt', 'kit_weight'))).to.equal('a');
    expect(await matching(compare('kit_day', 'gt', 'kit_time'))).to.equal('b');
    expect((await run(compare('kit_count', 'eq', 'kit_day'))).status).to.equal(400);
  });
});
