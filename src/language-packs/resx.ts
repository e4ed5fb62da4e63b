import { parseXml, XmlDocumentType, XmlElement, XmlText, type XmlDocument } from '@rgrove/parse-xml';
import { isRecord } from '../collections.js';
import { PolyError } from '../errors.js';
import { MESSAGE_KEYS } from '../i18n/generated/keys.js';
import * as m from '../i18n/generated/messages.js';
import type { Phrase, Texts } from '../i18n/phrase.js';

const MAX_BYTES = 1_000_000;

/** Says why a pack cannot be used. `packLoadError` adds its path. */
export function packError(reason: Phrase, cause?: unknown): PolyError {
  return new PolyError('language-pack', reason, { cause });
}

export function checkPackSize(bytes: number): void {
  if (bytes > MAX_BYTES) throw packError(m.LanguagePackTooLarge({ megabytes: MAX_BYTES / 1e6 }));
}

/** The encodings to try, from the bytes alone: servers label .resx files with any content type. */
function encodingsOf(bytes: Uint8Array): string[] {
  const [first, second] = bytes;
  if (first === 0xff || second === 0) return ['utf-16le'];
  if (first === 0xfe || first === 0) return ['utf-16be'];
  if (first === 0xef) return ['utf-8'];
  const head = new TextDecoder().decode(bytes.subarray(0, 1024));
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)/.exec(head)?.[1] ?? 'utf-8';
  // Editors save as UTF-8 and leave the declaration. Text in a one-byte code page is almost never valid UTF-8.
  if (/^(utf|unicode|(us-)?ascii)/i.test(declared)) return ['utf-8'];
  return /^(windows-|cp|iso-8859|latin)(?!9[345])/i.test(declared) ? ['utf-8', declared] : [declared];
}

function decode(bytes: Uint8Array): string {
  const encodings = encodingsOf(bytes);
  for (const encoding of encodings) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      // An unknown encoding, or bytes that are invalid in it.
    }
  }
  const page = isWebPage(new TextDecoder().decode(bytes));
  throw packError(
    page ? m.LanguagePackWebPage() : m.LanguagePackEncoding({ encoding: encodings.at(-1) ?? '' }),
  );
}

function isWebPage(text: string): boolean {
  const start = text.search(/<(!doctype html|html|head|body)[\s>]/i);
  return start >= 0 && !/<root[\s>]/.test(text.slice(0, start));
}

/** Leaves out what is blank or not text, so that those keys fall back. */
export function toTexts(entries: Iterable<readonly [string, unknown]>): Texts {
  const texts = new Map<string, string>();
  for (const [key, text] of entries) if (typeof text === 'string' && text.trim()) texts.set(key, text);
  return texts;
}

/** Dataverse's documentation says that it turns a .resx web resource into JSON. */
function fromJson(text: string): Texts {
  try {
    const pack: unknown = JSON.parse(text);
    const texts = toTexts(isRecord(pack) ? Object.entries(pack) : []);
    if (texts.size) return texts;
  } catch {
    // Rejected below, like JSON that holds no text.
  }
  throw packError(m.LanguagePackNotResx());
}

function parse(text: string): XmlDocument {
  // Blank lines are not allowed before the declaration. Moving them after it keeps the line numbers in errors right.
  const xml = text.replace(/^(\s+)(<\?xml\s[^>]*>)/, '$2$1');
  try {
    return parseXml(xml, { preserveDocumentType: true });
  } catch (cause) {
    if (isWebPage(text)) throw packError(m.LanguagePackWebPage(), cause);
    // The parser expands no entity of a DTD, and so stops at the first that is used.
    if (/<!DOCTYPE/i.test(text)) throw packError(m.LanguagePackDtd(), cause);
    if (!text.trimStart().startsWith('<')) throw packError(m.LanguagePackNotResx(), cause);
    throw packError(
      m.LanguagePackMalformed({ reason: (cause as Error).message.replace(/\n.*/s, '') }),
      cause,
    );
  }
}

function childrenNamed(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.filter(
    (node): node is XmlElement => node instanceof XmlElement && node.name === name,
  );
}

function entryOf(data: XmlElement): [key: string, text: string] {
  const { name = '', type = 'System.String', mimetype, 'xml:space': space } = data.attributes;
  const isText = !mimetype && /^System\.String(,|$)/.test(type);
  const value = childrenNamed(data, 'value')[0] ?? data.children.find((node) => node instanceof XmlText);
  const text = (isText && value?.text) || '';
  return [name.trim(), space === 'preserve' ? text : text.trim()];
}

/** The text entries of a .resx file, however it was saved. Throws a `PolyError` that says why it is not one. */
export function readResx(file: string | Uint8Array): Texts {
  checkPackSize(file.length);
  const text = (typeof file === 'string' ? file : decode(file)).replace(/^\ufeff+/, '');
  if (text.trimStart().startsWith('{')) return fromJson(text);
  const { root, children } = parse(text);
  if (root?.name !== 'root')
    throw packError(isWebPage(text) ? m.LanguagePackWebPage() : m.LanguagePackNotResx());
  if (children.some((node) => node instanceof XmlDocumentType)) throw packError(m.LanguagePackDtd());
  return toTexts(childrenNamed(root, 'data').map(entryOf));
}

/** Whether any control has a use for any of its text. One pack may serve several controls. */
export function hasKnownKey(texts: Texts): boolean {
  const keys = new Set([...texts.keys()].map((key) => key.replace(/_(zero|one|two|few|many|other)$/, '')));
  return MESSAGE_KEYS.split(' ').some((key) => keys.has(key));
}

/** The error for a pack that could not be fetched or read, which names the pack and the cause. */
export function packLoadError(path: string, thrown: unknown): PolyError {
  const reason =
    thrown instanceof PolyError
      ? thrown.phrase
      : m.LanguagePackUnreachable({ reason: thrown instanceof Error ? thrown.message : String(thrown) });
  return new PolyError('language-pack', m.LanguagePackFailed({ path, reason }), { cause: thrown });
}
