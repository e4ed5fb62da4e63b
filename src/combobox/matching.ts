/** Such text, which most is, has no accents and keeps its length. */
const ASCII = /^[ -~]*$/;

/** Text without case or accents. */
export function fold(text: string): string {
  if (ASCII.test(text)) return text.toLowerCase();
  return text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
    .replaceAll('ς', 'σ');
}

/** The pieces of a search between its `*` wildcards. The first is empty if it starts with one. */
export function searchPieces(search: string): string[] {
  return fold(search.trim()).split('*');
}

/** Where each piece is found, one after the other; nothing if one is missing. */
function findPieces(folded: string, pieces: readonly string[]): [start: number, end: number][] | undefined {
  const ranges: [number, number][] = [];
  for (const piece of pieces) {
    const start = folded.indexOf(piece, ranges.at(-1)?.[1]);
    if (start < 0) return undefined;
    ranges.push([start, start + piece.length]);
  }
  return ranges;
}

/** Begins-with, with wildcards: what the default search does on the server. */
export function matches(folded: string, pieces: readonly string[]): boolean {
  return folded.startsWith(pieces[0] ?? '') && (pieces.length < 2 || !!findPieces(folded, pieces));
}

/** The text in runs, of which every second one matches the search. */
export function splitMatches(text: string, search: string): string[] {
  const pieces = searchPieces(search).filter(Boolean);
  if (!pieces.length) return [text];
  // Folding changes lengths, so each folded unit remembers where its character began.
  const origins: number[] = [];
  let folded = '';
  let index = 0;
  for (const character of text) {
    folded += fold(character);
    while (origins.length < folded.length) origins.push(index);
    index += character.length;
  }
  const cuts = (findPieces(folded, pieces) ?? []).flat().map((at) => origins[at] ?? text.length);
  return [0, ...cuts].map((start, index) => text.slice(start, cuts[index]));
}
