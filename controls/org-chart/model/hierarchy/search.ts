import { walkTree, type OrgEntry, type OrgNode } from './node.js';

export interface Match {
  readonly entry: OrgEntry;
  /** Nothing when a source found it and it is not loaded. */
  readonly node?: OrgNode;
}

const PLAIN: Record<string, string> = { ß: 'ss', ø: 'o', ł: 'l', đ: 'd', ı: 'i', æ: 'ae', œ: 'oe', '’': "'" };
const folded = new WeakMap<OrgEntry, readonly [name: string, title: string]>();

/** Text without case and accents. */
export function fold(text: string): string {
  const lower = text.toLowerCase();
  if (/^[ -~]*$/.test(lower)) return lower;
  return lower
    .normalize('NFKD')
    .replace(/\p{Mn}/gu, '')
    .replace(/[ßøłđıæœ’]/g, (letter) => PLAIN[letter] ?? letter);
}

/** Nodes that have every word, or the id: names that begin with the text, then other names, then titles. */
export function searchNodes(root: OrgNode, text: string, most: number): Match[] {
  const query = fold(text.trim());
  const words = query.split(/\s+/);
  const ranks: Match[][] = [[], [], [], []];
  const rankOf = (entry: OrgEntry): number => {
    let texts = folded.get(entry);
    if (!texts) folded.set(entry, (texts = [fold(entry.name), fold(entry.title)]));
    const [name, title] = texts;
    if (name === query || entry.id.toLowerCase() === query) return 0;
    if (name.startsWith(query)) return 1;
    if (!words.every((word) => name.includes(word) || title.includes(word))) return -1;
    return words.every((word) => name.includes(word)) ? 2 : 3;
  };
  walkTree(root, (node) => {
    const rank = node.isRoot ? undefined : ranks[rankOf(node.entry)];
    if (rank && rank.length < most) rank.push({ entry: node.entry, node });
    return true;
  });
  return ranks.flat().slice(0, most);
}
