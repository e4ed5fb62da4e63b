import * as m from './i18n/generated/messages.js';
import type { PhraseValue } from './i18n/phrase.js';

/** "a, b and c", cut short with a count after `max`. `names` may be only the first of `total`. */
export function shortList(names: readonly string[], max: number, total = names.length): PhraseValue {
  if (total <= max) return names;
  return m.NamesAndMore({ names: { first: names.slice(0, max) }, count: total - max });
}
