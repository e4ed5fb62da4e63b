import { expect, nextFrame } from '@open-wc/testing';
import { html } from 'lit';
import { categoryView, click, columns, mount, numbered, press, useLookups } from './harness.js';

const { sim, make, scene } = useLookups();

const groupsOf = (field) =>
  field
    .all('[role=listbox] [role=group]')
    .map((group) => [group.ariaLabel, group.querySelectorAll('[role=option]').length]);

describe('the keys of items', () => {
  for (const [entry, id] of [
    [{ id: 1, label: 'Red' }, '1'],
    [{ Id: 1, Name: 'Red' }, '1'],
    [{ ID: 1, Title: 'Red' }, '1'],
    [{ id: 1, text: 'Red' }, '1'],
    [{ id: 1, value: 'Red' }, '1'],
    [{ value: 'r', label: 'Red' }, 'r'],
    [{ id: 1, _id: 'abc', name: 'Red' }, '1'],
    [{ Value: 'Red' }, 'Red'],
    [{ name: 'Red' }, 'Red'],
  ])
    it(`may be ${Object.keys(entry).join(' and ')}`, async () => {
      for (const properties of [{ items: [entry] }, { source: () => [entry] }]) {
        const field = await mount({}, properties);
        await field.pick('Red');
        expect(field.element.selectedItems).to.eql([{ id, name: 'Red', etn: '' }]);
        await press('Escape');
      }
    });

  it('give an error where there is neither an id nor a name', async () => {
    expect((await mount({ items: '[{"colour":"red"}]' })).alerts).to.contain('An entry of items has no id');
  });
});

describe('a disabled item', () => {
  const items = [
    { id: 1, name: 'Red', disabled: true },
    { id: 2, name: 'Reddish', Disabled: 'no' },
  ];

  it('is listed, and picked by no click or key', async () => {
    const field = await mount({}, { items });
    await field.search('Red');
    expect([field.all('[role=option]').map(({ ariaDisabled }) => ariaDisabled), field.activeOption]).to.eql([
      ['true', null],
      null,
    ]);
    await press('Enter', 'ArrowDown', 'Enter');
    await field.choose('Red');
    expect([field.tags, field.alerts, field.events.change.length]).to.eql([[], 'Cannot be picked: Red.', 0]);
    await expect(field.element).to.be.accessible();
  });

  it('is left out by Select all, a paste and select()', async () => {
    for (const properties of [{ items }, { source: () => items }]) {
      const field = await mount({ 'allow-select-all': true }, properties);
      await field.open();
      await field.use('Select all');
      await field.paste('Red; Reddish');
      expect([field.tags, field.alerts]).to.eql([['Reddish'], 'Cannot be picked: Red.']);
      await field.element.select(1);
      expect([field.tags, field.events['poly-error'].length]).to.eql([['Reddish'], 1]);
    }
  });

  it('can be the value, and can then be removed', async () => {
    const field = await mount({ value: '[1]' }, { items });
    await field.remove('Red');
    expect(field.tags).to.be.empty;
  });
});

describe('group-by', () => {
  const startingWithZz = '<filter><condition attribute="poly_name" operator="like" value="Zz%"/></filter>';

  function topics() {
    const ids = ['Wood', 'Clay'].map((name) => make('poly_topic', name));
    numbered('Zz', 14).forEach((name, index) =>
      make('poly_category', name, { poly_topicid: ids[index % 3] }),
    );
  }

  it('heads each group once, across pages, which the arrows pass over', async () => {
    topics();
    const lookupView = categoryView(columns('poly_name') + startingWithZz);
    const field = await scene().mount({
      'lookup-view': lookupView,
      'group-by': 'poly_topicid',
      'page-size': 6,
    });
    await field.open();
    expect(groupsOf(field)).to.eql([
      ['(No value)', 4],
      ['Clay', 2],
    ]);
    const visited = [];
    for (let count = 0; count < 14; count++) {
      await press('ArrowDown');
      await field.settled();
      visited.push(field.activeOption);
    }
    expect([visited, new Set(visited).size]).to.eql([field.options, 14]);
    expect(groupsOf(field)).to.eql([
      ['(No value)', 4],
      ['Clay', 5],
      ['Wood', 5],
    ]);
    await expect(field.element).to.be.accessible();
  });

  it('takes a linked table’s column, and keeps the view’s direction', async () => {
    topics();
    const order = '<order attribute="poly_name" descending="true"/>';
    const link = `<link-entity name="poly_topic" from="poly_topicid" to="poly_topicid" alias="t">${columns('poly_name')}${order}</link-entity>`;
    const field = await scene().mount({
      'lookup-view': categoryView(columns('poly_name') + link),
      'group-by': 't.poly_name',
    });
    await field.search('Zz');
    expect(groupsOf(field)).to.eql([
      ['Wood', 5],
      ['Clay', 5],
    ]);
  });

  const items = ['Oak', 'Red', 'Ash'].map((name, id) => ({
    id,
    name,
    Kind: name === 'Red' ? 'Colour' : 'Tree',
  }));

  it('gathers items and a source’s page, and drops a heading with its last option', async () => {
    for (const properties of [{ items }, { source: () => items }]) {
      const field = await mount({ 'group-by': 'kind' }, properties);
      await field.open();
      expect([field.texts('group-heading'), field.options]).to.eql([
        ['Tree', 'Colour'],
        ['Oak', 'Ash', 'Red'],
      ]);
      await field.choose('Red');
      expect(groupsOf(field)).to.eql([['Tree', 2]]);
      await press('Escape');
    }
  });

  it('keeps the active option clear of its heading, among thousands', async () => {
    const many = numbered('Row', 1200).map((name, id) => ({ id, name, lot: `Lot ${Math.floor(id / 7)}` }));
    const field = await mount({ 'group-by': 'lot', 'page-size': 1200 }, { items: many });
    await field.open();
    await press('ArrowUp', 'PageUp', 'PageUp', 'PageUp');
    for (let frame = 0; frame < 4; frame++) await nextFrame();
    expect([field.activeOption, field.options.length < 200]).to.eql(['Row 1169', true]);
    const [option] = field.all('.option.active');
    const heading = option.closest('[role=group]').firstElementChild;
    expect(option.getBoundingClientRect().top).to.be.at.least(heading.getBoundingClientRect().bottom - 1);
    expect(option.getBoundingClientRect().bottom).to.be.at.most(
      field.part('listbox').getBoundingClientRect().bottom + 1,
    );
  });

  it('names a column or a key that there is not, and lists without groups', async () => {
    for (const field of [
      await scene().mount({ 'group-by': 'topic' }),
      await mount({ 'group-by': 'topic' }, { items }),
    ]) {
      expect(field.alerts).to.match(/group-by has the value “topic”.*(poly_topicid|Kind)/);
      await field.open();
      expect([groupsOf(field), field.options.length > 0, field.events['poly-error'].length]).to.eql([
        [],
        true,
        1,
      ]);
      await press('Escape');
    }
  });
});

