import fc from 'fast-check';
import { brandColours } from '../../controls/theme/view/brand.js';
import { coloursOf } from '../../controls/theme/view/schemes.js';
import { expect } from '../support/node.js';

/** WCAG 2's formula, written apart from the theme's so that a slip in one shows. */
function ratio(...colours) {
  const [darker, lighter] = colours
    .map((hex) => {
      const linear = hex
        .match(/\w\w/g)
        .map((pair) => parseInt(pair, 16) / 255)
        .map((level) => (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4));
      return linear[0] * 0.2126 + linear[1] * 0.7152 + linear[2] * 0.0722;
    })
    .sort((a, b) => a - b);
  return (lighter + 0.05) / (darker + 0.05);
}

/** Each pair of tokens, matched by name, that has less contrast than it needs. */
function shortfalls(tokens, rules) {
  const named = (pattern) => Object.keys(tokens).filter((name) => pattern.test(name));
  return rules.flatMap(([fronts, backs, least]) => {
    const pairs = named(fronts).flatMap((front) => named(backs).map((back) => [front, back]));
    expect(pairs).not.to.be.empty;
    return pairs.filter(([front, back]) => !(ratio(tokens[front], tokens[back]) >= least)).map(String);
  });
}

const SURFACES = /(Neutral|Subtle)Background|BrandBackground2/;
const BRAND_RULES = [
  [/BrandForeground/, SURFACES, 4.5],
  [/ForegroundOnBrand/, /^colorBrandBackground(Hover|Pressed)?$/, 4.5],
  [/NeutralForeground[12]/, /BrandBackground2/, 4.5],
  [/CompoundBrand/, SURFACES, 3],
  [/ForegroundOnBrand/, /CompoundBrandBackground/, 3],
  [/^colorBrandBackground$/, /NeutralBackground1$/, 3],
];
const NEUTRAL_RULES = [
  [/NeutralForeground[123]/, SURFACES, 4.5],
  [/NeutralForeground4|(Red|Green|Warning)Foreground|BrandForeground/, /NeutralBackground[123]$/, 4.5],
  [/ForegroundOnBrand/, /^colorBrandBackground(Hover|Pressed)?$/, 4.5],
  [/StrokeAccessible|StrokeFocus/, SURFACES, 3],
];

describe('contrast', () => {
  it('is measured as WCAG measures it', () => {
    expect(ratio('#000000', '#ffffff')).to.be.closeTo(21, 1e-9);
    expect(shortfalls({ grey: '#777777', white: '#ffffff' }, [[/grey/, /white/, 4.5]])).to.eql([
      'grey,white',
    ]);
  });

  const channel = fc.integer({ min: 0, max: 255 });
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => [[4, 2, 1].map((bit) => (bits & bit ? 255 : 0))]);

  for (const scheme of ['light', 'dark', 'high-contrast']) {
    it(`meets AA in ${scheme} with no brand colour`, () => {
      expect(shortfalls(coloursOf(scheme), NEUTRAL_RULES)).to.eql([]);
    });

    it(`meets AA in ${scheme} for any brand colour, with hover and pressed set apart`, () => {
      fc.assert(
        fc.property(fc.tuple(channel, channel, channel), (brand) => {
          const tokens = { ...coloursOf(scheme), ...brandColours(brand, scheme) };
          expect(shortfalls(tokens, BRAND_RULES)).to.eql([]);
          const states = ['', 'Hover', 'Pressed'].map((state) => tokens[`colorBrandBackground${state}`]);
          expect(new Set(states).size).to.equal(3);
        }),
        { seed: 45, numRuns: 400, examples: corners },
      );
    });
  }

  it('leaves a brand colour alone that has enough', () => {
    const { colorBrandBackground, colorBrandForeground1 } = brandColours([0x74, 0x27, 0x74], 'light');
    expect([colorBrandBackground, colorBrandForeground1]).to.eql(['#742774', '#742774']);
  });
});
