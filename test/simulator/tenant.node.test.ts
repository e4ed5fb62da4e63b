import { expect } from '../support/node.js';
import { createSimulator } from '../../src/simulator/index.js';
import {
  ANNOTATED,
  changeset,
  ORG,
  part,
  query,
  ROOT,
  statusesIn,
  UNKNOWN_ID,
  useClient,
  where,
} from './client.js';

const CRM = 'Microsoft.Dynamics.CRM';

describe('the simulator as a tenant', () => {
  const { sim, send, get, read, fetchXml, fetchRows, idOf, batch } = useClient();
  const named = (name) => ({
    PropertyName: 'LogicalName',
    ConditionOperator: 'Equals',
    Value: { Type: 'System.String', Value: name },
  });
  const changes = (body) =>
    `RetrieveMetadataChanges(Query=@q)?@q=${encodeURIComponent(JSON.stringify(body))}`;
  const describeTable = async (name, more = {}) =>
    (await read(changes({ Criteria: { Conditions: [named(name)] }, ...more }))).EntityMetadata[0];

  describe('accepts what real clients send', () => {
    it('FetchXML that is encoded twice', async () => {
      const xml = query('poly_course', where('poly_name', 'like', '%in C#'));
      for (const decoding of ['when-encoded', 'always-twice'] as const) {
        sim.behaviours.fetchXmlDecoding = decoding;
        expect(
          (await read(`poly_courses?fetchXml=${encodeURIComponent(encodeURIComponent(xml))}`)).value,
        ).to.have.length(1);
      }
    });

    it('a doubled slash, alone and in a batch', async () => {
      await read(`${ROOT}//poly_courses?$top=1`);
      await read(`${ORG}//api/data/v9.2/WhoAmI`);
      const lines = [part('GET', '/college/api/data/v9.2//poly_topics'), '--b--', ''].flat().join('\r\n');
      const { text } = await send('POST', `${ROOT}//$batch`, lines, {
        'Content-Type': 'multipart/mixed; boundary=b',
      });
      expect(statusesIn(text)).to.eql([200]);
    });

    it('every property of a table, a column and a relationship in $select', async () => {
      const table = "EntityDefinitions(LogicalName='contact')";
      for (const path of [
        table,
        `${table}/Attributes(LogicalName='fullname')/${CRM}.StringAttributeMetadata`,
        `${table}/ManyToOneRelationships(SchemaName='owner_contact')`,
      ]) {
        const all = await read(path);
        const names = Object.keys(all).filter((name) => !name.startsWith('@'));
        expect(await read(`${path}?$select=${names}`)).to.eql(all);
      }
      expect(
        await read(`${table}?$select=HasEmailAddresses,HasNotes,IsActivity,IsAuditEnabled`),
      ).to.deep.include({
        HasEmailAddresses: true,
        HasNotes: true,
        IsActivity: false,
        IsAuditEnabled: { Value: false, CanBeChanged: true, ManagedPropertyLogicalName: 'isauditenabled' },
      });
    });

    it('global choices', async () => {
      sim.defineChoice({ name: 'kit_size', options: { 1: 'Small', 2: 'Large' } });
      sim.addColumns('account', { kit_size: { type: 'choice', choice: 'kit_size' } });
      const labels = ({ Options }) => Options.map(({ Label }) => Label.UserLocalizedLabel.Label);
      const choice = await read("GlobalOptionSetDefinitions(Name='kit_size')");
      expect([labels(choice), choice.IsGlobal]).to.eql([['Small', 'Large'], true]);
      expect(
        (await read('GlobalOptionSetDefinitions?$select=Name')).value.map(({ Name }) => Name),
      ).to.include('kit_size');
      const column = (name) =>
        `EntityDefinitions(LogicalName='account')/Attributes(LogicalName='${name}')/${CRM}.PicklistAttributeMetadata`;
      expect(
        (await read(`${column('kit_size')}?$expand=GlobalOptionSet`)).GlobalOptionSet.MetadataId,
      ).to.equal(choice.MetadataId);
      expect((await read(`${column('industrycode')}?$expand=GlobalOptionSet`)).GlobalOptionSet).to.equal(
        null,
      );
      expect(() => sim.addColumns('account', { kit_x: { type: 'choice', choice: 'kit_none' } })).to.throw(
        'no global choice',
      );
    });

    it('the operator In', async () => {
      const among = (ConditionOperator, Value) =>
        changes({
          Criteria: {
            Conditions: [
              { PropertyName: 'LogicalName', ConditionOperator, Value: { Type: 'System.String[]', Value } },
            ],
          },
          Properties: { PropertyNames: [] },
        });
      const names = (list) => list.map(({ LogicalName }) => LogicalName);
      expect(names((await read(among('In', '["team","role"]'))).EntityMetadata)).to.eql(['team', 'role']);
      expect(names((await read(among('NotIn', '["team"]'))).EntityMetadata))
        .to.include('role')
        .and.not.include('team');
      expect((await get(among('In', 'team'))).status).to.equal(400);
      const filter = `${CRM}.In(PropertyName='LogicalName',PropertyValues=['team','role'])`;
      expect(names((await read(`EntityDefinitions?$select=LogicalName&$filter=${filter}`)).value)).to.eql([
        'team',
        'role',
      ]);
    });

    it('fiscal periods, as the calendar’s quarters', async () => {
      sim.now = new Date('2027-05-01');
      const months = async (operator, value?) =>
        new Set(
          (
            await fetchRows('poly_courses', query('poly_course', where('poly_startdate', operator, value)))
          ).map((row) => Number(row.poly_startdate.slice(5, 7))),
        );
      expect([...(await months('this-fiscal-period'))]).to.have.members([4, 5, 6]);
      expect([...(await months('next-x-fiscal-periods', 2))]).to.have.members([7, 8, 9, 10, 11, 12]);
      expect([...(await months('in-fiscal-period', 1))]).to.have.members([1, 2, 3]);
      expect([(await months('this-fiscal-year')).size, (await months('last-fiscal-year')).size]).to.eql([
        12, 0,
      ]);
    });
  });

  it('sends the documented headers', async () => {
    const { headers } = await get('poly_topics', {
      Prefer: 'odata.include-annotations="*",odata.maxpagesize=2,return=representation',
    });
    expect(headers.get('Preference-Applied').split(',')).to.have.members([
      'odata.include-annotations="*"',
      'odata.maxpagesize=2',
    ]);
    expect(headers.get('REQ_ID')).to.match(/^[\da-f-]{36}$/);
    for (const name of [
      'OData-Version',
      'x-ms-service-request-id',
      'x-ms-dop-hint',
      'x-ms-ratelimit-burst-remaining-xrm-requests',
    ])
      expect((await get('nothing')).headers.has(name), name).to.equal(true);
    expect((await get('poly_topics')).headers.has('Preference-Applied')).to.equal(false);
    const created = await send(
      'POST',
      'poly_topics',
      { poly_name: 'Law' },
      { Prefer: 'return=representation' },
    );
    expect(created.headers.get('Preference-Applied')).to.equal('return=representation');
    const { headers: ofBatch } = await batch([part('GET', 'WhoAmI')], { Prefer: 'odata.continue-on-error' });
    expect(ofBatch.get('Preference-Applied')).to.equal('odata.continue-on-error');
  });

  it('answers what it does not do with a 501 that names it', async () => {
    sim.addColumns('account', { kit_file: 'file' });
    const account = `accounts(${idOf('account')})`;
    const binary = { 'Content-Type': 'application/octet-stream' };
    for (const [request, feature] of [
      [get('accounts', { Prefer: 'odata.track-changes' }), 'odata.track-changes'],
      [get('accounts?$deltatoken=1'), '$deltatoken'],
      [get('WhoAmI', { Prefer: 'respond-async' }), 'respond-async'],
      [send('PATCH', `${account}/entityimage?x-ms-file-name=a.png`, 'x', binary), 'uploading'],
      [send('PUT', `${account}/kit_file`, 'x', binary), 'uploading'],
      [send('PATCH', `${account}/kit_file`, undefined, { 'x-ms-transfer-mode': 'chunked' }), 'uploading'],
      [get(`${account}/kit_file/$value`), 'downloading'],
      [send('POST', 'InitializeFileBlocksUpload', {}), 'InitializeFileBlocksUpload'],
      [send('POST', 'searchquery', { search: 'a' }), 'search'],
      [send('POST', `${ORG}/api/search/v1.0/query`, { search: 'a' }), 'search'],
      [send('POST', 'CloseIncident', {}), 'CloseIncident'],
      [send('POST', `accounts/${CRM}.CreateMultiple`, {}), 'CreateMultiple'],
      [
        send('POST', 'accounts', {}, { 'MSCRM.BypassBusinessLogicExecutionStepIds': sim.userId }),
        'BypassBusinessLogicExecutionStepIds',
      ],
    ] as const) {
      const { status, text } = await request;
      expect([status, text.includes(feature)], text).to.eql([501, true]);
    }
  });

  describe('has', () => {
    it('the stock columns on every table, and keeps them', async () => {
      sim.defineTable({ name: 'kit_room' });
      const team = idOf('team');
      const id = sim.insert('kit_room');
      expect(sim.row('kit_room', id)).to.include({
        modifiedby: sim.userId,
        owninguser: sim.userId,
        owningteam: null,
        importsequencenumber: null,
      });
      await send('PATCH', `kit_rooms(${id})`, { 'ownerid@odata.bind': `/teams(${team})` });
      expect(sim.row('kit_room', id)).to.include({ owninguser: null, owningteam: team });
      const [row] = await fetchRows(
        'kit_rooms',
        query('kit_room', '<attribute name="owneridtype"/><attribute name="owneridyominame"/>'),
      );
      expect(row.owneridtype).to.equal('team');
      expect((await get('kit_rooms?$select=owneridyominame')).status).to.equal(400);
    });

    it('the columns that real views use', () => {
      for (const [table, names] of Object.entries({
        systemuser:
          'accessmode domainname islicensed applicationid positionid preferredemailcode address1_country modifiedon',
        team: 'teamtype businessunitid administratorid createdon',
        contact: 'middlename mobilephone telephone2 fax donotbulkemail address1_line1 address1_postalcode',
        account: 'websiteurl fax address1_stateorprovince owningbusinessunit',
      }))
        expect(sim.row(table, sim.insert(table))).to.include.keys(names.split(' '));
    });

    it('metadata of real weight and shape', async () => {
      const asked = {
        Properties: { PropertyNames: ['Attributes'] },
        AttributeQuery: {
          Properties: { PropertyNames: ['DisplayName', 'SchemaName', 'AttributeTypeName', 'RequiredLevel'] },
        },
      };
      for (const name of ['account', 'contact']) {
        const table = await describeTable(name, asked);
        expect(table.Attributes.length, name).to.be.within(240, 265);
        expect(JSON.stringify(table).length, name).to.be.within(400_000, 480_000);
        expect(table).to.deep.include({
          HasEmailAddresses: null,
          Privileges: [],
          OneToManyRelationships: [],
        });
      }
      const users = await describeTable('systemuser', {
        Properties: { PropertyNames: ['OneToManyRelationships'] },
      });
      expect(users.OneToManyRelationships.length).to.be.within(1500, 1800);
      expect(JSON.stringify(users).length).to.be.above(1_000_000);
    });

    it('application users, which the standard views hide', async () => {
      expect(sim.rows('systemuser', ({ applicationid }) => !!applicationid).length).to.be.at.least(40);
      const [view] = sim.rows('savedquery', { returnedtypecode: 'systemuser', querytype: 64 });
      const { value } = await read(`systemusers?savedQuery=${view.savedqueryid}`);
      expect([value.length, value.some(({ fullname }) => fullname.startsWith('#'))]).to.eql([5000, false]);
    });

    it('intersect tables with lookups, which several relationships share', async () => {
      const [member] = await fetchRows(
        'listmembers',
        query('listmember', where('listid', 'eq', idOf('list'))),
      );
      expect(member).to.include({
        _listid_value: idOf('list'),
        [`_entityid_value@${CRM}.lookuplogicalname`]: 'contact',
      });
      const items = await fetchRows('campaignitems', query('campaignitem', where('entitytype', 'eq', 1024)));
      expect(items.map(({ entitytype }) => entitytype)).to.eql(['product', 'product']);
      expect((await read(`campaigns(${idOf('campaign')})/campaignlist_association`)).value).to.have.length(1);
      expect(sim.linked('campaignlist_association', idOf('campaign'))).to.eql([idOf('list')]);
    });

    it('activities, and states that an update cannot reach', async () => {
      const { json } = await send(
        'POST',
        'tasks',
        { subject: 'Call', 'regardingobjectid_account_task@odata.bind': `/accounts(${idOf('account')})` },
        { Prefer: 'return=representation' },
      );
      expect(json).to.include({ statuscode: 2, activitytypecode: 'task' }).and.include.keys('activityid');
      const update = (values) => send('PATCH', `incidents(${idOf('incident')})`, values);
      expect((await update({ statecode: 1, statuscode: 5 })).text).to.contain('CloseIncidentRequest');
      expect((await update({ statuscode: 6 })).code).to.equal('0x80048408');
      expect((await update({ statecode: 2 })).status).to.equal(204);
    });

    it('transitions between status reasons', async () => {
      const options = [
        { value: 1, label: 'New', state: 0, transitions: [3] },
        { value: 2, label: 'Old', state: 0, hidden: true },
        { value: 3, label: 'Open', state: 0 },
      ];
      sim.defineTable({ name: 'kit_job', columns: { statuscode: { type: 'status', options } } });
      const move = async (statuscode) =>
        (await send('PATCH', `kit_jobs(${sim.insert('kit_job')})`, { statuscode })).status;
      expect([await move(2), await move(3)]).to.eql([400, 204]);
      const table = await describeTable('kit_job');
      const [first, second] = table.Attributes.find(({ LogicalName }) => LogicalName === 'statuscode')
        .OptionSet.Options;
      expect([table.EnforceStateTransitions, second.IsHidden]).to.eql([true, true]);
      expect(first.TransitionData).to.contain('sourcestatusid="1" tostatusid="3"');
    });

    it('masked columns', async () => {
      const id = sim.insert('contact', { lastname: 'Zed', governmentid: '123-45-6789' });
      const one = async (more = '') =>
        (await read(`contacts(${id})?$select=governmentid${more}`)).governmentid;
      const listed = async () =>
        (await read(`contacts?$select=governmentid&$filter=contactid eq ${id}&UnMaskedData=true`)).value[0]
          .governmentid;
      const [fetched] = await fetchRows('contacts', query('contact', where('contactid', 'eq', id)));
      const property = await read(`contacts(${id})/governmentid`);
      expect([await one(), fetched.governmentid, property.value]).to.eql(Array(3).fill('###-##-6789'));
      expect([await one('&UnMaskedData=true'), await listed()]).to.eql(['123-45-6789', '123-45-6789']);
      sim.denyColumn('contact', 'governmentid', 'UnmaskLists');
      expect([await one('&UnMaskedData=true'), await listed()]).to.eql(['123-45-6789', '###-##-6789']);
      await send('PATCH', `contacts(${id})`, { governmentid: await one() });
      expect(sim.row('contact', id)!.governmentid).to.equal('###-##-6789');
      sim.denyColumn('contact', 'governmentid');
      expect([await one(), (await send('PATCH', `contacts(${id})`, { governmentid: '1' })).status]).to.eql([
        null,
        403,
      ]);
    });

    it('privilege depth, with owners and sharing', async () => {
      const unit = sim.insert('businessunit', {
        name: 'East',
        parentbusinessunitid: sim.row('systemuser', sim.userId)!.businessunitid,
      });
      const owners = [
        sim.userId,
        { id: idOf('team'), table: 'team' },
        idOf('systemuser', 5),
        sim.insert('systemuser', { businessunitid: unit }),
      ];
      sim.defineTable({ name: 'kit_room' });
      const ids = owners.map((ownerid) => sim.insert('kit_room', { ownerid }));
      const counts = [];
      for (const depth of ['Global', 'Deep', 'Local', 'Basic'] as const) {
        sim.setDepth('kit_room', depth);
        counts.push((await read('kit_rooms')).value.length);
      }
      expect(counts).to.eql([4, 4, 3, 2]);
      expect(
        (await send('POST', 'kit_rooms', { 'ownerid@odata.bind': `/systemusers(${owners[2]})` })).code,
      ).to.equal('0x80048306');
      sim.share('kit_room', ids[2], 'Read');
      await read(`kit_rooms(${ids[2]})`);
      const { json } = await send('DELETE', `kit_rooms(${ids[2]})`);
      expect(json.error.message)
        .to.contain('does not have DeleteAccess right(s)')
        .and.contain('"GrantedAccessRights":"ReadAccess"');
      const granted = await read(
        `systemusers(${sim.userId})/${CRM}.RetrieveUserSetOfPrivilegesByNames(PrivilegeNames=@p)?@p=["prvCreatekit_room"]`,
      );
      expect(granted.RolePrivileges[0].Depth).to.equal('Basic');
      expect(() => sim.setDepth('product', 'Basic')).to.throw('no owner');
    });

    it('plug-ins, whose refusal undoes the write', async () => {
      const remove = sim.addPlugin({
        table: 'poly_topic',
        on: ['Create', 'Delete'],
        when: (row) => row.poly_name !== 'Law',
        status: 412,
        message: 'Only law.',
      });
      const create = (poly_name) => send('POST', 'poly_topics', { poly_name });
      expect((await create('Art')).json.error).to.eql({ code: '0x80040265', message: 'Only law.' });
      expect([
        (await create('Law')).status,
        (await send('DELETE', `poly_topics(${idOf('poly_topic')})`)).status,
      ]).to.eql([204, 412]);
      remove();
      expect([(await create('Art')).status, sim.rows('poly_topic').length]).to.eql([204, 14]);
    });

    it('elastic tables, which a failed changeset leaves changed', async () => {
      sim.defineTable({ name: 'kit_event', elastic: true });
      await batch([
        changeset(
          ['POST', 'poly_topics', { poly_name: 'Law' }],
          ['POST', 'kit_events', { kit_name: 'A' }],
          ['DELETE', `kit_events(${UNKNOWN_ID})`],
        ),
      ]);
      expect([
        sim.rows('poly_topic').length,
        sim.rows('kit_event').length,
        (await describeTable('kit_event')).TableType,
      ]).to.eql([12, 1, 'Elastic']);
    });
  });

  describe('lets a program’s own definition take the place of', () => {
    for (const name of [
      'list',
      'campaign',
      'product',
      'incident',
      'task',
      'annotation',
      'organization',
      'position',
      'service',
      'listmember',
    ])
      it(`the table ${name}`, async () => {
        sim.defineTable({ name, columns: { code: 'string' } });
        sim.defineManyToMany({
          name: 'listcontact_association',
          intersect: 'kit_links',
          table1: name,
          table2: 'contact',
        });
        const id = sim.insert(name, { name: 'Mine', code: 'A' });
        sim.link('listcontact_association', id, sim.insert('contact'));
        const { EntitySetName } = await describeTable(name);
        expect(
          (await read(`${EntitySetName}?$expand=listcontact_association`)).value.map((row) => [
            row.name,
            row.listcontact_association.length,
          ]),
        ).to.eql([['Mine', 1]]);
        expect(sim.rows('savedquery', { returnedtypecode: name })).to.have.length(3);
        expect(() => sim.defineTable({ name })).to.throw('already exists');
        for (const set of ['accounts', 'systemusers', 'tasks', 'campaigns', 'campaignitems'])
          await read(`${set}?$top=1`, ANNOTATED);
      });

    it('a stock column, lookup or entity set', async () => {
      sim.defineTable({
        name: 'kit_list',
        entitySet: 'lists',
        columns: { modifiedby: 'string', owningteam: 'integer' },
      });
      sim.defineLookup({ name: 'kit_master', table: 'account', column: 'masterid', target: 'kit_list' });
      sim.defineLookup({ name: 'kit_user', table: 'kit_list', column: 'owninguser', target: 'contact' });
      const id = sim.insert('kit_list', { kit_name: 'Mine', modifiedby: 'me' });
      expect(
        (await send('PATCH', `accounts(${idOf('account')})`, { 'masterid@odata.bind': `/lists(${id})` }))
          .status,
      ).to.equal(204);
      expect(sim.row('account', idOf('account'))!.masterid).to.equal(id);
      expect(sim.row('kit_list', id)).to.include({ modifiedby: 'me', owninguser: null, owningteam: null });
    });

    it('nothing in another simulator, or after a reset', async () => {
      sim.defineTable({ name: 'list' });
      expect(createSimulator().rows('list')).to.have.length(3);
      sim.reset();
      expect(
        (await fetchXml('lists', query('list', '<attribute name="listname"/>'))).json.value,
      ).to.have.length(3);
    });
  });
});
