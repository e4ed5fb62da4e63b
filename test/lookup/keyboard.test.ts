import { expect, fixture, waitUntil } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { click, mount, numbered, press, useLookups } from './harness.js';

const { sim, scene } = useLookups();

const items = ['Apple', 'Apricot', 'Banana', 'Cherry'];

async function focused(attributes = {}) {
  const form = await fixture(
    '<form><button id="before">Before</button><div></div><button id="after">After</button></form>',
  );
  const field = await mount({ label: 'Fruit', ...attributes }, { items }, form.querySelector('div'));
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    field.submitted = true;
  });
  form.elements.before.focus();
  await press('Tab');
  return field;
}

describe('the list, by keyboard', () => {
  it('shows the active option of a list that has just opened with little room', async () => {
    const field = await mount({ label: 'Fruit' }, { items: numbered('Fruit', 40) });
    field.element.style.cssText = 'position: fixed; top: 50%; width: 300px';
    await field.open();
    await press('Escape', 'ArrowUp');
    await field.settled();
    const listbox = field.part('listbox');
    const view = listbox.getBoundingClientRect();
    const option = listbox.querySelector('.active').getBoundingClientRect();
    expect(listbox.scrollTop).to.be.above(0);
    expect(option.top).to.be.at.least(view.top);
    expect(option.bottom).to.be.at.most(view.bottom + 1);
  });

  it('opens and goes round with the arrows, selecting nothing', async () => {
    const field = await focused();
    const seen = [];
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowUp', 'ArrowUp', 'ArrowDown', 'PageDown']) {
      await press(key);
      seen.push(field.activeOption);
    }
    expect(seen).to.eql(['Apple', 'Apricot', 'Apple', 'Cherry', 'Apple', 'Cherry']);
    expect(field.tags).to.be.empty;
  });

  it('opens with Alt+Down without moving, and closes with Alt+Up', async () => {
    const field = await focused();
    await press('Alt+ArrowDown');
    expect([field.isOpen, field.activeOption]).to.eql([true, null]);
    await press('Alt+ArrowUp');
    expect(field.isOpen).to.be.false;
  });

  it('picks with Enter, stays open, and never submits the form', async () => {
    const field = await focused();
    await press('Enter', 'ArrowDown', 'Enter', 'Enter');
    expect(field.tags).to.eql(['Apple', 'Apricot']);
    expect([field.isOpen, field.submitted]).to.eql([true, undefined]);
  });

  it('picks the only match with Enter, but not the first of several', async () => {
    const field = await focused();
    await press('a', 'p', 'Enter');
    expect(field.tags).to.be.empty;
    await press('r', 'Enter');
    expect(field.tags).to.eql(['Apricot']);
  });

  it('leaves Home, End and Space to the text', async () => {
    const field = await focused();
    await press('p', 'ArrowDown', 'Home', 'a', 'End', 'Space');
    expect(field.input.value).to.equal('ap ');
    expect(field.tags).to.be.empty;
  });

  it('closes with Escape, then clears the text, and only then lets Escape through', async () => {
    const field = await focused({ value: '["Banana"]' });
    let heard = 0;
    field.element.addEventListener('keydown', ({ key }) => key === 'Escape' && heard++);
    await press('a', 'Escape');
    expect([field.isOpen, field.input.value]).to.eql([false, 'a']);
    await press('Escape');
    expect([field.input.value, heard]).to.eql(['', 0]);
    await press('Escape');
    expect([field.tags, heard]).to.eql([['Banana'], 1]);
  });

  it('is left by Tab without a pick', async () => {
    const field = await focused({ 'allow-select-all': true });
    await press('a', 'ArrowDown', 'Tab');
    await waitUntil(() => !field.isOpen, 'The list stayed open', { timeout: 10_000 });
    expect([document.activeElement.id, field.tags, field.input.value]).to.eql(['after', [], '']);
  });

  it('reaches its buttons past the last option', async () => {
    const field = await focused({ 'allow-select-all': true });
    await press('a', 'ArrowDown', 'ArrowDown', 'ArrowDown');
    expect(field.focused).to.equal(field.button('Select all'));
    await press('Enter');
    await field.settled();
    expect(field.tags).to.eql(['Apple', 'Apricot']);
    expect(field.focused).to.equal(field.input);
  });

  it('closes on a click elsewhere', async () => {
    const field = await focused();
    await press('ArrowDown');
    await click(document.getElementById('before'));
    await waitUntil(() => !field.isOpen, 'The list stayed open', { timeout: 10_000 });
  });
});

