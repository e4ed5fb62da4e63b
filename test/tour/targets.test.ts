import { expect, html, nextFrame } from '@open-wc/testing';
import { setViewport } from '@web/test-runner-commands';
import { BUTTONS, expectInWindow, mount, started, stopsAt, until } from './harness.js';

const gap = html`<div style="height: 2000px"></div>`;

function inShadow(host: Element, tag: string, id: string) {
  const child = Object.assign(document.createElement(tag), { id, textContent: id });
  host.attachShadow({ mode: 'open' }).append(child);
  return child;
}

describe('what a stop points at', () => {
  it('finds a button inside two shadow roots, by itself or by its path', async () => {
    const h = await mount(
      html`<div id="one"></div>
        <div id="two"></div>`,
      { items: stopsAt('#deep', '#two >>> #deep') },
    );
    const [first, second] = ['#one', '#two'].map((id) =>
      inShadow(inShadow(h.find(id), 'div', 'inner'), 'button', 'deep'),
    );
    await h.tour.start();
    await h.expectOn(first);
    await h.tour.next();
    await h.expectOn(second);
  });

  it('takes an element, and the first match that can be seen', async () => {
    const h = await mount(html`<button hidden>Hidden</button>${BUTTONS}`, {});
    h.tour.items = stopsAt(h.find('#c'), 'button');
    await h.tour.start();
    await h.expectOn(h.find('#c'));
    await h.tour.next();
    await h.expectOn(h.find('#a'));
  });

  it("takes a canvas app's rows, and a DOMRect", async () => {
    const h = await mount('', {});
    const row = {
      HR_X: 300,
      HR_Y: 250,
      HR_Width: 100,
      HR_Height: 80,
      Text: 'This is text',
      TextPosition: 'Top',
    };
    h.tour.setAttribute('items', JSON.stringify([row]));
    await h.tour.start();
    expect(h.box('highlight')).to.eql({ x: 300, y: 250, width: 100, height: 80 });
    expect(h.box('caption').y + h.box('caption').height).to.be.within(230, 250);
    expect(h.text('text')).to.equal('This is text');
    await h.set({ items: stopsAt(new DOMRect(10, 20, 30, 40)) });
    expect(h.box('highlight')).to.eql({ x: 10, y: 20, width: 30, height: 40 });
  });

  it('measures rectangles from a scaled origin, and scrolls to them', async () => {
    const app = html`${gap}
      <div id="app" style="width: 800px; height: 600px; scale: 0.5"></div>
      ${gap}`;
    const h = await started(app, {
      origin: '#app',
      items: stopsAt({ x: 100, y: 200, width: 60, height: 40 }),
    });
    const { x, y } = h.find('#app').getBoundingClientRect();
    expect(h.box('highlight')).to.eql({ x: x + 50, y: y + 100, width: 30, height: 20 });
    expectInWindow(h.box('highlight'));
  });

  it('centres a stop that has no target', async () => {
    const h = await started('', { items: [{ title: 'Welcome' }] });
    const { x, width } = h.box('caption');
    expect(x + width / 2).to.be.closeTo(document.documentElement.clientWidth / 2, 1);
    expect(h.box('highlight').width).to.equal(0);
  });

  it('follows a target that is drawn anew, and keeps its words while there is none', async () => {
    const h = await started(BUTTONS, { items: stopsAt('#a') });
    const button = h.find('#a');
    button.remove();
    await until(() => !h.box('highlight').width);
    expect(h.text('text')).to.equal('Text 1');
    h.page.append(button.cloneNode(true));
    await until(() => h.box('highlight').width);
    await h.expectOn(h.find('#a'));
  });
});

