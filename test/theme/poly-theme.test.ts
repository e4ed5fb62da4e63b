import { expect, fixture, nextFrame, waitUntil } from '@open-wc/testing';
import { emulateMedia } from '@web/test-runner-commands';
import { brandColours } from '../../controls/theme/view/brand.js';
import '../../controls/theme/index.js';
import * as tokens from '../../src/ui/tokens.js';
import '../i18n/probe.js';

const PURPLE = [0x74, 0x27, 0x74];
// Firefox's driver cannot change the system's colour scheme.
const CAN_EMULATE_MEDIA = !navigator.userAgent.includes('Firefox');
const INSIDE = '<test-probe></test-probe>';

async function themed(markup) {
  const page = await fixture('<div lang="en"></div>');
  const errors = [];
  page.addEventListener('poly-error', ({ detail }) => errors.push(detail));
  page.innerHTML = markup;
  const themes = [...page.querySelectorAll('poly-theme')];
  for (const theme of themes) await theme.whenSettled();
  const style = getComputedStyle(page.querySelector('test-probe'));
  const token = (name) => style.getPropertyValue(`--${name}`);
  const becomes = (name, value) => waitUntil(() => token(name) === value, name, { timeout: 15_000 });
  return { page, theme: themes[0], style, token, becomes, errors };
}

describe('a control with no theme', () => {
  it('looks like Fluent 2 light', async () => {
    const { style } = await themed(INSIDE);
    expect([style.color, style.fontSize]).to.eql(['rgb(36, 36, 36)', '14px']);
  });

  it('inherits a host’s tokens', async () => {
    const { style } = await themed(`<div style="--colorNeutralForeground1: #010203">${INSIDE}</div>`);
    expect(style.color).to.equal('rgb(1, 2, 3)');
  });
});

