import { fold } from './matching.js';
import type { ComboboxOption } from './option-source.js';

/** A server sorts without regard to case or accents, so values that differ only in those are one group. */
export const groupKey = ({ group }: ComboboxOption): string | undefined => group && fold(group);

/** The runs of options that have the same `group`. Options with none make one run. */
export function splitIntoGroups<T extends ComboboxOption>(options: readonly T[]): (readonly T[])[] {
  const runs: (readonly T[])[] = [];
  let start = 0;
  options.forEach((option, index) => {
    const next = options[index + 1];
    if (next && (next.group === option.group || groupKey(next) === groupKey(option))) return;
    runs.push(options.slice(start, index + 1));
    start = index + 1;
  });
  return runs;
}
