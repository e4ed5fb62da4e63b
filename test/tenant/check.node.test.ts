import { EnvironmentCheck, RESTORED, toReport } from '../../samples/check/index.js';
import { timing } from '../../src/data/retry.js';
import { BEHAVIOURS } from '../../src/simulator/index.js';
import { isWrite } from '../clone/plans.js';
import { expect, useSimulator } from '../support/node.js';

describe('the check of an environment', () => {
  const sim = useSimulator();
  const usual = { ...timing };
  beforeEach(() => Object.assign(timing, { second: 1, backOff: [1] }));
  afterEach(() => Object.assign(timing, usual));

  const id = (table, index) => sim.rows(table)[index][`${table}id`] as string;
  const pair = (table, relationship, target, more = {}) => ({
    table,
    relationship,
    recordId: id(table, 1),
    targetId: id(target, target === table ? 30 : 3),
    ...more,
  });
  const PAIRS = {
    courses: () => pair('poly_course', 'poly_course_prerequisite', 'poly_course'),
    category: () => pair('poly_course', 'poly_course_category', 'poly_category'),
    product: () => pair('campaign', 'campaignproduct_association', 'product'),
    junction: () =>
      pair('poly_student', 'poly_student_enrollments', 'poly_class', {
        relationship2: 'poly_class_enrollments',
      }),
    connection: () =>
      pair('poly_course', 'poly_course_connections1', 'account', {
        relationship2: 'account_connections2',
        relationshipType: 'connection',
      }),
  };
  const TABLES =
    'poly_course poly_category poly_student poly_class campaign product campaignitem connection poly_enrollment poly_course_prerequisite poly_course_categorylink account';
  const snapshot = () => JSON.stringify(TABLES.split(' ').map((table) => sim.rows(table)));
  const start = (more = {}) => new EnvironmentCheck({ orgUrl: sim.orgUrl, ...more });
  const notPassed = (results) =>
    results.filter(({ outcome }) => outcome !== 'passed').map(({ name, note }) => `${name}: ${note}`);
  const values = ({ behaviours }) => Object.fromEntries(behaviours.map(({ name, value }) => [name, value]));

  it('passes every read, times each, and writes nothing', async () => {
    sim.latency = 5;
    const check = start();
    await check.runReads(PAIRS.category());
    expect(notPassed(check.reads)).to.eql([]);
    expect(check.reads.filter(({ milliseconds }) => milliseconds < 4).map(({ name }) => name)).to.eql([]);
    expect(sim.requests.filter(isWrite)).to.eql([]);
  });

  it('sends its reads again on a second run', async () => {
    const check = start();
    await check.runReads();
    const { length } = sim.requests;
    await check.runReads();
    expect(sim.requests).to.have.length(2 * length);
  });

  it('says which read failed, and goes on', async () => {
    sim.deny('environmentvariabledefinition', 'Read');
    sim.addFault({ match: 'eq-or-above', status: 400, code: '0x80047020', message: 'No hierarchy.' });
    const check = start();
    await check.runReads();
    expect(notPassed(check.reads)).to.eql([
      'Environment variables: HTTP 403, 0x80040220',
      'A record’s ancestors: HTTP 400, 0x80047020',
    ]);
  });

  it('stops at once when the environment is down', async () => {
    sim.addFault({ status: 503, times: Infinity });
    const check = start();
    await check.runReads();
    expect(notPassed(check.reads)).to.eql(['The user’s settings: HTTP 503']);
  });

  for (const [name, all] of Object.entries(BEHAVIOURS))
    for (const value of all)
      it(`reports ${name} = ${value}, and the defaults of the other switches`, async () => {
        sim.behaviours = { [name]: value };
        const before = snapshot();
        const check = start();
        await check.runReads();
        // Only a user who lacks AppendTo can tell whether a link needs it.
        if (name === 'appendToOnManyToMany') {
          sim.deny('poly_category', 'AppendTo');
          await check.runWrites(PAIRS.category());
          sim.allowAll();
        }
        await check.runWrites(PAIRS.product());
        await check.runWrites(PAIRS.courses());
        const appendTo = name === 'appendToOnManyToMany' ? value : undefined;
        expect(values(check)).to.eql({ ...sim.behaviours, appendToOnManyToMany: appendTo });
        expect(notPassed(check.writes)).to.eql([]);
        expect(snapshot() === before, 'restored').to.equal(true);
      });

  for (const [kind, choose] of Object.entries(PAIRS))
    it(`links, unlinks and restores: ${kind}`, async () => {
      sim.behaviours = { mirrorDeletion: false, selfLinkDirection: 'both' };
      const before = snapshot();
      const check = start();
      await check.runWrites(choose());
      expect([notPassed(check.writes), check.writes.length]).to.eql([[], 4]);
      expect(snapshot() === before, 'restored').to.equal(true);
    });

  it('writes nothing for records that are linked already, either way round, or are one record', async () => {
    const settings = PAIRS.courses();
    sim.link('poly_course_prerequisite', settings.targetId, settings.recordId);
    for (const [given, reason] of [
      [settings, 'linked already'],
      [{ ...settings, targetId: settings.recordId }, 'two different records'],
      [{ ...settings, targetId: crypto.randomUUID() }, 'does not exist'],
    ] as const)
      expect(
        await start()
          .runWrites(given)
          .catch(({ message }) => message),
      ).to.contain(reason);
    expect(sim.requests.filter(isWrite)).to.eql([]);
  });

  it('leaves alone a connection that the two records have', async () => {
    const settings = PAIRS.courses();
    const end = (id) => ({ id, table: 'poly_course' });
    sim.insert('connection', {
      record1id: end(settings.targetId),
      record2id: end(settings.recordId),
      statecode: 1,
    });
    const before = snapshot();
    const check = start();
    await check.runWrites(settings);
    expect([values(check).mirrorDeletion, snapshot() === before]).to.eql([undefined, true]);
  });

  it('restores the records although replies are lost', async () => {
    const before = snapshot();
    let writes = 0;
    sim.addFault({
      match: (request) => isWrite(request) && writes++ % 3 === 0,
      times: Infinity,
      drop: 'reply',
    });
    const check = start();
    await check.runWrites(PAIRS.courses());
    expect([check.writes.at(-1)!.outcome, snapshot() === before]).to.eql(['passed', true]);
  });

  it('makes nothing that the user could not delete', async () => {
    const before = snapshot();
    sim.deny('poly_enrollment', 'Delete');
    sim.deny('connection', 'Delete');
    const check = start();
    await check.runWrites(PAIRS.courses());
    expect(await check.runWrites(PAIRS.junction()).catch(({ message }) => message)).to.contain(
      'could not undo',
    );
    expect([check.writes, snapshot() === before]).to.eql([[], true]);
  });

  it('makes no more connections once one cannot be deleted', async () => {
    const { length } = sim.rows('connection');
    sim.addPlugin({ table: 'connection', on: 'Delete', message: 'Never.' });
    const check = start();
    await check.runWrites(PAIRS.courses());
    expect([check.writes.at(-1)!.outcome, sim.rows('connection').length - length]).to.eql(['failed', 2]);
  });

  it('deletes a junction row that no longer reads as a link', async () => {
    const earlier = sim.rows('poly_enrollment').map((row) => row.poly_enrollmentid);
    const deactivate = () => {
      for (const { poly_enrollmentid: id } of sim.rows('poly_enrollment', { statecode: 0 }))
        if (!earlier.includes(id))
          sim.update('poly_enrollment', id as string, { statecode: 1, statuscode: 2 });
      return false;
    };
    sim.addFault({ match: deactivate, status: 500 });
    const check = start();
    await check.runWrites(PAIRS.junction());
    expect([check.writes.at(-1)!.outcome, sim.rows('poly_enrollment').length]).to.eql([
      'passed',
      earlier.length,
    ]);
  });

  it('says so when it cannot restore them', async () => {
    sim.addPlugin({ table: 'poly_category', on: 'Disassociate', message: 'Never.' });
    const check = start();
    await check.runWrites(PAIRS.category());
    expect(notPassed(check.writes).at(-1)).to.equal(
      `${RESTORED}: The two records are still linked. Unlink them by hand.`,
    );
  });

  it('keeps record data, the address and the token out of its report', async () => {
    sim.token = 'secret-token';
    const settings = PAIRS.category();
    const message = `Ada Lovelace may not link ${settings.targetId} at ${sim.orgUrl}`;
    sim.addPlugin({ table: 'poly_category', on: 'Associate', message });
    sim.addFault({ match: 'userqueries', status: 400, code: 'Ada Lovelace', message });
    const check = start({ getToken: () => 'secret-token' });
    await check.runReads(settings);
    await check.runWrites(settings);
    const report = toReport(check, false);
    expect(report)
      .to.contain('Link the two records: HTTP 400, 0x80040265')
      .and.contain('pagingCookie: "present"');
    expect(report).not.to.match(/lovelace|okafor|secret|https?:|poly_|[\da-f]{8}-[\da-f]{4}/i);
    expect(check.writes[0].message).to.contain('Ada Lovelace');
  });
});
