// dynamics-web-api has had years of use against real environments. We must read a reply as it does.
import { expect } from '@open-wc/testing';
import { DynamicsWebApi } from 'dynamics-web-api';
import { DataverseError } from '../../src/data/dataverse-error.js';
import { fetchPage, queryAll, retrieveEach } from '../../src/data/reads.js';
import { timing } from '../../src/data/retry.js';
import { displayText, joinedRow, lookupTable } from '../../src/data/rows.js';
import { writeAll, writeEach } from '../../src/data/writes.js';
import { attribute, condition, element, toXml } from '../../src/data/xml.js';
import { newGuid } from '../../src/ids.js';
import { BEHAVIOURS } from '../../src/simulator/index.js';
import { useSimulator } from '../support/simulator.js';
import { ANNOTATIONS, createTopic, errorOf, servicesFor, TOPICS } from './helpers.js';

const sim = useSimulator();
const { newGateway } = servicesFor(sim);
const newLibrary = () =>
  new DynamicsWebApi({
    serverUrl: `${sim.orgUrl}/`,
    dataApi: { version: '9.2' },
    includeAnnotations: ANNOTATIONS,
  });

/** Longer than the gateway waits, so that it reports a 429 at once, as the library does. */
const LONG_WAIT = 900;
const NAMES = ['a & b', 'b + c', 'c "quoted" {x}', "d O'Brien", 'e <i>', 'f Zoë 日本語'];

// The library does not retry.
beforeEach(() => Object.assign(timing, { backOff: [] }));

/** The library adds copies of annotations under names of its own, and turns ISO text into dates. */
function asSent(row) {
  const entries = Object.entries(row)
    .filter(([key]) => !/^oData|_(Formatted|LogicalName|NavigationProperty)$/.test(key))
    .map(([key, value]) => [key, value instanceof Date ? value.toJSON().replace('.000', '') : value]);
  return Object.fromEntries(entries);
}

function ourError({ cause: { status, code, message, retryAfterSeconds } }) {
  return { status, code, message, retryAfter: retryAfterSeconds };
}

/** The library leaves the error of a batch's part wrapped in `error`. */
function theirError(thrown) {
  const { code = '', message } = thrown.error ?? thrown;
  const retryAfter = thrown.headers['retry-after'];
  return {
    status: thrown.status,
    code: code.toLowerCase(),
    message,
    retryAfter: retryAfter && Number(retryAfter),
  };
}

/** The library rejects with the list of results if any of them is an error. */
function libraryBatch(addRequests, options) {
  const library = newLibrary();
  library.startBatch();
  const adding = Promise.all(addRequests(library));
  return adding.then(() => library.executeBatch(options)).catch((results) => results);
}

function insertCategories(names = NAMES) {
  const topic = sim.insert('poly_topic', { poly_name: 'Zoology' });
  const ids = names.map((name) => sim.insert('poly_category', { poly_name: name, poly_topicid: topic }));
  return { topic, ids };
}

function categoriesFetch(topic, ...more) {
  const filter = element('filter', {}, condition('poly_topicid', 'eq', topic));
  const orders = ['poly_name', 'poly_categoryid'].map((name) => element('order', { attribute: name }));
  const children = [attribute('poly_name'), attribute('statecode'), filter, ...orders, ...more];
  return element('fetch', {}, element('entity', { name: 'poly_category' }, ...children));
}

