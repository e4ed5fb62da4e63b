// What can be wrong with the language packs. Each check gives a list of error messages.
import { placeholdersIn, PLURAL_SUFFIX } from '../../scripts/lib/messages.mjs';

const stemOf = (key) => key.replace(PLURAL_SUFFIX, '');
const formOf = (key) => PLURAL_SUFFIX.exec(key)?.[1];
const keysOf = (entries) => entries.filter(([, text]) => text.trim()).map(([key]) => key);
const stemsOf = (entries) => new Set(keysOf(entries).map(stemOf));
const pluralStemsOf = (entries) => new Set(keysOf(entries).filter(formOf).map(stemOf));

const COUNTS = Array.from({ length: 201 }, (_, count) => count);
const countsIn = (tag, form) => {
  const rules = new Intl.PluralRules(tag);
  return COUNTS.filter((count) => rules.select(count) === form);
};

/** The forms that everyday counts take, and `other`, which stands in for the rest (French `many` is for millions). */
function formsNeededBy(tag) {
  const { pluralCategories } = new Intl.PluralRules(tag).resolvedOptions();
  return pluralCategories.filter((form) => form === 'other' || countsIn(tag, form).length).sort();
}

export function missingKeys(english, pack) {
  const present = stemsOf(pack);
  return [...stemsOf(english)].filter((stem) => !present.has(stem));
}

export function missingPluralForms(english, pack, tag) {
  const [keys, present] = [keysOf(pack), stemsOf(pack)];
  return [...pluralStemsOf(english)]
    .filter((stem) => present.has(stem))
    .flatMap((stem) => formsNeededBy(tag).map((form) => `${stem}_${form}`))
    .filter((key) => !keys.includes(key));
}

/** Keys that are never read: English has none such, the language has no such form, or they come twice. */
export function unknownKeys(english, pack, tag) {
  const [known, plurals] = [keysOf(english), pluralStemsOf(english)];
  const { pluralCategories } = new Intl.PluralRules(tag).resolvedOptions();
  const isRead = (key) =>
    formOf(key) ? plurals.has(stemOf(key)) && pluralCategories.includes(formOf(key)) : known.includes(key);
  return pack.map(([key]) => key).filter((key, index, keys) => !isRead(key) || keys.indexOf(key) < index);
}

/** A form that stands for one number alone, like the Arabic dual, may leave `{count}` out. */
export function mismatchedPlaceholders(english, pack, tag) {
  const texts = new Map(english);
  return pack.flatMap(([key, text]) => {
    const form = formOf(key);
    const source = texts.get(form ? `${stemOf(key)}_other` : key);
    if (source === undefined) return [];
    const [given, used] = [placeholdersIn(source), placeholdersIn(text)];
    const optional = form && form !== 'other' && countsIn(tag, form).length === 1 ? 'count' : undefined;
    const lost = given.filter((name) => !used.includes(name) && name !== optional);
    const strange = used.filter((name) => !given.includes(name) && !(form && name === 'count'));
    const stray =
      /[{}]|%s/.test(text.replace(/\{\w+\}/g, '')) && !/[{}]/.test(source.replace(/\{\w+\}/g, ''));
    return [
      ...lost.map((name) => `${key} lacks {${name}}`),
      ...strange.map((name) => `${key} has {${name}}`),
      ...(stray ? [`${key} has a broken placeholder`] : []),
    ];
  });
}

/** Code names a key as `m.Key`; a PCF manifest names it in a `…-key` attribute. */
export function unusedKeys(english, sources) {
  const uses = sources.flatMap((source) => [...source.matchAll(/\bm\.(\w+)|-key="(\w+)"/g)]);
  const used = new Set(uses.map(([, inCode, inManifest]) => inCode ?? inManifest));
  return [...stemsOf(english)].filter((stem) => !used.has(stem));
}
