// In a browser, because some Node versions decode windows-1252 as ISO-8859-1.
import { expect } from '@open-wc/testing';
import { readResx } from '../../src/language-packs/resx.js';
import { entry, resx } from './resx-builder.js';

const latin1 = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const read = (file) => Object.fromEntries(readResx(file));

describe('a .resx file in a code page', () => {
  for (const [encoding, bytes, text] of [
    ['shift_jis', '\x93\xfa\x96\x7b', '日本'],
    ['gb2312', '\xd6\xd0\xce\xc4', '中文'],
    ['windows-1252', '\x80\x85', '€…'],
    ['windows-1250', '\xb3\xb9ka', 'łąka'],
    ['windows-1255', '\xeb\xef', 'כן'],
  ])
    it(`reads ${encoding}`, () =>
      expect(read(latin1(resx(entry('A', bytes), encoding)))).to.eql({ A: text }));
});
