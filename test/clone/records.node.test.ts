import { cloneRecord } from '../../controls/clone/index.js';
import { expect, useSimulator } from '../support/node.js';
import { columns, fetchOf, lines, link, NAME, tags, usePlans, where, WHOLE_PLAN } from './plans.js';

describe('cloneRecord: columns and children', () => {
  const kit = usePlans(useSimulator());
  const { simulator } = kit;
  const lineOf = (planId: string, name: string) =>
    simulator.rows('kit_line', { kit_planid: planId, kit_name: name })[0]!;

  it('gives the copy new lines and the same tags, in one changeset', async () => {
    const copy = await kit.clone(WHOLE_PLAN);
    expect(kit.names('kit_line', { kit_planid: copy.id })).to.eql(['Dig', 'Sow', 'Water']);
    expect(kit.count('kit_line')).to.equal(6);
    expect(simulator.linked('kit_plan_tag', copy.id)).to.have.members(kit.tagIds);
    expect(kit.writes().map(({ parts }) => parts!.length)).to.eql([6]);
    expect(copy.copies.map(({ sourceId }) => sourceId)).to.have.members([kit.id, ...kit.lineIds]);
    expect(copy.url).to.equal(
      `${simulator.orgUrl}/main.aspx?pagetype=entityrecord&etn=kit_plan&id=${copy.id}`,
    );
  });

  it('tells in a dry run what it then does', async () => {
    const config = fetchOf('kit_plan', columns('kit_name', 'kit_total') + lines() + tags());
    const plan = await cloneRecord({ ...kit.options(config), dryRun: true });
    expect(kit.writes()).to.be.empty;
    expect(plan).to.eql({
      table: 'kit_plan',
      sourceId: kit.id,
      name: 'Spring',
      records: [
        { table: 'kit_plan', label: 'Plans', count: 1 },
        { table: 'kit_line', label: 'Lines', count: 3 },
      ],
      links: [{ table: 'kit_tag', label: 'Tags', count: 2 }],
      skipped: [
        {
          table: 'kit_plan',
          reason: 'not-creatable',
          columns: ['kit_total'],
          count: 1,
          message: 'Plans: Total (set by the system)',
        },
      ],
      writes: 6,
    });
    expect(await kit.clone(config)).to.deep.include(plan);
  });

  it('copies the named columns and no others', async () => {
    const { id } = await kit.clone(
      fetchOf('kit_plan', '<attribute name="KIT_size" alias="n"/>' + columns('kit_planid')),
    );
    expect(simulator.row('kit_plan', id)).to.include({ kit_size: 0, kit_code: null, kit_name: null });
  });

  for (const inside of ['', '<all-attributes/>'])
    it(`copies every kind of value for "${inside}"`, async () => {
      const values = {
        kit_name: `R&D <b> "US$'s" 名 😀 2020-01-01T00:00:00Z`,
        kit_open: false,
        kit_due: '2027-03-01',
        kit_days: '1,3',
      };
      simulator.update('kit_plan', kit.id, values);
      const { id, skipped } = await kit.clone(fetchOf('kit_plan', inside));
      expect(simulator.row('kit_plan', id)).to.include({ ...values, kit_size: 0, kit_total: null });
      expect(skipped[0]!.columns).to.have.members([
        'statecode',
        'createdby',
        'createdon',
        'modifiedon',
        'versionnumber',
        ...[
          'modifiedby',
          'createdonbehalfby',
          'modifiedonbehalfby',
          'overriddencreatedon',
          'importsequencenumber',
        ],
        ...['owninguser', 'owningteam', 'owningbusinessunit'],
        'kit_total',
      ]);
    });

  it('keeps an amount in its currency, a picture, and a team as owner', async () => {
    const [team] = simulator.rows('team');
    const [currency] = simulator.rows('transactioncurrency');
    const { entityimage } = simulator.rows('systemuser')[0]!;
    const values = { name: 'Mill', revenue: 10.25, ownerid: team!.teamid!, entityimage: entityimage! };
    const recordId = simulator.insert('account', {
      ...values,
      transactioncurrencyid: currency!.transactioncurrencyid,
    });
    const { id } = await kit.clone(fetchOf('account', columns(...Object.keys(values))), {
      table: 'account',
      recordId,
    });
    expect(simulator.row('account', id)).to.include({
      ...values,
      transactioncurrencyid: currency!.transactioncurrencyid,
    });
  });

  it('makes an active copy of an inactive record, and says so', async () => {
    simulator.update('kit_line', kit.lineIds[0]!, { statecode: 1, statuscode: 2 });
    const { id, skipped } = await kit.clone(fetchOf('kit_plan', NAME + lines(NAME + columns('statuscode'))));
    expect(lineOf(id, 'Dig')).to.include({ statecode: 0, statuscode: 1 });
    expect(skipped).to.have.length(1);
    expect(skipped[0]).to.include({ table: 'kit_line', reason: 'state', count: 1 });
  });

  it('rebinds a polymorphic lookup for each of its tables', async () => {
    kit.add('kit_note', 'On the plan', { kit_aboutid: kit.id });
    kit.add('kit_note', 'On sowing', { kit_aboutid: kit.lineIds[1] });
    const notes = (to: string) => link('kit_note', 'kit_aboutid', to, NAME);
    const { id } = await kit.clone(
      fetchOf('kit_plan', NAME + notes('kit_planid') + lines(NAME + notes('kit_lineid'))),
    );
    expect(kit.names('kit_note', { kit_aboutid: id })).to.eql(['On the plan']);
    expect(kit.names('kit_note', { kit_aboutid: lineOf(id, 'Sow').kit_lineid })).to.eql(['On sowing']);
  });

  it('points a lookup at the copy of a copied record, and at the original of any other', async () => {
    const [dig, sow, water] = kit.lineIds as [string, string, string];
    simulator.update('kit_line', dig, { kit_afterid: water, kit_tagid: kit.tagIds[0] });
    simulator.update('kit_line', water, { kit_afterid: sow });
    const { id, writes } = await kit.clone(fetchOf('kit_plan', NAME + lines('')));
    expect(lineOf(id, 'Dig')).to.include({
      kit_afterid: lineOf(id, 'Water').kit_lineid,
      kit_tagid: kit.tagIds[0],
    });
    expect(lineOf(id, 'Water').kit_afterid).to.equal(lineOf(id, 'Sow').kit_lineid);
    expect(writes).to.equal(4);
  });

  it('closes cycles of lookups on the copies, and never writes to a source', async () => {
    const [dig, sow, water] = kit.lineIds as [string, string, string];
    simulator.update('kit_plan', kit.id, { kit_firstlineid: dig });
    for (const [line, after] of [
      [dig, sow],
      [sow, dig],
      [water, water],
    ] as const)
      simulator.update('kit_line', line, { kit_afterid: after });
    const sources = () => [
      simulator.row('kit_plan', kit.id),
      simulator.rows('kit_line', { kit_planid: kit.id }),
      simulator.rows('kit_tag'),
    ];
    const before = sources();
    const { id } = await kit.clone(fetchOf('kit_plan', lines('') + tags()));
    const copyOf = (name: string) => lineOf(id, name).kit_lineid;
    expect(simulator.row('kit_plan', id)!.kit_firstlineid).to.equal(copyOf('Dig'));
    expect(['Dig', 'Sow', 'Water'].map((name) => lineOf(id, name).kit_afterid)).to.eql(
      ['Sow', 'Dig', 'Water'].map(copyOf),
    );
    expect(sources()).to.eql(before);
    const { body, parts } = kit.writes()[0]!;
    for (const source of [kit.id, ...kit.lineIds]) expect(body).not.to.contain(source);
    const lineCreates = parts!.filter(({ method, url }) => method === 'POST' && url.endsWith('kit_lines'));
    expect(lineCreates.map((part) => part.body.includes('kit_PlanId@odata.bind'))).to.eql([true, true, true]);
  });

  it('copies a record that is reached twice once, with the columns of both', async () => {
    simulator.update('kit_plan', kit.id, { kit_firstlineid: kit.lineIds[2] });
    const first = link('kit_line', 'kit_lineid', 'kit_firstlineid', columns('kit_size'));
    const { id } = await kit.clone(fetchOf('kit_plan', NAME + first + lines()));
    expect(kit.count('kit_line')).to.equal(6);
    expect(lineOf(id, 'Water')).to.include({
      kit_size: 2,
      kit_lineid: simulator.row('kit_plan', id)!.kit_firstlineid,
    });
  });

  it('keeps the target of a lookup that says associate or names no columns', async () => {
    simulator.update('kit_line', kit.lineIds[0]!, { kit_tagid: kit.tagIds[0] });
    for (const [inside, more] of [
      [NAME, 'clone-behaviour="associate"'],
      ['', ''],
    ]) {
      const { id } = await kit.clone(
        fetchOf('kit_plan', lines(NAME + link('kit_tag', 'kit_tagid', 'kit_tagid', inside, more))),
      );
      expect(lineOf(id, 'Dig').kit_tagid).to.equal(kit.tagIds[0]);
    }
  });

  it('treats an inner join as an outer one', async () => {
    const notes = link('kit_note', 'kit_aboutid', 'kit_lineid', NAME, 'link-type="inner"');
    const some = await kit.clone(
      fetchOf('kit_plan', lines(NAME + where('kit_size', '0', 'gt') + notes, 'link-type="inner"')),
    );
    expect(kit.names('kit_line', { kit_planid: some.id })).to.eql(['Sow', 'Water']);
    const none = await kit.clone(fetchOf('kit_plan', lines(where('kit_size', '9'), 'link-type="inner"')));
    expect(none.copies).to.have.length(1);
  });

  it('keeps an "or" filter from reaching the children of other records', async () => {
    kit.add('kit_line', 'Dig', { kit_planid: kit.add('kit_plan', 'Autumn') });
    const either = `<filter type="or"><condition attribute="kit_name" operator="eq" value="Dig"/>
      <condition attribute="kit_size" operator="in"><value>2</value></condition></filter>`;
    const { copies } = await kit.clone(fetchOf('kit_plan', lines(NAME + either)));
    expect(copies.map(({ name }) => name)).to.have.members(['Spring', 'Dig', 'Water']);
  });

  it('filters on a linked table, by alias or inside the filter', async () => {
    for (const name of ['Keep', 'Keep']) kit.add('kit_note', name, { kit_aboutid: kit.lineIds[1] });
    const byAlias =
      '<filter><condition entityname="n" attribute="kit_name" operator="eq" value="Keep"/></filter>';
    const notes = (inside: string, more: string) =>
      link('kit_note', 'kit_aboutid', 'kit_lineid', inside, more);
    const first = await kit.clone(fetchOf('kit_plan', lines(NAME + byAlias + notes(NAME, 'alias="n"'))));
    expect(first.copies.map(({ name }) => name)).to.eql(['Spring', 'Sow', 'Keep', 'Keep']);
    const without = `<filter>${notes(where('kit_name', 'Keep'), 'link-type="not any"')}</filter>`;
    const second = await kit.clone(fetchOf('kit_plan', lines(NAME + without)));
    expect(kit.names('kit_line', { kit_planid: second.id })).to.eql(['Dig', 'Water']);
  });

  it('creates children in the order that the configuration gives', async () => {
    const { copies } = await kit.clone(
      fetchOf('kit_plan', lines(`${NAME}<order attribute="kit_size" descending="true"/>`)),
    );
    expect(copies.map(({ name }) => name)).to.eql(['Spring', 'Water', 'Sow', 'Dig']);
  });

  it('goes deeper than the 15 joins of one query', async () => {
    let [after, config] = [kit.lineIds[0], ''];
    for (let level = 0; level < 20; level++) {
      after = kit.add('kit_line', `Level ${level}`, { kit_afterid: after });
      config = link('kit_line', 'kit_afterid', 'kit_lineid', NAME + config);
    }
    const { copies } = await kit.clone(fetchOf('kit_plan', lines(NAME + config)));
    expect(copies).to.have.length(24);
    const [above, last] = copies.slice(-2);
    expect(simulator.row('kit_line', last!.id)).to.include({ kit_name: 'Level 19', kit_afterid: above!.id });
  });

  it('copies more than 5,000 children', async function () {
    this.timeout(180_000);
    kit.addLines(5000);
    const { id } = await kit.clone(fetchOf('kit_plan', lines()).replace('<fetch>', '<fetch top="50">'));
    expect(kit.names('kit_line', { kit_planid: id })).to.eql(kit.names('kit_line', { kit_planid: kit.id }));
    expect(kit.count('kit_line')).to.equal(10_006);
  });

  it('names the copy from a template, within the length of the column', async () => {
    simulator.update('kit_plan', kit.id, { kit_days: [1, 3] });
    const named = await kit.clone(WHOLE_PLAN, { nameTemplate: '{{name}} & {{kit_code}} ({{kit_days}})' });
    expect(simulator.row('kit_plan', named.id)!.kit_name).to.equal('Spring & S-1 (Monday; Friday)');
    const long = await kit.clone(WHOLE_PLAN, { nameTemplate: `${'x'.repeat(199)}😀` });
    expect(long.name).to.equal('x'.repeat(199));
  });

  it('needs a name column where the primary name is computed', async () => {
    const recordId = simulator.insert('contact', { firstname: 'Ada', lastname: 'Okoye' });
    const options = { table: 'contact', recordId, nameTemplate: '{{lastname}} II' };
    expect(await kit.planError(fetchOf('contact'), options)).to.contain('Name another column in name-column');
    const { id } = await kit.clone(fetchOf('contact'), { ...options, nameColumn: 'lastname' });
    expect(simulator.row('contact', id)!.fullname).to.equal('Ada Okoye II');
  });
});
