import { expect } from '@open-wc/testing';
import { BUTTONS, mount, started, stopsAt } from './harness.js';

describe('reading items', () => {
  const good = { target: '#a', text: 'Text' };
  const mistakes = {
    'not JSON': ['[{target:', /items.*JSON/],
    'not a list': ['{"text":"a"}', /items.*list/],
    'a stop without words': [
      [good, { target: '#b', txet: 'Oops' }],
      /Step 2.*neither a title nor a text.*txet/,
    ],
    'a null stop': [[null], /Step 1.*null/],
    'a broken selector': [[good, { ...good, target: '#b[=' }], /Step 2.*target.*#b\[=/],
    'a path without an end': [[{ ...good, target: 'a >>>' }], /Step 1.*target/],
    'a number as target': [[{ ...good, target: 5 }], /Step 1.*target.*5/],
    'an unknown kind of target': [[{ ...good, target: { css: '#a' } }], /Step 1.*target.*css/],
    'an unknown side': [[{ ...good, TextPosition: 'Middle' }], /TextPosition.*Middle.*bottom/],
    'half a rectangle': [[{ HR_X: 1, HR_Y: 1, HR_Width: 5, Text: 'Text' }], /Step 1.*HR_Height/],
    'a decimal comma': [[{ HR_X: '1,5', HR_Y: 1, HR_Width: 5, HR_Height: 5, Text: 'Text' }], /HR_X.*1,5/],
    'a negative size': [[{ ...good, target: { x: 0, y: 0, width: -1, height: 5 } }], /width.*-1/],
    'an endless wait': [[{ ...good, wait: 1e9 }], /Step 1.*wait/],
    'a repeated id': [
      [
        { ...good, id: 'x' },
        { ...good, id: 'x' },
      ],
      /Step 2.*same id/,
    ],
    'a script as href': [[{ ...good, href: 'javascript:void 0' }], /Step 1.*href/],
    'another site as href': [[{ ...good, href: 'https://other.invalid/' }], /Step 1.*href/],
  };
  for (const [name, [items, message]] of Object.entries(mistakes))
    it(`names ${name}, once, and recovers`, async () => {
      const h = await mount(BUTTONS, { items });
      expect(await h.tour.start()).to.equal(false);
      await h.tour.whenSettled();
      expect(h.alert).to.match(message);
      expect(h.details('poly-error').map(({ code }) => code)).to.eql(['configuration']);
      await h.set({ items: [good] });
      expect([h.alert, await h.tour.start()]).to.eql([undefined, true]);
    });

  for (const [setting, value] of [
    ['wait', 'long'],
    ['origin', '##'],
    ['items', undefined],
  ])
    it(`names a bad ${setting}`, async () => {
      const h = await mount(BUTTONS, { items: stopsAt('#a'), [setting]: value });
      await h.tour.start();
      await h.tour.whenSettled();
      expect(h.alert).to.contain(setting);
    });

  it('shows markup as text', async () => {
    const words = '<img src=x> & <b>bold</b>';
    const h = await started('', { items: [{ title: words, text: words }] });
    expect([h.text('title'), h.text('text'), h.dialog.querySelector('img, b')]).to.eql([words, words, null]);
  });

  it('shows a language pack that cannot be loaded, and goes on in English', async () => {
    const h = await started(BUTTONS, { items: stopsAt('#a'), languagePackPath: './no-such-pack.resx' });
    expect(h.alert).to.contain('no-such-pack.resx');
    expect(h.text('next')).to.equal('Done');
  });
});
