import { format, inEnglish } from '../../src/i18n/format.js';
import * as m from '../../src/i18n/generated/messages.js';
import { shortList } from '../../src/name-list.js';
import { expect } from '../support/node.js';

const options = (locale, texts = {}) => ({
  locale,
  packs: [{ tag: locale, texts: new Map(Object.entries(texts)) }],
});
const says = (value) => ({ key: 'Says', english: 'It is {value}.', values: { value } });
const files = (count) => ({
  key: 'Files',
  english: { one: '{count} file', other: '{count} files' },
  values: { count },
});
const isolated = (text) => `\u2068${text}\u2069`;

describe('a phrase in English', () => {
  it('fills placeholders, and leaves what a value holds alone', () => {
    expect(inEnglish(m.ErrorUnexpected({ reason: '{reason} $& %s' }))).to.equal(
      'Something went wrong: {reason} $& %s',
    );
  });

  it('holds no Unicode isolates, whatever the value', () => {
    expect(inEnglish(says('שלום'))).to.equal('It is שלום.');
  });
});

describe('plurals', () => {
  it('has two forms in English', () => {
    expect([0, 1, 1200].map((count) => inEnglish(files(count)))).to.eql(['0 files', '1 file', '1,200 files']);
  });

  it('uses Polish rules', () => {
    const polish = options('pl', {
      Files_one: '{count} plik',
      Files_few: '{count} pliki',
      Files_many: '{count} plików',
      Files_other: '{count} pliku',
    });
    const texts = [1, 2, 5, 12, 22, 1.5].map((count) => format(files(count), polish));
    expect(texts).to.eql(['1 plik', '2 pliki', '5 plików', '12 plików', '22 pliki', '1,5 pliku']);
  });

  it('tells the six Arabic forms apart', () => {
    const forms = ['zero', 'one', 'two', 'few', 'many', 'other'];
    const arabic = options('ar', Object.fromEntries(forms.map((form) => [`Files_${form}`, form])));
    expect([0, 1, 2, 3, 11, 100].map((count) => format(files(count), arabic))).to.eql(forms);
  });

  it('takes _other, then the bare key, for a form that a pack lacks', () => {
    expect(format(files(2), options('pl', { Files_other: 'other', Files: 'bare' }))).to.equal('other');
    expect(format(files(2), options('pl', { Files: 'bare' }))).to.equal('bare');
  });

  it('uses English rules once it has fallen back to English', () => {
    expect(format(files(0), options('fr'))).to.equal('0 files');
  });
});

describe('values', () => {
  const german = options('de', { Says: 'Es ist {value}.' });

  it('writes numbers, dates, lists and phrases in the user’s language', () => {
    expect(format(says(1234.5), german)).to.equal('Es ist 1.234,5.');
    expect(format(says(new Date(2024, 11, 31)), german)).to.equal('Es ist 31.12.2024.');
    expect(format(says(['a', 'b', 'c']), german)).to.equal('Es ist a, b und c.');
    expect(format(says(says('x')), german)).to.equal('Es ist Es ist x..');
  });

  it('writes English counts and lists as Intl does', () => {
    const options = { locale: 'en-US', packs: [] };
    const show = (value) => format({ key: 'Value', english: '{value}', values: { value } }, options);
    for (const number of [0, 7, 999, 1000, 12_345, 100_000, 1_234_567, -4000, 1234.5, 1e21])
      expect(show(number)).to.equal(number.toLocaleString('en-US'));
    for (const names of [[], ['A'], ['A', 'B'], ['A', 'B', 'C'], ['A', 'B', 'C', 'D']])
      expect(show(names)).to.equal(new Intl.ListFormat('en-US').format(names));
  });

  it('cuts a long list short with the language’s own commas', () => {
    const shortened = (locale, text) =>
      format(shortList([...'甲乙丙丁戊'], 3), options(locale, { NamesAndMore: text }));
    expect(shortened('de', '{names} und {count} weitere')).to.equal('甲, 乙, 丙 und 2 weitere');
    expect(shortened('ja', '{names}、他 {count} 件')).to.equal('甲、乙、丙、他 2 件');
    expect(shortened('zh', '{names}及另外 {count} 项')).to.equal('甲、乙、丙及另外 2 项');
    expect(inEnglish(says(shortList(['A', 'B', 'C'], 1)))).to.equal('It is A and 2 more.');
    expect(inEnglish(says(shortList(['A', 'B'], 2)))).to.equal('It is A and B.');
  });

  it('joins a list in English inside a sentence that fell back to English', () => {
    expect(format(says(['a', 'b']), options('sv'))).to.equal('It is a and b.');
  });

  it('reads %s as the table, as PolyLookup 1.7 packs mean it', () => {
    const phrase = { key: 'Placeholder', english: 'Select {table}', values: { table: 'Kurse' } };
    expect(format(phrase, options('de', { Placeholder: '%s auswählen' }))).to.equal('Kurse auswählen');
  });

  it('leaves a placeholder that has no value as it is written', () => {
    expect(format(says('x'), options('de', { Says: '{constructor} {wert}' }))).to.equal(
      '{constructor} {wert}',
    );
  });
});

describe('mixed directions', () => {
  const hebrew = options('he', { Says: 'זה {value}.' });

  it('isolates a name of the opposite direction, and no other', () => {
    expect(format(says('Ada'), options('en'))).to.equal('It is Ada.');
    expect(format(says('שרה'), options('en'))).to.equal(`It is ${isolated('שרה')}.`);
    expect(format(says('שרה'), hebrew)).to.equal('זה שרה.');
    expect(format(says('C++'), hebrew)).to.equal(`זה ${isolated('C++')}.`);
  });

  it('isolates each name of a list', () => {
    expect(format(says(['שרה', 'Ada']), options('en'))).to.equal(`It is ${isolated('שרה')} and Ada.`);
  });

  it('isolates a sentence that fell back to English', () => {
    expect(format(says('x'), options('ar'))).to.equal(isolated('It is x.'));
  });
});
