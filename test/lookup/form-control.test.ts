import { expect, fixture, waitUntil } from '@open-wc/testing';
import { click, Field, mount, useLookups } from './harness.js';

const { sim, make, scene, writes } = useLookups();

const ITEMS = [
  { id: 1, name: 'Red' },
  { id: 2, name: 'Oak, white' },
  { id: 3, name: '[Draft] Plan' },
];
const newForm = () => fixture('<form></form>');
const create = (properties) => Object.assign(document.createElement('poly-lookup'), properties);
const submitted = (form) => Object.fromEntries(new FormData(form));

describe('events', () => {
  it('are input and then change, for the user’s changes alone', async () => {
    const form = await newForm();
    const field = await mount({ name: 'n', output: 'text' }, { items: ITEMS }, form);
    const heard = [];
    for (const type of ['input', 'change'])
      form.addEventListener(type, () => heard.push(`${type} ${submitted(form).n}`));
    await field.pick('Red');
    await field.remove('Red');
    await field.element.select(2);
    field.element.value = [1];
    await field.settled();
    expect(heard).to.eql(['input Red', 'change Red', 'input ', 'change ']);
  });
});

describe('in the task that creates it', () => {
  it('has its value and validity, from markup', async () => {
    const form = await newForm();
    form.innerHTML = `<poly-lookup name="a" items='["x"]' value='["x"]'></poly-lookup><poly-lookup name="b" required items="[1]"></poly-lookup>`;
    expect(submitted(form)).to.eql({ a: '[{"id":"x","name":"x","etn":""}]', b: '' });
    expect([form.checkValidity(), form.elements.b.matches(':invalid')]).to.eql([false, true]);
  });

  for (const isAddedFirst of [true, false])
    it(`has them from properties set ${isAddedFirst ? 'after' : 'before'} it is added, to a form off the page too`, async () => {
      for (const form of [await newForm(), document.createElement('form')]) {
        const element = create({});
        if (isAddedFirst) form.append(element);
        Object.assign(element, { name: 'a', value: [1], items: ITEMS, output: 'text', minItems: 2 });
        form.append(element);
        expect([submitted(form), form.checkValidity()]).to.eql([{ a: 'Red' }, false]);
        element.value = 'Red, Oak, white';
        expect([submitted(form), form.checkValidity()]).to.eql([{ a: 'Red, Oak, white' }, true]);
        Object.assign(element, { value: '', minItems: 0, required: true });
        expect(form.checkValidity()).to.be.false;
        element.disabled = true;
        expect([submitted(form), form.checkValidity()]).to.eql([{}, true]);
        element.disabled = false;
        expect(form.checkValidity()).to.be.false;
      }
    });

  it('has its validity before it is anywhere', () => {
    expect(create({ required: true, items: ITEMS }).validity.valueMissing).to.be.true;
  });

  it('submits nothing for links that it has not read, and asks for nothing while it is half set up', async () => {
    const form = await newForm();
    const { attributes } = scene();
    const [saved, unsaved] = [create({ name: 'saved', required: true }), create({ name: 'unsaved' })];
    const field = new Field(saved);
    form.append(saved, unsaved);
    for (const [name, value] of Object.entries(attributes)) {
      saved.setAttribute(name, value);
      if (name !== 'record-id') unsaved.setAttribute(name, value);
    }
    expect([submitted(form), saved.validationMessage]).to.eql([{ unsaved: '' }, 'Loading…']);
    await Promise.all([field.settled(), unsaved.whenSettled()]);
    expect([submitted(form).saved, saved.validity.valueMissing, field.events['poly-error']]).to.eql([
      '',
      true,
      [],
    ]);
  });
});

describe('setCustomValidity', () => {
  it('makes the field invalid until it is cleared, and its message comes first', async () => {
    const form = await newForm();
    const field = await mount({ required: true }, { items: ITEMS }, form);
    const { element } = field;
    element.setCustomValidity('Not on Mondays.');
    expect([element.validity.customError, element.validity.valueMissing, element.validationMessage]).to.eql([
      true,
      true,
      'Not on Mondays.',
    ]);
    await field.pick('Red');
    expect([form.checkValidity(), field.texts('validation-message'), field.input.ariaInvalid]).to.eql([
      false,
      ['Not on Mondays.'],
      'true',
    ]);
    element.setCustomValidity('');
    expect(form.checkValidity()).to.be.true;
    await field.settled();
    expect(field.alerts).to.equal('');
  });
});

