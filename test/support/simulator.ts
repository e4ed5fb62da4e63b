import { http } from 'msw';
import { setupWorker } from 'msw/browser';
import type { Simulator } from '../../src/simulator/index.js';
import { simulatorPerTest, type TestSimulatorOptions } from './simulator-per-test.js';

/** No test reaches another origin: such a request fails as if the network were down. */
const noOtherOrigin = http.all(/^http/, ({ request }) =>
  new URL(request.url).origin === location.origin ? undefined : Response.error(),
);

const worker = setupWorker();
let started: Promise<unknown> | undefined;

/**
 * Call at the top of a browser test file or a `describe`: a fresh simulator for each test, behind a service
 * worker. Tests that need no DOM use the one in node.ts.
 */
export function useSimulator(options: TestSimulatorOptions = {}): Simulator {
  return simulatorPerTest(location.origin, options, async (simulator) => {
    started ??= worker.start({ quiet: true, onUnhandledRequest: 'bypass' });
    await started;
    worker.resetHandlers(...simulator.handlers, noOtherOrigin);
  });
}
