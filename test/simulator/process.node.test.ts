import { expect } from '../support/node.js';
import { UNKNOWN_ID, useClient } from './client.js';

describe('business process flows', () => {
  const { sim, send, get, read, idOf } = useClient();
  const FLOW = 'poly_requestprocess';
  const stage = (stagename) => sim.rows('processstage', { stagename })[0].processstageid;
  const instancesOf = async (id, table = 'poly_servicerequest') =>
    (await read(`RetrieveProcessInstances(EntityId=${id},EntityLogicalName='${table}')`)).value;
  const pathOf = async (id) =>
    (await read(`RetrieveActivePath(ProcessInstanceId=${id})`)).value
      .map(({ stagename }) => stagename)
      .join(' ');
  /** The urgent request's instance is at Research, and the other's at Identify. */
  const instance = (index) => sim.rows(FLOW)[index].businessprocessflowinstanceid as string;
  const patch = (id, body) => send('PATCH', `${FLOW}es(${id})`, body);
  const at = (path: string) => ({
    'activestageid@odata.bind': `/processstages(${stage(path.split(' ').at(-1))})`,
    traversedpath: path.split(' ').map(stage).join(),
  });

  it("gives a record's instance, whose table is named by its flow", async () => {
    const [found, ...others] = await instancesOf(idOf('poly_servicerequest'));
    expect([found.businessprocessflowinstanceid, found.processstageid, others]).to.eql([
      instance(0),
      stage('Research'),
      [],
    ]);
    expect((await read(`workflows(${found._processid_value})?$select=uniquename`)).uniquename).to.equal(FLOW);
  });

  it('does not list stages in their order', async () => {
    expect((await read('processstages?$select=stagename')).value[0].stagename).not.to.equal('Identify');
  });

  it("predicts the path from the record's values, and keeps the part that was walked", async () => {
    expect(await pathOf(instance(1))).to.equal('Identify Research Resolve Close');
    expect((await patch(instance(0), at('Identify Research Escalate'))).status).to.equal(204);
    sim.update('poly_servicerequest', idOf('poly_servicerequest'), { poly_priority: 1 });
    expect(await pathOf(instance(0))).to.equal('Identify Research Escalate Resolve Close');
    expect((await patch(instance(0), at('Identify Research'))).status).to.equal(204);
    expect(await pathOf(instance(0))).to.equal('Identify Research Resolve Close');
  });

  const refusals = {
    'a skipped stage': [() => at('Identify Research Resolve'), '0x80092003'],
    'a stage of a branch not taken': [() => at('Identify Escalate'), '0x80092003'],
    'a stage without its path': [() => ({ ...at('Research'), traversedpath: undefined }), '0x80092007'],
    'a path that leaves a stage out': [() => at('Research'), '0x80092007'],
    'a path that runs ahead': [
      () => ({ traversedpath: at('Identify Research').traversedpath }),
      '0x80092007',
    ],
    'an early finish': [() => ({ statecode: 1, statuscode: 2 }), '0x80040203'],
    'a status of the other state': [() => ({ statecode: 0, statuscode: 2 }), '0x80048408'],
  } as const;
  for (const [name, [body, code]] of Object.entries(refusals))
    it(`refuses ${name}`, async () => {
      const before = sim.rows(FLOW);
      expect(await patch(instance(1), body())).to.include({ status: 400, code });
      expect(sim.rows(FLOW)).to.eql(before);
    });

  it('finishes at the last stage, and moves again only once reactivated', async () => {
    const walk = ['Identify Research', 'Identify Research Resolve', 'Identify Research Resolve Close'];
    for (const body of [...walk.map(at), { statecode: 1, statuscode: 2 }])
      expect((await patch(instance(1), body)).status).to.equal(204);
    expect((await patch(instance(1), at(walk[1]))).status).to.equal(400);
    await patch(instance(1), { statecode: 0, statuscode: 1 });
    expect((await patch(instance(1), at(walk[1]))).status).to.equal(204);
  });

  it('aborts at any stage', async () => {
    expect((await patch(instance(1), { statecode: 1, statuscode: 3 })).status).to.equal(204);
  });

  it('starts the first flow on a new record, and ends it with the record', async () => {
    sim.defineProcess({
      name: 'kit_audit',
      displayName: 'Audit',
      table: 'poly_servicerequest',
      stages: ['Sample'],
    });
    const id = '00000000-0000-4000-8000-000000000001';
    await send('POST', 'poly_servicerequests', { poly_servicerequestid: id });
    expect((await instancesOf(id)).map(({ processstageid }) => processstageid)).to.eql([stage('Identify')]);
    await send('DELETE', `poly_servicerequests(${id})`);
    expect(sim.rows(FLOW)).to.have.length(2);
  });

  it('lists the last modified instance first, and none that the user may not read', async () => {
    sim.defineProcess({
      name: 'kit_audit',
      displayName: 'Audit',
      table: 'poly_servicerequest',
      stages: ['Sample'],
    });
    const id = idOf('poly_servicerequest');
    const names = async () => (await instancesOf(id)).map(({ name }) => name);
    await send('POST', 'kit_audits', {
      'bpf_poly_servicerequestid@odata.bind': `/poly_servicerequests(${id})`,
    });
    expect(await names()).to.eql(['Audit', 'Service Request Process']);
    await patch(instance(0), at('Identify'));
    expect(await names()).to.eql(['Service Request Process', 'Audit']);
    sim.deny(FLOW, 'Read');
    expect(await names()).to.eql(['Audit']);
    expect((await get(`RetrieveActivePath(ProcessInstanceId=${instance(0)})`)).status).to.equal(403);
  });

  it("enters another table's stage only with a record of that table", async () => {
    const stages = ['Plan', { name: 'Teach', table: 'poly_class' }];
    sim.defineProcess({ name: 'kit_launch', displayName: 'Launch', table: 'poly_topic', stages });
    const [{ businessprocessflowinstanceid: id }] = await instancesOf(sim.insert('poly_topic'), 'poly_topic');
    const move = (more = {}) => send('PATCH', `kit_launches(${id})`, { ...at('Plan Teach'), ...more });
    expect((await move()).status).to.equal(400);
    const bound = { 'bpf_poly_classid@odata.bind': `/poly_classes(${idOf('poly_class')})` };
    expect((await move(bound)).status).to.equal(204);
    expect(await instancesOf(idOf('poly_class'), 'poly_class')).to.have.length(1);
  });

  it('refuses calls that the service refuses', async () => {
    const id = idOf('poly_servicerequest');
    const calls = {
      [`poly_servicerequests(${id})/Microsoft.Dynamics.CRM.RetrieveProcessInstances()`]: 404,
      [`RetrieveProcessInstances(EntityId=${id})`]: 404,
      [`RetrieveProcessInstances(EntityId=${id},EntityLogicalName='nothing')`]: 400,
      [`RetrieveProcessInstances(EntityId=${UNKNOWN_ID},EntityLogicalName='poly_servicerequest')`]: 404,
      [`RetrieveActivePath(ProcessInstanceId=${id})`]: 404,
      'RetrieveActivePath(ProcessInstanceId=7)': 400,
    };
    for (const [path, status] of Object.entries(calls))
      expect((await get(path)).status, path).to.equal(status);
  });
});