describe('a validation message', () => {
  it('is drawn under every invalid field after a refused submit, and not after checkValidity()', async () => {
    const form = await fixture('<form><input required><button>Send</button></form>');
    const field = await mount({ required: true }, { items: ITEMS }, form);
    form.checkValidity();
    await new Promise((resolve) => setTimeout(resolve));
    await field.settled();
    expect(field.alerts).to.equal('');
    await click(form.querySelector('button'));
    await waitUntil(() => field.alerts === 'Select at least 1 item.');
  });
});

describe('the label and the help text', () => {
  const attributes = { label: 'Colours', 'help-text': 'Up to <b>three</b>.', required: true };
  const boxOf = (field, part) => field.part(part).getBoundingClientRect();

  it('are drawn where label-position says, and belong to the input', async () => {
    const field = await mount(attributes, { items: ITEMS });
    expect(!!field.part('label')).to.be.false;
    field.element.labelPosition = 'above';
    await field.settled();
    expect([field.texts('label'), field.input.ariaLabel]).to.eql([['Colours*'], 'Colours']);
    expect(boxOf(field, 'label').bottom).to.be.at.most(boxOf(field, 'field').top);
    const described = field.input.getAttribute('aria-describedby').split(' ');
    expect(described.map((id) => field.element.shadowRoot.getElementById(id).textContent).join()).to.contain(
      'Up to <b>three</b>.',
    );
    await click(field.part('label'));
    expect([field.focusedName, field.isOpen]).to.eql(['input', false]);
    await expect(field.element).to.be.accessible();
    field.element.required = false;
    await field.settled();
    expect(!!field.part('required-mark')).to.be.false;
  });

  it('stand before the field where there is room, with the list under the field alone', async () => {
    const field = await mount({ ...attributes, 'label-position': 'before' }, { items: ITEMS });
    await field.open();
    expect(boxOf(field, 'label').right).to.be.at.most(boxOf(field, 'field').left);
    expect(boxOf(field, 'popup').left).to.be.closeTo(boxOf(field, 'field').left, 1);
    field.element.parentElement.style.width = '300px';
    expect([boxOf(field, 'label').bottom <= boxOf(field, 'field').top, boxOf(field, 'field').width]).to.eql([
      true,
      300,
    ]);
  });
});

describe('the width', () => {
  for (const [where, markup] of Object.entries({
    'a flex row': '<div style="display: flex"><span id="at"></span></div>',
    'a crowded flex row': `<div style="display: flex; width: 400px"><span id="at"></span><p>${'Words. '.repeat(60)}</p></div>`,
    'a table cell': '<table><tr><td><span id="at"></span></td></tr></table>',
    'a dialog': '<dialog open><span id="at"></span></dialog>',
  }))
    it(`is at least a native input’s in ${where}`, async () => {
      const native = (await fixture('<input>')).offsetWidth;
      const element = create({ items: ITEMS });
      (await fixture(markup)).querySelector('#at').replaceWith(element);
      await element.whenSettled();
      expect(element.offsetWidth).to.be.at.least(native);
    });

  it('does not grow with the text under the field', async () => {
    const field = await mount({}, { items: ITEMS }, await fixture('<div style="display: flex"></div>'));
    const width = field.element.offsetWidth;
    Object.assign(field.element, { helpText: 'Words. '.repeat(40), itemLimit: 'many' });
    await field.settled();
    expect([field.element.offsetWidth, !!field.alerts]).to.eql([width, true]);
  });

  it('still fits a narrow place, and takes the page’s own', async () => {
    for (const display of ['block', 'flex', 'grid; grid-template-columns: minmax(0, 1fr)']) {
      const box = await fixture(`<div style="display: ${display}; width: 120px"></div>`);
      const field = await mount({}, { items: ITEMS }, box);
      expect([field.element.offsetWidth, box.scrollWidth], display).to.eql([120, 120]);
      field.element.style.width = '90px';
      expect(field.part('field').offsetWidth).to.equal(90);
    }
  });
});

