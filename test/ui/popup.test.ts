import { computePosition, flip, offset, shift, size } from '@floating-ui/dom';
import { expect, fixture, nextFrame } from '@open-wc/testing';
import { html, LitElement } from 'lit';
import { PopupController, popupStyles } from '../../src/ui/popup-controller.js';

class Anchor extends LitElement {
  static styles = popupStyles;
  static properties = { open: {}, content: {} };

  show(placement, width, height) {
    this.controller ??= new PopupController(this, {
      popup: () => this.popup,
      anchor: () => this,
      placement,
    });
    Object.assign(this, { open: true, content: `width: ${width}px; height: ${height}px` });
    return this.updateComplete;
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

/** The same rules, in the terms of a library that has had years of use. */
async function placeByLibrary(anchor, popup, placement) {
  const bounds = { padding: 8, boundary: [] };
  const apply = ({ availableHeight }) => {
    const { top, bottom } = anchor.getBoundingClientRect();
    const largerSide = Math.max(top, innerHeight - bottom) - 10;
    popup.style.setProperty('--_room', `${Math.max(availableHeight, Math.min(220, largerSide), 100)}px`);
  };
  const { x, y } = await computePosition(anchor, popup, {
    strategy: 'fixed',
    placement,
    middleware: [offset(2), size({ ...bounds, apply }), flip(bounds), shift({ ...bounds, crossAxis: true })],
  });
  Object.assign(popup.style, { left: `${x}px`, top: `${y}px` });
}

describe('a popup', () => {
  for (const placement of ['bottom-start', 'bottom-end'])
    for (const dir of ['ltr', 'rtl'])
      it(`lands where Floating UI puts it (${placement}, ${dir})`, async () => {
        const anchor = await fixture(html`<test-anchor dir=${dir}></test-anchor>`);
        for (const left of [-30, 0, 100, innerWidth / 2, innerWidth - 150, innerWidth - 60])
          for (const top of [
            -60,
            0,
            150,
            innerHeight / 2,
            innerHeight - 200,
            innerHeight - 40,
            innerHeight + 20,
          ])
            for (const [tall, height] of [
              [32, 40],
              [32, 180],
              [32, 2000],
              [innerHeight - 60, 300],
            ]) {
              anchor.style.cssText = `position: fixed; left: ${left}px; top: ${top}px; width: 120px; height: ${tall}px`;
              anchor.requestUpdate();
              await anchor.show(placement, 250, height);
              const ours = boxOf(anchor.popup);
              await placeByLibrary(anchor, anchor.popup, placement);
              expect(ours, JSON.stringify({ left, top, tall, height })).to.eql(boxOf(anchor.popup));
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

  it('follows an anchor that is scrolled, or pushed by a neighbour', async () => {
    const { box, offsets } = await openIn('');
    for (const move of [() => (box.scrollTop = 40), () => (box.firstElementChild.style.height = '110px')]) {
      move();
      expect(offsets()).not.to.eql([0, 2]);
      await nextFrame();
      expect(offsets()).to.eql([0, 2]);
    }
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
    it(`stops looking at its anchor once it is ${how}`, async () => {
      const { anchor } = await openIn('');
      close(anchor);
      await anchor.updateComplete;
      let looks = 0;
      anchor.getBoundingClientRect = () => (looks++, new DOMRect());
      await nextFrame();
      await nextFrame();
      expect(looks).to.equal(0);
    });
});
