// The model test's side in the browser.
import fc from 'fast-check';
import { describeControl } from '../../../samples/stand-in/controls.js';
import { pageWith } from './page.js';
import { Run } from './run.js';
import { CHOICES, sequencesWith, STEPS } from './sequence.js';

/**
 * Plays sequences on a bundle until one fails. `fixed` gives some of the choices one value.
 * Resolves to the failure, shrunk if asked, and to the steps and choices that never came up.
 */
export async function playSequences({ standIn, bundle, seed, count, fixed, shrinks }) {
  const pageUrl = pageWith(standIn, bundle);
  const control = await describeControl('PolyLookup');
  const choices = Object.entries(CHOICES).flatMap(([name, values]) => values.map((value) => [name, value]));
  const untried = new Set([...STEPS.map(([, method]) => method), ...choices].map(String));
  const property = fc.asyncProperty(sequencesWith(fixed), async (setUp) => {
    const run = new Run(setUp, pageUrl, control);
    await run.play();
    for (const each of [...run.done, ...Object.entries(setUp.choices)]) untried.delete(String(each));
  });
  const result = await fc.check(property, { seed, numRuns: count, endOnFailure: !shrinks });
  const failure = result.failed
    ? `${result.errorInstance.message}\n${JSON.stringify(result.counterexample)}`
    : '';
  return { failure, untried: [...untried], played: result.numRuns };
}
