import type { Context } from '../model/context.js';

const ACCENTS = /[\u0300-\u036f]/g;
const MAX_REMEMBERED = 50_000;

export type Fold = (text: string) => string;

/** Normalizing is slow, and each search of a large table folds the same names again. */
function remembering(fold: Fold): Fold {
  const known = new Map<string, string>();
  return (text) => {
    let folded = known.get(text);
    if (folded === undefined) {
      if (known.size >= MAX_REMEMBERED) known.clear();
      known.set(text, (folded = fold(text)));
    }
    return folded;
  };
}

const withoutAccents = remembering((text) =>
  text.normalize('NFD').replace(ACCENTS, '').normalize().toLowerCase(),
);
const withAccents = remembering((text) => text.normalize().toLowerCase());

/** Reduces text to what the environment's collation compares. */
export const folderFor = ({ behaviours }: Context): Fold =>
  behaviours.accents === 'ignored' ? withoutAccents : withAccents;

type Piece = '%' | ((character: string) => boolean);

function characterSet(inside: string): Piece {
  const negated = inside.startsWith('^');
  const ranges = [...inside.slice(negated ? 1 : 0).matchAll(/(.)(?:-(.))?/gs)];
  return (character) =>
    negated !== ranges.some(([, from = '', to = from]) => character >= from && character <= to);
}

function parsePiece(token: string): Piece {
  if (token === '%') return token;
  if (token === '_') return () => true;
  // As in SQL Server, a bracket that is never closed matches nothing.
  if (token === '[') return () => false;
  return token.length > 1 ? characterSet(token.slice(1, -1)) : (character) => character === token;
}

/** A test for SQL's LIKE, on folded text. It never backtracks past the last `%`, so no pattern is slow. */
export function likeMatcher(pattern: string): (text: string) => boolean {
  const pieces = (pattern.match(/\[[^\]]*\]|./gs) ?? []).map(parsePiece);
  return (text) => {
    let at = 0;
    let next = 0;
    let afterWildcard = -1;
    let resumeAt = 0;
    while (at < text.length) {
      const piece = pieces[next];
      if (piece === '%') {
        afterWildcard = ++next;
        resumeAt = at;
        if (next === pieces.length) return true;
      } else if (piece?.(text.charAt(at))) {
        at++;
        next++;
      } else if (afterWildcard < 0) return false;
      else {
        next = afterWildcard;
        at = ++resumeAt;
      }
    }
    while (pieces[next] === '%') next++;
    return next === pieces.length;
  };
}

export const escapeXml = (text: string): string =>
  text.replace(/[&<>"\t\n\r]/g, (character) => XML_ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);

const XML_ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
