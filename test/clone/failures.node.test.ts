import { CloneError, type CloneProgress } from '../../controls/clone/index.js';
import { BEHAVIOURS, type Fault, type LoggedRequest } from '../../src/simulator/index.js';
import { expect, useSimulator } from '../support/node.js';
import { failureOf, fetchOf, isWrite, lines, tags, usePlans, WHOLE_PLAN } from './plans.js';

describe('cloneRecord: when writing goes wrong', function () {
  this.timeout(120_000);
  const kit = usePlans(useSimulator());
  const { simulator } = kit;
  const counts = () => ['kit_plan', 'kit_line', 'kit_plan_tag'].map(kit.count);
  const rejectLinks = () =>
    simulator.addFault({ part: true, match: '$ref', status: 400, message: 'No more tags.' });

  /** Has the fault hit the changeset after `done` writes. */
  const faultAt = (done: number, fault: Fault) => (progress: CloneProgress) => {
    if (progress.phase === 'writing' && progress.done === done)
      simulator.addFault({ match: isWrite, ...fault });
  };

  function abortOnWrite(controller: AbortController) {
    simulator.latency = (request: LoggedRequest) => {
      if (isWrite(request)) controller.abort();
      return 0;
    };
  }

  describe('a copy of up to 1,000 writes', () => {
    it('is one changeset', async () => {
      kit.addLines(994);
      await kit.clone(WHOLE_PLAN);
      expect(kit.writes().map(({ parts }) => parts!.length)).to.eql([1000]);
    });

    for (const shape of BEHAVIOURS.failedChangeset)
      it(`is all or nothing (${shape})`, async () => {
        simulator.behaviours.failedChangeset = shape;
        rejectLinks();
        const error = await failureOf(kit.clone(WHOLE_PLAN));
        expect(error).to.be.instanceOf(CloneError);
        expect(error.message).to.equal(
          'The record could not be copied. The server refused it: No more tags. Nothing was left behind.',
        );
        expect([counts(), kit.writes().length]).to.eql([[1, 3, 2], 1]);
      });

    it('names a missing privilege', async () => {
      simulator.deny('kit_line', 'Create');
      const { code, message } = await failureOf(kit.clone(WHOLE_PLAN));
      expect([code, counts()]).to.eql(['forbidden', [1, 3, 2]]);
      expect(message).to.contain('You do not have the Create privilege on Line');
    });

    it('does not take a clash of alternate keys for its own earlier try', async () => {
      simulator.addFault({ match: isWrite, drop: 'request' });
      simulator.addFault({ match: isWrite, status: 412, code: '0x80060892' });
      expect((await failureOf(kit.clone(WHOLE_PLAN))).code).to.equal('duplicate');
    });

    const LOSSES: Record<string, Fault> = {
      'a lost reply': { drop: 'reply' },
      'every reply lost': { drop: 'reply', times: Infinity },
      'a lost request': { drop: 'request' },
      'a gateway timeout after the work': { status: 504, after: true },
      'a server error after the work': { status: 500, after: true },
      throttling: { retryAfter: 1 },
    };
    for (const [name, fault] of Object.entries(LOSSES))
      it(`is made once through ${name}`, async () => {
        simulator.addFault({ match: isWrite, ...fault });
        const { id } = await kit.clone(WHOLE_PLAN);
        expect(counts()).to.eql([2, 6, 4]);
        expect(simulator.row('kit_plan', id)).to.exist;
      });

    it('is made once when its only write loses its reply', async () => {
      simulator.addFault({ match: isWrite, drop: 'reply' });
      await kit.clone(fetchOf('kit_plan'));
      expect(kit.count('kit_plan')).to.equal(2);
    });

    for (const drop of ['reply', 'request'] as const)
      it(`is made once by a second call, after an outage that began with a lost ${drop}`, async () => {
        const onProgress = faultAt(0, { match: undefined, drop, times: Infinity });
        const error = await failureOf(kit.clone(WHOLE_PLAN, { onProgress }));
        expect(error.message).to.match(/^It is not known whether the copy was made/);
        simulator.clearFaults();
        expect((await kit.clone(WHOLE_PLAN)).id).to.equal(error.inDoubt!.id);
        expect(counts()).to.eql([2, 6, 4]);
        await kit.clone(WHOLE_PLAN);
        expect(counts()).to.eql([3, 9, 6]);
      });

    it('does not pass off what a cancelled second call left behind as the copy', async () => {
      await failureOf(
        kit.clone(WHOLE_PLAN, {
          onProgress: faultAt(0, { match: undefined, drop: 'request', times: Infinity }),
        }),
      );
      simulator.clearFaults();
      simulator.deny('kit_plan', 'Delete');
      const abort = new AbortController();
      abortOnWrite(abort);
      expect((await failureOf(kit.clone(WHOLE_PLAN, { signal: abort.signal }))).leftovers).to.have.length(1);
      expect(kit.names('kit_line', { kit_planid: (await kit.clone(WHOLE_PLAN)).id })).to.have.length(3);
    });

    it('is made once by two calls at a time', async () => {
      const [first, second] = await Promise.all([kit.clone(WHOLE_PLAN), kit.clone(WHOLE_PLAN)]);
      expect([second.id, counts()]).to.eql([first.id, [2, 6, 4]]);
    });

    it('is not begun once cancelled, and is removed if cancelled in flight', async () => {
      const early = new AbortController();
      const stopped = kit.clone(WHOLE_PLAN, { signal: early.signal, onProgress: () => early.abort() });
      expect([(await failureOf(stopped)).name, kit.writes()]).to.eql(['AbortError', []]);
      const late = new AbortController();
      abortOnWrite(late);
      expect((await failureOf(kit.clone(WHOLE_PLAN, { signal: late.signal }))).name).to.equal('AbortError');
      expect([counts(), kit.writes().length]).to.eql([[1, 3, 2], 2]);
    });
  });

  describe('a larger copy', () => {
    const BEFORE = [1, 1000, 2];
    beforeEach(() => kit.addLines(997));

    it('is made once when replies are lost on the way, links included', async () => {
      simulator.behaviours.duplicateLink = 412;
      simulator.remove('kit_line', kit.lineIds[0]!);
      const faults = [0, 400, 1000].map((done) => faultAt(done, { drop: 'reply' }));
      await kit.clone(WHOLE_PLAN, {
        onProgress: (progress) => faults.forEach((fault) => fault(progress)),
      });
      expect(counts()).to.eql([2, 1998, 4]);
    });

    it('is removed when its last write fails, cycles of lookups included', async () => {
      simulator.update('kit_plan', kit.id, { kit_firstlineid: kit.lineIds[0] });
      for (let index = 0; index < 200; index++)
        simulator.link('kit_plan_tag', kit.add('kit_tag', 'More'), kit.id);
      const onProgress = faultAt(1200, { status: 400, message: 'Full.' });
      const error = await failureOf(kit.clone(fetchOf('kit_plan', lines() + tags()), { onProgress }));
      expect([error.leftovers, counts()]).to.eql([[], [1, 1000, 202]]);
      expect(error.message).to.contain('Full. Nothing was left behind.');
    });

    it('is removed when it is cancelled', async () => {
      const abort = new AbortController();
      const seen: string[] = [];
      const onProgress = ({ phase, done, total }: CloneProgress) => {
        if (phase !== 'reading') seen.push(`${phase} ${done}/${total}`);
        if (phase === 'writing' && done === 400) abort.abort('Changed my mind');
      };
      expect(await failureOf(kit.clone(WHOLE_PLAN, { signal: abort.signal, onProgress }))).to.equal(
        'Changed my mind',
      );
      expect(counts()).to.eql(BEFORE);
      expect(seen).to.eql([
        'writing 0/1003',
        'writing 200/1003',
        'writing 400/1003',
        'removing 0/400',
        'removing 200/400',
      ]);
    });

    it('names exactly what it could not remove', async () => {
      rejectLinks();
      simulator.deny('kit_plan', 'Delete');
      const { leftovers, message } = await failureOf(kit.clone(WHOLE_PLAN, { nameTemplate: 'Summer' }));
      const [left] = simulator.rows('kit_plan', { kit_name: 'Summer' });
      expect(leftovers).to.eql([
        { table: 'kit_plan', id: left!.kit_planid, sourceId: kit.id, name: 'Summer' },
      ]);
      expect(message).to.contain(
        '1 new record could not be removed: Summer (Plan). You do not have the Delete privilege',
      );
      expect(counts()).to.eql([2, 1000, 2]);
    });

    it('does not take a "not found" for a removal that was made', async () => {
      rejectLinks();
      const fault = { match: /^DELETE .*kit_plans/, times: Infinity, status: 404, message: 'Kept.' };
      for (const part of [true, false]) simulator.addFault({ ...fault, part });
      const { leftovers } = await failureOf(kit.clone(WHOLE_PLAN));
      expect([leftovers.map(({ table }) => table), counts()]).to.eql([['kit_plan'], [2, 1000, 2]]);
    });

    it('names all that may be there when the server goes away', async () => {
      const onProgress = faultAt(200, { match: undefined, drop: 'request', times: Infinity });
      const { leftovers, message } = await failureOf(kit.clone(WHOLE_PLAN, { onProgress }));
      expect(leftovers.filter(({ table, id }) => simulator.row(table, id))).to.have.length(200);
      expect(message).to.contain('400 new records could not be removed, including Spring (Plan)');
    });

    it('is finished although a progress listener throws', async () => {
      const { error } = console;
      console.error = () => {};
      const onProgress = ({ phase }: CloneProgress) => {
        if (phase === 'writing') throw new Error('Oops');
      };
      await kit.clone(WHOLE_PLAN, { onProgress }).finally(() => (console.error = error));
      expect(counts()).to.eql([2, 2000, 4]);
    });
  });
});
