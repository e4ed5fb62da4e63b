import { expect, fixture, nextFrame, waitUntil } from '@open-wc/testing';
import { html, LitElement } from 'lit';
import { PopupController, popupStyles } from '../../src/ui/popup-controller.js';

class Anchor extends LitElement {
  static styles = popupStyles;
  static properties = { open: {}, content: {} };

  async show(placement, width, height) {
    this.controller ??= new PopupController(this, {
      popup: () => this.popup,
      anchor: () => this,
      placement,
    });
    Object.assign(this, { open: true, content: `width: ${width}px; height: ${height}px` });
    await this.updateComplete;
    await this.controller.positioned;
  }

  get popup() {
    return this.renderRoot.querySelector('.popup');
  }

  render() {
    return this.open
      ? html`<div class="popup" popover="manual" style="box-sizing: border-box; scrollbar-width: none">
          <div style=${this.content}></div>
        </div>`
      : '';
  }
}
customElements.define('test-anchor', Anchor);

const boxOf = (element) => {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [x, y, width, height].map(Math.round);
};

const GAP = 2;
const MARGIN = 8;
const clamp = (value, min, max) => Math.max(min, Math.min(value, max));

/** Below the anchor, unless there is under 220 px there, the popup needs more, and there is more above. */
function expectedVertically({ top, bottom }, wantedHeight, maxHeight) {
  const above = top - GAP - MARGIN;
  const below = innerHeight - bottom - GAP - MARGIN;
  const flips = below < 220 && wantedHeight > below && above > below;
  const height = Math.min(
    wantedHeight,
    Math.max(flips ? above : below, 100),
    maxHeight,
    innerHeight - 2 * MARGIN,
  );
  const y = flips ? top - GAP - height : bottom + GAP;
  return { y: clamp(y, MARGIN, innerHeight - MARGIN - height), height };
}

/** In line with the preferred end of the anchor, unless the other end sticks out of the window less. */
function expectedX({ left, right }, width, prefersRight) {
  const inWindow = (x) => clamp(x, MARGIN, visualViewport.width - MARGIN - width);
  const overflow = (x) => Math.abs(inWindow(x) - x);
  const [preferred, other] = prefersRight ? [right - width, left] : [left, right - width];
  return inWindow(overflow(other) < overflow(preferred) ? other : preferred);
}

/** Anchors in, at the edges of and outside the window, with short and long popups. */
function* situations() {
  const lefts = [-30, 0, 100, innerWidth / 2, innerWidth - 150, innerWidth - 60];
  const tops = [-60, 0, 150, innerHeight / 2, innerHeight - 200, innerHeight - 40, innerHeight + 20];
  const heights = [
    [32, 40],
    [32, 180],
    [32, 2000],
    [innerHeight - 60, 300],
  ];
  for (const left of lefts)
    for (const top of tops)
      for (const [anchorHeight, contentHeight] of heights) yield { left, top, anchorHeight, contentHeight };
}

async function frames(count) {
  for (let frame = 0; frame < count; frame++) await nextFrame();
}

/** Counts how often the elements are measured during a few frames. */
async function countMeasurements(...elements) {
  let count = 0;
  for (const element of elements) {
    element.getBoundingClientRect = () => {
      count++;
      return Element.prototype.getBoundingClientRect.call(element);
    };
  }
  await frames(10);
  return count;
}

