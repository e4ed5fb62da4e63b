import { expect, waitUntil } from '@open-wc/testing';
import { registerLanguagePack } from '../../controls/lookup/index.js';
import { categoryView, columns, mount, numbered, press, useLookups } from './harness.js';

const { sim, make, scene } = useLookups();

const isQuickFindView = ({ url }) => decodeURIComponent(url).includes('querytype eq 4');
const found = async (field, text) => (await field.search(text), field.options);

function setFindConditions(table, conditions) {
  const [{ savedqueryid }] = sim.rows('savedquery', { returnedtypecode: table, querytype: 4 });
  const filter = `<filter type="and"><filter type="or" isquickfindfields="1">${conditions}</filter></filter>`;
  sim.update('savedquery', savedqueryid, {
    fetchxml: `<fetch><entity name="${table}">${filter}</entity></fetch>`,
  });
}

function contacts(attributes = {}) {
  make('contact', 'Quexley', {
    firstname: 'Ann',
    emailaddress1: 'zq.potter@example.com',
    jobtitle: 'Zookeeper',
  });
  return scene('connection', []).mount(attributes);
}

describe('a search of a table', () => {
  it('finds a contact by surname, and by the start of her email address', async () => {
    const field = await contacts();
    expect([await found(field, 'Quexley'), field.texts('match')]).to.eql([['Ann Quexley'], ['Quexley']]);
    expect([await found(field, 'zq.p'), field.texts('match')]).to.eql([['Ann Quexley'], ['zq.p']]);
    expect(await found(field, 'Zookeeper')).to.be.empty;
  });

  it('shows the column that matched, also one that the view lacks', async () => {
    const lookupView = '<fetch><entity name="contact"><attribute name="fullname"/></entity></fetch>';
    for (const mode of ['collapsed', 'tooltip', 'expanded']) {
      const field = await contacts({ 'lookup-view': lookupView, 'show-option-details': mode });
      await field.search('zq.p');
      expect(field.texts('option')[0]).to.match(/^Ann Quexley Email:? zq\.potter@example\.com/);
      expect(field.texts('match')[0]).to.equal('zq.p');
      await press('Escape');
    }
  });

  it('finds by the first column, with the name in sight', async () => {
    make('poly_course', 'Kite Building', { poly_code: 'KQ-101' });
    setFindConditions('poly_course', '<condition attribute="poly_name" operator="like" value="{0}"/>');
    for (const others of [[], ['poly_level', 'poly_name']]) {
      const lookupView = `<fetch><entity name="poly_course">${columns('poly_code', ...others)}</entity></fetch>`;
      const field = await scene().mount({
        relationship: 'poly_course_prerequisite',
        'lookup-view': lookupView,
      });
      for (const text of ['KQ-101', 'Kite B']) {
        expect([await found(field, text), field.texts('match')]).to.eql([['KQ-101'], [text]]);
        expect(field.texts('option-secondary').join()).to.contain('Kite Building');
      }
      await press('Escape');
    }
  });

  it('finds by a first column that is a lookup, a number or a linked table’s', async () => {
    make('poly_category', 'Yeast', { poly_sortnumber: 90210, poly_topicid: make('poly_topic', 'Zymurgy') });
    setFindConditions('poly_category', '');
    const link = `<link-entity name="poly_topic" from="poly_topicid" to="poly_topicid" alias="t" link-type="outer">${columns('poly_name')}</link-entity>`;
    const field = await scene().mount();
    for (const [inside, text, title] of [
      [columns('poly_topicid'), 'zym', 'Zymurgy'],
      [columns('poly_sortnumber'), '90,210', '90,210'],
      [link, 'zym', 'Zymurgy'],
    ]) {
      field.element.lookupView = categoryView(inside);
      expect(await found(field, text)).to.eql([title]);
    }
  });

  it('finds numbers, amounts and dates, and sends no text to such a column', async () => {
    sim.defineTable({
      name: 'kit_lot',
      displayName: 'Lot',
      columns: { kit_count: 'integer', kit_price: 'money', kit_due: { type: 'date', displayName: 'Due' } },
    });
    sim.defineManyToMany({ name: 'kit_course_lot', table1: 'poly_course', table2: 'kit_lot' });
    sim.insert('kit_lot', { kit_name: 'Oak', kit_count: 4711, kit_price: 19.5, kit_due: '2026-03-04' });
    sim.insert('kit_lot', { kit_name: 'Ash', kit_count: 47, kit_price: 1250, kit_due: '2026-04-03' });
    setFindConditions(
      'kit_lot',
      `<condition attribute="kit_count" operator="eq" value="{1}"/><condition attribute="kit_price" operator="eq" value="{2}"/>
      <condition attribute="kit_due" operator="on" value="{3}"/><condition attribute="kit_gone" operator="like" value="{0}"/>`,
    );
    const field = await scene().mount({ relationship: 'kit_course_lot' });
    expect([await found(field, '4711'), field.texts('match')]).to.eql([['Oak'], ['4,711']]);
    expect(await found(field, '$1,250.00')).to.eql(['Ash']);
    expect(await found(field, '19,5')).to.eql(['Oak']);
    expect([await found(field, '3/4/2026'), field.texts('option-secondary')]).to.eql([
      ['Oak'],
      ['Due: 3/4/2026'],
    ]);
    await press('Escape');
    field.element.lang = 'en-GB';
    expect(await found(field, '3/4/2026')).to.eql(['Ash']);
    await press('Escape');
    field.element.hostOverride = { user: { datePattern: 'M/d/yyyy' } };
    expect(await found(field, '3/4/2026')).to.eql(['Oak']);
    expect(await found(field, '99999999999999999999')).to.be.empty;
    expect(await found(field, 'as')).to.eql(['Ash']);
    expect(sim.requests.filter(({ status }) => status >= 400)).to.be.empty;
  });

  it('keeps a match deep in a long text on its line', async () => {
    make('poly_category', 'Yeast', { poly_description: `${'Much about bread. '.repeat(20)}Zymurgy too.` });
    const field = await scene().mount();
    await field.search('*zymu');
    const [line, match] = ['option-secondary', 'match'].map((part) =>
      field.part(part).getBoundingClientRect(),
    );
    expect(match.right).to.be.at.most(line.right);
  });

  it('reads the quick-find view once, when the field gets the focus', async () => {
    const field = await contacts();
    expect(sim.requests.filter(isQuickFindView)).to.be.empty;
    field.input.focus();
    await field.settled();
    expect(sim.requests.filter(isQuickFindView)).to.have.length(1);
    await field.search('Quex');
    expect(sim.requests.filter(isQuickFindView)).to.have.length(1);
  });
});

