// The packs that every element on the page shares: those that ship with the kit, and those registered from code.
import { isRecord } from '../collections.js';
import type { PolyError } from '../errors.js';
import * as m from '../i18n/generated/messages.js';
import { badSetting } from '../settings.js';
import { shippedPacks } from '../i18n/generated/shipped.js';
import { baseOf, DEFAULT_LANGUAGE, readLanguage, fallbackTags } from '../i18n/language.js';
import type { Pack, Texts } from '../i18n/phrase.js';
import { hasKnownKey, packError, packLoadError, readResx, toTexts } from './resx.js';

/** Text by key, or a .resx file's text or bytes. */
export type LanguagePack = Readonly<Record<string, string>> | string | ArrayBuffer | Uint8Array;

/** By tag. */
const registered = new Map<string, { readonly tag: string; readonly texts: Texts }>();
/** By language without region. */
const shipped = new Map<string, Pack>();
const listeners = new Set<() => void>();

/** Calls `listener` whenever a pack is added. Returns a function that unsubscribes. */
export function watchPacks(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function add<T extends Pack>(packs: Map<string, T>, key: string, pack: T): void {
  packs.set(key, pack);
  for (const listener of listeners) listener();
}

/**
 * Adds a language, or overrides its text, for every control on the page. Keys that it lacks fall back, and a second
 * call for a language adds to the first.
 * @param language A tag such as `sv` or `de-AT`, or an LCID.
 * @throws {PolyError} If the language or the pack cannot be read. Nothing is registered then.
 */
export function registerLanguagePack(language: string | number, pack: LanguagePack): void {
  const tag = readLanguage(language)?.tag;
  if (!tag) throw badSetting('language', String(language));
  let texts;
  try {
    if (pack instanceof ArrayBuffer || pack instanceof Uint8Array) texts = readResx(new Uint8Array(pack));
    else texts = isRecord(pack) ? toTexts(Object.entries(pack)) : readResx(String(pack));
  } catch (thrown) {
    throw packLoadError(tag, thrown);
  }
  add(registered, tag, { tag, texts: new Map([...(registered.get(tag)?.texts ?? []), ...texts]) });
}

/** Says that a pack registered for this language has nothing that a control can use. */
export function registeredPackError(tag: string): PolyError | undefined {
  const packs = packsFor(tag);
  const useless = [...registered.values()].find((pack) => packs.includes(pack) && !hasKnownKey(pack.texts));
  return useless && packLoadError(useless.tag, packError(m.LanguagePackNoKnownKey()));
}

/** Takes the kit's pack for a language from a host that delivers it, as Power Apps does. */
export function supplyShippedPack(pack: Pack): void {
  if (!shipped.has(baseOf(pack.tag))) add(shipped, baseOf(pack.tag), pack);
}

/** Loads the kit's pack for a language. Nothing if it is here already, or if the kit has none. */
export function loadShippedPack(tag: string): Promise<void> | undefined {
  const base = baseOf(tag);
  if (base === DEFAULT_LANGUAGE.tag || shipped.has(base)) return undefined;
  for (const [lcid, load] of shippedPacks) {
    const packTag = readLanguage(lcid)?.tag;
    if (!packTag || baseOf(packTag) !== base) continue;
    return load().then(
      (module) => {
        if (!shipped.has(base))
          add(shipped, base, { tag: packTag, texts: toTexts(Object.entries(module.default)) });
      },
      (thrown: unknown) => {
        throw packLoadError(`PolyKit.${lcid}`, thrown);
      },
    );
  }
  return undefined;
}

/** The loaded packs for `tag`, best first. */
export function packsFor(tag: string): Pack[] {
  const base = baseOf(tag);
  const preferred = fallbackTags(tag).flatMap((other) => registered.get(other) ?? []);
  // The bundled English lacks no key, so English of another region is never needed.
  if (base === DEFAULT_LANGUAGE.tag) return preferred;
  const otherRegions = [...registered.values()].filter(
    (pack) => baseOf(pack.tag) === base && !preferred.includes(pack),
  );
  return [...preferred, shipped.get(base) ?? [], ...otherRegions, ...packsFor(DEFAULT_LANGUAGE.tag)].flat();
}
