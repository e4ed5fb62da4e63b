import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { timing } from '../../../../src/data/retry.js';
import { BEHAVIOURS } from '../../../../src/simulator/index.js';
import { play, sequencesFor } from './sequence.js';
import { KINDS } from './server.js';

export const SEED = 20_240;
const USUAL_COUNT = 200;

/** Call in a `describe` that plays sequences. */
export function useModel(suite) {
  const logError = console.error;
  suite.timeout(0);
  before(() => {
    Object.assign(timing, { second: 0, backOff: [0, 0] });
    // A field that is off the page logs its errors.
    console.error = () => undefined;
  });
  after(() => (console.error = logError));
}

/** Gives this kind its share of the sequences. */
export function describeSequences(kind) {
  const total = Number(SEQUENCES) || USUAL_COUNT;
  const numRuns = Math.ceil(total / Object.keys(KINDS).length);
  describe('random picks, removals, record switches, edits by others and faults', function () {
    useModel(this);
    it(`end in agreement or a shown error (${kind}, ${numRuns} sequences)`, async () => {
      const met = new Set();
      const property = fc.asyncProperty(sequencesFor([kind]), (setUp) => {
        for (const entry of Object.entries(setUp.behaviours)) met.add(entry.join());
        met.add([setUp.textColumn, setUp.deferred].join());
        return play(setUp);
      });
      const seed = SEED + Object.keys(KINDS).indexOf(kind);
      await fc.assert(property, { seed, numRuns, includeErrorInReport: true });
      if (total >= USUAL_COUNT) expect(met.size).to.equal(Object.values(BEHAVIOURS).flat().length + 4);
    });
  });
}
