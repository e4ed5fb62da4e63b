import { expect, useSimulator } from './node.js';

describe('the simulator in Node', () => {
  const simulator = useSimulator();
  const whoAmI = (init?: RequestInit) => fetch(`${simulator.orgUrl}/api/data/v9.2/WhoAmI`, init);
  const errorOf = (request: Promise<Response>) => request.catch((error) => error);

  it('answers fetch', async () => {
    const response = await whoAmI();
    expect(await response.json()).to.have.property('UserId');
    expect(simulator.requests).to.have.length(1);
  });

  it('rejects when the connection drops', async () => {
    simulator.addFault({ drop: 'reply' });
    expect(await errorOf(whoAmI())).to.be.instanceOf(TypeError);
  });

  it('rejects when a request that hangs is aborted', async () => {
    simulator.addFault({ hang: true });
    const controller = new AbortController();
    const request = whoAmI({ signal: controller.signal });
    controller.abort();
    expect(await errorOf(request)).to.have.property('name', 'AbortError');
  });
});