describe('scrolling and resizing', () => {
  const page = html`<header style="position: fixed; inset: 0 0 auto; height: 60px; background: #eee">
      <button id="fixed">Fixed</button>
    </header>
    ${gap}
    <div id="pane" style="height: 300px; width: 300px; overflow: auto; scroll-behavior: smooth">
      ${gap}<button id="deep" style="margin-inline: 900px">Deep</button>${gap}
    </div>
    ${gap}`;

  afterEach(() => setViewport({ width: 800, height: 600 }));

  for (const dir of ['ltr', 'rtl'])
    it(`brings a deep and a fixed target into view, and follows them (${dir})`, async () => {
      const h = await started(html`<div dir=${dir}>${page}</div>`, { items: stopsAt('#deep', '#fixed') });
      await h.expectOn(h.find('#deep'));
      expect(h.box('highlight').y).to.be.above(60);
      h.find('#pane').scrollBy({ top: 40, behavior: 'instant' });
      scrollBy(0, -30);
      await h.expectOn(h.find('#deep'));

      const { scrollY: before } = window;
      await h.tour.next();
      expect(scrollY).to.equal(before);
      scrollBy(0, 500);
      await h.expectOn(h.find('#fixed'));
    });

  it('keeps up with a target that is moved by a neighbour or by an animation', async () => {
    const h = await started(
      html`<div id="above"></div>
        <div id="row">${BUTTONS}</div>`,
      { items: stopsAt('#b') },
    );
    const button = h.find('#b');
    const isFramed = () => Math.abs(h.box('highlight').y + 4 - button.getBoundingClientRect().y) < 0.5;
    h.find('#above').style.height = '100px';
    await until(isFramed);
    await h.find('#row').animate({ translate: '0 150px' }, { duration: 100, fill: 'forwards' }).finished;
    await until(isFramed);
    await h.expectOn(button);
  });

  it('keeps up with a rectangle whose origin scrolls', async () => {
    const h = await started(html`<div id="app" style="height: 400px; overflow: auto">${gap}</div>`, {
      origin: '#app',
      items: stopsAt({ x: 100, y: 200, width: 60, height: 40 }),
    });
    const { y } = h.box('highlight');
    h.find('#app').scrollBy(0, 50);
    await nextFrame();
    await nextFrame();
    expect(h.box('highlight').y).to.equal(y - 50);
  });

  it('does not measure on every frame while nothing moves', async () => {
    const h = await started(BUTTONS, { items: stopsAt('#a') });
    const button = h.find('#a');
    let measured = false;
    button.getBoundingClientRect = () => {
      measured = true;
      return Element.prototype.getBoundingClientRect.call(button);
    };
    let idleFrames = 0;
    for (let frame = 0; frame < 300 && idleFrames < 3; frame++) {
      measured = false;
      await nextFrame();
      if (!measured) idleFrames++;
    }
    expect(idleFrames).to.equal(3);
  });

  it('highlights nothing of a target that is scrolled out of its pane, and does not pull it back', async () => {
    const h = await started(page, { items: stopsAt('#deep') });
    h.find('#pane').scrollTo({ top: 0, behavior: 'instant' });
    await until(() => !h.box('highlight').width);
    expect(h.find('#pane').scrollTop).to.equal(0);
    expectInWindow(h.box('caption'));
  });

  it('moves a target out from under a fixed header', async () => {
    const h = await mount(page, { items: stopsAt('#pane') });
    h.find('#pane').scrollIntoView();
    await h.tour.start();
    expect(h.find('#pane').getBoundingClientRect().y).to.be.above(60);
  });

  it('does not scroll for a sticky target that shows', async () => {
    const sticky = html`<div style="position: sticky; top: 0">${BUTTONS}</div>
      ${gap}`;
    const h = await mount(sticky, { items: stopsAt('#b') });
    scrollTo(0, 700);
    await h.tour.start();
    expect(scrollY).to.equal(700);
  });

  it('finds a fixed target whose parent clips', async () => {
    const content = html`<div style="height: 0; overflow: hidden">
      <button style="position: fixed; top: 90px">A</button>
    </div>`;
    const h = await started(content, { items: stopsAt('button') });
    await h.expectOn(h.find('button'));
  });

  it('follows a resize down to 320 px', async () => {
    const content = html`<div style="height: 90vw"></div>
      <p style="text-align: end">${BUTTONS}</p>`;
    const h = await started(content, { items: [{ target: '#c', text: 'Text', placement: 'left' }] });
    await setViewport({ width: 320, height: 300 });
    await until(() => innerWidth === 320);
    await h.expectOn(h.find('#c'));
  });

  it('keeps a long text and a huge target apart, with the text in reach of the keyboard', async () => {
    const h = await started(html`<div id="huge">${gap}</div>`, {
      items: [{ target: '#huge', text: 'Word '.repeat(900) }],
    });
    await h.tour.whenSettled();
    h.expectCaptionClear();
    expect(h.box('highlight').height).to.be.above(200);
    expectInWindow(h.box('next'));
    await h.press('Tab');
    expect(h.focused).to.contain('Word');
    await expect(h.page).to.be.accessible();
  });

  it('is not misplaced by a transformed, clipping or zoomed parent', async () => {
    const h = await mount(BUTTONS, { items: stopsAt('#c') });
    h.page.style.cssText = 'transform: translate(40px, 90px); overflow: hidden; height: 40px; zoom: 1.5';
    await h.tour.start();
    await h.expectOn(h.find('#c'));
  });

  it("changes nothing in the page's markup or styles", async () => {
    const h = await mount(page, { items: stopsAt('#deep', '#fixed') });
    const state = () => [document.documentElement.outerHTML, document.adoptedStyleSheets.length];
    const before = state();
    await h.tour.start();
    expect(state()).to.eql(before);
    await h.tour.next();
    await h.tour.next();
    expect(state()).to.eql(before);
  });
});

describe('sides', () => {
  const target = { x: 380, y: 280, width: 40, height: 40 };
  const cases = [
    ['left', 'en', 'left'],
    ['right', 'ar', 'right'],
    ['start', 'en', 'left'],
    ['start', 'ar', 'right'],
    ['end', 'ar', 'left'],
  ];
  for (const [placement, lang, side] of cases)
    it(`puts a caption with placement ${placement} on the ${side} in ${lang}`, async () => {
      const h = await started('', { lang, items: [{ target, placement, text: 'Text' }] });
      const { x, width } = h.box('caption');
      expect(x + width <= 380 ? 'left' : x >= 420 ? 'right' : 'over').to.equal(side);
    });
});
