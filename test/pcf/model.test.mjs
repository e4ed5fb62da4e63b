import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readBuilt } from './built.mjs';
import { SEED, usePlayer } from './model/player.mjs';

const DEFAULT_COUNT = 200;
const COUNT = Number(process.env.SEQUENCES) || DEFAULT_COUNT;
/** Sequences in one page. Two pages play side by side. */
const BATCH_SIZE = 100;

describe('the built PolyLookup under random use of its form', () => {
  const play = usePlayer();

  it(`loses no pick, misplaces none, and saves columns that name the links (${COUNT} sequences)`, async () => {
    const bundle = readBuilt('PolyLookup', 'bundle.js');
    const batches = Array.from({ length: Math.ceil(COUNT / BATCH_SIZE) }, (_, index) => ({
      seed: SEED + index,
      count: Math.min(BATCH_SIZE, COUNT - index * BATCH_SIZE),
    }));
    const failures = [];
    let untried;
    const playBatches = async () => {
      while (batches.length && !failures.length) {
        const result = await play({ bundle, shrinks: true, ...batches.shift() });
        if (result.failure) failures.push(result.failure);
        untried = (untried ?? result.untried).filter((each) => result.untried.includes(each));
      }
    };
    await Promise.all([playBatches(), playBatches()]);
    assert.ok(!failures.length, failures[0]);
    if (COUNT >= DEFAULT_COUNT) assert.deepEqual(untried, []);
  });
});
