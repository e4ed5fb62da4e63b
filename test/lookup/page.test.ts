import { expect, fixture, nextFrame, waitUntil } from '@open-wc/testing';
import { setViewport } from '@web/test-runner-commands';
import { click, mount, press, useLookups } from './harness.js';

useLookups();

const items = ['Apple', 'Apricot', 'Banana', 'Cherry'];

describe('the open list', () => {
  const viewport = { width: innerWidth, height: innerHeight };
  afterEach(() => setViewport(viewport));

  for (const top of [0, 110, 150, 260])
    it(`leaves the field in sight, ${top}px down a low window`, async () => {
      await setViewport({ width: 640, height: 300 });
      const box = await fixture(`<div style="position: fixed; top: ${top}px; width: 400px"></div>`);
      const field = await mount({ 'allow-select-all': true }, { items: [...'abcdefghijkl'] }, box);
      await field.open();
      await nextFrame();
      await nextFrame();
      const [list, own] = [field.part('popup'), field.element].map((each) => each.getBoundingClientRect());
      expect(Math.min(list.bottom, own.bottom) - Math.max(list.top, own.top)).to.be.at.most(0);
      expect(list.top).to.be.at.least(0);
      expect(list.bottom).to.be.at.most(300);
    });

  it('closes when the field is scrolled out of sight, and keeps the text', async () => {
    const pane = await fixture(
      '<div style="height: 200px; overflow: auto"><div style="height: 2000px"></div></div>',
    );
    const field = await mount({}, { items }, pane.firstElementChild);
    await field.search('ap');
    await nextFrame();
    await nextFrame();
    pane.scrollTop = 900;
    await waitUntil(() => !field.isOpen, 'The list stayed open', { timeout: 10_000 });
    expect(field.input.value).to.equal('ap');
  });
});

describe('inside a closed shadow root', () => {
  it('is picked from by mouse, and closed by a press inside or outside the root', async () => {
    const page = await fixture('<div><p>Outside</p><div></div></div>');
    const root = page.lastElementChild.attachShadow({ mode: 'closed' });
    root.innerHTML = '<p>Inside</p>';
    const field = await mount({}, { items }, root);
    await field.pick('Banana');
    expect(field.tags).to.eql(['Banana']);
    for (const text of [root.firstElementChild, page.firstElementChild]) {
      await field.open();
      text.dispatchEvent(new PointerEvent('pointerdown', { bubbles: true, composed: true }));
      await field.settled();
      expect(field.isOpen).to.be.false;
    }
  });
});

describe('a message’s button', () => {
  it('closes the list when Tab reaches it', async () => {
    const field = await mount({}, { items });
    await field.paste('Kiwi;Lime');
    await field.search('ap');
    await press('Tab');
    await field.settled();
    expect([field.focused === field.button('Dismiss'), field.isOpen]).to.eql([true, false]);
  });
});

describe('a finger', () => {
  const tap = (target) =>
    target.dispatchEvent(
      new PointerEvent('click', { pointerType: 'touch', detail: 1, bubbles: true, composed: true }),
    );

  it('shows an option’s tooltip by its icon, without picking', async () => {
    const options = [{ id: 'Apple', details: { Colour: 'Red' } }];
    const field = await mount({ 'show-option-details': 'tooltip' }, { items: options });
    await field.open();
    tap(field.part('option-toggle'));
    await field.settled();
    expect([field.tags, field.texts('tooltip')]).to.eql([[], ['Colour Red']]);
  });

  it('removes a tag without focusing the input, which a mouse does', async () => {
    const field = await mount({}, { items, value: ['Apple', 'Cherry'] });
    tap(field.button('Remove Apple'));
    await field.settled();
    expect([field.tags, !!field.focused]).to.eql([['Cherry'], false]);
    await click(field.button('Remove Cherry'));
    expect(field.focused === field.input).to.be.true;
  });
});

describe('a value that a script sets', () => {
  it('has its names at once, in the outputs and in the form', async () => {
    const form = await fixture('<form></form>');
    const options = [{ id: 1, name: 'One' }];
    const { element } = await mount({ name: 'numbers', output: 'text' }, { items: options }, form);
    element.value = [1];
    expect([element.text, new FormData(form).get('numbers')]).to.eql(['One', 'One']);
    element.items = [{ id: 1, name: 'Eins' }];
    expect(element.selectedItems).to.eql([{ id: '1', name: 'Eins', etn: '' }]);
  });
});

describe('items that a script adds', () => {
  it('show in the open list', async () => {
    const field = await mount({}, { items: ['Apple'] });
    await field.open();
    field.element.items = items;
    await field.settled();
    expect(field.options).to.eql(items);
  });
});

describe('the field’s name', () => {
  it('follows a reworded label, and aria-label', async () => {
    const label = await fixture('<label>Fruit</label>');
    const field = await mount({}, { items }, label);
    label.firstChild.data = 'Obst';
    field.element.focus();
    await field.settled();
    expect(field.input.ariaLabel).to.equal('Obst');
    field.element.ariaLabel = 'Frutta';
    await nextFrame();
    expect(field.input.ariaLabel).to.equal('Frutta');
  });
});

describe('a page that refreshes on every error', () => {
  it('hears of a wrong setting once', async () => {
    const { element, events, settled } = await mount({}, { items });
    element.addEventListener('poly-error', () => events['poly-error'].length < 50 && element.refresh());
    element.itemLimit = 'many';
    await settled();
    expect(events['poly-error']).to.have.length(1);
  });
});

describe('a direction that CSS changes', () => {
  it('mirrors the arrow keys at once', async () => {
    const parent = await fixture('<div style="width: 420px"></div>');
    const field = await mount({}, { items, value: items }, parent);
    field.input.focus();
    await field.settled();
    parent.style.direction = 'rtl';
    await press('ArrowRight');
    expect(field.focused.ariaLabel).to.equal('Remove Cherry');
  });
});

describe('a field that was never on the page', () => {
  it('resolves save()', async () => {
    const element = Object.assign(document.createElement('poly-lookup'), { items });
    expect(await element.save()).to.equal(true);
    expect(await element.save('nonsense')).to.equal(false);
  });
});
