/**
 * The marks that people leave out when they type: accents, Arabic, Hebrew and Syriac points, and variation selectors.
 * Thai and Indic vowel signs belong to other scripts, and stay. So do the kana voicing marks, U+3099 and U+309A.
 */
const OPTIONAL_MARKS =
  /\p{Mn}(?<![\u3099-\u309a])(?<=[\p{sc=Inherited}\p{sc=Cyrillic}\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{Variation_Selector}])/gu;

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

const INSIDE_WORD = /[\p{L}\p{N}\p{M}]$/u;
/** Written without spaces, so a word may start at any character. */
const UNSPACED_SCRIPT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}].?$/u;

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

/** The words of a search, each as its `searchPieces`. */
export function searchWords(search: string): string[][] {
  const words = search.split(/[\s,]+/).filter(Boolean);
  return words.length ? words.map(searchPieces) : [searchPieces(search)];
}

/** Where each piece is found, one after the other. Undefined if one is missing. */
function findPieces(folded: string, pieces: readonly string[], from = 0): Span[] | undefined {
  const spans: Span[] = [];
  let end = from;
  for (const piece of pieces) {
    const start = folded.indexOf(piece, end);
    if (start < 0) return undefined;
    end = start + piece.length;
    spans.push([start, end]);
  }
  return spans;
}

function isWordStart(folded: string, index: number): boolean {
  // Two units, since a character may be a surrogate pair.
  const before = folded.slice(Math.max(index - 2, 0), index);
  return !INSIDE_WORD.test(before) || UNSPACED_SCRIPT.test(before + folded.charAt(index));
}

/** As `findPieces`, with the first piece at the start of a word. */
function findAtWordStart(folded: string, pieces: readonly string[]): Span[] | undefined {
  const [first = ''] = pieces;
  let start = folded.indexOf(first);
  while (start > 0 && !isWordStart(folded, start)) start = folded.indexOf(first, start + 1);
  return start < 0 ? undefined : findPieces(folded, pieces, start);
}

/** Whether folded text begins with the search, given as its `searchPieces`. */
export function matches(folded: string, pieces: readonly string[]): boolean {
  return folded.startsWith(pieces[0] ?? '') && (pieces.length < 2 || !!findPieces(folded, pieces));
}

/** Whether each of the `searchWords` begins a word of the folded text. */
export function matchesWords(folded: string, words: readonly (readonly string[])[]): boolean {
  return words.every((pieces) => findAtWordStart(folded, pieces));
}

/** What to highlight: the whole search at a word's start, else each of its words, else the search anywhere. */
function findMatches(folded: string, search: string): Span[] {
  const pieces = searchPieces(search);
  const whole = findAtWordStart(folded, pieces);
  if (whole) return whole;
  const words = searchWords(search).map((word) => findAtWordStart(folded, word));
  const spans = words.flatMap((word) => word ?? []).sort(([a], [b]) => a - b);
  return words.every(Boolean) ? spans : (findPieces(folded, pieces) ?? spans);
}

/** Splits text into runs, of which every second one matches the search. A match takes in whole characters. */
export function splitMatches(text: string, search: string): string[] {
  if (!searchPieces(search).some(Boolean)) return [text];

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
  for (const [foldedStart, foldedEnd] of findMatches(folded, search)) {
    const start = Math.max(origins[foldedStart] ?? 0, position);
    const lastCharacter = origins[foldedEnd - 1] ?? 0;
    const end = origins.find((origin) => origin > lastCharacter) ?? text.length;
    // A wildcard leaves an empty piece, and two words may match in one place.
    if (foldedStart === foldedEnd || end <= start) continue;
    runs.push(text.slice(position, start), text.slice(start, end));
    position = end;
  }
  return [...runs, text.slice(position)];
}
