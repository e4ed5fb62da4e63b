import { fold, matches, searchPieces, splitMatches } from '../../src/combobox/matching.js';
import { expect } from '../support/node.js';

const finds = (search: string, name: string) => matches(fold(name), searchPieces(search));
const highlight = (text: string, search: string) =>
  splitMatches(text, search)
    .map((run, index) => (index % 2 ? `[${run}]` : run))
    .join('');

describe('folding', () => {
  const same = {
    'Latin letters': [
      'lodz Łódź',
      'oresund Øresund',
      'strasse Straße',
      'strasse STRAẞE',
      'isik Işık',
      'izmir İzmir',
    ],
    'ligatures and apostrophes': ['aero Ærø', 'oeuvre Œuvre', 'dang Đặng', 'fin ﬁn', "D'Or D’Or"],
    'Greek and Cyrillic accents': ['οδοσ Οδός', 'елка Ёлка'],
    'Arabic and Hebrew points': ['محمد مُحَمَّد', 'احمد أحمد', 'שלום שָׁלוֹם'],
    'widths and variants': ['abc1 ＡＢＣ１', 'ガス ｶﾞｽ', '葛 葛\u{e0100}'],
  };
  for (const [what, pairs] of Object.entries(same))
    it(`ignores ${what}`, () => {
      for (const [typed, name] of pairs.map((pair) => pair.split(' ')))
        expect(fold(name)).to.equal(fold(typed));
    });

  const different = {
    'voiced kana': ['かき がき', 'はん ぱん', 'ばん ぱん', 'ｶｽ ｶﾞｽ'],
    'Thai vowels and tones': ['กน กิน', 'ปา ป่า', 'ดี ดู'],
    'Indic vowel signs': ['कल कुल', 'कुल केल', 'பல பல்'],
    Hangul: ['한국 항국', '하국 한국'],
  };
  for (const [what, pairs] of Object.entries(different))
    it(`keeps ${what} apart`, () => {
      for (const [one, other] of pairs.map((pair) => pair.split(' ')))
        expect(fold(one)).not.to.equal(fold(other));
    });

  it('finds a Hangul syllable that is still being typed', () => {
    expect(['ㅎ', '하', '한', '한구'].filter((typed) => !finds(typed, '한국'))).to.eql([]);
  });
});

describe('highlighting', () => {
  it('marks the right characters when folding changes lengths', () => {
    expect(highlight('Große Straße 5', 'strasse')).to.equal('Große [Straße] 5');
    expect(highlight('Strasse 5', 'straß')).to.equal('[Strass]e 5');
    expect(highlight('Cafe\u0301 Œuvre', 'cafe*oeu')).to.equal('[Cafe\u0301] [Œu]vre');
    expect(highlight('😀 Łódź', 'lod')).to.equal('😀 [Łód]ź');
  });

  it('marks the whole of a character that matches in part, and only once', () => {
    expect(highlight('Straße', 'stras')).to.equal('[Straß]e');
    expect(highlight('한국', '하')).to.equal('[한]국');
    expect(splitMatches('Maße', 's*s').join('')).to.equal('Maße');
  });

  it('marks nothing without a match', () => {
    expect(highlight('Straße', 'weg')).to.equal('Straße');
    expect(highlight('Straße', ' * ')).to.equal('Straße');
  });
});