describe('rows are read as dynamics-web-api reads them', () => {
  it('for one row, with its formatted values and lookups', async () => {
    const [id] = insertCategories().ids;
    const ours = await newGateway().retrieve({ entitySet: 'poly_categories', id });
    const theirs = await newLibrary().retrieve({ collection: 'poly_categories', key: id });
    expect(ours).to.eql(asSent(theirs));
    const lookup = '_poly_topicid_value';
    expect([displayText(ours, lookup), lookupTable(ours, lookup), displayText(ours, 'statecode')])
      .to.eql([theirs[`${lookup}_Formatted`], theirs[`${lookup}_LogicalName`], theirs.statecode_Formatted])
      .and.eql(['Zoology', 'poly_topic', 'Active']);
  });

  for (const [what, count] of [
    ['a list', NAMES.length],
    ['an empty list', 0],
  ])
    it(`for ${what}`, async () => {
      const topic = count ? insertCategories().topic : newGuid();
      const [select, orderBy] = [['poly_name', 'statecode'], ['poly_name']];
      const filter = { column: '_poly_topicid_value', equalsId: topic };
      const ours = await queryAll(newGateway(), { entitySet: 'poly_categories', select, orderBy, filter });
      const request = {
        collection: 'poly_categories',
        select,
        orderBy,
        filter: `${filter.column} eq ${topic}`,
      };
      const theirs = await newLibrary().retrieveAll(request);
      expect(ours).to.have.length(count).and.eql(theirs.value.map(asSent));
    });

  it('for a list with a next link', async () => {
    const next = `${sim.orgUrl}/api/data/v9.2/poly_topics?$select=poly_name`;
    const body = JSON.stringify({ value: [{ poly_name: 'First' }], '@odata.nextLink': next });
    const firstPage = { status: 200, body, contentType: 'application/json' };
    sim.addFault(firstPage);
    const ours = await queryAll(newGateway(), TOPICS);
    sim.addFault(firstPage);
    const theirs = await newLibrary().retrieveAll({ collection: 'poly_topics', select: TOPICS.select });
    expect(ours).to.have.length.above(1).and.eql(theirs.value.map(asSent));
  });

  it('for the pages of a FetchXML query, and their cookies', async () => {
    // The library does not escape `&` in a cookie, so names that need XML entities are left to paging.node.test.ts.
    const fetch = categoriesFetch(
      insertCategories(['a b', 'b + c', 'c {x}', 'd', 'e Zoë', 'f 日本語']).topic,
    );
    const fetchXml = toXml({ ...fetch, attributes: { count: '2' } });
    const lastCookie = () => {
      const sent = new URL(sim.requests.at(-1).url).searchParams.get('fetchXml');
      return new DOMParser().parseFromString(sent, 'text/xml').documentElement.getAttribute('paging-cookie');
    };
    let position;
    let paging;
    for (const page of [1, 2, 3]) {
      const ours = await fetchPage(newGateway(), 'poly_categories', fetch, { size: 2, position });
      const ourCookie = lastCookie();
      const theirs = await newLibrary().fetch({
        collection: 'poly_categories',
        fetchXml,
        pageNumber: paging?.nextPage,
        pagingCookie: paging?.cookie,
      });
      expect(ours.rows).to.have.length(2).and.eql(theirs.value.map(asSent));
      expect(ourCookie).to.equal(lastCookie());
      expect(ourCookie !== null).to.equal(page > 1);
      expect(!!ours.next)
        .to.equal(!!theirs['@Microsoft.Dynamics.CRM.morerecords'])
        .and.equal(page < 3);
      position = ours.next;
      paging = theirs.PagingInfo;
      if (position) expect(position.page).to.equal(paging.nextPage);
    }
  });

  it('for the columns of a joined table on an older server', async () => {
    sim.behaviours = { aliasSeparator: '_x002e_' };
    const link = { name: 'poly_topic', from: 'poly_topicid', to: 'poly_topicid', alias: 't' };
    const join = element('link-entity', link, attribute('poly_name'), attribute('statecode'));
    const fetch = categoriesFetch(insertCategories().topic, join);
    const { rows } = await fetchPage(newGateway(), 'poly_categories', fetch);
    const { value } = await newLibrary().fetch({ collection: 'poly_categories', fetchXml: toXml(fetch) });
    const { _dwaType, ...theirs } = value[0].t;
    expect(joinedRow(rows[0], 't')).to.eql(asSent(theirs)).and.include({ poly_name: 'Zoology' });
  });

  it('for a query that is too long for a URL', async () => {
    const { topic } = insertCategories();
    const padding = element('filter', {}, condition('poly_name', 'ne', 'x'.repeat(2500)));
    const fetch = categoriesFetch(topic, padding);
    const { rows } = await fetchPage(newGateway(), 'poly_categories', fetch);
    const { value } = await newLibrary().fetch({ collection: 'poly_categories', fetchXml: toXml(fetch) });
    expect(sim.requests.map(({ method }) => method)).to.eql(['POST', 'POST']);
    expect(rows).to.have.length(NAMES.length).and.eql(value.map(asSent));
  });

  it('for the parts of a batch, one of which fails', async () => {
    const ids = insertCategories().ids.toSpliced(2, 0, newGuid());
    const select = ['poly_name', 'statecode'];
    const ours = await retrieveEach(
      newGateway(),
      ids.map((id) => ({ entitySet: 'poly_categories', id, select })),
    );
    const theirs = await libraryBatch(
      (library) => ids.map((key) => library.retrieve({ collection: 'poly_categories', key, select })),
      { continueOnError: true },
    );
    expect(ours[2].code).to.equal('not-found');
    expect(ours.map((result) => (result instanceof DataverseError ? ourError(result) : result))).to.eql(
      theirs.map((result) => (result instanceof Error ? theirError(result) : asSent(result))),
    );
  });
});

describe('an empty reply is a success, as it is for dynamics-web-api', () => {
  for (const status of [200, 204, 304])
    it(`with the status ${status}`, async () => {
      const id = sim.insert('poly_topic', { poly_name: 'Art' });
      sim.addFault({ status, body: '', times: 2 });
      const ours = await newGateway().write({ kind: 'delete', entitySet: 'poly_topics', id });
      const theirs = await newLibrary().deleteRecord({ collection: 'poly_topics', key: id });
      expect([ours, theirs]).to.eql([undefined, true]);
      expect(sim.requests.map((request) => request.status)).to.eql([status, status]);
    });

  it('in the parts of a batch or a changeset', async () => {
    const writes = NAMES.map((name) => createTopic({ poly_name: name }));
    for (const inChangeSet of [false, true]) {
      const theirs = await libraryBatch((library) =>
        writes.map(({ values }) => library.create({ collection: 'poly_topics', data: values, inChangeSet })),
      );
      // The library gives each new row's id. Our callers choose the ids themselves.
      expect(theirs.map((result) => typeof result)).to.eql(writes.map(() => 'string'));
    }
    expect(await writeEach(newGateway(), writes)).to.eql(writes.map(() => undefined));
    expect(await writeAll(newGateway(), writes)).to.equal(undefined);
  });
});