describe('a popup', () => {
  /** The popup's padding and border, on both sides. */
  const CHROME = 10;

  for (const placement of ['bottom-start', 'bottom-end'])
    for (const dir of ['ltr', 'rtl'])
      for (const zoom of [1, 2])
        it(`is beside its anchor and within the window (${placement}, ${dir}, zoom ${zoom})`, async () => {
          const anchor = await fixture(html`<test-anchor dir=${dir}></test-anchor>`);
          const px = (length) => `${length / zoom}px`;
          for (const situation of situations()) {
            const { left, top, anchorHeight, contentHeight } = situation;
            anchor.style.cssText = `position: fixed; zoom: ${zoom}; left: ${px(left)}; top: ${px(top)};
              width: ${px(120)}; height: ${px(anchorHeight)}`;
            anchor.requestUpdate();
            await anchor.show(placement, 250, contentHeight / zoom);

            const box = anchor.getBoundingClientRect();
            const width = (250 + CHROME) * zoom;
            const x = expectedX(box, width, (placement === 'bottom-end') !== (dir === 'rtl'));
            const { y, height } = expectedVertically(
              box,
              contentHeight + CHROME * zoom,
              0.8 * innerHeight * zoom,
            );
            expect(boxOf(anchor.popup), JSON.stringify(situation)).to.eql(
              [x, y, width, height].map(Math.round),
            );
          }
        });

  async function openIn(style) {
    const box = await fixture(
      html`<div style="height: 200px; overflow: auto; ${style}">
        <div style="height: 60px"></div>
        <test-anchor style="display: block; width: 200px; height: 30px; margin: 0 20px 400px"></test-anchor>
      </div>`,
    );
    const anchor = box.lastElementChild;
    await anchor.show(undefined, 100, 50);
    const offsets = () => {
      const [[x, y], [left, top, , height]] = [anchor.popup, anchor].map(boxOf);
      return [x - left, y - top - height];
    };
    return { box, anchor, offsets };
  }

  it('is in place before it is first painted', async () => {
    const { anchor, offsets } = await openIn('');
    anchor.open = false;
    await nextFrame();
    // This is in a frame's callbacks, so only microtasks run before the observer's call and the paint.
    anchor.open = true;
    const painted = await new Promise((resolve) => {
      const observer = new ResizeObserver(() => {
        observer.disconnect();
        resolve(offsets());
      });
      observer.observe(anchor);
    });
    expect(painted).to.eql([0, 2]);
  });

  it('gives its styles the width of the anchor', async () => {
    const { anchor } = await openIn('zoom: 1.5');
    expect(anchor.popup.style.getPropertyValue('--_anchor-width')).to.equal('200px');
  });

  it('moves with an anchor that is scrolled', async () => {
    const { box, offsets } = await openIn('');
    await frames(3);
    box.scrollTop = 40;
    expect(offsets()).not.to.eql([0, 2]);
    await nextFrame();
    expect(offsets()).to.eql([0, 2]);
  });

  it('moves with an anchor that a neighbour pushes', async () => {
    const { box, offsets } = await openIn('');
    for (const height of ['110px', '20px']) {
      await frames(3);
      box.firstElementChild.style.height = height;
      expect(offsets()).not.to.eql([0, 2]);
      // An intersection observer reports the move, in a task after the frame that shows it.
      await waitUntil(() => offsets()[1] === 2, 'The popup stayed behind');
      expect(offsets()).to.eql([0, 2]);
    }
  });

  it('measures nothing while it is open and nothing moves', async () => {
    const { anchor } = await openIn('');
    await frames(5);
    expect(await countMeasurements(anchor, anchor.popup)).to.equal(0);
  });

  for (const style of ['zoom: 1.5', 'transform: translate(30px, 40px)'])
    it(`is beside its anchor inside ${style}`, async () => {
      const { offsets } = await openIn(style);
      await nextFrame();
      expect(offsets()).to.eql([0, 2]);
    });

  for (const [how, close] of [
    ['closed', (anchor) => (anchor.open = false)],
    ['removed', (anchor) => anchor.remove()],
  ])
    it(`stops measuring its anchor once it is ${how}`, async () => {
      const { box, anchor } = await openIn('');
      close(anchor);
      await anchor.updateComplete;
      box.scrollTop = 40;
      box.firstElementChild.style.height = '110px';
      expect(await countMeasurements(anchor)).to.equal(0);
    });
});
