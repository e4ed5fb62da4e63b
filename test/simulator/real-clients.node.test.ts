import { expect } from '../support/node.js';
import { FORMATTED, part, query, statusesIn, useClient } from './client.js';

describe('the simulator, with what real clients send', () => {
  const { sim, send, get, read, fetchXml, idOf, batch } = useClient();

  async function expectNamed(request, feature) {
    const { status, json } = await request;
    expect(status, feature).to.equal(501);
    expect(json.error.message).to.include(feature);
  }

  it('ignores an unknown preference, such as the rest of an unquoted list', async () => {
    const annotation = FORMATTED.slice(1);
    const { json, headers } = await get(`poly_courses(${idOf('poly_course')})`, {
      Prefer: `odata.include-annotations=${annotation},Microsoft.Dynamics.CRM.lookuplogicalname,colour=red`,
    });
    expect(json).to.have.property(`poly_level${FORMATTED}`);
    expect(headers.get('Preference-Applied')).to.equal(`odata.include-annotations="${annotation}"`);
    expect((await batch([part('GET', 'WhoAmI')], { Prefer: 'colour=red' })).status).to.equal(200);
  });

  it('names a known preference that it does not honour', async () => {
    for (const Prefer of ['odata.track-changes', 'respond-async', 'wait=10', 'odata.callback; url="/done"'])
      await expectNamed(get('WhoAmI', { Prefer }), `preference ${Prefer.split(/[=;]/)[0]}.`);
  });

  it('accepts a solution’s name, and has no duplicate detection rules', async () => {
    const headers = { 'MSCRM.SolutionUniqueName': 'College', 'MSCRM.SuppressDuplicateDetection': 'false' };
    const create = async () => (await send('POST', 'poly_topics', { poly_name: 'Law' }, headers)).status;
    expect([await create(), await create()]).to.eql([204, 204]);
  });

  describe('bypasses plug-ins', () => {
    const LOGIC = 'MSCRM.BypassBusinessLogicExecution';
    const PLUGINS = 'MSCRM.BypassCustomPluginExecution';
    const create = (headers) => send('POST', 'poly_topics', { poly_name: 'Law' }, headers);
    beforeEach(() => {
      sim.addPlugin({ table: 'poly_topic', message: 'Closed.' });
    });

    it('for a request that asks to skip synchronous logic', async () => {
      for (const [name, value, status] of [
        [PLUGINS, 'true', 204],
        [PLUGINS, 'True', 204],
        [PLUGINS, 'false', 400],
        [LOGIC, 'CustomSync', 204],
        [LOGIC, 'CustomAsync, CustomSync', 204],
        [LOGIC, 'CustomAsync', 400],
      ] as const)
        expect((await create({ [name]: value })).status, `${name}: ${value}`).to.equal(status);
      await expectNamed(create({ [LOGIC]: 'Everything' }), 'Everything');
    });

    it('only in the part of a batch that has the header', async () => {
      const remove = (index, headers) =>
        part('DELETE', `poly_topics(${idOf('poly_topic', index)})`, undefined, { headers });
      const { text } = await batch([remove(0, [`${PLUGINS}: true`]), remove(1, [])], { [PLUGINS]: 'true' });
      expect(statusesIn(text)).to.eql([204, 400]);
    });
  });

  it('names custom actions and functions, but not an entity set in the wrong case', async () => {
    await expectNamed(send('POST', 'new_DoThing', {}), 'new_DoThing');
    await expectNamed(get('msdyn_GetThing(Size=1)'), 'msdyn_GetThing');
    expect([(await get('poly_Courses')).status, (await get('new_things')).status]).to.eql([404, 404]);
  });

  it('names $count and $value on metadata', async () => {
    const account = "EntityDefinitions(LogicalName='account')";
    await expectNamed(get('EntityDefinitions/$count'), '$count');
    await expectNamed(get(`${account}/Attributes/$count`), '$count');
    await expectNamed(get(`${account}/PrimaryNameAttribute/$value`), '$value');
  });

  it('names the platform’s tables that it lacks, until they are defined', async () => {
    for (const set of [
      'webresourceset',
      'stringmaps',
      'systemforms',
      'solutions',
      'entities',
      'activitypointers',
    ])
      await expectNamed(get(`${set}?$top=1`), set);
    await expectNamed(get("EntityDefinitions(LogicalName='queue')"), 'queue');
    const link = '<link-entity name="activityparty" from="partyid" to="accountid"/>';
    await expectNamed(fetchXml('accounts', query('account', link)), 'activityparty');
    sim.defineTable({ name: 'queue' });
    expect((await read('queues')).value).to.eql([]);
  });

  it('refuses a mask on a column that is not text', () => {
    const columns = { kit_pin: { type: 'integer', mask: /\d/ } } as const;
    const message = /string or memo.*"kit_pin".*integer/;
    expect(() => sim.addColumns('account', columns)).to.throw(message);
    expect(() => sim.defineTable({ name: 'kit_card', columns })).to.throw(message);
    sim.defineTable({ name: 'kit_card', columns: { kit_pin: { type: 'memo', mask: /\d/ } } });
  });

  it('has the settings that clients commonly read', async () => {
    expect(
      await read(
        `usersettingscollection(${sim.userId})?$select=timezonecode,timezonebias,paginglimit,dateformatstring`,
      ),
    ).to.include({ timezonecode: 92, timezonebias: 0, paginglimit: 50, dateformatstring: 'M/d/yyyy' });
    const { value } = await read('organizations?$select=languagecode,maxuploadfilesize,isauditenabled');
    expect(value[0]).to.include({ languagecode: 1033, maxuploadfilesize: 5_242_880, isauditenabled: false });
  });
});