describe('an error has the status, code, message and Retry-After that dynamics-web-api reads', () => {
  const FAULTS = [
    { status: 400, code: '0x80040265', message: 'A "plug-in" says:\n{no} – 学' },
    { status: 401, code: '0x80072560', message: 'The user is not a member of the organization.' },
    { status: 403, code: '0x80040220', message: 'Principal user is missing prvReadpoly_topic privilege.' },
    { status: 404, code: '0x80040217', message: 'Does Not Exist' },
    { status: 412, code: '0X80060882', message: 'The version does not match.' },
    { status: 429, retryAfter: LONG_WAIT },
    { status: 500, code: '0x80040216', message: 'An unexpected error occurred.' },
    { status: 503, code: '', message: 'Back soon.', retryAfter: LONG_WAIT },
  ];
  const write = createTopic({ poly_name: 'Zoology' });
  const libraryCreate = (library, inChangeSet) =>
    library.create({ collection: 'poly_topics', data: write.values, inChangeSet });
  const twoCreates = (inChangeSet) => (library) => [1, 2].map(() => libraryCreate(library, inChangeSet));

  for (const fault of FAULTS) {
    const expected = { status: fault.status, retryAfter: fault.retryAfter };

    it(`for a read and a write (${fault.status})`, async () => {
      sim.addFault({ ...fault, times: Infinity });
      const ours = [newGateway().query(TOPICS), newGateway().write(write)].map(errorOf);
      const library = newLibrary();
      const theirs = [library.retrieveMultiple({ collection: 'poly_topics' }), libraryCreate(library)].map(
        errorOf,
      );
      const ourErrors = (await Promise.all(ours)).map(ourError);
      expect(ourErrors).to.eql((await Promise.all(theirs)).map(theirError));
      expect(ourErrors[0]).to.include(expected);
    });

    it(`for a whole batch (${fault.status})`, async () => {
      sim.addFault({ ...fault, times: Infinity });
      const ours = await writeEach(newGateway(), [write, write]);
      const theirs = theirError(await libraryBatch(twoCreates(false), { continueOnError: true }));
      expect(ours.map(ourError)).to.eql([theirs, theirs]);
    });

    it(`for one part of a batch (${fault.status})`, async () => {
      sim.addFault({ ...fault, part: true });
      const ours = await writeEach(newGateway(), [write, write]);
      sim.addFault({ ...fault, part: true });
      const theirs = await libraryBatch(twoCreates(false), { continueOnError: true });
      expect(ourError(ours[0])).to.eql(theirError(theirs[0])).and.include(expected);
      expect([ours[1], typeof theirs[1]]).to.eql([undefined, 'string']);
    });

    for (const failedChangeset of BEHAVIOURS.failedChangeset)
      it(`for a changeset (${fault.status}, ${failedChangeset})`, async () => {
        sim.behaviours = { failedChangeset };
        sim.addFault({ ...fault, part: true });
        const ours = await errorOf(writeAll(newGateway(), [write, write]));
        sim.addFault({ ...fault, part: true });
        const theirs = await libraryBatch(twoCreates(true));
        expect([ourError(ours)]).to.eql(theirs.map(theirError));
        expect(ourError(ours)).to.include(expected);
      });
  }
});

describe('where we differ from dynamics-web-api on purpose', () => {
  const libraryRead = () => newLibrary().retrieveMultiple({ collection: 'poly_topics' });

  it('a sign-in page is an error, not a result', async () => {
    sim.addFault({ status: 200, body: '<html>Sign in</html>', times: 2 });
    expect(await libraryRead()).to.equal('<html>Sign in</html>');
    expect((await errorOf(newGateway().query(TOPICS))).code).to.equal('configuration');
  });

  it('a lost connection is a network error, not the status 0', async () => {
    sim.addFault({ drop: 'request', times: 2 });
    expect((await errorOf(libraryRead())).status).to.equal(0);
    expect((await errorOf(newGateway().query(TOPICS))).cause.status).to.equal('network');
  });

  it('a name that looks like a date stays text', async () => {
    const name = '2024-05-01T10:00:00Z';
    const id = sim.insert('poly_topic', { poly_name: name });
    expect((await newLibrary().retrieve({ collection: 'poly_topics', key: id })).poly_name).to.eql(
      new Date(name),
    );
    expect((await newGateway().retrieve({ ...TOPICS, id })).poly_name).to.equal(name);
  });
});
