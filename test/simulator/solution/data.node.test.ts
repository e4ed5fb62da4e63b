import { expect } from '../../support/node.js';
import { useClient } from '../client.js';
import { column, GARDEN, guid, manyToMany, packed, table, zip } from './exports.js';

const field = (name, value, more = '') => `<field name="${name}" value="${value}" ${more}/>`;
const lookup = (name, table, id, label = '') =>
  field(name, guid(id), `lookupentity="${table}" lookupentityname="${label}"`);
const record = (id, ...fields) => `<record id="${guid(id)}">${fields.join('')}</record>`;
const links = (id, target, name, ...ids) =>
  `<m2mrelationship sourceid="${guid(id)}" targetentityname="${target}" m2mrelationshipname="${name}"><targetids>${ids.map((each) => `<targetid>${guid(each)}</targetid>`).join('')}</targetids></m2mrelationship>`;
const entity = (name, records, related = '') =>
  `<entity name="${name}"><records>${records.join('')}</records><m2mrelationships>${related}</m2mrelationships></entity>`;
const data = (...entities) => ({ 'data.xml': `\uFEFF<entities>${entities.join('')}</entities>` });

describe('loading Configuration Migration data into the simulator', () => {
  const { sim, read } = useClient();
  const BEDS = entity(
    'gar_bed',
    [
      record(
        1,
        field('gar_title', 'Tom&amp;#39;s R&amp;amp;D &amp;amp;lt;'),
        lookup('gar_parentid', 'gar_bed', 2),
        field('gar_dug', '2024-03-01T00:00:00.0000000'),
      ),
      record(2),
      record(3, lookup('gar_parentid', 'gar_bed', 99)),
    ],
    links(1, 'gar_plant', 'gar_bedplants', 11, 98),
  );
  const PLANTS = entity('gar_plant', [
    record(
      11,
      field('gar_hardy', 'True'),
      field('gar_sun', 2),
      field('gar_months', '[-1,5,6,-1]'),
      field('gar_price', '4.5000'),
      field('statuscode', 8),
      field('gar_sown', '2024-03-01T10:00:00.0000000+02:00'),
      lookup('ownerid', 'systemuser', 50, 'Someone Else'),
      lookup('gar_carerid', 'contact', 60, 'Ada Lind'),
    ),
    record(12, field('gar_price', 'free'), field('gar_title', 'Rue')),
  ]);

  for (const [form, write] of Object.entries({ zip, folder: (files) => files }))
    it(`puts its rows and links in place of the made-up ones, from a ${form}`, () => {
      sim.loadSolution(packed(GARDEN));
      const { loaded, skipped, inferred } = sim.loadData(write(data(BEDS, PLANTS)));
      expect(loaded.map(({ name, count }) => [name, count])).to.eql([
        ['gar_bed', 3],
        ['gar_plant', 2],
        ['gar_Bed_Plant', 1],
      ]);
      expect(['gar_bed', 'gar_plant', 'gar_bedplants'].map((table) => sim.rows(table).length)).to.eql([
        3, 2, 1,
      ]);
      expect(sim.row('gar_bed', guid(1))).to.include({
        gar_title: "Tom's R&D &lt;",
        gar_parentid: guid(2),
        gar_dug: '2024-03-01',
      });
      expect(sim.row('gar_plant', guid(11))).to.include({
        gar_hardy: true,
        gar_sun: 2,
        gar_months: '5,6',
        gar_price: 4.5,
        statecode: 1,
        gar_sown: '2024-03-01T08:00:00Z',
        ownerid: sim.userId,
      });
      expect([sim.linked('gar_Bed_Plant', guid(1)), sim.row('contact', guid(60))!.fullname]).to.eql([
        [guid(11)],
        'Ada Lind',
      ]);
      expect(sim.row('gar_plant', guid(12))).to.include({ gar_title: 'Rue', gar_price: null });
      expect(skipped.map(({ name }) => name)).to.have.members([
        'gar_bed.gar_parentid',
        'gar_plant.gar_price',
        'gar_Bed_Plant',
      ]);
      expect(inferred.map(({ name }) => name)).to.have.members(['gar_plant.ownerid', 'contact']);
    });

  it('leaves made-up rows in the other tables, and links none to real records', () => {
    sim.loadSolution(packed(GARDEN));
    sim.loadData(data(PLANTS));
    expect(['gar_bed', 'gar_bedplants'].map((table) => sim.rows(table).length)).to.eql([24, 0]);
  });

  it('keeps its rows when the solution is loaded afterwards', () => {
    sim.loadData(data(BEDS, PLANTS));
    sim.loadSolution(packed(GARDEN));
    expect(sim.rows('gar_plant').map(({ gar_title }) => gar_title)).to.eql([null, 'Rue']);
    expect(sim.row('gar_plant', guid(11))).to.include({ gar_hardy: true, gar_sun: 2, gar_price: 4.5 });
    expect(sim.linked('gar_Bed_Plant', guid(1))).to.eql([guid(11)]);
  });

  describe('before a solution', () => {
    const tool = (id, name, size) => record(id, field('gar_name', name), field('gar_size', size));
    const tools = () => sim.rows('gar_tool').map(({ gar_name, gar_size }) => [gar_name, gar_size]);
    const TOOL = table('gar_Tool', [column('gar_Name', 'nvarchar'), column('gar_Size', 'int')]);

    it('keeps edits through a solution that has other tables', () => {
      sim.loadData(data(entity('gar_tool', [tool(1, 'Hoe', 1), tool(2, 'Rake', 2)])));
      sim.update('gar_tool', guid(1), { gar_name: 'Spade', gar_size: '7' });
      sim.remove('gar_tool', guid(2));
      sim.loadSolution(packed(GARDEN));
      expect(tools()).to.eql([['Spade', '7']]);
    });

    it('reads again only the columns that change type, in order and once', () => {
      sim.loadData(data(entity('gar_tool', [tool(1, 'Hoe', 1), tool(2, 'Rake', 2), tool(3, 'Saw', 'big')])));
      sim.loadData(data(entity('gar_tool', [tool(1, 'Hoe', 5)])));
      sim.update('gar_tool', guid(1), { gar_name: 'Spade' });
      sim.remove('gar_tool', guid(2));
      const { skipped } = sim.loadSolution(packed({ tables: [TOOL] }));
      expect(tools()).to.eql([
        ['Spade', 5],
        ['Saw', null],
      ]);
      expect(skipped.map(({ name }) => name)).to.eql(['gar_tool.gar_size']);
      sim.update('gar_tool', guid(1), { gar_size: 6 });
      sim.loadSolution(packed({ tables: [TOOL] }));
      expect(tools()[0]).to.eql(['Spade', 6]);
    });

    for (const name of ['gar_bedplants', 'gar_Bed_Plant'])
      it(`moves the links of ${name} to the real relationship as they are`, () => {
        const plants = entity('gar_plant', [record(11)], links(11, 'gar_bed', name, 1, 2));
        sim.loadData(data(plants, entity('gar_bed', [record(1), record(2)])));
        sim.unlink(name, guid(11), guid(2));
        for (const each of [GARDEN, GARDEN]) sim.loadSolution(packed(each));
        expect([sim.linked('gar_Bed_Plant', guid(11)), sim.rows('gar_bedplants').length]).to.eql([
          [guid(1)],
          1,
        ]);
        expect(() => sim.rows('gar_bed_plant')).to.throw('no table');
      });

    it('keeps its rows when the real table has another key and name', () => {
      sim.loadData(data(entity('gar_tool', [tool(1, 'Hoe', 1)])));
      const xml = TOOL.xml.replaceAll('gar_ToolId', 'ActivityId');
      sim.loadSolution(packed({ tables: [{ ...TOOL, xml }] }));
      expect(sim.rows('gar_tool')[0]).to.include({ activityid: guid(1), gar_title: 'Hoe', gar_size: 1 });
    });
  });

  it('adds links to an intersect table that the platform shares', () => {
    const before = sim.rows('listmember').length;
    const list = entity('list', [record(1)], links(1, 'lead', 'listmember', 2));
    expect(sim.loadData(data(list, entity('lead', [record(2)]))).skipped).to.eql([]);
    sim.loadSolution(
      packed({ relationships: [manyToMany('listlead_association', 'List', 'Lead', 'listmember')] }),
    );
    expect(['lead', 'contact'].map((each) => sim.linked(`list${each}_association`, guid(1)))).to.eql([
      [guid(2)],
      [],
    ]);
    expect(sim.rows('listmember')).to.have.length(before + 1);
  });

  it('reads a date with slashes only if it has AM or PM', () => {
    sim.loadSolution(packed(GARDEN));
    const dates = ['3/1/2024 2:30:00 PM', '03/01/2024 14:30:00', '3/1/2024'];
    const { skipped } = sim.loadData(
      data(
        entity(
          'gar_plant',
          dates.map((date, index) => record(index + 1, field('gar_sown', date))),
        ),
      ),
    );
    expect(sim.rows('gar_plant').map(({ gar_sown }) => gar_sown)).to.eql([
      '2024-03-01T14:30:00Z',
      null,
      null,
    ]);
    expect(skipped.map(({ name }) => name)).to.eql(['gar_plant.gar_sown']);
  });

  it('drops the character references that XML does not allow', () => {
    sim.loadData(
      data(entity('account', [record(1, field('name', 'A&#x1F;&#0;&#xFFFF;&#66;&#xe9;&#x1F331;'))])),
    );
    expect(sim.row('account', guid(1))!.name).to.equal('ABé🌱');
  });

  it('infers tables, columns and relationships from data_schema.xml', async () => {
    const schema = `<entities><entity name="oth_tool" primaryidfield="oth_toolid" primarynamefield="oth_label"><fields><field name="oth_weight" type="decimal"/><field name="oth_kind" type="optionsetvalue"/></fields></entity></entities>`;
    const tools = entity(
      'oth_tool',
      [record(1, field('oth_label', 'Hoe'), field('oth_weight', '1.5'), field('oth_kind', 3))],
      links(1, 'account', 'oth_tool_account', 5),
    );
    const { inferred } = sim.loadData({
      ...data(tools, entity('account', [record(5, field('name', 'Shed Ltd'))])),
      'data_schema.xml': schema,
    });
    expect(inferred.map(({ name }) => name)).to.have.members([
      'oth_tool',
      'oth_tool.oth_weight',
      'oth_tool.oth_kind',
      'oth_tool_account',
    ]);
    const [tool] = (await read('oth_tools?$expand=oth_tool_account($select=name)')).value;
    expect([
      tool.oth_label,
      tool.oth_weight,
      tool.oth_tool_account[0].name,
      sim.rows('account').length,
    ]).to.eql(['Hoe', 1.5, 'Shed Ltd', 501]);
  });

  it('refuses what is no such data', () => {
    expect(() => sim.loadData(packed(GARDEN))).to.throw('Cannot load the data. It is a solution.');
    expect(() => sim.loadData({ 'data.xml': '<rows/>' })).to.throw('not Configuration Migration data');
    expect(() => sim.loadData({ 'data.xml': '<entities>' })).to.throw('not well-formed');
  });
});