describe('search-columns', () => {
  it('replaces the default columns', async () => {
    const field = await contacts({ 'search-columns': ' JobTitle , firstname' });
    expect([await found(field, 'zook'), field.texts('option-secondary')]).to.eql([
      ['Ann Quexley'],
      ['Job Title: Zookeeper'],
    ]);
    expect(await found(field, 'Quexley')).to.be.empty;
    field.element.searchColumns = 'fullname';
    expect([await found(field, 'zook'), await found(field, 'Ann Q')]).to.eql([[], ['Ann Quexley']]);
    expect(sim.requests.filter(isQuickFindView)).to.be.empty;
  });

  it('gives way to a view with the search token', async () => {
    const filter =
      '<filter><condition attribute="jobtitle" operator="like" value="%{{PolyLookupSearch}}%"/></filter>';
    const lookupView = `<fetch><entity name="contact">${columns('fullname')}${filter}</entity></fetch>`;
    const field = await contacts({ 'lookup-view': lookupView, 'search-columns': 'lastname' });
    expect([await found(field, 'ookeep'), field.texts('option-secondary')]).to.eql([
      ['Ann Quexley'],
      ['Job Title: Zookeeper'],
    ]);
    expect(await found(field, 'Quexley')).to.be.empty;
    expect(!!field.button('Search anywhere in the text')).to.be.false;
  });

  it('names a column that cannot be searched, and searches the others', async () => {
    const field = await contacts({ 'search-columns': 'surname,entityimage,lastname' });
    expect(field.alerts).to.match(/search-columns has the value “surname”.*lastname.*“entityimage”/);
    expect(field.events['poly-error'].map(({ code }) => code)).to.eql(['configuration', 'configuration']);
    expect(await found(field, 'Quex')).to.eql(['Ann Quexley']);
  });
});

