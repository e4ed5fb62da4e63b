import { expect, fixture, waitUntil } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { categoryView, columns, mount, numbered, press, useLookups } from './harness.js';

const { sim, make, scene, writes } = useLookups();

const ARTS = ['Zart', 'Zart History'];
const holdSearches = () => sim.addFault({ match: 'poly_categories?fetchXml', hang: true, times: Infinity });

async function enter(field, text) {
  await field.search(text);
  const highlighted = field.activeOption;
  await press('Enter');
  await field.settled();
  return highlighted;
}

describe('Enter', () => {
  it('picks the exact match, else the only match, each highlighted beforehand', async () => {
    const { ids, linked, mount } = scene('many-to-many', ARTS);
    const field = await mount();
    expect([await enter(field, 'zar'), field.tags]).to.eql([null, []]);
    expect([await enter(field, ' zart '), await enter(field, 'zart h')]).to.eql(ARTS);
    expect(linked()).to.eql(ids);
  });

  it('picks what the user has moved to', async () => {
    const field = await scene('many-to-many', ARTS).mount();
    await field.search('Zart');
    await press('ArrowDown', 'Enter');
    expect(field.tags).to.eql(['Zart History']);
  });

  it('picks the only match after Down too, and a second Down reaches the buttons', async () => {
    const field = await scene().mount({ 'allow-quick-create': true });
    await field.search('Zin');
    await press('ArrowDown', 'Enter');
    await field.search('Zit');
    await press('ArrowDown', 'ArrowDown');
    expect([field.names, field.focusedName, field.activeOption]).to.eql([['Zinc'], 'New', null]);
  });

  it('sees namesakes in groups that are pages apart, and repeats no heading', async () => {
    const items = ['Studio', ...numbered('Studio', 9), 'Studio'].map((name, id) => ({
      id,
      name,
      town: id < 10 ? 'A' : 'B',
    }));
    const plain = await mount({ 'group-by': 'town', 'page-size': 5 }, { items });
    expect([await enter(plain, 'Studio'), plain.tags]).to.eql([null, []]);
    await press('Escape');
    const { mount: mountLinked } = scene('many-to-many', numbered('Zart', 9));
    make('poly_category', 'Zart', { poly_topicid: make('poly_topic', 'Clay') });
    const field = await mountLinked({ 'group-by': 'poly_topicid', 'page-size': 5 });
    await field.search('Zart');
    await field.use('Load more');
    expect([field.activeOption, field.texts('group-heading')]).to.eql(['Zart', ['(No value)']]);
  });

  it('says that the typed record is selected, and picks no other', async () => {
    const { ids, link, mount } = scene('many-to-many', ARTS);
    link(ids[0]);
    const field = await mount();
    expect([await enter(field, 'Zart'), field.options]).to.eql([null, ['Zart History']]);
    expect([field.tags, field.alerts, writes()]).to.eql([['Zart'], '“Zart” is already selected.', []]);
    expect([await enter(field, 'Zar'), field.alerts, writes()]).to.eql([null, '', []]);
  });

  it('picks no other when it is pressed twice, or the selected record is outside the view', async () => {
    const { ids, mount } = scene('many-to-many', ARTS);
    const field = await mount();
    await enter(field, 'Zart');
    await press('Enter');
    sim.update('poly_category', ids[0], { statecode: 1, statuscode: 2 });
    await press('Escape', 'Escape');
    await enter(field, 'Zart');
    expect([field.names, field.alerts]).to.eql([['Zart'], '“Zart” is already selected.']);
    expect([await enter(field, 'Zar'), field.names]).to.eql([null, ['Zart']]);
  });

  it('picks neither of two namesakes, and goes by accents where they differ', async () => {
    const field = await scene('many-to-many', ['Zstudio', 'Zstudio', 'Zrose', 'Zrosé']).mount();
    await enter(field, 'Zstudio');
    await enter(field, 'zrosé');
    expect(field.tags).to.eql(['Zrosé']);
  });

  it('finds the exact match, and its namesake, beyond the first page', async () => {
    const { mount } = scene('many-to-many', numbered('Zart', 12));
    make('poly_category', 'Zart');
    const order = '<order attribute="poly_name" descending="true"/>';
    const attributes = { 'page-size': 5, 'lookup-view': categoryView(columns('poly_name') + order) };
    const field = await mount(attributes);
    await field.search('Zart');
    expect(field.activeOption).to.equal('Zart');
    await field.use('Load more');
    await field.use('Load more');
    expect(field.options).to.have.length(13);
    await press('Escape');
    make('poly_category', 'Zart');
    expect([await enter(await mount({ 'page-size': 1 }), 'Zart'), writes()]).to.eql([null, []]);
  });

  it('does not take the first page’s one record for the only match', async () => {
    const field = await scene().mount({ 'page-size': 1 });
    expect([await enter(field, 'Zi'), field.tags]).to.eql([null, []]);
  });

  it('first shows the list again after Escape', async () => {
    const field = await mount({}, { items: ARTS });
    await field.search('Zart');
    await press('Escape', 'Enter');
    await field.settled();
    expect([field.tags, field.activeOption]).to.eql([[], 'Zart']);
  });
});

