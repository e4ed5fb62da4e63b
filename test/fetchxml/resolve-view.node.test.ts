import { expect } from '@esm-bundle/chai';
import { pause } from '../../src/async.js';
import { resolveView } from '../../src/fetchxml/resolve-view.js';
import { errorOf, filtered, useItems, where } from './items.js';

const only = (code) => filtered(where('kit_code', 'eq', code));
const [SHELF, TREE, DESK] = ['A1', 'B2', 'C3'].map(only);
const ALL_ACTIVE = 'desk shelf awkward tree';

describe('the lookup-view setting', () => {
  const { simulator, service, load, offered, addView } = useItems();
  const { warn } = console;
  let warnings;
  beforeEach(() => {
    warnings = [];
    console.warn = (text) => warnings.push(text);
  });
  afterEach(() => (console.warn = warn));

  function addVariable(schemaname, displayname, defaultvalue, value) {
    const id = simulator.insert('environmentvariabledefinition', { schemaname, displayname, defaultvalue });
    if (value) simulator.insert('environmentvariablevalue', { environmentvariabledefinitionid: id, value });
  }

  it('takes FetchXML with no request', async () => {
    expect(await resolveView(service().schema, 'kit_item', SHELF)).to.deep.equal({ fetchXml: SHELF });
    expect(simulator.requests).to.be.empty;
  });

  it('gives the default lookup view when blank', async () => {
    const [view] = simulator.rows('savedquery', { returnedtypecode: 'kit_item', querytype: 64 });
    simulator.update('savedquery', view.savedqueryid, { fetchxml: TREE });
    addView('Another lookup view', DESK, { querytype: 64, isdefault: false });
    expect(await offered('  ')).to.equal('tree');
    expect(warnings).to.be.empty;
  });

  it('gives the active rows by name for a table with no lookup view', async () => {
    for (const { savedqueryid } of simulator.rows('savedquery', { returnedtypecode: 'kit_item' }))
      simulator.remove('savedquery', savedqueryid);
    expect(await offered(undefined)).to.equal(ALL_ACTIVE);
  });

  describe('as an address', () => {
    const pathTo = (poly_value, spell = (id) => id) =>
      `/poly_configurations(${spell(simulator.insert('poly_configuration', { poly_value }))})/poly_value`;

    it('is read in every spelling', async () => {
      const path = pathTo(SHELF, (id) => id.toUpperCase());
      const full = `${simulator.orgUrl}/api/data/v9.2${path}`;
      const braced = pathTo(SHELF, (id) => `{${id}}`);
      const spellings = [full, new URL(full).pathname, `/api/data/v9.1${path}`, path, path.slice(1), braced];
      for (const address of spellings.flatMap((each) => [each, `${each}/$value`]))
        expect(await offered(address), address).to.equal('shelf');
    });

    it('is rejected before any request if it leads elsewhere', async () => {
      const path = `/api/data/v9.2${pathTo(SHELF)}`;
      const asked = [];
      // The next test gets the simulator's `fetch` again.
      globalThis.fetch = async (url) => asked.push(url);
      const starts = [
        'https://other.invalid',
        '//other.invalid',
        '\\\\other.invalid',
        `${new URL(simulator.orgUrl).origin}/other`,
      ];
      for (const address of [...starts.map((start) => start + path), '/api/data/v9.2/contacts', 'https://']) {
        const error = await errorOf(resolveView(service().schema, 'kit_item', address));
        expect(error.code).to.equal('configuration');
        expect(error.message).to.include('needs one column of a record in this environment');
      }
      expect(asked).to.be.empty;
    });

    for (const status of [204, 200])
      it(`is an error if the column is empty (${status})`, async () => {
        simulator.behaviours.nullProperty = status;
        expect((await errorOf(load(pathTo(null)))).message).to.include('holds no FetchXML');
      });

    it('is an error if the record is gone', async () => {
      const error = await errorOf(load(pathTo(SHELF, () => '00000000-0000-0000-0000-000000000001')));
      expect(error.code).to.equal('not-found');
      expect(error.message).to.include('lookup-view').and.include('poly_configurations');
    });
  });

  describe('as a name', () => {
    it('finds a variable by either name, and takes its current value before its default', async () => {
      addVariable('kit_Current', "Tutor's & more", SHELF, TREE);
      addVariable('kit_Default', 'Other', DESK);
      expect(await offered('KIT_current')).to.equal('tree');
      expect(await offered("Tutor's & more")).to.equal('tree');
      expect(await offered('kit_Default')).to.equal('desk');
    });

    it('prefers a schema name, then a display name, then a system view, then a personal one', async () => {
      const found = [];
      for (const add of [
        () => addView('kit_x', only('D4'), {}, 'userquery'),
        () => addView('kit_x', DESK),
        () => addVariable('kit_a', 'kit_x', TREE),
        () => addVariable('kit_x', 'Last', SHELF),
      ]) {
        add();
        service().schema.expire('views');
        found.push(await offered('kit_x'));
      }
      expect(found).to.deep.equal(['awkward', 'desk', 'tree', 'shelf']);
    });

    it('finds a view by its id', async () => {
      expect(await offered(`{${addView('One', DESK).toUpperCase()}}`)).to.equal('desk');
      expect(await offered(`%7b${addView('Two', DESK)}%7d`)).to.equal('desk');
      expect(await offered(addView('Mine', TREE, {}, 'userquery'))).to.equal('tree');
    });

    it('is an error for a variable with no FetchXML, unless a view has that name too', async () => {
      addVariable('kit_Empty', 'Empty', null);
      addVariable('kit_Flag', 'Desks', 'yes');
      addView('Desks', DESK);
      expect((await errorOf(load('Empty'))).message).to.include('“Empty”, which holds no FetchXML');
      expect(await offered('Desks')).to.equal('desk');
    });

    it('falls back to the default view, with one warning', async () => {
      addView('Retired', DESK, { statecode: 1, statuscode: 2 });
      expect(await Promise.all([offered('Retired'), offered('Retired')])).to.deep.equal([
        ALL_ACTIVE,
        ALL_ACTIVE,
      ]);
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.include('“Retired”');
    });

    it('never falls back from a piece of FetchXML, or from escaped FetchXML', async () => {
      const piece = '<filter><condition attribute="statecode" operator="eq" value="1" /></filter>';
      for (const text of [piece, SHELF.replaceAll('<', '&lt;'), encodeURIComponent(SHELF)])
        expect((await errorOf(load(text))).code).to.equal('configuration');
      expect(warnings).to.be.empty;
    });

    it('lists the views instead when there is to be no fallback', async () => {
      addView('Desks', DESK);
      const { message } = await errorOf(load('Desk', { setting: 'view', fallback: false }));
      expect(message).to.match(/The setting view names “Desk”.*valid values are.*Desks/);
    });

    it('still tries the views when variables may not be read, but never falls back', async () => {
      simulator.deny('environmentvariabledefinition');
      addView('Desks', DESK);
      expect(await offered('Desks')).to.equal('desk');
      const error = await errorOf(load('kit_Hidden'));
      expect(error.code).to.equal('forbidden');
      expect(error.message).to.include('“kit_Hidden”');
      expect(warnings).to.be.empty;
    });

    it('needs no right to personal views for a system view', async () => {
      simulator.deny('userquery');
      addView('Desks', DESK);
      expect(await offered('Desks')).to.equal('desk');
    });

    for (const match of ['environmentvariabledefinitions', 'savedqueries'])
      it(`reports a failure to read ${match}, and does not keep it`, async () => {
        addView('Desks', DESK);
        simulator.addFault({ match, status: 400, message: 'Broken' });
        expect((await errorOf(load('Desks'))).message).to.include('Broken');
        expect(await offered('Desks')).to.equal('desk');
      });

    it('asks for everything in one round trip, and only once', async () => {
      addView('Desks', DESK);
      const release = simulator.addFault({ hang: true, times: Infinity });
      const loading = load('Desks');
      // No reply has come yet, so these four were sent at once.
      while (simulator.requests.length !== 4) await pause(5);
      release();
      await loading;
      await load('Desks');
      expect(simulator.requests).to.have.length(4);
    });
  });
});