describe('<poly-theme>', () => {
  afterEach(() => (CAN_EMULATE_MEDIA ? emulateMedia({ colorScheme: 'light' }) : undefined));

  for (const [scheme, colorScheme, background, text] of [
    ['light', 'light', 'rgb(255, 255, 255)', 'rgb(36, 36, 36)'],
    [' Dark ', 'dark', 'rgb(41, 41, 41)', 'rgb(255, 255, 255)'],
    ['high-contrast', 'dark', 'rgb(0, 0, 0)', 'rgb(255, 255, 255)'],
  ])
    it(`gives every token a value in scheme="${scheme}", and paints its own background`, async () => {
      const { theme, style, token } = await themed(`<poly-theme scheme="${scheme}">${INSIDE}</poly-theme>`);
      expect(Object.keys(tokens).filter((name) => !token(name))).to.eql([]);
      const colours = Object.keys(tokens).filter((name) => name.startsWith('color'));
      expect(colours.filter((name) => !CSS.supports('color', token(name)))).to.eql([]);
      expect([style.colorScheme, style.color]).to.eql([colorScheme, text]);
      expect(getComputedStyle(theme).backgroundColor).to.equal(background);
    });

  it('follows the system with scheme="auto"', async function () {
    const { token, becomes } = await themed(
      `<poly-theme scheme="auto" brand="#742774">${INSIDE}</poly-theme>`,
    );
    expect(token('colorNeutralBackground1')).to.equal('#ffffff');
    if (!CAN_EMULATE_MEDIA) this.skip();
    await emulateMedia({ colorScheme: 'dark' });
    await becomes('colorNeutralBackground1', '#292929');
    expect(token('colorBrandForeground1')).to.equal(brandColours(PURPLE, 'dark').colorBrandForeground1);
  });

  for (const brand of ['#742774', '742774', 'rgb(116 39 116)', 'color(srgb 0.455 0.153 0.455)'])
    it(`reads brand="${brand}"`, async () => {
      const { token } = await themed(`<poly-theme brand="${brand}">${INSIDE}</poly-theme>`);
      expect(token('colorBrandBackground')).to.equal('#742774');
    });

  for (const size of ['21', '21px', '1.3125rem', '131.25%', '15.75pt'])
    it(`scales the type ramp from font-size="${size}"`, async () => {
      const { page, style } = await themed(
        `<poly-theme font-size="${size}" font-family="Georgia, serif">${INSIDE}
          <small style="font-size: var(--fontSizeBase200)"></small></poly-theme>`,
      );
      const small = getComputedStyle(page.querySelector('small'));
      const sizes = [style.fontSize, style.lineHeight, small.fontSize].map((px) =>
        Math.round(parseFloat(px)),
      );
      expect([...sizes, style.fontFamily]).to.eql([21, 30, 18, 'Georgia, serif']);
    });

  it('switches live, and gives back what it is no longer asked to set', async () => {
    const { theme, token } = await themed(`<poly-theme scheme="light" brand="red">${INSIDE}</poly-theme>`);
    theme.scheme = 'dark';
    theme.removeAttribute('brand');
    await theme.whenSettled();
    expect([token('colorNeutralBackground1'), token('colorBrandForeground1')]).to.eql(['#292929', '#479ef5']);
    theme.scheme = undefined;
    await theme.whenSettled();
    expect(token('colorNeutralBackground1')).to.equal('');
  });

  it('derives an inner brand for the outer scheme, also when that changes', async () => {
    const { theme, token, becomes } = await themed(
      `<poly-theme scheme="dark" font-size="18"><poly-theme brand="#742774">${INSIDE}</poly-theme></poly-theme>`,
    );
    expect(token('colorBrandForeground1')).to.equal(brandColours(PURPLE, 'dark').colorBrandForeground1);
    expect(token('fontSizeBase300')).to.equal('18px');
    theme.scheme = 'light';
    await becomes('colorBrandForeground1', '#742774');
  });

  it('carries an outer brand and size into an inner scheme', async () => {
    const { theme, token, becomes } = await themed(
      `<poly-theme scheme="dark" brand="#742774" font-size="18">
        <poly-theme scheme="light">${INSIDE}</poly-theme></poly-theme>`,
    );
    expect([token('colorBrandBackground'), token('fontSizeBase300')]).to.eql(['#742774', '18px']);
    theme.brand = undefined;
    await becomes('colorBrandBackground', '#0f6cbd');
  });

  it('builds on a host’s tokens, and follows them', async () => {
    const { page, token, becomes } = await themed(
      `<div style="--colorBrandBackground: #742774; --borderRadiusMedium: 9px">
        <poly-theme scheme="dark">${INSIDE}</poly-theme></div>`,
    );
    expect(token('colorBrandForeground1')).to.equal(brandColours(PURPLE, 'dark').colorBrandForeground1);
    expect(token('borderRadiusMedium')).to.equal('9px');
    page.firstChild.removeAttribute('style');
    await becomes('colorBrandForeground1', '#479ef5');
  });

  it('takes in its surroundings once it is given a slot', async () => {
    const { page, becomes } = await themed(`<div><poly-theme font-size="200%">${INSIDE}</poly-theme></div>`);
    const root = page.firstChild.attachShadow({ mode: 'open' });
    await nextFrame();
    await nextFrame();
    root.innerHTML = '<slot style="font-size: 20px"></slot>';
    await becomes('fontSizeBase300', '40px');
    await nextFrame();
  });

  it('lets the page override a token', async () => {
    const { style } = await themed(
      `<poly-theme scheme="dark" style="--colorNeutralForeground1: #010203">${INSIDE}</poly-theme>`,
    );
    expect(style.color).to.equal('rgb(1, 2, 3)');
  });

  it('leaves the direction of the page’s own content alone', async () => {
    const { theme, style } = await themed(`<poly-theme lang="ar">${INSIDE}</poly-theme>`);
    expect([getComputedStyle(theme).direction, style.direction]).to.eql(['ltr', 'rtl']);
  });

  for (const [setting, value] of Object.entries({
    scheme: 'sepia',
    brand: 'blurple',
    'font-size': '-3',
    'font-family': 'a; color: red',
  }))
    it(`names a bad ${setting} once, and applies the rest`, async () => {
      const good = setting === 'brand' ? 'scheme="light"' : 'brand="#0f6cbd"';
      const { theme, token, errors } = await themed(
        `<poly-theme ${setting}="${value}" ${good}>${INSIDE}</poly-theme>`,
      );
      await nextFrame();
      expect(token('colorBrandBackground')).to.equal('#0f6cbd');
      expect(errors.map(({ code }) => code)).to.eql(['configuration']);
      const alert = () => theme.shadowRoot.querySelector('[role=alert]');
      expect(alert().textContent).to.include(setting).and.include(value);
      theme.removeAttribute(setting);
      await theme.whenSettled();
      expect(alert()).to.equal(null);
    });
});
