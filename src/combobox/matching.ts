/**
 * The marks that people leave out when they type: accents, Arabic, Hebrew and Syriac points, and variation selectors.
 * Thai and Indic vowel signs belong to other scripts, and stay. So do the kana voicing marks, U+3099 and U+309A.
 */
const OPTIONAL_MARKS =
  /(?![\u3099-\u309a])(?=\p{Mn})[\p{sc=Inherited}\p{sc=Cyrillic}\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{Variation_Selector}]/gu;

/** What people type for the characters that Unicode does not decompose. */
const REPLACEMENTS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ı: 'i',
  ς: 'σ',
  '’': "'",
};
const REPLACEABLE = new RegExp(`[${Object.keys(REPLACEMENTS).join('')}]`, 'g');

type Span = readonly [start: number, end: number];

/**
 * Text without case, accents or width, for comparing. Its length may change. It stays decomposed, so that a Hangul
 * syllable that is still being typed is a prefix of the finished one.
 */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(OPTIONAL_MARKS, '')
    .replace(REPLACEABLE, (character) => REPLACEMENTS[character] ?? character);
}

/** The folded pieces of a search between its `*` wildcards. The first is empty if it starts with one. */
export function searchPieces(search: string): string[] {
  return fold(search.trim()).split('*');
}

/** Where each piece is found, one after the other. Undefined if one is missing. */
function findPieces(folded: string, pieces: readonly string[]): Span[] | undefined {
  const spans: Span[] = [];
  let end = 0;
  for (const piece of pieces) {
    const start = folded.indexOf(piece, end);
    if (start < 0) return undefined;
    end = start + piece.length;
    spans.push([start, end]);
  }
  return spans;
}

/** Whether folded text begins with the search, given as its `searchPieces`. */
export function matches(folded: string, pieces: readonly string[]): boolean {
  return folded.startsWith(pieces[0] ?? '') && (pieces.length < 2 || !!findPieces(folded, pieces));
}

/** Splits text into runs, of which every second one matches the search. A match takes in whole characters. */
export function splitMatches(text: string, search: string): string[] {
  const pieces = searchPieces(search).filter(Boolean);
  if (!pieces.length) return [text];

  // For each unit of the folded text, the index in `text` of the character that it came from.
  const origins: number[] = [];
  let folded = '';
  let index = 0;
  for (const character of text) {
    folded += fold(character);
    while (origins.length < folded.length) origins.push(index);
    index += character.length;
  }

  const runs: string[] = [];
  let position = 0;
  for (const [foldedStart, foldedEnd] of findPieces(folded, pieces) ?? []) {
    const start = Math.max(origins[foldedStart] ?? 0, position);
    const lastCharacter = origins[foldedEnd - 1] ?? 0;
    const end = origins.find((origin) => origin > lastCharacter) ?? text.length;
    runs.push(text.slice(position, start), text.slice(start, end));
    position = end;
  }
  return [...runs, text.slice(position)];
}
