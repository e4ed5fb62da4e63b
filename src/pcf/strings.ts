import { baseOf, DEFAULT_LANGUAGE, readLanguage } from '../i18n/language.js';
import { supplyShippedPack } from '../language-packs/registry.js';
import { ifSupported, type PcfContext } from './context.js';

/** The build puts each file's LCID under this key, since the host does not say which file it chose. */
const LANGUAGE_KEY = 'PackLanguage';

/** Registers the control's .resx file, which the host serves, as the shipped pack of its language. */
export function registerHostStrings({ resources, userSettings }: PcfContext): void {
  const get = (key: string): string | undefined => {
    const text = ifSupported(() => resources?.getString(key));
    // For a key that it lacks, a host answers with nothing or with the key.
    return text && text !== key ? text : undefined;
  };
  const tag = readLanguage(get(LANGUAGE_KEY) ?? userSettings?.languageId)?.tag;
  if (tag && baseOf(tag) !== DEFAULT_LANGUAGE.tag)
    supplyShippedPack({ tag, texts: { get, has: (key) => !!get(key) } });
}
