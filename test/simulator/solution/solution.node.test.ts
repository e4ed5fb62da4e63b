import { deflateSync, strToU8, zipSync } from 'fflate';
import { expect } from '../../support/node.js';
import { useClient, where } from '../client.js';
import {
  column,
  GARDEN,
  guid,
  manyToMany,
  oneToMany,
  packed,
  table,
  unpacked,
  view,
  zip,
} from './exports.js';

const CRM = 'Microsoft.Dynamics.CRM';
const names = (entries, kind) => entries.filter((entry) => entry.kind === kind).map(({ name }) => name);

describe('loading a solution into the simulator', () => {
  const { sim, get, read, send } = useClient();
  const definition = (name, rest = '') => read(`EntityDefinitions(LogicalName='${name}')${rest}`);
  const typeOf = async (name, attribute) =>
    (await definition(name, `/Attributes(LogicalName='${attribute}')`)).AttributeTypeName.Value;
  async function rowsOfView(name) {
    const [{ returnedtypecode, savedqueryid }] = sim.rows('savedquery', { name });
    return (await read(`${(await definition(returnedtypecode)).EntitySetName}?savedQuery=${savedqueryid}`))
      .value;
  }

  for (const [form, write] of Object.entries({
    zip: packed,
    folder: unpacked,
    'zipped folder': (parts) =>
      zip(
        Object.fromEntries(
          Object.entries(unpacked(parts)).map(([path, text]) => [`Garden/src/${path}`, text]),
        ),
      ),
    'Map of bytes': (parts) =>
      new Map(
        Object.entries(unpacked(parts)).map(([path, text]) => [path.replaceAll('/', '\\'), strToU8(text)]),
      ),
  }))
    describe(`as a ${form}`, () => {
      let report;
      beforeEach(() => {
        report = sim.loadSolution(write(GARDEN));
      });

      it('gives its tables, columns and choices', async () => {
        expect([names(report.loaded, 'solution'), report.inferred, report.skipped]).to.eql([
          ['Garden'],
          [],
          [],
        ]);
        expect(await definition('gar_bed')).to.include({
          EntitySetName: 'gar_bedset',
          PrimaryNameAttribute: 'gar_title',
          OwnershipType: 'OrganizationOwned',
          SchemaName: 'gar_Bed',
        });
        const types = await Promise.all(
          ['gar_sun', 'gar_sown', 'gar_months', 'gar_leaflet', 'gar_hardy'].map((name) =>
            typeOf('gar_plant', name),
          ),
        );
        expect(types).to.eql([
          'PicklistType',
          'DateTimeType',
          'MultiSelectPicklistType',
          'FileType',
          'BooleanType',
        ]);
        expect(sim.rows('gar_bed')[0].gar_dug).to.match(/^[\d-]{10}$/);
        const sun = await definition(
          'gar_plant',
          `/Attributes(LogicalName='gar_sun')/${CRM}.PicklistAttributeMetadata/GlobalOptionSet`,
        );
        expect(sun.Options[0]).to.include({ Value: 1, Color: '#123456' });
        expect(sim.row('gar_plant', sim.insert('gar_plant'))).to.include({ statecode: 0, statuscode: 7 });
      });

      it('extends a system table, which keeps its rows', async () => {
        expect((await read('contacts?$select=fullname,gar_shed&$top=1')).value[0])
          .to.include({ gar_shed: null })
          .and.include.keys('fullname');
        expect((await send('POST', 'contacts', { gar_shed: 'Far too long' })).code).to.equal('0x80044331');
      });

      it('gives its relationships', async () => {
        const { value } = await read('gar_bedset?$expand=gar_Bed_Plant,gar_ParentId,gar_bed_connections1');
        expect([value.some((bed) => bed.gar_Bed_Plant.length), value.some((bed) => bed.gar_ParentId)]).to.eql(
          [true, true],
        );
        const lookups = (await definition('gar_plant', '/ManyToOneRelationships')).value.map(
          (each) => each.ReferencingEntityNavigationPropertyName,
        );
        expect(lookups).to.include.members([
          'gar_carerid_account',
          'gar_carerid_contact',
          'ownerid',
          'createdby',
        ]);
        expect(await typeOf('gar_plant', 'ownerid')).to.equal('OwnerType');
      });

      it('puts its default views in place of the simulator’s, and has rows for each view', async () => {
        const views = sim.rows('savedquery', { returnedtypecode: 'gar_plant' });
        expect(views.map(({ name }) => name)).to.have.members(['Find plants', 'Pick a plant', 'Dead & mine']);
        expect(
          JSON.parse(sim.rows('savedquery', { name: 'Pick a plant' })[0].layoutjson as string).Rows[0].Cells,
        ).to.have.length(2);
        expect((await rowsOfView('Pick a plant')).length).to.be.above(20);
        expect(await rowsOfView('Dead & mine')).to.have.length(1);
        expect(
          sim.rows('savedquery', { returnedtypecode: 'gar_bed' }).map(({ querytype }) => querytype),
        ).to.have.members([0, 4, 64]);
      });

      it('gives its environment variables and web resources', async () => {
        const { value } = await read(
          "environmentvariabledefinitions?$filter=startswith(schemaname,'gar')&$orderby=schemaname&$expand=environmentvariabledefinition_environmentvariablevalue",
        );
        expect(
          value.map((each) => [
            each.displayname,
            each.defaultvalue,
            each.environmentvariabledefinition_environmentvariablevalue[0]?.value,
          ]),
        ).to.eql([
          ['gar_Old', '5', undefined],
          ['Garden view', '<fetch/>', 'current'],
        ]);
        const icon = await get(`${sim.orgUrl}/WebResources/gar_/leaf`);
        expect([icon.headers.get('Content-Type'), icon.text.slice(0, 4)]).to.eql(['image/svg+xml', '<svg']);
      });
    });

  it('makes up believable rows, the same each time, and drops them on a reset', () => {
    sim.now = new Date('2026-01-01');
    sim.loadSolution(packed(GARDEN));
    const plants = sim.rows('gar_plant');
    expect(new Set(plants.map(({ gar_title }) => gar_title)).size).to.equal(plants.length);
    expect(plants[0].gar_title).to.equal('Annual Plant');
    expect(new Set(plants.map(({ statecode, statuscode }) => `${statecode}/${statuscode}`))).to.eql(
      new Set(['0/7', '1/8']),
    );
    expect(
      plants.filter(
        ({ gar_carerid: id }) => id && !sim.row('account', id as string) && !sim.row('contact', id as string),
      ),
    ).to.eql([]);
    sim.reset();
    expect(() => sim.rows('gar_plant')).to.throw('no table');
    sim.now = new Date('2026-01-01');
    sim.loadSolution(unpacked(GARDEN));
    expect(sim.rows('gar_plant')).to.eql(plants);
  });

  it('is the same after a second load, and keeps what was written between', () => {
    sim.loadSolution(packed(GARDEN));
    sim.insert('gar_plant');
    const counts = () =>
      ['gar_plant', 'gar_bedplants', 'savedquery', 'environmentvariablevalue'].map(
        (name) => sim.rows(name).length,
      );
    const before = counts();
    expect(sim.loadSolution(unpacked(GARDEN)).skipped).to.eql([]);
    expect(counts()).to.eql(before);
  });

  describe('with several that build on each other', () => {
    const ADDON = {
      name: 'Addon',
      tables: [
        table('gar_Plant', [column('add_Light', 'picklist', { OptionSetName: 'gar_sun' })], {
          partial: true,
        }),
        table('add_Pest'),
      ],
      relationships: [manyToMany('add_Pest_Plant', 'add_Pest', 'gar_Plant', 'add_pestplants')],
      views: [view('gar_Plant', 'Pricey', `<attribute name="gar_title"/>${where('gar_price', 'gt', 100)}`)],
    };
    for (const [order, load] of Object.entries({
      'at once': () => sim.loadSolution([packed(ADDON), packed(GARDEN)]),
      'the base first': () => [GARDEN, ADDON].map((each) => sim.loadSolution(packed(each))),
      'the base last': () => [ADDON, GARDEN].map((each) => sim.loadSolution(packed(each))),
    }))
      it(`merges them: ${order}`, async () => {
        load();
        expect(await definition('gar_plant')).to.include({
          EntitySetName: 'gar_plantset',
          PrimaryNameAttribute: 'gar_title',
        });
        const light = await definition(
          'gar_plant',
          `/Attributes(LogicalName='add_light')/${CRM}.PicklistAttributeMetadata/OptionSet`,
        );
        expect([light.Options.length, await typeOf('gar_plant', 'gar_price')]).to.eql([2, 'MoneyType']);
        expect(
          (await read('add_pestset?$expand=add_Pest_Plant')).value.flatMap((pest) => pest.add_Pest_Plant)[0]
            .gar_title,
        ).to.match(/Plant$/);
        expect(await rowsOfView('Pricey')).not.to.eql([]);
        expect(sim.rows('savedquery', { returnedtypecode: 'gar_plant', querytype: 64 })).to.have.length(1);
      });
  });

  describe('that lacks things', () => {
    const VIEWS = {
      join: `<link-entity name="activityparty" from="activityid" to="gar_jobid" alias="p">${where('partyid', 'eq-userid')}${where('participationtypemask', 'eq', 9)}</link-entity>`,
      parent: `<link-entity name="queue" from="queueid" to="gar_queue" alias="q"><attribute name="emailaddress"/>${where('isprivate', 'eq', 1)}</link-entity><order attribute="gar_queuename"/>`,
      dates: where('gar_due', 'next-x-days', 7) + where('gar_paid', 'this-fiscal-year'),
      numbers:
        where('gar_count', 'gt', 3) + where('gar_rate', 'le', 1.5) + where('gar_kinds', 'contain-values', 4),
      role: `<link-entity name="role" from="roleid" to="gar_role"><filter><condition attribute="roleid" operator="eq" value="{${guid(1)}}" uitype="role" uiname="Gardener"/></filter></link-entity>`,
      tree: `<filter><condition attribute="gar_unit" operator="eq-or-under" value="${guid(2)}" uitype="gar_unit" uiname="North"/></filter>`,
      outer: `<link-entity name="sla" from="slaid" to="gar_sla" alias="s" link-type="outer"/><filter><condition entityname="s" attribute="applicablefrom" operator="null"/></filter>`,
      'no query': undefined,
    };

    it('stands in for tables and columns, so that every view lists something', async () => {
      const views = Object.entries(VIEWS).map(([name, inside]) =>
        view('gar_Job', name, inside, { cells: ['gar_title', 'gar_unseen'] }),
      );
      const report = sim.loadSolution(packed({ tables: [table('gar_Job')], views }));
      expect(report.skipped).to.eql([]);
      for (const name of Object.keys(VIEWS)) expect((await rowsOfView(name)).length, name).to.be.above(0);
      expect(names(report.inferred, 'table')).to.have.members(['activityparty', 'queue', 'sla', 'gar_unit']);
      expect(names(report.inferred, 'column')).to.include.members([
        'activityparty.partyid',
        'gar_job.gar_due',
        'gar_job.gar_unseen',
      ]);
      expect(sim.row('role', guid(1))!.name).to.equal('Gardener');
    });

    it('takes a missing table’s name column from its views', async () => {
      sim.loadSolution(
        unpacked({
          views: [
            view('Email', 'Sent', '<attribute name="subject"/>'),
            view('oth_Thing', 'Things', '', { jump: 'oth_label' }),
          ],
        }),
      );
      expect(await definition('email')).to.include({
        PrimaryIdAttribute: 'activityid',
        PrimaryNameAttribute: 'subject',
      });
      expect((await definition('oth_thing')).PrimaryNameAttribute).to.equal('oth_label');
    });

    it('infers a choice, a lookup’s target, a type and an icon', async () => {
      const columns = [
        column('gar_Size', 'picklist', { OptionSetName: 'oth_size' }),
        column('gar_AccountId', 'lookup'),
        column('gar_Odd', 'hologram'),
      ];
      const { inferred } = sim.loadSolution(
        packed({ tables: [table('gar_Job', columns, { IconVectorName: 'gar_icon' })] }),
      );
      expect(inferred.map(({ name }) => name)).to.have.members([
        'oth_size',
        'gar_job.gar_accountid',
        'gar_job.gar_odd',
        'gar_icon',
      ]);
      expect(sim.row('account', sim.rows('gar_job')[0].gar_accountid as string)).to.exist;
    });

    it('loads an activity, whose key is no lookup', async () => {
      const columns = [
        column('ActivityId', 'primarykey'),
        column('Subject', 'nvarchar', { DisplayMask: 'PrimaryName' }),
        column('To', 'partylist'),
        column('RegardingObjectId', 'lookup'),
        column('ActivityTypeCode', 'picklist', { OptionSetName: 'types' }),
      ];
      const visit = {
        name: 'gar_Visit',
        xml: table('gar_Visit', columns, { partial: true }).xml.replace(
          '</entity>',
          '<EntitySetName>gar_visits</EntitySetName><IsActivity>1</IsActivity></entity>',
        ),
      };
      const relationships = [
        oneToMany('activity_pointer_gar_visit', 'gar_Visit', 'ActivityId', 'ActivityPointer'),
        oneToMany('gar_visit_systemuser_createdby', 'gar_Visit', 'CreatedBy', 'SystemUser'),
        ...['Account', 'Contact'].map((name) =>
          oneToMany(`${name}_gar_visits`, 'gar_Visit', 'RegardingObjectId', name),
        ),
      ];
      const report = sim.loadSolution(
        packed({
          tables: [visit],
          relationships,
          views: [view('gar_Visit', 'Visits', '<attribute name="to"/>')],
        }),
      );
      expect(names(report.skipped, 'relationship')).to.eql(['activity_pointer_gar_visit']);
      expect(
        (await read('gar_visits?$expand=regardingobjectid_account_gar_visit,createdby')).value[0],
      ).to.include({ activitytypecode: 'gar_visit' });
      expect(await rowsOfView('Visits')).to.have.length(24);
    });

    it('skips what is broken, says why, and loads the rest', () => {
      const broken = {
        ...GARDEN,
        tables: [...GARDEN.tables, table('Bad Name')],
        relationships: [...GARDEN.relationships, oneToMany('gar_Half', 'gar_Bed', '', 'gar_Plant')],
        views: [...GARDEN.views, view('gar_Bed', 'Odd', where('gar_title', 'sounds-like', 'x'))],
        files: { 'Entities/gar_Cut/Entity.xml': '<Entity><Name>gar_Cut' },
      };
      const { skipped } = sim.loadSolution(unpacked(broken));
      expect(skipped.map(({ kind, name }) => `${kind} ${name}`)).to.have.members([
        'file Entities/gar_Cut/Entity.xml',
        'table bad name',
        'relationship gar_Half',
        'view gar_bed: Odd',
      ]);
      expect(skipped.find(({ kind }) => kind === 'view')!.note).to.contain('sounds-like');
      expect(sim.rows('gar_plant')).not.to.eql([]);
    });
  });

  describe('refuses, and changes nothing', () => {
    /** A zip of one file, which says that it unpacks to `stated` bytes. */
    function withStatedSize(content, stated, level: 0 | 1 = 1) {
      const bytes = zipSync({ 'customizations.xml': [content, { level }] });
      const data = new DataView(bytes.buffer);
      data.setUint32(22, stated, true);
      data.setUint32(data.getUint32(bytes.length - 6, true) + 24, stated, true);
      return bytes;
    }
    const whole = packed(GARDEN);

    for (const [what, source, reason] of [
      ['an empty file', new Uint8Array(), 'It is empty'],
      ['a file that is no zip', deflateSync(strToU8('hello')), 'not a zip'],
      ['a path in place of bytes', 'my.zip', 'Give the bytes of a zip'],
      ['half a zip', whole.slice(0, whole.length / 2), 'damaged'],
      [
        'a zip with a damaged file',
        whole.map((byte, index) => (index > 300 && index < 400 ? 0 : byte)),
        'damaged|not well-formed|unpacks to more',
      ],
      ['a zip of something else', zip({ 'word/document.xml': '<a/>' }), 'not a solution'],
      ['another program’s solution.xml', { 'solution.xml': '<puzzle/>' }, 'not a solution'],
      ['a package of solutions', zip({ 'Pkg/a.zip': whole }), 'other zips, such as Pkg/a.zip'],
      ['data', zip({ 'data.xml': '<entities/>' }), 'Load it as data'],
      [
        'broken customizations',
        zip({ 'customizations.xml': '<ImportExportXml>' }),
        'customizations.xml is not well-formed',
      ],
      [
        'a zip that says it is huge',
        withStatedSize(new Uint8Array(300_000), 250_000_000, 0),
        'more than 200 MB',
      ],
      [
        'a zip that lies about its size',
        withStatedSize(new Uint8Array(30_000_000), 10),
        'more than the size that the zip states',
      ],
    ] as const)
      it(what, () => {
        expect(() => sim.loadSolution([whole, source as never])).to.throw(
          new RegExp(`^Cannot load the solution\\. .*(${reason})`),
        );
        expect(() => sim.rows('gar_plant')).to.throw('no table');
      });
  });
});
