import { expect, fixture, waitUntil } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { click, numbered, press, useLookups } from './harness.js';

const { sim, make, scene } = useLookups();

const searches = () => sim.requests.filter(({ url }) => url.includes('poly_categories?fetchXml'));
const view = (inside, fetch = '') =>
  `<fetch ${fetch}><entity name="poly_category"><attribute name="poly_name"/>${inside}</entity></fetch>`;
const where = (condition) => `<filter><condition ${condition}/></filter>`;
const startingWithZ = where('attribute="poly_name" operator="like" value="Zz%"');

describe('the default search', () => {
  it('is begins-with, with * as a wildcard', async () => {
    const field = await scene('many-to-many', ['Pine Desk', 'Pine Shelf', 'Tall Pine']).mount();
    const found = [];
    for (const text of ['pine', '*pine', 'pi*sh'])
      found.push(await field.search(text).then(() => field.options));
    expect(found).to.eql([
      ['Pine Desk', 'Pine Shelf'],
      ['Pine Desk', 'Pine Shelf', 'Tall Pine'],
      ['Pine Shelf'],
    ]);
    expect(field.texts('match')).to.eql(['Pi', 'Sh']);
  });

  it('marks a match whatever its case and accents', async () => {
    const field = await scene('many-to-many', ['Żéro']).mount();
    await field.search('zer');
    expect(field.texts('match')).to.eql(['Żér']);
  });

  it('asks for nothing until the user shows intent, and once for a burst of keys', async () => {
    const field = await scene().mount();
    field.input.focus();
    await field.settled();
    expect(searches()).to.be.empty;
    for (const text of ['z', 'zi', 'zit']) {
      field.input.value = text;
      field.input.dispatchEvent(new InputEvent('input'));
    }
    await field.settled();
    expect(searches()).to.have.length(1);
    expect(field.options).to.eql(['Zither']);
  });

  it('says when nothing matches, and when all that does is selected', async () => {
    const field = await scene().mount();
    await field.search('Qqq');
    expect(field.listStatus).to.equal('No Categories found');
    await field.pick('Zinc');
    expect(field.options).to.be.empty;
    expect(field.listStatus).to.equal('Every match is already selected.');
  });

  it('drops the answer to a superseded search', async () => {
    const field = await scene().mount();
    const release = sim.addFault({ match: /value="Zi%"/, hang: true });
    field.input.focus();
    await sendKeys({ type: 'Zi' });
    await waitUntil(() => searches().some(({ url }) => url.includes('Zi%26%2337')), '', { timeout: 10_000 });
    await sendKeys({ type: 't' });
    await field.settled();
    release();
    await waitUntil(() => searches().every(({ status }) => status), '', { timeout: 10_000 });
    await field.settled();
    expect(field.options).to.eql(['Zither']);
  });

  it('never lets Enter pick from the list of older text', async () => {
    const field = await scene().mount();
    await field.search('Zi');
    await press('ArrowDown');
    const release = sim.addFault({ match: 'fetchXml', hang: true, times: Infinity });
    await press('t', 'Enter', 'ArrowDown', 'Enter');
    expect(field.tags).to.be.empty;
    release();
    await field.settled();
    expect([field.tags, field.alerts]).to.eql([['Zither'], '']);
  });

  it('shows a failure with Retry', async () => {
    const field = await scene().mount();
    const clearFault = sim.addFault({ match: 'poly_categories?fetchXml', status: 503, times: Infinity });
    await field.search('Zi');
    expect(field.alerts).to.contain('The server is not available.');
    clearFault();
    await field.use('Retry');
    expect(field.options).to.eql(['Zinc', 'Zither']);
  });
});

describe('paging', () => {
  const names = numbered('Zz', 130);

  it('reaches every record once by Load more, and says when there are no more', async () => {
    const field = await scene('many-to-many', names).mount({ 'lookup-view': view(startingWithZ) });
    await field.open();
    expect(field.options).to.have.length(50);
    expect(field.part('option').ariaSetSize).to.equal('-1');
    await field.use('Load more');
    await field.use('Load more');
    expect(field.options).to.eql(names);
    expect(field.listStatus).to.equal('No more records');
    expect(field.part('option').ariaSetSize).to.equal('130');
  });

  it('goes on as the user scrolls or arrows down', async () => {
    const field = await scene('many-to-many', names).mount({ 'page-size': 20 });
    await field.search('Zz');
    await press('ArrowUp', 'ArrowUp', 'ArrowDown', 'ArrowDown');
    await field.settled();
    expect(field.activeOption).to.equal(names[20]);
    const before = field.options.length;
    field.part('listbox').scrollTop = 1e6;
    await waitUntil(() => field.options.length > before, '', { timeout: 10_000 });
  });

  it('takes its size from the user’s settings', async () => {
    sim.update('usersettings', sim.userId, { paginglimit: 25 });
    const field = await scene().mount();
    await field.open();
    expect(field.options).to.have.length(25);
  });

  it('passes over pages that are all selected', async () => {
    const { ids, link, mount } = scene('many-to-many', names);
    link(...ids.slice(0, 120));
    const field = await mount();
    await field.search('Zz');
    expect(field.options).to.eql(names.slice(120));
  });

  it('stops at the view’s own top', async () => {
    const field = await scene('many-to-many', names).mount({
      'lookup-view': view(startingWithZ, 'top="60"'),
    });
    await field.open();
    await field.use('Load more');
    expect(field.options).to.eql(names.slice(0, 60));
    expect(field.listStatus).to.contain('narrow the search');
  });

  it('works with a view that is too long for a URL', async () => {
    const { ids, mount } = scene('many-to-many', numbered('Zz', 560));
    const values = ids.map((id) => `<value>${id}</value>`).join('');
    const field = await mount({
      'lookup-view': view(
        `<filter><condition attribute="poly_categoryid" operator="in">${values}</condition></filter>`,
      ),
    });
    await field.open();
    await field.use('Load more');
    expect(field.options).to.eql(numbered('Zz', 100));
  });
});

