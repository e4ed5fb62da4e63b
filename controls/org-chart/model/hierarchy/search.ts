import { fold } from '../../../../src/combobox/matching.js';
import { walkTree, type OrgEntry, type OrgNode, type ReadonlyNode } from './node.js';

export interface Match {
  readonly entry: OrgEntry;
  /** Undefined when the source found an entry that is not loaded. */
  readonly node?: ReadonlyNode;
}

interface FoldedText {
  readonly name: string;
  readonly title: string;
}

/** How well an entry matches, the best first. */
const RANKS = ['exact', 'prefix', 'name', 'title'] as const;
type Rank = (typeof RANKS)[number];

const foldedTexts = new WeakMap<OrgEntry, FoldedText>();

function foldedText(entry: OrgEntry): FoldedText {
  let text = foldedTexts.get(entry);
  if (!text) {
    text = { name: fold(entry.name), title: fold(entry.title) };
    foldedTexts.set(entry, text);
  }
  return text;
}

function rankOf(entry: OrgEntry, query: string, words: readonly string[]): Rank | undefined {
  const { name, title } = foldedText(entry);
  if (name === query || entry.id.toLowerCase() === query) return 'exact';
  if (name.startsWith(query)) return 'prefix';
  if (!words.every((word) => name.includes(word) || title.includes(word))) return undefined;
  return words.every((word) => name.includes(word)) ? 'name' : 'title';
}

/** The nodes that have this id, or every word in their name or title. The best matches come first. */
export function searchNodes(root: OrgNode, text: string, limit: number): Match[] {
  const query = fold(text.trim());
  const words = query.split(/\s+/);
  const found: Record<Rank, Match[]> = { exact: [], prefix: [], name: [], title: [] };
  walkTree(root, (node) => {
    const rank = node.isRoot ? undefined : rankOf(node.entry, query, words);
    if (rank && found[rank].length < limit) found[rank].push({ entry: node.entry, node });
    return true;
  });
  return RANKS.flatMap((rank) => found[rank]).slice(0, limit);
}
