/** What fills a placeholder. A list reads "a, b and c" in the user's language. */
export type PhraseValue = string | number | Date | readonly string[] | ListStart | Phrase;

/** The first names of a longer list: "a, b, c", with the language's own commas. */
export interface ListStart {
  readonly first: readonly string[];
}

export type PluralForms = Partial<Record<Intl.LDMLPluralRule, string>>;

/** A message and its values, not yet translated. `generated/messages.ts` makes them. */
export interface Phrase {
  readonly key: string;
  readonly english: string | PluralForms;
  readonly values?: Readonly<Record<string, PhraseValue>>;
}

/** The function that makes a key's phrases. `Args` holds the values of its placeholders, if it has any. */
export function message<Args extends [values?: Phrase['values']]>(
  key: string,
  english: Phrase['english'],
): (...args: Args) => Phrase {
  return (...[values]) => ({ key, english, values });
}

/** Text by key, as a .resx file holds it. No text is blank. */
export type Texts = ReadonlyMap<string, string>;

export interface Pack {
  /** The language that it is written in. */
  readonly tag: string;
  readonly texts: Pick<Texts, 'get' | 'has'>;
}
