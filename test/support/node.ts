// Support for tests that need no DOM. Name the file `*.node.test.ts`, and `npm test -- text` runs it in Node,
// with no build and no browser:
//
//   import { expect, useSimulator } from '../support/node.js';
//
// As in the browser, Mocha's `describe`, `it`, hooks and `this.timeout` are there, and so is `SEQUENCES`.
// A helper that browser tests import too takes `expect` from '@esm-bundle/chai', which loads in both.
// There is no `location`: use `simulator.orgUrl`. An unhandled rejection fails the file.
import type { Simulator } from '../../src/simulator/index.js';
import { simulatorPerTest, type TestSimulatorOptions } from './simulator-per-test.js';

export { expect } from '@esm-bundle/chai';

const ORIGIN = 'http://localhost';

/** Call at the top of a test file or a `describe`: a fresh simulator for each test, which answers `fetch`. */
export function useSimulator(options: TestSimulatorOptions = {}): Simulator {
  return simulatorPerTest(ORIGIN, options, (simulator) => {
    globalThis.fetch = fetchFrom(simulator);
  });
}

/** A `fetch` that opens no socket. A request to another origin fails as if the network were down. */
export function fetchFrom(simulator: Simulator): typeof fetch {
  return async (input, init) => {
    const request = new Request(input, init);
    // Node's `request.signal` no longer aborts with the caller's signal once the request is garbage-collected.
    const signal = init?.signal ?? request.signal;
    signal.throwIfAborted();
    const reachable = new URL(request.url).origin === new URL(simulator.orgUrl).origin;
    const response = reachable ? await unlessAborted(simulator.handle(request), signal) : Response.error();
    if (response.type === 'error') throw new TypeError('fetch failed');
    return response;
  };
}

/** The reply arrives in a later task, as a real one does, so that a loop of requests cannot starve timers. */
function unlessAborted(reply: Promise<Response>, signal: AbortSignal): Promise<Response> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    signal.addEventListener('abort', abort);
    reply.then((response) => {
      setImmediate(() => {
        signal.removeEventListener('abort', abort);
        resolve(response);
      });
    }, reject);
  });
}
