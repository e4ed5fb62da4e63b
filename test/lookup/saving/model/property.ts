import { expect } from '@esm-bundle/chai';
import fc from 'fast-check';
import { timing } from '../../../../src/data/retry.js';
import { BEHAVIOURS } from '../../../../src/simulator/index.js';
import { play, sequencesFor } from './sequence.js';
import { KINDS } from './server.js';

export const SEED = 20_240;
const DEFAULT_COUNT = 200;

/** Call in a `describe` that plays sequences. */
export function useModel(suite) {
  const logError = console.error;
  suite.timeout(0);
  before(() => {
    Object.assign(timing, { second: 0, backOff: [0, 0] });
    // A field that is off the page logs its errors.
    console.error = () => undefined;
  });
  after(() => {
    console.error = logError;
  });
}

/** Call in a `describe`. Gives each kind of relationship its share of the sequences. `options` are those of `play`. */
export function playEachKind(suite, options) {
  const total = Number(SEQUENCES) || DEFAULT_COUNT;
  const kinds = Object.keys(KINDS);
  const numRuns = Math.ceil(total / kinds.length);
  useModel(suite);
  for (const [index, kind] of kinds.entries())
    it(`end in agreement or a shown error (${kind}, ${numRuns} sequences)`, async () => {
      const covered = new Set();
      const property = fc.asyncProperty(sequencesFor([kind]), (setUp) => {
        for (const entry of Object.entries(setUp.behaviours)) covered.add(entry.join());
        covered.add([setUp.textColumn, setUp.deferred].join());
        return play(setUp, options);
      });
      await fc.assert(property, { seed: SEED + index, numRuns, includeErrorInReport: true });
      if (total >= DEFAULT_COUNT) expect(covered.size).to.equal(Object.values(BEHAVIOURS).flat().length + 4);
    });
}