describe('the tags, by keyboard', () => {
  const value = JSON.stringify(items);
  const on = (field) => field.focused.ariaLabel;

  it('are walked with the arrows', async () => {
    const field = await focused({ value });
    expect(field.focused).to.equal(field.input);
    const seen = [];
    for (const key of ['ArrowLeft', 'ArrowLeft', 'Home', 'ArrowRight', 'End'])
      seen.push(await press(key).then(() => on(field)));
    expect(seen).to.eql(['Remove Cherry', 'Remove Banana', 'Remove Apple', 'Remove Apricot', 'Fruit']);
  });

  it('are walked the other way in right-to-left text', async () => {
    const field = await focused({ value, dir: 'rtl' });
    await press('ArrowRight', 'ArrowRight', 'ArrowLeft');
    expect(on(field)).to.equal('Remove Cherry');
  });

  it('go one by one with Backspace or Delete, and a neighbour gets the focus', async () => {
    const field = await focused({ value });
    await press('Backspace');
    expect(field.tags).to.eql(items);
    await press('Backspace');
    expect(on(field)).to.equal('Remove Banana');
    await press('Home', 'Delete');
    expect([field.tags, on(field)]).to.eql([['Apricot', 'Banana'], 'Remove Apricot']);
    await press('Delete', 'Delete');
    expect(field.focused).to.equal(field.input);
  });

  it('are not wiped by a held Backspace', async () => {
    const field = await focused({ value });
    await press('a');
    for (let repeat = 0; repeat < 6; repeat++) await sendKeys({ down: 'Backspace' });
    await sendKeys({ up: 'Backspace' });
    expect(field.tags).to.eql(items);
  });

  it('leave the focus to the input when there are so many that they scroll', async () => {
    const field = await focused({ value: JSON.stringify(numbered('Fruit', 300)) });
    await click(field.part('tag-more'));
    await field.settled();
    const { scrollHeight, clientHeight } = field.input.parentElement;
    expect(scrollHeight).to.be.above(clientHeight);
    field.input.focus();
    await press('Shift+Tab');
    expect(document.activeElement.id).to.equal('before');
    field.element.focus();
    expect(field.focused === field.input).to.be.true;
    await expect(field.element).to.be.accessible();
  });

  it('make one tab stop with the input', async () => {
    const field = await focused({ value, 'tag-action': 'open-dialog' });
    await press('ArrowLeft', 'ArrowLeft', 'Tab');
    expect(document.activeElement.id).to.equal('after');
    await press('Shift+Tab', 'ArrowLeft', 'Shift+Tab');
    expect(document.activeElement.id).to.equal('before');
    expect(field.tags).to.eql(items);
  });
});

describe('an input method', () => {
  it('keeps its keys, and is searched as it goes and when it ends', async () => {
    const field = await focused();
    await press('ArrowDown');
    const { input } = field;
    input.dispatchEvent(new CompositionEvent('compositionstart'));
    input.value = 'ap';
    input.dispatchEvent(new InputEvent('input', { isComposing: true }));
    input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape', isComposing: true }));
    await field.settled();
    expect([field.options, input.value]).to.eql([['Apple', 'Apricot'], 'ap']);
    input.value = 'ban';
    input.dispatchEvent(new CompositionEvent('compositionend'));
    await field.settled();
    input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', keyCode: 229 }));
    await field.settled();
    expect([field.options, field.tags, input.value]).to.eql([['Banana'], [], 'ban']);
  });
});

describe('a screen reader', () => {
  it('is told the selection, the options and each change', async () => {
    const field = await focused({ value: '["Apple", "Banana"]' });
    const described = field.input.getAttribute('aria-describedby').split(' ');
    expect(field.element.shadowRoot.getElementById(described[0]).textContent).to.equal(
      '2 selected: Apple and Banana',
    );
    await press('ArrowDown');
    expect([field.announcement, field.activeOption]).to.eql(['2 options', 'Apricot']);
    await press('Enter');
    expect(field.announcement).to.equal('Apricot added');
    await press('Escape', 'Backspace', 'Backspace');
    expect(field.announcement).to.equal('Apricot removed');
  });
});

describe('axe', () => {
  const rich = {
    'tag-action': 'open-dialog',
    'show-icon': 'entity-icon',
    'allow-select-all': true,
    'allow-quick-create': true,
  };

  function linkedScene() {
    const made = scene();
    made.link(made.ids[0], made.ids[1]);
    return made;
  }

  for (const attributes of [{}, { readonly: true }, { disabled: true }])
    it(`finds nothing when closed: ${JSON.stringify(attributes)}`, async () => {
      await expect((await linkedScene().mount({ ...rich, ...attributes })).element).to.be.accessible();
    });

  for (const mode of ['collapsed', 'expanded', 'tooltip'])
    it(`finds nothing when open with ${mode} details`, async () => {
      const field = await linkedScene().mount({ ...rich, 'show-option-details': mode, 'page-size': 15 });
      await field.search('a');
      await press('ArrowDown');
      await expect(field.element).to.be.accessible();
    });

  it('finds nothing while loading', async () => {
    const made = linkedScene();
    const release = sim.addFault({ hang: true });
    const field = await made.place(rich);
    await click(field.input);
    expect(field.listStatus).to.equal('Loading…');
    await expect(field.element).to.be.accessible();
    release();
    await field.settled();
  });

  it('finds nothing after a failed load or a failed write', async () => {
    const made = linkedScene();
    const field = await made.mount(rich);
    sim.addFault({ status: 500, times: Infinity });
    await field.remove('Zinc');
    for (const failed of [field, await made.mount(rich)]) {
      expect(failed.button('Retry')).to.exist;
      await expect(failed.element).to.be.accessible();
    }
  });
});
