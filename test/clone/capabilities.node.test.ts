import { CloneJob } from '../../controls/clone/model/run/clone-job.js';
import type { RunOptions } from '../../controls/clone/model/types.js';
import type { Gateway } from '../../src/data/gateway.js';
import { createDataService } from '../../src/data/factory/create-data-service.js';
import { expect, useSimulator } from '../support/node.js';
import { failureOf, isWrite, usePlans, WHOLE_PLAN } from './plans.js';

/** The same gateway with only the methods that every gateway has. */
function withoutBatches(gateway: Gateway): Gateway {
  return {
    capabilities: { ...gateway.capabilities, batch: false, transactions: false },
    orgUrl: gateway.orgUrl,
    environmentKey: gateway.environmentKey,
    usesToken: gateway.usesToken,
    identity: () => gateway.identity(),
    query: (query, options) => gateway.query(query, options),
    retrieve: (request, options) => gateway.retrieve(request, options),
    write: (write) => gateway.write(write),
  };
}

describe('a copy over a gateway with no batch and no transactions', () => {
  const kit = usePlans(useSimulator());
  const { simulator } = kit;
  const counts = () => ['kit_plan', 'kit_line', 'kit_plan_tag'].map(kit.count);
  const rejectLinks = () => simulator.addFault({ match: '$ref', status: 400, message: 'No more tags.' });

  async function clone(options: RunOptions = {}) {
    const { gateway, schema } = createDataService({ orgUrl: simulator.orgUrl });
    const job = new CloneJob({ gateway: withoutBatches(gateway), schema }, kit.options(WHOLE_PLAN));
    const { result } = await job.write(await job.plan(options), options);
    return result;
  }

  it('sends each write alone', async () => {
    await clone();
    expect(counts()).to.eql([2, 6, 4]);
    expect(kit.writes().map(({ parts }) => parts)).to.eql(Array(6).fill(undefined));
  });

  it('deletes what it created when a later write fails', async () => {
    rejectLinks();
    const { message } = await failureOf(clone());
    expect(message).to.contain('No more tags. Nothing was left behind.');
    expect(counts()).to.eql([1, 3, 2]);
  });

  it('names what it could not delete', async () => {
    rejectLinks();
    simulator.deny('kit_plan', 'Delete');
    const { leftovers } = await failureOf(clone());
    expect([leftovers.map(({ table }) => table), counts()]).to.eql([['kit_plan'], [2, 3, 2]]);
  });

  it('makes each record and link once when every reply is lost the first time', async () => {
    await clone({
      onProgress: ({ phase }) => {
        if (phase === 'writing') simulator.addFault({ match: isWrite, drop: 'reply' });
      },
    });
    expect(counts()).to.eql([2, 6, 4]);
  });

  it('does not take the root for the whole copy after an outage', async () => {
    const { inDoubt, leftovers } = await failureOf(
      clone({
        onProgress: ({ phase, done }) => {
          if (phase === 'writing' && done === 1) simulator.addFault({ drop: 'request', times: Infinity });
        },
      }),
    );
    expect([inDoubt, leftovers.map(({ table }) => table)]).to.eql([undefined, ['kit_plan', 'kit_line']]);
    simulator.clearFaults();
    const { id } = await clone();
    expect(kit.names('kit_line', { kit_planid: id })).to.have.length(3);
  });
});
