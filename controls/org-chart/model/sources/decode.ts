import { PolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { badSetting, excerpt } from '../../../../src/settings.js';

/** Western words have few accented letters in a row, and none of these signs inside them. */
const NOT_WESTERN = /[^\0-\x7f]{4}|[a-z][\x81\x8d\x8f\x90\x9dƒ†‡ˆ‰‹›˜¡£¤¥¦§¨¬¯±³¶¸¹¼¾¿ŽŠŸ][a-z]|Ã[\x80-\xbf]/;

/** How a zipped workbook, an old Excel file, a PDF, a picture and a web page begin. */
const NOT_TEXT = /^(PK\p{Cc}{2}|ÐÏ\p{Cc}à|%PDF|‰PNG|ÿØÿ|\s*<[!?a-z])/iu;

function detectUnicodeEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // UTF-16 without a mark shows in the zero half of each Latin letter.
  if (first && second === 0 && fourth === 0) return 'utf-16le';
  return first === 0 && second && third === 0 ? 'utf-16be' : undefined;
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw badSetting('encoding', encoding, [
      'utf-8',
      'windows-1250',
      'windows-1251',
      'windows-1252',
      'shift_jis',
    ]);
  }
}

function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function unknownEncodingError(text: string, at: number): PolyError {
  const line = text.slice(0, at).split(/\r\n?|\n/).length;
  const quoted = excerpt(text.split(/\r\n?|\n/, line)[line - 1] ?? '');
  return new PolyError('data', m.OrgChartFileEncoding({ line: String(line), text: quoted }));
}

/** A file's text: by its byte order mark, else in `encoding`, else as UTF-8, else as Excel's Windows-1252. */
export function decodeText(bytes: Uint8Array, encoding?: string): string {
  const known = detectUnicodeEncoding(bytes) ?? encoding;
  // Undefined if the encoding has to be guessed.
  const decoded = known ? decoderFor(known).decode(bytes) : asUtf8(bytes);
  const text = decoded ?? decoderFor('windows-1252').decode(bytes);
  if (NOT_TEXT.test(text)) throw new PolyError('data', m.OrgChartFileNotText());
  const suspectIndex = decoded === undefined ? text.search(NOT_WESTERN) : -1;
  if (suspectIndex >= 0) throw unknownEncodingError(text, suspectIndex);
  // Fixed-width exports pad with NUL.
  return text.replaceAll('\0', '');
}
