import type { OptionSource } from '../../../../src/combobox/option-source.js';
import type { BranchSource } from '../hierarchy/branch-loader.js';
import type { Hierarchy } from '../hierarchy/hierarchy.js';
import { searchNodes, type Match } from '../hierarchy/search.js';

const MAX_MATCHES = 20;

export interface MatchOption extends Match {
  /** Its index among the matches, because ids can repeat in the data. */
  readonly id: string;
}

/** Searches with the source's own search if it has one, else among the loaded nodes. */
export function matchSource(
  hierarchy: Hierarchy,
  source: BranchSource | undefined,
): OptionSource<MatchOption> {
  return {
    instant: !source?.search,
    async search(text, signal) {
      const query = text.trim();
      // One more than is shown tells whether there are more.
      const limit = MAX_MATCHES + 1;
      const entries = await source?.search?.(query, limit, signal);
      const found = entries?.map((entry) => ({ entry })) ?? searchNodes(hierarchy.root, query, limit);
      const items = found.slice(0, MAX_MATCHES).map((match, index) => ({ ...match, id: String(index) }));
      return { items, capped: found.length > MAX_MATCHES };
    },
  };
}
