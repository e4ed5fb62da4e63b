import { fold } from './matching.js';
import type { ComboboxOption } from './option-source.js';

/** A server sorts without regard to case or accents, so values that differ only in those are one group. */
export const groupKey = ({ group }: ComboboxOption): string | undefined => group && fold(group);

/** The runs of options that have the same `group`. Options with none make one run. */
export function splitIntoGroups<T extends ComboboxOption>(options: readonly T[]): T[][] {
  const runs: T[][] = [];
  for (const option of options) {
    const run = runs.at(-1);
    const previous = run?.at(-1);
    const continuesRun =
      previous && (previous.group === option.group || groupKey(previous) === groupKey(option));
    if (run && continuesRun) run.push(option);
    else runs.push([option]);
  }
  return runs;
}
