import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readBuilt } from './built.mjs';
import { SEED, usePlayer } from './model/player.mjs';

const USUAL_COUNT = 200;
const COUNT = Number(process.env.SEQUENCES) || USUAL_COUNT;
/** Sequences in one page. Two pages play side by side. */
const SHARE = 100;

describe('the built PolyLookup under random use of its form', () => {
  const play = usePlayer();

  it(`loses no pick, misplaces none, and saves columns that name the links (${COUNT} sequences)`, async () => {
    const bundle = readBuilt('PolyLookup', 'bundle.js');
    const shares = Array.from({ length: Math.ceil(COUNT / SHARE) }, (_, index) => ({
      seed: SEED + index,
      count: Math.min(SHARE, COUNT - index * SHARE),
    }));
    const failures = [];
    let untried;
    const playShares = async () => {
      while (shares.length && !failures.length) {
        const result = await play({ bundle, shrinks: true, ...shares.shift() });
        if (result.failure) failures.push(result.failure);
        untried = (untried ?? result.untried).filter((each) => result.untried.includes(each));
      }
    };
    await Promise.all([playShares(), playShares()]);
    assert.ok(!failures.length, failures[0]);
    if (COUNT >= USUAL_COUNT) assert.deepEqual(untried, []);
  });
});
