import { baseOf, isRightToLeft } from './language.js';
import type { Pack, Phrase, PhraseValue } from './phrase.js';

/** Who reads a phrase. */
export interface FormatOptions {
  /** The tag for numbers and dates. */
  readonly locale: string;
  /** Where to look for a key, in turn, before English. */
  readonly packs: readonly Pack[];
  /** Leaves out the invisible marks that keep text of opposite directions apart. */
  readonly plain?: boolean;
}

/** PolyLookup 1.7 packs have `%s` for the table's name. */
const PLACEHOLDER = /\{(\w+)\}|%s/g;
const AGAINST_LEFT_TO_RIGHT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\p{Bidi_C}]/u;
const AGAINST_RIGHT_TO_LEFT = /(?![\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc])[\p{L}\p{N}\p{Bidi_C}]/u;

/** The first text that the reader has for a phrase, and that text's language. */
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

/** `whole` is false for the first names of a longer list, which have no "and". */
function formatList(names: readonly string[], locale: string, whole: boolean): string {
  const list = new Intl.ListFormat(locale);
  if (whole) return list.format(names);
  // A stand-in for the rest takes the "and" away with it.
  const parts = list.formatToParts([...names, '…']).slice(0, -2);
  return parts.map((part) => part.value).join('');
}

/** Puts a phrase into words. `around` is the language of the text that it stands in. */
export function format(phrase: Phrase, reader: FormatOptions, around = reader.locale): string {
  const { text, tag } = findText(phrase, reader.packs);
  const rtl = isRightToLeft(tag);
  const isolate = (part: string, mixed: boolean): string =>
    mixed && !reader.plain ? `\u2068${part}\u2069` : part;
  const name = (part: string): string =>
    isolate(part, (rtl ? AGAINST_RIGHT_TO_LEFT : AGAINST_LEFT_TO_RIGHT).test(part));

  function show(value: PhraseValue): string {
    if (typeof value === 'string') return name(value);
    if (typeof value === 'number') return formatNumber(value, reader.locale);
    if (value instanceof Date) return value.toLocaleDateString(reader.locale);
    if ('key' in value) return format(value, reader, tag);
    // A list's "and" is a word of the sentence, so it follows the sentence into a fallback language.
    const listLocale = baseOf(tag) === baseOf(reader.locale) ? reader.locale : tag;
    const whole = !('first' in value);
    return formatList((whole ? value : value.first).map(name), listLocale, whole);
  }

  const filled = text.replace(PLACEHOLDER, (whole, placeholder: string | undefined) => {
    const { values = {} } = phrase;
    const key = placeholder ?? 'table';
    const value = Object.hasOwn(values, key) ? values[key] : undefined;
    return value == null ? whole : show(value);
  });
  return isolate(filled, rtl !== isRightToLeft(around));
}

/** The phrase in English, for logs and `Error.message`. */
export function inEnglish(phrase: Phrase): string {
  return format(phrase, { locale: 'en', packs: [], plain: true });
}
