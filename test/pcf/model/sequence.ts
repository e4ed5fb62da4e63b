import fc from 'fast-check';
import { SWITCHES } from '../../../samples/stand-in/switches.js';
import { BEHAVIOURS } from '../../../src/simulator/index.js';
import { FATES } from '../../lookup/saving/model/network.js';
import { flag, index, oneOf, weighted } from '../../lookup/saving/model/arbitraries.js';
import { KINDS } from '../../lookup/saving/model/server.js';
import { EXISTING, NAMES, OUTPUTS } from './server.js';

/** The first has the control, and the second may have another on the same column. */
export const TABS = ['General', 'Details', 'Notes'];

const anyOf = (choices) =>
  fc.record(Object.fromEntries(Object.entries(choices).map(([key, values]) => [key, oneOf(values)])));
const someNames = fc.noBias(fc.subarray(EXISTING));

/** A weight, a method of `Run`, and its arguments. */
export const STEPS = [
  [14, 'toggle', oneOf(NAMES)],
  [3, 'paste', fc.noBias(fc.subarray(EXISTING, { minLength: 2, maxLength: 3 }))],
  [1, 'selectAll'],
  [1, 'clearAll'],
  [1, 'quickCreate'],
  [3, 'press', index],
  [5, 'changeTab', oneOf([...TABS, TABS[0]])],
  [4, 'save'],
  [2, 'saveAndClose'],
  [2, 'saveAndNew'],
  [2, 'discardForNew'],
  [3, 'open', index],
  [1, 'refresh'],
  [1, 'reload'],
  [2, 'otherUser', index, oneOf(EXISTING), flag],
  [1, 'createElsewhere'],
  [14, 'proceed', index, oneOf([1, 2, 3, 5, 8, 20])],
  [4, 'injectFault', index, oneOf(Object.keys(FATES)), oneOf([1, 1, 2, 4, 12])],
  [3, 'settle'],
];
const step = fc.oneof(...STEPS.map((each) => weighted(...each)));

export const CHOICES = {
  kind: Object.keys(KINDS),
  columns: Object.keys(OUTPUTS),
  onTwoTabs: [false, true],
  ...SWITCHES,
};

export const sequencesWith = (fixed) =>
  fc.record({
    choices: anyOf(CHOICES).map((choices) => ({ ...choices, ...fixed })),
    behaviours: anyOf(BEHAVIOURS),
    links: fc.tuple(someNames, someNames),
    /** Whether the first record also has a link that the user cannot read. */
    hasClosedLink: flag,
    startsNew: oneOf([true, true, false]),
    steps: fc.noBias(fc.array(step, { maxLength: 30, size: 'max' })),
  });