describe('the name is searched instead', () => {
  const unreadable = {
    'may not be read': () => sim.addFault({ match: isQuickFindView, status: 403, times: Infinity }),
    'does not come': () => sim.addFault({ match: isQuickFindView, hang: true }),
    'is not XML': () => setFindConditions('contact', '<condition'),
    'does not exist': () => {
      const [view] = sim.rows('savedquery', { returnedtypecode: 'contact', querytype: 4 });
      sim.remove('savedquery', view.savedqueryid);
    },
  };
  for (const [why, arrange] of Object.entries(unreadable))
    it(`when the quick-find view ${why}`, async () => {
      arrange();
      const field = await contacts();
      expect([await found(field, 'Ann Q'), await found(field, 'Quex')]).to.eql([['Ann Quexley'], []]);
      expect([field.alerts, field.events['poly-error']]).to.eql(['', []]);
    });

  it('while the quick-find view is late, when Enter takes no only match, and the list searches again', async () => {
    const release = sim.addFault({ match: isQuickFindView, hang: true });
    make('contact', 'Holt', { firstname: 'Quexleya' });
    const field = await contacts();
    field.input.focus();
    await press(...'Quexley', 'Enter');
    await field.settled();
    expect([field.options, field.listStatus, field.tags]).to.eql([
      ['Quexleya Holt'],
      'Only names were searched.',
      [],
    ]);
    release();
    await waitUntil(() => field.options.length === 2, '', { timeout: 10_000 });
    expect([field.listStatus, field.activeOption]).to.eql(['', null]);
  });

  it('only until the quick-find view can be read again', async () => {
    sim.addFault({ match: isQuickFindView, status: 500 });
    const field = await contacts();
    expect(await found(field, 'Quex')).to.be.empty;
    field.input.blur();
    field.input.focus();
    await waitUntil(() => sim.requests.filter(isQuickFindView).at(-1).status === 200, '', {
      timeout: 10_000,
    });
    expect(await found(field, 'Quexl')).to.eql(['Ann Quexley']);
  });

  for (const [status, code] of [
    [400, '0x8004E024'],
    [429, '0x80048644'],
    [500, '0x80048573'],
    [400, '0x80048544'],
  ])
    it(`when the server refuses the wider search with ${code}`, async () => {
      const field = await contacts();
      const isWide = ({ url }) => decodeURIComponent(url).includes('attribute="lastname" operator="like"');
      sim.addFault({ match: isWide, status, code, message: 'Too broad.', times: Infinity });
      field.input.focus();
      field.input.value = 'Ann Q';
      field.input.dispatchEvent(new InputEvent('input'));
      await field.settled();
      expect([field.options, field.alerts, sim.requests.filter(isWide).length]).to.eql([
        ['Ann Quexley'],
        '',
        1,
      ]);
      expect(field.listStatus).to.contain('Only names were searched');
    });
});