describe('renderers', () => {
  const items = [{ id: 1, name: 'Red', hex: '#f00' }];

  for (const [kind, renderer] of [
    ['a template', ({ name, hex }) => html`<b>${name}</b> ${hex}`],
    [
      'a node',
      ({ name, hex }) => Object.assign(document.createElement('i'), { textContent: `${name} ${hex}` }),
    ],
    ['text', ({ name, hex }) => `${name} ${hex}`],
  ])
    it(`may give ${kind}`, async () => {
      const field = await mount({}, { items, optionRenderer: renderer, tagRenderer: renderer });
      await field.open();
      await field.choose('Red #f00');
      // As a framework does.
      field.element.value = String(field.element.value);
      await field.settled();
      expect([field.tags, field.element.text, !!field.button('Remove Red')]).to.eql([
        ['Red #f00'],
        'Red',
        true,
      ]);
    });

  it('give text that stays text, and take effect on a live field', async () => {
    const field = await mount({ value: '[1]' }, { items });
    field.element.tagRenderer = () => '<img src=x>';
    await field.settled();
    expect([field.tags, field.all('img').length]).to.eql([['<img src=x>'], 0]);
  });

  it('leave the drawing to the field when they give nothing or throw, which is reported once', async () => {
    const optionRenderer = () => {
      throw new Error('Oops');
    };
    const field = await mount(
      { value: '["a"]' },
      { items: ['a', 'b', 'c'], optionRenderer, tagRenderer: () => null },
    );
    await field.open();
    expect([field.tags, field.options]).to.eql([['a'], ['b', 'c']]);
    expect(field.events['poly-error'].map(({ message }) => message)).to.eql(['Something went wrong: Oops']);
  });

  it('get the view’s columns, for a loaded tag too', async () => {
    const { ids, link, mount } = scene();
    for (const id of ids) sim.update('poly_category', id, { poly_topicid: make('poly_topic', 'Wood') });
    link(ids[0]);
    const renderer = (item) => `${item.name} ${item.poly_topicid} ${item.details.Topic} ${item.etn}`;
    const field = await mount({}, { optionRenderer: renderer, tagRenderer: renderer });
    await field.search('Zit');
    expect([field.tags, field.options]).to.eql([
      ['Zinc Wood Wood poly_category'],
      ['Zither Wood Wood poly_category'],
    ]);
  });
});

describe('the look', () => {
  const style = (element) => getComputedStyle(element);

  it('has the first detail as a second line, and an expander only where there is more', async () => {
    const items = [
      { id: 1, name: 'None' },
      { id: 2, name: 'One', details: { Town: 'Leeds' } },
      { id: 3, name: 'Two', details: { Town: 'York', Kind: 'Hall' } },
    ];
    const field = await mount({}, { items });
    await field.open();
    expect(field.texts('option')).to.eql(['None', 'One Leeds', 'Two York']);
    expect(field.all('[role=option]').map((option) => !!option.querySelector('[part=option-toggle]'))).to.eql(
      [false, false, true],
    );
    await click(field.part('option-toggle'));
    expect(field.texts('option')[2]).to.equal('Two Town York Kind Hall');
  });

  it('has tags of 24px in a field of 32px, with the input’s text size and legible initials', async () => {
    const names = ['Ann Lee', 'Bo Park', 'Cy Diaz', 'Di Roy'];
    const field = await mount(
      { 'show-icon': 'record-image', value: JSON.stringify(names.slice(0, 2)) },
      { items: names },
    );
    expect([field.part('tag').offsetHeight, field.part('field').offsetHeight]).to.eql([24, 32]);
    expect(style(field.part('tag-label')).fontSize).to.equal(style(field.input).fontSize);
    await field.open();
    const initials = field.all('.initials').map(style);
    expect(Math.min(...initials.map(({ fontSize }) => parseFloat(fontSize)))).to.be.at.least(10);
    expect(new Set(initials.map(({ backgroundColor }) => backgroundColor)).size).to.be.above(1);
  });

  it('tints and underlines only the tags that open a record', async () => {
    const field = await mount({ value: '["a"]' }, { items: ['a'] });
    const look = () => [
      style(field.part('tag-label')).textDecorationLine,
      style(field.part('tag')).backgroundColor,
    ];
    expect(look()).to.eql(['none', 'rgb(255, 255, 255)']);
    field.element.tagAction = 'open-dialog';
    await field.settled();
    expect(look()).to.eql(['underline', 'rgb(235, 243, 252)']);
  });
});
