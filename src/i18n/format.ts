import { baseOf, isRightToLeft } from './language.js';
import type { Pack, Phrase, PhraseValue } from './phrase.js';

export interface FormatOptions {
  /** The tag for numbers and dates. */
  readonly locale: string;
  /** Where to look for a key, in turn, before English. */
  readonly packs: readonly Pack[];
  /** Leaves out the invisible Unicode isolates around text of the opposite direction. */
  readonly plain?: boolean;
}

/** PolyLookup 1.7 packs have `%s` for the table's name. */
const PLACEHOLDER = /\{(\w+)\}|%s/g;
const NEEDS_ISOLATION_IN_LTR = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\p{Bidi_C}]/u;
const NEEDS_ISOLATION_IN_RTL = /(?![\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc])[\p{L}\p{N}\p{Bidi_C}]/u;

/** A phrase's text from the first pack that has it, else in English, and that text's language. */
function findText({ key, english, values }: Phrase, packs: readonly Pack[]): { text: string; tag: string } {
  const count = Number(values?.count);
  if (typeof english === 'string') {
    const pack = packs.find(({ texts }) => texts.has(key));
    return { text: pack?.texts.get(key) ?? english, tag: pack?.tag ?? 'en' };
  }
  for (const { tag, texts } of packs) {
    const form = new Intl.PluralRules(tag).select(count);
    const text = texts.get(`${key}_${form}`) ?? texts.get(`${key}_other`) ?? texts.get(key);
    if (text) return { text, tag };
  }
  const form = new Intl.PluralRules('en').select(count);
  return { text: english[form] ?? english.other ?? '', tag: 'en' };
}

export function formatNumber(value: number, locale: string): string {
  return value.toLocaleString(locale);
}

/** The first names of a longer list, without the "and". */
function formatListStart(names: readonly string[], locale: string): string {
  // Format it with one more item, then drop that item and the "and" before it.
  const parts = new Intl.ListFormat(locale).formatToParts([...names, '…']).slice(0, -2);
  return parts.map((part) => part.value).join('');
}

/** A phrase as text. `outerTag` is the language of the text that it is embedded in. */
export function format(phrase: Phrase, options: FormatOptions, outerTag = options.locale): string {
  const { locale } = options;
  const { values = {} } = phrase;
  const { text, tag } = findText(phrase, options.packs);
  const rtl = isRightToLeft(tag);
  const isolate = (part: string): string => (options.plain ? part : `\u2068${part}\u2069`);

  function formatName(name: string): string {
    const needsIsolation = rtl ? NEEDS_ISOLATION_IN_RTL : NEEDS_ISOLATION_IN_LTR;
    return needsIsolation.test(name) ? isolate(name) : name;
  }

  function formatValue(value: PhraseValue): string {
    if (typeof value === 'string') return formatName(value);
    if (typeof value === 'number') return formatNumber(value, locale);
    if (value instanceof Date) return value.toLocaleDateString(locale);
    if ('key' in value) return format(value, options, tag);
    // A list's "and" is part of the sentence, so it falls back to another language when the sentence does.
    const listLocale = baseOf(tag) === baseOf(locale) ? locale : tag;
    if ('first' in value) return formatListStart(value.first.map(formatName), listLocale);
    return new Intl.ListFormat(listLocale).format(value.map(formatName));
  }

  const filled = text.replace(PLACEHOLDER, (placeholder, name: string = 'table') => {
    const value = Object.hasOwn(values, name) ? values[name] : undefined;
    return value == null ? placeholder : formatValue(value);
  });
  return rtl === isRightToLeft(outerTag) ? filled : isolate(filled);
}

/** The phrase in English, for logs and `Error.message`. */
export function inEnglish(phrase: Phrase): string {
  return format(phrase, { locale: 'en', packs: [], plain: true });
}
