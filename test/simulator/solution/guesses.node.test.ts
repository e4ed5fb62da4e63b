import { expect } from '../../support/node.js';
import { useClient, where } from '../client.js';
import { column, guid, manyToMany, oneToMany, packed, table, view } from './exports.js';

const names = (entries, kind) => entries.filter((entry) => entry.kind === kind).map(({ name }) => name);
const search = (...columns) =>
  `<filter type="or" isquickfindfields="1">${columns.map((name) => `<condition attribute="${name}" operator="like" value="{0}"/>`).join('')}</filter>`;

/** Added columns, with the table's settings. */
const partial = (name, entitySet, columns: string[] = []) => ({
  name,
  xml: table(name, columns, { partial: true }).xml.replace(
    '</entity>',
    `<EntitySetName>${entitySet}</EntitySetName></entity>`,
  ),
});

describe('what a solution leaves to the simulator', () => {
  const { sim, read } = useClient();
  const load = (parts) => sim.loadSolution(packed(parts));
  const definition = (name, rest = '') => read(`EntityDefinitions(LogicalName='${name}')${rest}`);
  /** A lookup's targets, or else the type. */
  async function kindOf(name, attribute) {
    const { AttributeType, Targets } = await definition(name, `/Attributes(LogicalName='${attribute}')`);
    return Targets?.join() ?? AttributeType;
  }
  async function expectKinds(name, expected) {
    for (const [attribute, kind] of Object.entries(expected))
      expect(await kindOf(name, attribute), attribute).to.equal(kind);
  }
  async function rowsOfView(name) {
    const [{ returnedtypecode, savedqueryid }] = sim.rows('savedquery', { name });
    return (await read(`${(await definition(returnedtypecode)).EntitySetName}?savedQuery=${savedqueryid}`))
      .value;
  }

  describe('its own tables', () => {
    it('share their intersect table with a new relationship, from either end', async () => {
      const [{ listid, entityid }] = sim.rows('listmember', { entitytype: 'contact' }) as Record<
        string,
        string
      >[];
      const before = sim.rows('listmember').length;
      const { skipped } = load({
        relationships: [
          manyToMany('listlead_association', 'List', 'Lead', 'listmember'),
          manyToMany('campaignsalesliterature_association', 'SalesLiterature', 'Campaign', 'CampaignItem'),
          manyToMany('gar_odd', 'Account', 'Lead', 'listmember'),
        ],
      });
      expect([skipped.map(({ name }) => name), sim.rows('listmember').length]).to.eql([['gar_odd'], before]);
      const lead = sim.insert('lead');
      sim.link('listlead_association', listid, lead);
      expect(sim.linked('listlead_association', listid)).to.eql([lead]);
      expect(sim.linked('listcontact_association', listid)).to.include(entityid).and.not.include(lead);
      expect(await kindOf('listmember', 'entityid')).to.equal('account,contact,lead');
      expect(
        await read("RelationshipDefinitions(SchemaName='campaignsalesliterature_association')"),
      ).to.include({
        Entity1LogicalName: 'campaign',
        Entity2IntersectAttribute: 'entityid',
      });
    });

    it('are listed when they give way', () => {
      const { skipped } = load({
        tables: [table('gar_Item', [], { EntitySetName: 'products' })],
        relationships: [manyToMany('gar_Item_Contact', 'gar_Item', 'Contact', 'territory')],
      });
      expect(names(skipped, 'table')).to.have.members(['product', 'territory']);
    });

    it('keep an entity set that is theirs for good', () => {
      const { skipped } = load({ tables: [table('gar_Item', [], { EntitySetName: 'accounts' })] });
      expect(skipped).to.eql([
        { kind: 'table', name: 'gar_item', note: 'Its entity set, accounts, is that of account.' },
      ]);
    });

    it('get a row for each view, and a new one only if they must', async () => {
      const count = (name) => sim.rows(name).length;
      const [accounts, products, users] = ['account', 'product', 'systemuser'].map(count);
      const views = Object.entries({
        Gold: ['Account', where('gar_tier', 'eq', 1) + where('statecode', 'eq', 0)],
        Silver: ['Account', where('gar_tier', 'eq', 2) + where('gar_shed', 'not-null')],
        Untiered: ['Account', where('gar_tier', 'null')],
        Diggers: [
          'Account',
          `<link-entity name="gar_bed" from="gar_bedid" to="gar_bedid">${where('gar_wet', 'eq', 'true')}</link-entity>`,
        ],
        Seeds: ['Product', where('gar_kind', 'eq', 3)],
        Robots: ['SystemUser', where('applicationid', 'eq', guid(7)) + where('gar_model', 'like', 'R2%')],
        Chores: ['gar_Bed', '<link-entity name="task" from="regardingobjectid" to="gar_bedid"/>'],
        'Of gold': [
          'gar_Bed',
          `<link-entity name="account" from="accountid" to="gar_firm">${where('gar_tier', 'eq', 1)}</link-entity>`,
        ],
      }).map(([name, [of, inside]]) => [name, view(of, name, inside)] as const);
      const parts = {
        tables: [table('gar_Bed'), table('Account', [column('gar_Tier', 'int')], { partial: true })],
        views: views.map(([, each]) => each),
      };
      for (const each of [parts, parts]) expect(load(each).skipped).to.eql([]);
      for (const [name] of views) expect(await rowsOfView(name), name).not.to.eql([]);
      expect(['account', 'product', 'systemuser'].map(count)).to.eql([accounts, products + 1, users + 1]);
      expect(sim.rows('product', { gar_kind: 3 })[0].name).to.be.a('string');
    });
  });

  describe('a table without its name column', () => {
    it('is a stand-in with its entity set, and is listed as loaded', async () => {
      const { loaded } = load({
        tables: [partial('oth_Person', 'oth_people', [column('gar_Age', 'int')])],
        views: [view('oth_Person', 'People', '', { jump: 'oth_label' })],
      });
      expect(names(loaded, 'table')).to.eql(['oth_person']);
      expect((await definition('oth_person')).PrimaryNameAttribute).to.equal('oth_label');
      expect((await read('oth_people')).value).to.have.length(24);
      load({ tables: [table('oth_Person')] });
      expect((await definition('oth_person')).PrimaryNameAttribute).to.equal('gar_title');
    });

    it('gives its entity set to an earlier stand-in', async () => {
      load({ views: [view('oth_Person', 'People', '')] });
      load({ tables: [partial('oth_Person', 'oth_people')] });
      expect((await definition('oth_person')).EntitySetName).to.equal('oth_people');
    });

    it('takes no name from a column that is not text, or if its name is known', async () => {
      const jumps = [
        'oth_firmid',
        'createdby',
        'statecode',
        'oth_duedate',
        'oth_size',
        'oth_boss',
        'oth_kind',
      ];
      load({
        tables: [table('oth_Thing', [column('oth_Size', 'int')], { partial: true })],
        relationships: [oneToMany('oth_Boss', 'oth_Thing', 'oth_Boss', 'Contact')],
        views: [
          ...[...jumps, ...jumps, 'oth_label'].map((jump) =>
            view('oth_Thing', jump, where('oth_kind', 'eq', 4), { jump }),
          ),
          view('Lead', 'Leads', '', { jump: 'companyname' }),
          view('CampaignResponse', 'Responses', '', { jump: 'firstname' }),
        ],
      });
      const tables = await Promise.all(
        ['oth_thing', 'lead', 'campaignresponse'].map((name) => definition(name)),
      );
      expect(tables.map((each) => each.PrimaryNameAttribute)).to.eql(['oth_label', 'fullname', 'subject']);
      expect(tables[2].PrimaryIdAttribute).to.equal('activityid');
    });
  });

  describe('a column that only views name', () => {
    const loadViews = (...views) => load({ tables: [table('gar_Bed')], views }).skipped;

    it('is a lookup if it is searched and holds an id', async () => {
      const searched = search('parentaccountid', 'originatingleadid', 'gar_keeper', 'gar_price');
      expect(
        loadViews(
          view('gar_Bed', 'Find', searched),
          view('gar_Bed', 'Kept', where('gar_keeper', 'eq', guid(1))),
        ),
      ).to.eql([]);
      await expectKinds('gar_bed', {
        parentaccountid: 'account',
        originatingleadid: 'lead',
        gar_keeper: 'gar_keeper',
        gar_price: 'String',
      });
    });

    it('has the type that its name suggests', async () => {
      const expected = {
        gar_parentbedid: 'gar_bed',
        gar_primarycontactid: 'contact',
        defaultpricelevelid: 'pricelevel',
        gar_trackingid: 'Uniqueidentifier',
        gar_totalamount: 'Money',
        gar_cost: 'Money',
        gar_seatcount: 'Integer',
        gar_account: 'String',
      };
      loadViews(view('gar_Bed', 'All', where('gar_cost', 'gt', 0), { cells: Object.keys(expected) }));
      await expectKinds('gar_bed', expected);
    });

    it('gets a row for a fiscal year, and for a record whose table is a type code', async () => {
      const named = `<filter><condition attribute="gar_keeper" operator="eq" value="${guid(1)}" uitype="2" uiname="Ada"/></filter>`;
      expect(loadViews(view('gar_Bed', 'Old', where('gar_dug', 'in-fiscal-year', 2015) + named))).to.eql([]);
      expect([await kindOf('gar_bed', 'gar_keeper'), (await rowsOfView('Old')).length]).to.eql([
        'contact',
        1,
      ]);
    });

    it('has its values converted when a solution defines it', async () => {
      loadViews(view('Contact', 'Coded', where('gar_code', 'eq', 1)));
      const { skipped } = load({
        tables: [table('Contact', [column('gar_Code', 'nvarchar')], { partial: true })],
        views: [view('Contact', 'Lettered', where('gar_code', 'like', 'A%'))],
      });
      expect([skipped, (await rowsOfView('Coded')).map(({ gar_code }) => gar_code)]).to.eql([[], ['1']]);
    });

    it('becomes text when a later view contradicts the guess', async () => {
      const first = where('gar_code', 'eq', 1) + where('gar_rate', 'gt', 1) + where('gar_kind', 'eq', 1);
      loadViews(
        view('gar_Bed', 'First', first + where('gar_keeper', 'eq', guid(1)), { cells: ['gar_accountid'] }),
        view('Contact', 'Coded', where('gar_code', 'eq', 1)),
      );
      const later =
        where('gar_code', 'like', 'A%') + where('gar_rate', 'gt', 1.5) + where('gar_kind', 'eq', 7);
      const skipped = loadViews(
        view('gar_Bed', 'Later', later + where('gar_accountid', 'eq', 'A-1') + search('gar_keeper')),
        view('Contact', 'Lettered', where('gar_code', 'like', 'A%')),
      );
      expect(skipped).to.eql([]);
      await expectKinds('gar_bed', {
        gar_code: 'String',
        gar_rate: 'Decimal',
        gar_kind: 'Picklist',
        gar_accountid: 'String',
        gar_keeper: 'gar_keeper',
      });
      for (const name of ['First', 'Coded', 'Lettered']) expect(await rowsOfView(name), name).not.to.eql([]);
    });
  });
});
