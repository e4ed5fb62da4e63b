type Token = '%' | ((character: string) => boolean);

function characterSet(inside: string): Token {
  const negated = inside.startsWith('^');
  const ranges = [...inside.slice(negated ? 1 : 0).matchAll(/(.)(?:-(.))?/gs)];
  return (character) => {
    const isInSet = ranges.some(([, from = '', to = from]) => character >= from && character <= to);
    return negated ? !isInSet : isInSet;
  };
}

function parseToken(source: string): Token {
  if (source === '%') return source;
  if (source === '_') return () => true;
  // As in SQL Server, a bracket that is never closed matches nothing.
  if (source === '[') return () => false;
  return source.length > 1 ? characterSet(source.slice(1, -1)) : (character) => character === source;
}

/** A test for SQL's LIKE, on folded text. It never backtracks past the last `%`, so no pattern is slow. */
export function likeMatcher(pattern: string): (text: string) => boolean {
  const tokens = (pattern.match(/\[[^\]]*\]|./gs) ?? []).map(parseToken);
  return (text) => {
    let textIndex = 0;
    let tokenIndex = 0;
    let afterWildcard = -1;
    let resumeAt = 0;
    while (textIndex < text.length) {
      const token = tokens[tokenIndex];
      if (token === '%') {
        tokenIndex++;
        afterWildcard = tokenIndex;
        resumeAt = textIndex;
        if (tokenIndex === tokens.length) return true;
      } else if (token?.(text.charAt(textIndex))) {
        textIndex++;
        tokenIndex++;
      } else if (afterWildcard < 0) return false;
      else {
        // Let the last `%` match one more character, and try again.
        resumeAt++;
        textIndex = resumeAt;
        tokenIndex = afterWildcard;
      }
    }
    while (tokens[tokenIndex] === '%') tokenIndex++;
    return tokenIndex === tokens.length;
  };
}
