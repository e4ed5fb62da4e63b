import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { scriptOf, SEED, usePlayer } from './model/player.mjs';

const LOST = /^The user's last word on \w+ is neither/;

/** The fault, what it does, the choices under which it shows soonest, and what the oracle must say. */
const FAULTS = [
  ['forgetsLeftPicks', 'held picks end with the control', { xrmPage: 'own', columns: 'none' }, LOST],
  [
    'takesNextRecord',
    'picks go to the next record that is opened',
    { nextRecord: 'same control' },
    /linked unasked/,
  ],
  ['neverMends', 'the saved text is never corrected', { columns: 'text' }, /^The saved text and the links/],
  ['neverMends', 'the saved JSON is never corrected', { columns: 'json' }, /^The saved JSON and the links/],
  [
    'neverShares',
    'two tabs have a selection each',
    { onTwoTabs: true, hiddenControl: 'kept', columns: 'none' },
    /shows?, wrongly/,
  ],
  [
    'dropsTasks',
    'leaving cancels a paste',
    { columns: 'none' },
    /^\w+ does not show, wrongly|^The user's last word on/,
  ],
  ['hidesFailures', 'a failed write passes for a success', { columns: 'none' }, LOST],
  [
    'keepsOutputs',
    'a late output reaches the next record',
    {
      outputs: 'late or lost',
      nextRecord: 'same control',
      xrmPage: 'own',
      columns: 'text',
      boundColumn: 'optional',
    },
    /columns of a record that the user has left alone/,
  ],
];

describe('the model test of the form', () => {
  const play = usePlayer();

  for (const [fault, effect, fixed, expected] of FAULTS)
    it(`notices when ${effect}`, async (test) => {
      const bundle = scriptOf('test/pcf/model/faulty-control.ts', { define: { FAULT: `'${fault}'` } });
      const { failure, played } = await play({ bundle, seed: SEED, count: 400, fixed });
      test.diagnostic(`after ${played} sequences`);
      assert.match(failure, expected);
    });
});
