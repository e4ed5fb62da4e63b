import assert from 'node:assert/strict';
import { beforeEach, describe, it } from 'node:test';
import { useSamples } from '../support/samples.mjs';

describe('the guided tour sample', () => {
  const samples = useSamples();
  let page, server;

  beforeEach(() => {
    ({ page, server } = samples);
  });

  async function open(query = '', width = 1280) {
    await page.setViewport({ width, height: 720 });
    await page.goto(`${server.url}/tour.html${query}`);
    await page.waitForFunction(() => document.querySelector('#course-tour').items);
  }

  const atStep = (step) =>
    page.waitForFunction(
      (wanted) => document.querySelector('#course-tour')?.currentStep === wanted,
      {},
      step,
    );
  const textOf = (selector) => page.$eval(selector, (element) => element.textContent.trim());
  const boxOf = async (selector) => (await page.$(selector)).boundingBox();

  async function startAt(step) {
    await page.$eval('#course-tour', (tour, wanted) => tour.start(wanted), step);
    await atStep(step);
  }

  async function press(key, step) {
    await page.keyboard.press(key);
    await atStep(step);
  }

  it('goes on to another page and back by keyboard, and tells a finish from a dismissal', async () => {
    await open();
    await page.focus('#start');
    for (const step of [1, 2, 3, 4, 6, 7, 8]) await press('Enter', step);
    assert.match(page.url(), /report\.html$/);
    for (const [key, step] of [
      ['ArrowLeft', 7],
      ['Enter', 8],
      ['Enter', 0],
    ])
      await press(key, step);
    assert.equal(await textOf('#log'), 'poly-step-change: step 8\npoly-finish: step 8');

    await open();
    assert.equal(await textOf('#progress'), 'You have finished the tour.');
    await page.focus('#start');
    for (const [key, step] of [
      ['Enter', 1],
      ['Enter', 2],
      ['Enter', 3],
      ['Escape', 0],
    ])
      await press(key, step);
    assert.match(await textOf('#log'), /step 3\npoly-dismiss: step 3, escape$/);
    assert.equal(await page.evaluate(() => document.activeElement.id), 'start');

    await open();
    await page.click('#resume');
    await atStep(3);
  });

  it('goes on at the next page even if that page starts the tour by itself', async () => {
    await open();
    await page.evaluateOnNewDocument(() =>
      addEventListener('DOMContentLoaded', async () => {
        const items = await (await fetch('/tour/stops.json')).text();
        await customElements.whenDefined('poly-tour');
        const tour = Object.assign(document.querySelector('#course-tour'), { items });
        window.started = [await tour.start(), await tour.start(), tour.currentStep];
      }),
    );
    await startAt(7);
    await page.keyboard.press('Enter');
    assert.deepEqual(await (await page.waitForFunction(() => window.started)).jsonValue(), [true, true, 8]);
  });

  it("lets the page's router take the place of a page load", async () => {
    await open();
    await page.$eval('#course-tour', (tour) => {
      tour.items = [
        { text: 'Here' },
        { text: 'Routed', href: '/routed?view=2' },
        { text: 'Fragment', href: '#end' },
      ];
      tour.addEventListener('poly-before-step', ({ detail }) => {
        if (detail.step === 2) history.pushState(null, '', '/routed?view=2&more');
      });
    });
    await startAt(1);
    await press('Enter', 2);
    await press('Enter', 3);
    assert.equal(page.url(), `${server.url}/routed?view=2&more#end`);
  });

  it('is a named and described modal dialog to a screen reader, with nothing else in reach', async () => {
    await open();
    await startAt(2);
    const { children } = await page.accessibility.snapshot();
    assert.deepEqual(
      children.map(({ role, name, modal }) => [role, name, modal]),
      [['dialog', 'Name the course', true]],
    );
    assert.match(children[0].description, /^Step 2 of 8 Students see/);
  });

  it("scrolls the target's pane with the wheel, and the highlight moves with it", async () => {
    await open();
    await startAt(4);
    const { x, y } = await boxOf('#exam');
    await page.mouse.move(x + 20, y + 10);
    await page.mouse.wheel({ deltaY: -30 });
    await page.waitForFunction(
      (top) => {
        const highlight = document.querySelector('#course-tour').shadowRoot.querySelector('[part=highlight]');
        return Math.abs(highlight.getBoundingClientRect().y - top) < 1;
      },
      {},
      y + 30 - 4,
    );
    assert.equal((await boxOf('#exam')).y, y + 30);
  });

  for (const forced of ['none', 'active'])
    it(`dims every pixel around the target alike, and none of it (forced colours: ${forced})`, async () => {
      await open();
      const session = await page.createCDPSession();
      await session.send('Emulation.setEmulatedMedia', {
        features: [{ name: 'forced-colors', value: forced }],
      });
      const target = { x: 200.5, y: 100.3, width: 300.4, height: 80.7 };
      await page.$eval(
        '#course-tour',
        (tour, rectangle) => {
          document.body.append(tour);
          document.querySelector('.app').hidden = true;
          tour.items = [{ target: rectangle, text: 'Text' }];
        },
        target,
      );
      await startAt(1);
      const caption = await boxOf('#course-tour >>> [part=caption]');
      const shades = await page.evaluate(
        async (png, hole, card) => {
          const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
          await image.decode();
          const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
          context.drawImage(image, 0, 0);
          const { data } = context.getImageData(0, 0, image.width, image.height);
          const [outside, inside] = [new Set(), new Set()];
          for (let pixel = 0; pixel < data.length / 4; pixel++) {
            const [x, y] = [pixel % image.width, Math.floor(pixel / image.width)];
            const near = (box, margin) =>
              Math.max(box.x - x, x - box.x - box.width, box.y - y, y - box.y - box.height) < margin;
            if (near(hole, -6)) inside.add(data[pixel * 4]);
            else if (!near(hole, 5) && !near(card, 40)) outside.add(data[pixel * 4]);
          }
          return { outside: [...outside], inside: [...inside] };
        },
        await page.screenshot({ encoding: 'base64' }),
        target,
        caption,
      );
      assert.deepEqual(shades, { outside: [153], inside: [255] });
    });

  for (const [query, width] of [
    ['?scheme=light', 1280],
    ['?scheme=dark', 390],
    ['?scheme=high-contrast', 1280],
    ['?lang=ar', 320],
  ])
    it(`passes axe, closed and open, and keeps the caption in a window of ${width} px (${query})`, async () => {
      await open(query, width);
      assert.deepEqual(await samples.violations(), []);
      for (const step of [3, 7]) {
        await startAt(step);
        assert.deepEqual(await samples.violations(), []);
        const { x, width: extent } = await boxOf('#course-tour >>> [part=caption]');
        assert.ok(x >= 0 && x + extent <= width);
      }
    });
});