describe('value takes what the field submitted', () => {
  const source = async ({ search }) => ITEMS.filter(({ name }) => name.startsWith(search));

  for (const output of ['json', 'text'])
    for (const [kind, properties] of Object.entries({ items: { items: ITEMS }, 'a source': { source } }))
      it(`as ${output}, with ${kind}`, async () => {
        const form = await newForm();
        await mount({ name: 'first', output }, { ...properties, value: ITEMS.toReversed() }, form);
        const second = await mount(
          { name: 'second', output, value: submitted(form).first },
          properties,
          form,
        );
        expect([second.ids, second.alerts, submitted(form).second]).to.eql([
          ['3', '2', '1'],
          '',
          submitted(form).first,
        ]);
        await second.remove('Red');
        form.reset();
        await second.settled();
        expect(second.ids).to.eql(['3', '2', '1']);
      });

  it('as text that comes before the items', async () => {
    const field = await mount({ value: 'Red' }, { items: [] });
    expect(field.alerts).to.equal('');
    field.element.items = ITEMS;
    await field.settled();
    expect([field.ids, field.events.change]).to.eql([['1'], []]);
  });

  it('as text with the user’s own entries, or with ids', async () => {
    const field = await mount({ value: 'Teal, red, 2', 'allow-quick-create': true }, { items: ITEMS });
    expect([field.ids, field.alerts]).to.eql([['Teal', '1', '2'], '']);
  });

  it('and names the text that it cannot match, until the user edits', async () => {
    const field = await mount({ value: 'Red, Teal' }, { items: ITEMS });
    expect([field.ids, field.alerts]).to.eql([
      ['1'],
      'The setting value has names that do not fit exactly one option: Teal.',
    ]);
    field.element.value = 'Mauve';
    await field.settled();
    expect([field.ids, field.events['poly-error'].length]).to.eql([['1'], 2]);
    await field.remove('Red');
    expect(field.alerts).to.equal('');
  });

  it('and submits the text itself while a source has yet to answer', async () => {
    const form = await newForm();
    let answer;
    const element = create({
      name: 'n',
      output: 'text',
      value: 'Red',
      source: () => new Promise((resolve) => (answer = resolve)),
    });
    form.append(element);
    expect(submitted(form)).to.eql({ n: 'Red' });
    await waitUntil(() => answer);
    expect(submitted(form)).to.eql({ n: 'Red' });
    answer(ITEMS);
    await element.whenSettled();
    expect(element.selectedItems.map(({ id }) => id)).to.eql(['1']);
  });

  it('and keeps a pick made meanwhile, however often it matches again', async () => {
    const form = await newForm();
    const field = await mount({ name: 'n', output: 'text' }, { source, value: [ITEMS[2]] }, form);
    field.element.value = 'Red, Teal';
    expect(submitted(form).n).to.equal('Red, Teal');
    await field.element.select(ITEMS[1]);
    await field.element.refresh();
    expect(field.ids).to.eql(['1', '2']);
  });

  it('but not what is meant as JSON, and a reset then leaves no pick', async () => {
    for (const value of ["['Red','Blue']", '[Red, Blue]', '[1,', '{id: 1}']) {
      const field = await mount({ value, 'allow-quick-create': true }, { items: ITEMS });
      expect([field.tags, field.alerts]).to.eql([[], `The setting value is not valid JSON: ${value}`]);
      await field.element.select(1);
      field.element.reset();
      expect(field.ids).to.be.empty;
    }
  });

  it('with items that are filled later in the same task', async () => {
    const field = await mount({}, {}, await newForm());
    const items = [];
    Object.assign(field.element, { value: ['b'], items });
    items.push({ id: 'b', name: 'Bee' });
    await field.settled();
    expect(field.tags).to.eql(['Bee']);
  });

  it('in time for a save() that follows at once', async () => {
    for (const mode of ['immediate', 'deferred']) {
      const { ids, kind, linked, mount } = scene('many-to-many', [`Z${mode}`]);
      const field = await mount({ 'record-id': undefined, 'save-mode': mode });
      const id = make(kind.table, 'New');
      field.element.value = `Z${mode}`;
      expect([await field.element.save(id), linked(id)]).to.eql([true, ids]);
    }
  });

  it('as the held picks of a new record', async () => {
    const { ids, kind, linked, mount } = scene();
    const field = await mount({ 'record-id': undefined, value: 'Zinc, Zoology' });
    expect([field.tags, field.alerts, writes()]).to.eql([['Zinc', 'Zoology'], '', []]);
    const id = make(kind.table, 'New');
    await field.element.save(id);
    expect(linked(id)).to.have.members([ids[0], ids[2]]);
  });

  it('on a saved record, where it writes nothing, and offers a deferred field’s picks', async () => {
    const { ids, link, mount } = scene();
    link(ids[0]);
    const immediate = await mount({ value: 'Zinc, Zoology' });
    expect([immediate.tags, immediate.alerts]).to.eql([['Zinc'], '']);
    expect(sim.requests.filter(({ url }) => url.includes('poly_categories?'))).to.be.empty;
    const deferred = await mount({ value: 'Zinc, Zoology', 'save-mode': 'deferred' });
    expect([deferred.alerts, writes()]).to.eql(['1 pick is not linked to this record: Zoology.', []]);
  });
});
