import fc from 'fast-check';
import { PolyError } from '../../src/errors.js';
import { readResx } from '../../src/language-packs/resx.js';
import { expect } from '../support/node.js';
import { entry, resx } from './resx-builder.js';

const TEXT = 'Größe & <café>';
const BODY = entry('Size', 'Größe &amp; &lt;café&gt;');

const utf8 = (text) => new TextEncoder().encode(text);
const units = (text) => text.split('').map((unit) => unit.charCodeAt(0));
const latin1 = (text) => Uint8Array.from(units(text));
const utf16le = (text) => Uint8Array.from(units(text).flatMap((unit) => [unit & 255, unit >> 8]));
const utf16be = (text) => Uint8Array.from(units(text).flatMap((unit) => [unit >> 8, unit & 255]));
const read = (file) => Object.fromEntries(readResx(file));

const VISUAL_STUDIO_HEADER = `<!-- Example: <data name="Name1"><value>an example</value></data> -->
<xsd:schema id="root" xmlns="" xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <xsd:element name="data"><xsd:element name="value" /></xsd:element>
</xsd:schema>
<resheader name="version"><value>2.0</value></resheader>
<metadata name="Note"><value>not an entry</value></metadata>`;

const NOT_TEXT = `<data name="Icon" type="System.Drawing.Icon, System.Drawing"><value>icon.ico</value></data>
<data name="Blob" mimetype="application/x-microsoft.net.object.binary.base64"><value>AAEC</value></data>`;

describe('a .resx file', () => {
  const saved = {
    'as UTF-8': utf8(resx(BODY)),
    'as UTF-8 with a byte order mark': utf8(`\ufeff${resx(BODY)}`),
    'as UTF-16 LE': utf16le(`\ufeff${resx(BODY, 'utf-16')}`),
    'as UTF-16 BE': utf16be(`\ufeff${resx(BODY, 'utf-16')}`),
    'as UTF-16 LE with no mark': utf16le(resx(BODY)),
    'as UTF-16 BE with no mark': utf16be(resx(BODY)),
    'as UTF-8 under a UTF-16 declaration': utf8(resx(BODY, 'utf-16')),
    'as UTF-8 under a legacy declaration': utf8(resx(BODY, 'windows-1252')),
    'in a declared code page': latin1(resx(BODY, 'Windows-1252')),
    'in a declared code page after blank lines': latin1(`\r\n\r\n${resx(BODY, 'ISO-8859-1')}`),
    'with CRLF': utf8(resx(BODY).replaceAll('\n', '\r\n')),
    'with blank lines after a byte order mark': utf8(`\ufeff\n \n${resx(BODY)}`),
    'with no declaration': utf8(`<root>${BODY}</root>`),
    'with CDATA': utf8(resx(entry('Size', `<![CDATA[${TEXT}]]>`))),
    'with character references': utf8(resx(entry('Size', 'Gr&#246;&#xDF;e &#38; &lt;caf&#233;>'))),
    'with a comment in a value': utf8(resx(BODY.replace('Grö', 'Grö<!-- <!DOCTYPE html> -->'))),
    'with a translator’s comment': utf8(resx(BODY.replace('<value>', '<comment>Short</comment><value>'))),
    'with the Visual Studio header': utf8(resx(VISUAL_STUDIO_HEADER + BODY)),
    'with empty values': utf8(resx(`${entry('A', '')}${entry('B', ' ')}<data name="C"/>${BODY}`)),
    'with entries that are not text': utf8(resx(NOT_TEXT + BODY)),
    'with a typed string': utf8(resx(BODY.replace('<data', '<data type="System.String, mscorlib"'))),
    'as JSON': utf8(JSON.stringify({ Size: TEXT, Count: 1 })),
  };
  for (const [way, bytes] of Object.entries(saved))
    it(`reads the same ${way}`, () => expect(read(bytes)).to.eql({ Size: TEXT }));

  it('gives back any text that was written into it', () => {
    const escape = (text) => text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
    const texts = fc.string({ unit: 'grapheme' }).filter((text) => text.trim() !== '');
    fc.assert(
      fc.property(texts, fc.constantFrom(utf8, utf16le, utf16be), (text, encode) => {
        expect(read(encode(`\ufeff${resx(entry('A', escape(text)))}`))).to.eql({ A: text });
      }),
      { seed: 1033 },
    );
  });

  const rejected = {
    'a DTD': [`<!DOCTYPE root><root/>`, 'DTD'],
    'a DTD’s entity': [`<!DOCTYPE root [<!ENTITY a "b">]><root>${entry('A', '&a;')}</root>`, 'DTD'],
    'a sign-in page': ['<!DOCTYPE html><html><body><input name=user></body></html>', 'sign-in page'],
    'a well-formed sign-in page': ['<html><body>Sign in</body></html>', 'sign-in page'],
    'other XML': ['<fetch/>', 'not a .resx'],
    'an empty file': ['', 'not a .resx'],
    'a JSON error': ['{"error":{"message":"No"}}', 'not a .resx'],
    'a file that was cut short': [resx(entry('A', 'b')).slice(0, -9), 'not well formed'],
    'a bare ampersand, with its line': [`\n${resx(entry('A', 'R&D'))}`, 'line 4'],
    'a code page that is not declared': [resx(BODY), 'cannot be read as utf-8'],
    'an unknown encoding': [resx(BODY, 'klingon'), 'cannot be read as klingon'],
    'a file past 1 MB': [resx(entry('A', 'a'.repeat(1_000_000))), 'larger than 1 MB'],
  };
  for (const [what, [text, cause]] of Object.entries(rejected))
    it(`rejects ${what}`, () => expect(() => readResx(latin1(text))).to.throw(PolyError, cause));
});