describe('an empty result', () => {
  it('offers to search anywhere in the text, by keyboard too', async () => {
    const field = await scene('many-to-many', ['Tall Zpine']).mount({ 'allow-quick-create': true });
    await field.search('Tall');
    expect(!!field.button('Search anywhere in the text')).to.be.false;
    await field.search('zpin');
    await press('ArrowDown', 'Enter');
    await field.settled();
    expect([field.options, field.texts('match'), field.focusedName]).to.eql([
      ['Tall Zpine'],
      ['Zpin'],
      'input',
    ]);
    await press('k');
    await field.settled();
    expect(!!field.button('Search anywhere in the text')).to.be.false;
    await field.use('New');
    expect(field.tags).to.eql(['zpink']);
  });
});

describe('a search of items', () => {
  const items = ['Old Harbour', 'Harbourside', 'Saint-Harbin', 'Sharbot', 'Harbour', '東京大学'];

  it('matches the start of any word, with the start of the name first', async () => {
    const field = await mount({}, { items });
    expect(await found(field, 'harb')).to.eql(['Harbourside', 'Harbour', 'Old Harbour', 'Saint-Harbin']);
    expect(await found(field, 'harbour')).to.eql(['Harbour', 'Harbourside', 'Old Harbour']);
    expect([await found(field, 'har ol'), field.texts('match')]).to.eql([['Old Harbour'], ['Ol', 'Har']]);
    expect(await found(field, '大学')).to.eql(['東京大学']);
    expect([await found(field, 'arbot'), await found(field, '*arbot')]).to.eql([[], ['Sharbot']]);
  });

  it('keeps that order across pages', async () => {
    const field = await mount({ 'page-size': 10 }, { items: [...numbered('Old Zed', 15), 'Zed End'] });
    expect((await found(field, 'zed'))[0]).to.equal('Zed End');
    await field.use('Load more');
    expect(field.options).to.eql(['Zed End', ...numbered('Old Zed', 15)]);
  });

  it('looks in the keys that search-columns names, and shows the one that matched', async () => {
    const people = [
      { id: 1, name: 'Ann', Code: 'KQ-7', details: { Town: 'Norby' } },
      { id: 2, name: 'Norman' },
    ];
    const field = await mount({ 'search-columns': 'name,code,town' }, { items: people });
    expect([await found(field, 'kq'), field.texts('option-secondary')]).to.eql([['Ann'], ['code: KQ-7']]);
    expect(await found(field, 'nor')).to.eql(['Norman', 'Ann']);
  });
});

describe('a mistake that has a fallback', () => {
  it('is said for a misspelt view, and the default view serves', async () => {
    const field = await scene().mount({ 'lookup-view': 'Activ Categories' });
    expect(field.alerts).to.match(/“Activ Categories”.*The default lookup view is used instead\.$/);
    await field.pick('Zinc');
    expect(field.tags).to.eql(['Zinc']);
    expect(field.events['poly-error'].map(({ code }) => code)).to.eql(['configuration']);
    field.element.lookupView = 'Active Categories';
    await field.settled();
    expect(field.alerts).to.equal('');
  });

  it('is said for a language pack with no known key', async () => {
    sim.addWebResource('new_/odd.resx', '<root><data name="Place_holder"><value>Välj</value></data></root>');
    const field = await scene().mount({ 'language-pack-path': 'new_/odd.resx' });
    expect([field.input.placeholder, field.alerts]).to.eql([
      'Search Categories',
      'The language pack new_/odd.resx could not be used. It has no text under any key that the controls use.',
    ]);
    expect(field.events['poly-error'].map(({ code }) => code)).to.eql(['language-pack']);
  });

  it('is said for a registered pack with no known key, until it gets one', async () => {
    registerLanguagePack('fi', { placeholder: 'Hae' });
    const field = await mount({ lang: 'fi' }, { items: ['a'] });
    expect([field.alerts, field.events['poly-error'].length]).to.eql([
      'The language pack fi could not be used. It has no text under any key that the controls use.',
      1,
    ]);
    registerLanguagePack('fi', { LookupOptions_other: '{count} vaihtoehtoa' });
    await field.settled();
    expect(field.alerts).to.equal('');
  });
});
