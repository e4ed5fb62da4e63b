import { expect } from '../../support/node.js';
import { useClient } from '../client.js';
import { GARDEN, guid, packed, zip } from './exports.js';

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
