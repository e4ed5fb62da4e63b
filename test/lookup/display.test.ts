import { expect, fixture, nextFrame, waitUntil } from '@open-wc/testing';
import { categoryView as view, click, columns, press, useLookups } from './harness.js';

const { sim, make, scene } = useLookups();

const numbered = (count) => Array.from({ length: count }, (_, index) => `Zone number ${index + 1}`);

describe('option details', () => {
  async function withDetails(mode) {
    make('poly_category', 'Zymurgy', { poly_sortnumber: 1200, poly_topicid: make('poly_topic', 'Brewing') });
    const lookupView = view(columns('poly_name', 'poly_sortnumber', 'poly_description', 'poly_topicid'));
    const field = await scene().mount({ 'lookup-view': lookupView, 'show-option-details': mode });
    await field.search('Zym');
    return field;
  }
  const details = 'Sort Number 1,200 Topic Brewing';

  it('show with display names and formatted values when expanded', async () => {
    expect((await withDetails('expanded')).texts('option-details')).to.eql([details]);
  });

  it('open by mouse or key when collapsed, without picking', async () => {
    const field = await withDetails(undefined);
    expect(field.texts('option-details')).to.be.empty;
    expect(field.part('option').ariaDescription).to.equal('Sort Number: 1,200, Topic: Brewing');
    await click(field.part('option-toggle'));
    expect(field.texts('option-details')).to.eql([details]);
    await press('ArrowDown', 'ArrowLeft');
    expect(field.texts('option-details')).to.be.empty;
    await press('ArrowRight');
    expect(field.texts('option-details')).to.eql([details]);
    expect(field.tags).to.be.empty;
  });

  it('show in a tooltip for the active option', async () => {
    const field = await withDetails('tooltip');
    await press('ArrowDown');
    expect(field.texts('tooltip')).to.eql([details]);
    expect(field.part('tooltip').matches(':popover-open')).to.be.true;
  });
});

describe('a record’s text', () => {
  const template = '{{ poly_description }} ({{ poly_name }})';

  for (const saved of [true, false])
    it(`follows the template on a ${saved ? 'saved' : 'new'} record`, async () => {
      make('poly_category', 'R-0042', { poly_description: "O'Brien Hall" });
      const { mount } = scene();
      const attributes = { 'selected-item-template': template, ...(!saved && { 'record-id': undefined }) };
      const field = await mount(attributes);
      await field.pick('R-0042');
      expect([field.tags, field.element.text]).to.eql([["O'Brien Hall (R-0042)"], "O'Brien Hall (R-0042)"]);
      if (saved) expect((await mount(attributes)).tags).to.eql(field.tags);
    });

  it('is the view’s first column, of a linked table too, even outside the view’s filter', async () => {
    const { link, mount } = scene();
    link(
      make('poly_category', 'Zymurgy', {
        poly_description: 'Yeast',
        poly_topicid: make('poly_topic', 'Brewing'),
      }),
    );
    const never = '<filter><condition attribute="poly_name" operator="null"/></filter>';
    const field = await mount({ 'lookup-view': view(columns('poly_description', 'poly_name') + never) });
    expect(field.tags).to.eql(['Yeast']);
    field.element.lookupView = view(
      `<link-entity name="poly_topic" from="poly_topicid" to="poly_topicid" alias="t">${columns('poly_name')}</link-entity>${never}`,
    );
    await field.settled();
    expect(field.tags).to.eql(['Brewing']);
  });

  it('prints choices, dates and lookups as users read them, and compares their values', async () => {
    const { id, mount } = scene();
    const values = { poly_level: 3, poly_audience: [1, 2], poly_topicid: make('poly_topic', 'Brewing') };
    sim.link('poly_course_prerequisite', id, make('poly_course', 'Zymurgy', values));
    const text =
      '{{poly_level}}{{#if (eq poly_level 3)}}!{{/if}} {{poly_audience}} {{#if (includes poly_audience 2)}}+{{/if}} {{poly_topicid.name}}';
    const field = await mount({ relationship: 'poly_course_prerequisite', 'selected-item-template': text });
    expect(field.tags).to.eql(['Advanced! Students; Staff + Brewing']);
  });

  it('follows a field that the template reads, and a new template', async () => {
    const { ids, link, mount } = scene();
    link(ids[0]);
    const field = await mount(
      { 'selected-item-template': '{{ term }}: <<poly_name>>' },
      { fields: { term: 'Spring' } },
    );
    field.element.fields = { term: 'Autumn' };
    await field.settled();
    expect(field.tags).to.eql(['Autumn: Zinc']);
    field.element.selectedItemTemplate = '[{{ poly_name }}]';
    await field.settled();
    expect(field.element.text).to.equal('[Zinc]');
  });

  it('stays text when it looks like a date', async () => {
    const { ids, link, mount } = scene('many-to-many', ['2026-01-02T03:04:05Z']);
    link(ids[0]);
    expect((await mount()).tags).to.eql(['2026-01-02T03:04:05Z']);
  });
});

