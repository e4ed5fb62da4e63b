import { expect } from '@open-wc/testing';
import { categoryView, columns, mount, press, useLookups } from './harness.js';

const { sim, make, scene, writes } = useLookups();

const removeLabels = (field) => field.all('[part~=tag-remove]').map(({ ariaLabel }) => ariaLabel);
const potteries = () => sim.rows('poly_category').filter(({ poly_name }) => /^zpottery$/i.test(poly_name));

describe('a new record whose name is taken', () => {
  async function pressNew(arrange = () => undefined) {
    const made = scene('many-to-many', ['Zpottery']);
    arrange(made);
    const field = await made.mount({ 'allow-quick-create': true });
    await field.search('zpottery');
    await field.use('New');
    return { ...made, field };
  }

  it('gives way to the existing one, which is offered first', async () => {
    const { field, ids, linked } = await pressNew();
    expect([field.alerts, field.focusedName]).to.eql(['“Zpottery” already exists.', 'Use existing']);
    await press('Enter');
    await field.settled();
    expect([linked(), potteries().length, field.alerts, field.input.value]).to.eql([ids, 1, '', '']);
  });

  it('needs confirming where the existing one is linked', async () => {
    const { field, linked } = await pressNew(({ link, ids }) => link(ids[0]));
    expect([field.alerts, field.focusedName, writes()]).to.eql([
      '“Zpottery” is already selected.',
      'Cancel',
      [],
    ]);
    await field.use('Create another');
    expect([linked().length, potteries().length, field.alerts]).to.eql([2, 2, '']);
  });

  it('needs confirming where the view leaves the existing one out, and does not offer that', async () => {
    const { field } = await pressNew(({ ids }) =>
      sim.update('poly_category', ids[0], { statecode: 1, statuscode: 2 }),
    );
    expect([field.alerts, !!field.button('Use existing')]).to.eql([
      '“zpottery” already exists, but is inactive or not offered here.',
      false,
    ]);
    await press('Escape');
    await field.settled();
    expect([field.alerts, writes(), field.focusedName]).to.eql(['', [], 'input']);
  });

  it('is found although the list does not have it yet', async () => {
    const field = await scene().mount({ 'allow-quick-create': true });
    await field.search('zpottery');
    make('poly_category', 'Zpottery');
    let requests = 0;
    field.element.addEventListener('poly-quick-create', () => requests++);
    await field.use('New');
    expect([!!field.button('Use existing'), potteries().length]).to.eql([true, 1]);
    await field.use('Create another');
    expect([field.tags, potteries().length, requests]).to.eql([['zpottery'], 2, 1]);
  });

  it('is asked about before the page makes it', async () => {
    let requests = 0;
    const field = await mount({ 'allow-quick-create': true }, { items: [{ id: 1, name: 'Pottery' }] });
    field.element.addEventListener('poly-quick-create', () => requests++);
    await field.search('pottery');
    await field.use('New');
    expect(requests).to.equal(0);
    await field.use('Create another');
    expect([requests, field.ids]).to.eql([1, ['pottery']]);
  });
});