describe('Enter before the answer', () => {
  async function typeAhead(text, attributes = {}) {
    const made = scene('many-to-many', [...ARTS, 'Zinc']);
    const form = await fixture('<form><div></div><input></form>');
    const field = await made.mount(attributes, {}, form.firstElementChild);
    const release = holdSearches();
    field.input.focus();
    await sendKeys({ type: text });
    await press('Enter');
    const answer = () => (release(), field.settled());
    return { ...made, field, answer };
  }

  it('picks once it is there', async () => {
    const { field, answer, ids, linked } = await typeAhead('Zart');
    expect(field.tags).to.be.empty;
    await answer();
    expect([linked(), field.events.change.length, field.alerts]).to.eql([[ids[0]], 1, '']);
  });

  it('still picks when the user types the next name, or leaves', async () => {
    const { field, answer } = await typeAhead('Zart');
    await sendKeys({ type: 'zin' });
    await press('Enter', 'Tab');
    await answer();
    expect(field.tags).to.have.members(['Zart', 'Zinc']);
    expect(document.activeElement.localName).to.equal('input');
  });

  it('is waited for by save()', async () => {
    const { field, answer, ids, linked } = await typeAhead('Zart', { 'save-mode': 'deferred' });
    const saving = field.element.save();
    await answer();
    expect([await saving, linked()]).to.eql([true, [ids[0]]]);
  });

  it('keeps a plain field’s form from being submitted meanwhile', async () => {
    let answer;
    const form = await fixture('<form></form>');
    const field = await mount(
      { name: 'n' },
      { source: () => new Promise((resolve) => (answer = resolve)) },
      form,
    );
    field.input.focus();
    await press('a', 'Enter');
    await waitUntil(() => answer);
    expect([form.checkValidity(), field.element.validationMessage]).to.eql([false, 'Finding the records…']);
    answer(['Ash']);
    await field.settled();
    expect([form.checkValidity(), field.tags, field.alerts]).to.eql([true, ['Ash'], '']);
  });

  it('is taken back by Escape', async () => {
    const { field, answer } = await typeAhead('Zart');
    await press('Escape');
    await answer();
    expect([field.tags, field.alerts]).to.eql([[], '']);
  });

  it('lets the user type on where several match', async () => {
    const { field, answer } = await typeAhead('Zar');
    await answer();
    await press('t');
    expect([field.tags, field.alerts, field.input.value]).to.eql([[], '', 'Zart']);
  });

  for (const [text, said] of [
    ['Zar', 'Nothing was picked for “Zar”, because it has several matches.'],
    ['Qqq', 'Not found: Qqq.'],
  ])
    it(`tells a user who has left that ${text} picked nothing`, async () => {
      const { field, answer } = await typeAhead(text);
      await press('Tab');
      await waitUntil(() => !field.isOpen);
      await answer();
      expect([field.tags, field.alerts]).to.eql([[], said]);
    });

  it('reports a failed search once, wherever the user is', async () => {
    for (const keys of [[], ['Tab']]) {
      let fail;
      const source = () => new Promise((_, reject) => (fail = reject));
      const box = await fixture('<div><div></div><input></div>');
      const field = await mount({}, { source }, box.firstElementChild);
      field.input.focus();
      await press('a', 'Enter', ...keys);
      await waitUntil(() => fail && field.isOpen === !keys.length);
      fail(new Error('Down'));
      await field.settled();
      expect(field.alerts.match(/Down/g)).to.have.length(1);
      expect(field.events['poly-error']).to.have.length(1);
    }
  });
});