describe('pictures', () => {
  const loaded = (field) => waitUntil(() => field.all('img')[0]?.naturalWidth, '', { timeout: 10_000 });

  it('show the table’s icon', async () => {
    const field = await scene().mount({ 'show-icon': 'entity-icon' });
    await field.search('Zinc');
    await loaded(field);
    expect(field.all('img')[0].src).to.equal(`${sim.orgUrl}/WebResources/poly_/icons/category.svg`);
  });

  for (const withToken of [false, true])
    it(`show a record’s image, else its initials${withToken ? ', with a token' : ''}`, async () => {
      const { entityimage } = sim.rows('systemuser').find((row) => row.entityimage);
      const { link, mount } = scene('connection');
      link(make('contact', 'Aa', { entityimage }), make('contact', 'Zimmer', { firstname: 'Élodie' }));
      const field = await mount({ 'show-icon': 'record-image' }, withToken ? { getToken: () => 't' } : {});
      await loaded(field);
      expect(field.all('img')).to.have.length(1);
      expect(field.all('.initials')[1].dataset.initials).to.equal('ÉZ');
    });
});

describe('the open list', () => {
  it('does not hide a message under the field', async () => {
    const field = await scene().mount();
    sim.addFault({ match: 'POST', status: 400 });
    await field.pick('Zinc');
    await nextFrame();
    const [notice, popup] = ['notice', 'popup'].map((part) => field.part(part).getBoundingClientRect());
    expect(field.isOpen).to.be.true;
    expect(popup.top).to.be.at.least(notice.bottom);
  });
});

describe('many tags in little room', () => {
  async function crowded(attributes = {}) {
    const { ids, link, mount } = scene('many-to-many', numbered(40));
    link(...ids);
    const box = await fixture(
      '<div style="position: fixed; bottom: 8px; width: 300px; overflow: hidden; transform: scale(1)"></div>',
    );
    return mount(attributes, {}, box);
  }

  for (const readonly of [undefined, true])
    it(`collapse into +N, and can all be read${readonly ? ' when read-only' : ''}`, async () => {
      const field = await crowded({ readonly });
      expect(field.tags).to.have.length(10);
      await field.use('+30');
      expect(field.tags).to.eql(numbered(40));
      const { right } = field.element.getBoundingClientRect();
      expect(field.all('[part~=tag]').every((tag) => tag.getBoundingClientRect().right <= right)).to.be.true;
      if (!readonly) await field.remove('Zone number 40');
      expect(field.ids).to.have.length(readonly ? 40 : 39);
      await field.use('Show fewer');
      expect(field.tags).to.have.length(10);
    });

  it('still show the latest pick', async () => {
    const field = await crowded();
    make('poly_category', 'Zz top');
    await field.pick('Zz top');
    expect(field.tags.at(-1)).to.equal('Zz top');
  });

  it('leave the list inside the window, unclipped, and scrolling', async () => {
    const field = await crowded();
    await field.open();
    await nextFrame();
    await nextFrame();
    const { top, bottom, left, height } = field.part('popup').getBoundingClientRect();
    expect(top).to.be.at.least(0);
    expect(bottom).to.be.at.most(field.element.getBoundingClientRect().top);
    expect(document.elementFromPoint(left + 20, top + height / 2)).to.equal(field.element);
    expect(field.part('listbox').scrollHeight).to.be.above(field.part('listbox').clientHeight);
  });
});