describe('several picks', () => {
  it('keep the list open, with its text and its scroll position', async () => {
    const field = await scene('many-to-many', numbered('Bolt', 500)).mount();
    await field.search('bolt');
    const listbox = field.part('listbox');
    listbox.scrollTop = 680;
    for (const name of ['Bolt 0022', 'Bolt 0023', 'Bolt 0024']) await field.choose(name);
    await field.settled();
    expect(field.tags).to.eql(['Bolt 0022', 'Bolt 0023', 'Bolt 0024']);
    expect([field.isOpen, field.input.value, listbox.scrollTop]).to.eql([true, 'bolt', 680]);
    expect(field.events.change).to.have.length(3);
  });

  it('are not made by a double click', async () => {
    const field = await scene().mount();
    await field.search('Z');
    for (const detail of [1, 2]) {
      field.part('option').dispatchEvent(new MouseEvent('click', { detail }));
      await field.settled();
    }
    expect(field.tags).to.eql(['Zinc']);
  });

  it('stop at the item limit, and go on after a removal', async () => {
    const { ids, linked, mount } = scene();
    const field = await mount({ 'item-limit': 2 });
    await field.search('Z');
    await press('ArrowDown', 'Enter', 'Enter', 'Enter');
    await field.element.select([ids[2]]);
    expect(linked()).to.eql(ids.slice(0, 2));
    expect(field.isOpen).to.be.false;
    expect(field.alerts).to.contain('the limit is 2 items');
    await field.remove('Zinc');
    await field.pick('Zoology');
    expect(field.tags).to.eql(['Zither', 'Zoology']);
  });
});

describe('a view that reads fields', () => {
  const byTopic = view(where('attribute="poly_topicid" operator="eq" value="{{ poly_topicid.id }}"'));

  function topics() {
    const [science, history] = ['Science', 'History'].map((name) => make('poly_topic', name));
    make('poly_category', 'Optics', { poly_topicid: science });
    make('poly_category', 'Tudors', { poly_topicid: history });
    return { science, history };
  }

  it('takes the fields property, else the form, else the saved record', async () => {
    const { science, history } = topics();
    const { id, mount } = scene();
    sim.update('poly_course', id, { poly_topicid: science });
    const form = await fixture('<form></form>');
    const field = await mount({ 'lookup-view': byTopic }, {}, form);
    await field.open();
    expect(field.options).to.eql(['Optics']);

    const select = Object.assign(document.createElement('select'), { name: 'poly_topicid' });
    select.append(new Option('History', history), new Option('None', ''));
    form.prepend(select);
    const follows = async (change) => (change(), await field.settled(), field.options);
    expect(await follows(() => select.dispatchEvent(new Event('change')))).to.eql(['Tudors']);
    expect(
      await follows(() => Object.assign(select, { value: '' }).dispatchEvent(new Event('change'))),
    ).to.eql([]);
    expect(field.listStatus).to.equal('Fill in Topic to see the options.');
    expect(
      await follows(() => (field.element.fields = { poly_topicid: [{ id: `{${science}}`, name: 'S' }] })),
    ).to.eql(['Optics']);
    expect(sim.requests.filter(({ status }) => status === 400)).to.be.empty;
  });

  it('adds a condition for one choice only', async () => {
    const form = await fixture('<form><input type="checkbox" name="audience" value="100" checked></form>');
    const conditional = `{{#if (includes audience 100)}}${where('attribute="poly_name" operator="eq" value="Zinc"')}{{/if}}`;
    const field = await scene().mount({ 'lookup-view': view(conditional) }, {}, form);
    await field.search('Z');
    expect(field.options).to.eql(['Zinc']);
    await click(form.elements.audience);
    await field.search('Z');
    expect(field.options).to.eql(['Zinc', 'Zither', 'Zoology']);
  });

  it('follows another lookup’s selection while it is open', async () => {
    const { science, history } = topics();
    const form = await fixture('<form></form>');
    const { attributes, mount } = scene();
    const none = Object.fromEntries(Object.keys(attributes).map((name) => [name, undefined]));
    const chooser = await mount(
      { ...none, name: 'topics', label: 'Subject areas' },
      { items: [science, history] },
      form,
    );
    const values = '{{#each topics}}<value>{{id}}</value>{{/each}}';
    const field = await mount(
      {
        'lookup-view': view(
          `<filter><condition attribute="poly_topicid" operator="in">${values}</condition></filter>`,
        ),
      },
      {},
      form,
    );
    await field.open();
    expect(field.listStatus).to.equal('Fill in Subject areas to see the options.');
    await chooser.element.select([science, history]);
    await field.settled();
    expect(field.options).to.eql(['Optics', 'Tudors']);
  });

  it('is not searched again when the fields are set to the same values', async () => {
    const { science } = topics();
    const fields = () => ({ poly_topicid: { id: science } });
    const field = await scene().mount({ 'lookup-view': byTopic }, { fields: fields() });
    await field.open();
    field.element.fields = fields();
    await field.settled();
    expect(searches()).to.have.length(1);
  });

  it('is replaced at once by another view', async () => {
    const field = await scene().mount();
    await field.open();
    field.element.lookupView = view(where('attribute="poly_name" operator="eq" value="Zinc"'));
    await field.settled();
    expect(field.options).to.eql(['Zinc']);
  });
});
