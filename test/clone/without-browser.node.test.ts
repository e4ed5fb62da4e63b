import { cloneRecord } from '../../controls/clone/index.js';
import { expect, useSimulator } from '../support/node.js';
import { failureOf, isWrite, usePlans, WHOLE_PLAN } from './plans.js';

describe('cloneRecord in Node', () => {
  const kit = usePlans(useSimulator());
  const { simulator } = kit;

  it('clones with orgUrl and getToken', async () => {
    expect(['window', 'document', 'XMLHttpRequest'].filter((name) => name in globalThis)).to.be.empty;
    simulator.token = 'secret';
    const { id, url } = await kit.clone(WHOLE_PLAN, { getToken: async () => 'secret' });
    expect(kit.names('kit_line', { kit_planid: id })).to.eql(['Dig', 'Sow', 'Water']);
    expect(simulator.linked('kit_plan_tag', id)).to.have.members(kit.tagIds);
    expect(url).to.contain(`${simulator.orgUrl}/main.aspx`);
  });

  it('needs orgUrl, since there is no page to take it from', async () => {
    const { code, message } = await failureOf(cloneRecord({ recordId: kit.id, config: WHOLE_PLAN }));
    expect([code, message]).to.eql(['configuration', 'The setting org-url is missing.']);
  });

  describe("does not report a local exception as the server's", () => {
    function breakFetch() {
      globalThis.fetch = () => {
        throw new ReferenceError('socket is not defined');
      };
    }

    it('while it reads', async () => {
      breakFetch();
      const { code, message } = await failureOf(kit.clone(WHOLE_PLAN));
      expect(code).to.equal('unexpected');
      expect(message)
        .to.contain('socket is not defined')
        .and.not.to.match(/server/i);
    });

    it('while it writes', async () => {
      const { code, message, inDoubt } = await failureOf(
        kit.clone(WHOLE_PLAN, {
          onProgress: ({ phase }) => {
            if (phase === 'writing') breakFetch();
          },
        }),
      );
      expect([code, inDoubt, simulator.requests.some(isWrite)]).to.eql(['unexpected', undefined, false]);
      expect(message)
        .to.contain('socket is not defined')
        .and.not.to.match(/server/i);
    });

    it('from getToken', async () => {
      const cause = new Error('No credentials');
      const error = await failureOf(kit.clone(WHOLE_PLAN, { getToken: () => Promise.reject(cause) }));
      expect([error.code, error.cause, simulator.requests]).to.eql(['unauthorized', cause, []]);
      expect(error.message).not.to.match(/server/i);
    });
  });
});