describe('namesakes', () => {
  function studios(first, second) {
    const made = scene('many-to-many', []);
    const ids = [first, second].map((values) => make('poly_category', 'Zstudio', values));
    return { ...made, ids };
  }
  const inTopics = () =>
    studios(
      ...['Clay', 'Sound'].map((name) => ({
        poly_description: 'A room.',
        poly_topicid: make('poly_topic', name),
      })),
    );

  it('show the detail that differs, as options and as tags', async () => {
    const field = await inTopics().mount();
    await field.search('Zstud');
    expect(field.texts('option')).to.have.members(['Zstudio Clay', 'Zstudio Sound']);
    await press('ArrowDown', 'Enter');
    await field.settled();
    expect([field.tags, field.texts('option')[0]]).to.satisfy(
      ([tags, option]) => tags[0] === 'Zstudio' && /Clay|Sound/.test(option),
    );
    await press('Enter');
    await field.settled();
    expect(field.tags).to.have.members(['Zstudio Clay', 'Zstudio Sound']);
  });

  it('are told apart after a load, in the remove buttons too, and not in the outputs', async () => {
    const { ids, link, mount } = inTopics();
    link(...ids);
    const field = await mount();
    expect(removeLabels(field)).to.have.members(['Remove Zstudio (Clay)', 'Remove Zstudio (Sound)']);
    expect(field.element.text).to.equal('Zstudio, Zstudio');
    await field.use('Remove Zstudio (Clay)');
    expect([field.tags, field.ids]).to.eql([['Zstudio'], [ids[1]]]);
  });

  it('go by the time of their creation, else by their ids', async () => {
    const lookupView = categoryView(columns('poly_name'));
    const { ids, link, mount } = studios(
      { createdon: '2024-05-06T10:00:00Z' },
      { createdon: '2025-01-02T10:00:00Z' },
    );
    const field = await mount({ 'lookup-view': lookupView });
    await field.search('Zstud');
    expect(field.texts('option-secondary').sort().join()).to.match(/^1\/2\/2025.*5\/6\/2024/);
    link(...ids, make('poly_category', 'Zstudio', { createdon: '2025-01-02T10:00:00Z' }));
    await field.element.refresh();
    expect(new Set(field.tags).size).to.equal(3);
  });

  it('cost a source no further call, and go by the details of new items', async () => {
    let calls = 0;
    const halls = (towns) => towns.map((Town, id) => ({ id, name: 'Hall', details: { Town } }));
    const asked = await mount({}, { source: () => (calls++, halls(['', ''])) });
    await asked.open();
    expect([asked.texts('option'), calls]).to.eql([['Hall 0', 'Hall 1'], 1]);
    const field = await mount({ value: '[0, 1]' }, { items: halls(['', '']) });
    field.element.items = halls(['Leeds', 'York']);
    await field.settled();
    expect(field.tags).to.eql(['Hall Leeds', 'Hall York']);
  });

  it('show where two long details differ', async () => {
    const items = [1, 2].map((id) => ({
      id,
      name: 'Studio',
      details: { Place: `Main campus, north building, second floor, room ${id}` },
    }));
    expect((await mount({ value: '[1, 2]' }, { items })).tags).to.eql(['Studio …room 1', 'Studio …room 2']);
  });

  it('are told apart among items', async () => {
    const items = ['Leeds', 'York'].map((town, id) => ({
      id,
      name: 'Studio',
      details: { Kind: 'Room', Town: town },
    }));
    const field = await mount(
      { value: '[0, 1, 2, 3]' },
      { items: [...items, { id: 2, name: 'Hall' }, { id: 3, name: 'Hall' }] },
    );
    expect(field.tags).to.eql(['Studio Leeds', 'Studio York', 'Hall 2', 'Hall 3']);
  });
});

describe('a record that is not active', () => {
  for (const kindName of ['many-to-many', 'custom', 'connection'])
    it(`is marked in words on a ${kindName} tag`, async () => {
      const { ids, kind, link, mount } = scene(kindName);
      link(ids[0], ids[1]);
      sim.update(kind.target, ids[0], { statecode: 1, statuscode: 2 });
      const field = await mount();
      expect([field.tags, field.element.text]).to.eql([['Zinc Inactive', 'Zither'], 'Zinc, Zither']);
      expect(field.button('Remove Zinc').ariaDescription).to.equal('Inactive');
    });

  it('is marked as an option', async () => {
    make('poly_category', 'Zlatin', { statecode: 1, statuscode: 2 });
    const field = await scene().mount({ 'lookup-view': 'Inactive Categories' });
    await field.search('Zlat');
    expect(field.texts('option')).to.eql(['Zlatin Inactive']);
  });

  it('is marked if it is a disabled user', async () => {
    sim.defineManyToMany({ name: 'kit_course_user', table1: 'poly_course', table2: 'systemuser' });
    const { id, mount } = scene();
    sim.link('kit_course_user', id, sim.insert('systemuser', { lastname: 'Zed', isdisabled: true }));
    expect((await mount({ relationship: 'kit_course_user' })).tags).to.eql(['Zed Inactive']);
  });
});

describe('pasted text with commas', () => {
  const names = ['Zalgebra', 'Zbiology', 'Zoak, white', 'Zoak', 'Zed 1,200'];
  async function paste(text) {
    const field = await scene('many-to-many', []).mount();
    field.input.focus();
    await field.paste(text);
    return field;
  }
  beforeEach(() => names.forEach((name) => make('poly_category', name)));

  it('picks each name, as in the field’s own text', async () => {
    const field = await paste('Zalgebra, Zbiology');
    expect([field.tags, field.alerts]).to.eql([['Zalgebra', 'Zbiology'], '']);
  });

  it('keeps a name that holds a comma whole', async () => {
    expect((await paste('Zoak, white')).tags).to.eql(['Zoak, white']);
    const field = await paste('Zed 1,200, Zoak, white,Zoak, Qqq');
    expect([field.tags, field.alerts]).to.eql([['Zed 1,200', 'Zoak, white', 'Zoak'], 'Not found: Qqq.']);
  });

  it('is not split in a list of lines, where a part could name another record', async () => {
    const field = await paste('Zoak, red\nZalgebra');
    expect([field.tags, field.alerts]).to.eql([['Zalgebra'], 'Not found: Zoak, red.']);
  });

  it('becomes a search where it is the start of a name, though its first part is one too', async () => {
    const field = await paste('Zoak, wh');
    expect([field.tags, field.options, writes()]).to.eql([[], ['Zoak, white'], []]);
  });

  it('becomes a search where it names nothing', async () => {
    const field = await paste('Zed 1,2');
    expect([field.input.value, field.options, field.alerts]).to.eql(['Zed 1,2', ['Zed 1,200'], '']);
  });
});
