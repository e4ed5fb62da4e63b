import * as m from './i18n/generated/messages.js';
import type { PhraseValue } from './i18n/phrase.js';

/** "a, b and c", cut short with a count after `most`. `names` may be only the first of `total`. */
export function shortList(names: readonly string[], most: number, total = names.length): PhraseValue {
  if (total <= most) return names;
  return m.NamesAndMore({ names: { first: names.slice(0, most) }, count: total - most });
}
