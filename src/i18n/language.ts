/** Every language that Dataverse offers, then common regions. The first of a language is its main region. */
const TAGS_AND_LCIDS = `ar-SA 1025 bg-BG 1026 ca-ES 1027 cs-CZ 1029 da-DK 1030 de-DE 1031 el-GR 1032 en-US 1033
es-ES 3082 et-EE 1061 eu-ES 1069 fi-FI 1035 fr-FR 1036 gl-ES 1110 he-IL 1037 hi-IN 1081 hr-HR 1050 hu-HU 1038
id-ID 1057 it-IT 1040 ja-JP 1041 kk-KZ 1087 ko-KR 1042 lt-LT 1063 lv-LV 1062 ms-MY 1086 nb-NO 1044 nl-NL 1043
pl-PL 1045 pt-BR 1046 pt-PT 2070 ro-RO 1048 ru-RU 1049 sk-SK 1051 sl-SI 1060 sr-Latn-RS 2074 sr-Cyrl-RS 3098
sv-SE 1053 th-TH 1054 tr-TR 1055 uk-UA 1058 vi-VN 1066 zh-CN 2052 zh-TW 1028 zh-HK 3076
ar-AE 14337 ar-EG 3073 de-AT 3079 de-CH 2055 en-AU 3081 en-CA 4105 en-GB 2057 es-MX 2058 fa-IR 1065 fr-BE 2060
fr-CA 3084 fr-CH 4108 it-CH 2064 nl-BE 2067 ur-PK 1056`;

const LCIDS = new Map(
  [...TAGS_AND_LCIDS.matchAll(/(\S+) (\d+)/g)].map(([, tag = '', lcid]) => [tag, Number(lcid)]),
);

/** The low bits of an LCID name the language, and the rest its region. */
const LANGUAGE_BITS = 0x3ff;

export interface Language {
  /** A well-formed tag, which `Intl` accepts. */
  readonly tag: string;
  /** Set when the language was given as an LCID. */
  readonly lcid?: number;
}

export const DEFAULT_LANGUAGE: Language = { tag: 'en' };

/** `de` for `de-AT`. */
export function baseOf(tag: string): string {
  return tag.replace(/-.*/, '').toLowerCase();
}

export function isRightToLeft(tag: string): boolean {
  return /^(ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)(?!-Latn)(-|$)/.test(tag);
}

function fromLcid(lcid: number): Language | undefined {
  const known = [...LCIDS];
  const exact = known.find(([, other]) => other === lcid)?.[0];
  const related = known.find(([, other]) => (other & LANGUAGE_BITS) === (lcid & LANGUAGE_BITS))?.[0];
  return related ? { tag: exact ?? baseOf(related), lcid } : undefined;
}

/** A tag (`de-AT`, `pt_br`) or an LCID; nothing if it is neither. */
export function readLanguage(value: string | number | null | undefined): Language | undefined {
  const text = String(value ?? '').trim();
  if (!text) return undefined;
  if (/^\d+$/.test(text)) return fromLcid(Number(text));
  try {
    return { tag: new Intl.Locale(text.replaceAll('_', '-')).toString() };
  } catch {
    return undefined;
  }
}

/** The tags to try for `tag`, best first: itself, without its region, a region with its script, the main region. */
export function fallbackTags(tag: string): string[] {
  const scriptOf = (other: string): string | undefined => new Intl.Locale(other).maximize().script;
  const { language, region, baseName } = new Intl.Locale(tag);
  const regions = [...LCIDS.keys()].filter((other) => baseOf(other) === language);
  const sameScript = regions.find((other) => scriptOf(other) === scriptOf(tag));
  const tags = [tag, baseName, region && `${language}-${region}`, language, sameScript, regions[0]];
  return [...new Set(tags)].filter((other) => other !== undefined);
}

/** What `{lcid}` may stand for, best first. A language that has no LCID gets English. */
export function lcidsOf({ tag, lcid }: Language): number[] {
  const lcids = [lcid, ...fallbackTags(tag).map((other) => LCIDS.get(other))];
  const known = [...new Set(lcids)].filter((other) => other !== undefined);
  return known.length ? known : lcidsOf(DEFAULT_LANGUAGE);
}
