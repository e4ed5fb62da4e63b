import { expect, fixture, waitUntil } from '@open-wc/testing';
import { KINDS, press, useLookups } from './harness.js';

const { sim, make, scene, writes } = useLookups();

/** Answers requests a wave at a time, and counts the waves that it takes until `done`. */
async function roundTrips(start, done) {
  const waiting = [];
  const { fetch } = window;
  let underWay = 0;
  window.fetch = async (url, init) => {
    await new Promise((resolve) => waiting.push(resolve));
    try {
      const response = await fetch(url, init);
      // Read here, so that the caller gets the body without another task in between.
      const text = await response.text();
      return Object.assign(response, { text: async () => text });
    } finally {
      underWay--;
    }
  };
  const release = () => {
    underWay += waiting.length;
    for (const go of waiting.splice(0)) go();
  };
  try {
    const fields = await start();
    for (let waves = 0; ; waves++) {
      await waitUntil(() => !underWay, '', { timeout: 15_000, interval: 5 });
      await new Promise((resolve) => setTimeout(resolve));
      if (fields.every(done) || !waiting.length) return { waves, fields };
      release();
    }
  } finally {
    window.fetch = fetch;
    release();
  }
}

const showsTag = (field) => field.tags.length > 0;
const VIEWS = {
  'many-to-many': 'Active Categories',
  custom: 'Active Classes',
  connection: 'Active Contacts',
};

for (const kindName of Object.keys(KINDS))
  describe(`the requests of a ${kindName} field`, () => {
    it('take three round trips when cold, and one request for the next record', async () => {
      const { ids, kind, link, place } = scene(kindName);
      link(ids[0]);
      const { waves, fields } = await roundTrips(
        () => Promise.all([place({ 'lookup-view': VIEWS[kindName] })]),
        showsTag,
      );
      const [field] = fields;
      await field.settled();
      expect([waves, field.tags]).to.eql([3, ['Zinc']]);

      const next = make(kind.table, 'Next');
      kind.link(sim, next, ids[1]);
      sim.requests.length = 0;
      field.element.recordId = next;
      await field.settled();
      expect([sim.requests.length, field.tags]).to.eql([1, ['Zither']]);
    });
  });

describe('the requests of a form', () => {
  it('take three round trips for six fields, and none is sent twice', async () => {
    const form = await fixture('<form></form>');
    const scenes = [...Object.keys(KINDS), ...Object.keys(KINDS)].map((kindName) => scene(kindName));
    for (const { ids, link } of scenes) link(ids[0]);
    const { waves, fields } = await roundTrips(
      () => Promise.all(scenes.map(({ place }) => place({}, {}, form))),
      showsTag,
    );
    await Promise.all(fields.map((field) => field.settled()));
    const urls = sim.requests.map(({ url }) => url);
    expect([waves, fields.every(showsTag)]).to.eql([3, true]);
    expect(new Set(urls).size).to.equal(urls.length);
  });

  it('are shared by fields on the same links, which all show what one of them writes', async () => {
    const form = await fixture('<form></form>');
    const { ids, link, place } = scene();
    link(ids[0]);
    const views = [undefined, 'Active Categories', undefined];
    const { waves, fields } = await roundTrips(
      () => Promise.all(views.map((view) => place({ 'lookup-view': view }, {}, form))),
      showsTag,
    );
    await Promise.all(fields.map((field) => field.settled()));
    const urls = sim.requests.map(({ url }) => url);
    expect([waves, fields.every(showsTag), new Set(urls).size]).to.eql([3, true, urls.length]);

    const [first, second, third] = fields.map(({ element }) => element);
    await Promise.all([first.refresh(), second.select(ids[1]), third.refresh()]);
    expect(fields.map(({ tags }) => tags)).to.eql(Array(3).fill(['Zinc', 'Zither']));
  });

  it('are not shared with a field that asks once they are under way', async () => {
    const form = await fixture('<form></form>');
    const { ids, link, mount } = scene();
    const [early, late] = [await mount({}, {}, form), await mount({}, {}, form)];
    const isLinks = ({ url }) => url.includes('poly_course_categorylinkset');
    sim.requests.length = 0;
    const release = sim.addFault({ match: isLinks, after: true, hang: true });
    const refreshing = early.element.refresh();
    await waitUntil(() => sim.requests.some(isLinks), '', { timeout: 15_000 });
    link(ids[0]);
    const refreshingLater = late.element.refresh();
    release();
    await Promise.all([refreshing, refreshingLater]);
    expect([sim.requests.filter(isLinks).length, early.tags, late.tags]).to.eql([2, ['Zinc'], ['Zinc']]);
  });

  it('are one for a native N:N pick', async () => {
    const field = await scene().mount();
    await field.search('Zinc');
    sim.requests.length = 0;
    await press('Enter');
    await field.settled();
    expect([sim.requests.length, writes().length]).to.eql([1, 1]);
  });

  it('ask only for the columns that show', async () => {
    const columnsAsked = (table) => {
      const { url } = sim.requests.find((request) => request.url.includes(`/${table}?fetchXml`));
      const query = new URL(url).searchParams.get('fetchXml');
      return [...query.matchAll(/<(?:attribute name="(\w+)"|all-attributes)/g)].map(
        ([all, name]) => name ?? all,
      );
    };
    const view =
      '<fetch><entity name="poly_category"><attribute name="poly_name"/><attribute name="poly_description"/></entity></fetch>';
    await (await scene().mount({ 'lookup-view': view })).open();
    expect(columnsAsked('poly_course_categorylinkset')).to.eql([
      'poly_categoryid',
      'poly_categoryid',
      'poly_name',
      'statecode',
    ]);
    expect(columnsAsked('poly_categories')).to.eql([
      'poly_categoryid',
      'statecode',
      'poly_name',
      'poly_description',
    ]);
  });

  it('are made again for a search that is half a minute old, or twenty searches back', async () => {
    const field = await scene().mount();
    const requestsFor = async (text) => {
      sim.requests.length = 0;
      field.input.value = text;
      field.input.dispatchEvent(new InputEvent('input'));
      await field.settled();
      return sim.requests.length;
    };
    for (let index = 0; index <= 20; index++) await requestsFor(`Z${index}`);
    expect([await requestsFor('Z19'), await requestsFor('Z0')]).to.eql([0, 1]);
    const { now } = Date;
    Date.now = () => now() + 30_000;
    try {
      expect(await requestsFor('Z20')).to.equal(1);
    } finally {
      Date.now = now;
    }
  });

  it('are none for a search that was just answered, until the list has been closed', async () => {
    const field = await scene().mount();
    await field.search('Z');
    await press('i');
    await field.settled();
    make('poly_category', 'Zebra');
    sim.requests.length = 0;
    await press('Backspace');
    await field.settled();
    expect([sim.requests.length, field.options]).to.eql([0, ['Zinc', 'Zither', 'Zoology']]);
    await press('Escape', 'ArrowDown');
    await field.settled();
    expect(field.activeOption).to.equal('Zebra');
  });
});
