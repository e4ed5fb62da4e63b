import type { ExecutionContext } from '../model/context.js';

const ACCENTS = /[\u0300-\u036f]/g;
const MAX_CACHE_SIZE = 50_000;

export type Collation = (text: string) => string;

/** Normalizing is slow, and each search of a large table folds the same names again. */
function memoize(fold: Collation): Collation {
  const cache = new Map<string, string>();
  return (text) => {
    let folded = cache.get(text);
    if (folded === undefined) {
      if (cache.size >= MAX_CACHE_SIZE) cache.clear();
      folded = fold(text);
      cache.set(text, folded);
    }
    return folded;
  };
}

const withoutAccents = memoize((text) =>
  text.normalize('NFD').replace(ACCENTS, '').normalize().toLowerCase(),
);
const withAccents = memoize((text) => text.normalize().toLowerCase());

/** Reduces text to what the environment's collation compares. */
export const collationOf = ({ behaviours }: ExecutionContext): Collation =>
  behaviours.accents === 'ignored' ? withoutAccents : withAccents;
