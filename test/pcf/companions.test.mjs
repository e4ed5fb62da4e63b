import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { useApp } from './harness.mjs';

const ITEMS = JSON.stringify([
  { id: 'a', name: 'Ash' },
  { id: 'b', parentId: 'a', name: 'Birch' },
  { id: 'c', parentId: 'b', name: 'Cedar' },
]);
const CANVAS = { canvas: true };

describe('the companion controls', () => {
  const app = useApp();
  const moveTo = (id) => app.act((form, _, given) => form.load(given), id);
  const lastOutput = async () => (await app.outputs()).at(-1);
  function accounts() {
    const parent = app.sim.insert('account', { name: 'Parent' });
    return [parent, app.sim.insert('account', { name: 'Child', parentaccountid: parent })];
  }

  for (const name of ['OrgChart', 'Breadcrumbs', 'Steps', 'Clone'])
    it(`${name} makes no request in the designer, offline, in bulk edit or in a canvas app`, async () => {
      await app.mount(name, { table: 'account', id: accounts()[0], xrmPage: 'own', designer: true });
      assert.match((await app.texts(':host > *')).join(), name === 'Clone' ? /Copy|Clone/ : /Sample 2/);
      await app.update({ designer: false, offline: true });
      assert.match(await app.message(), /offline/);
      await app.update({ offline: false, formType: 6 });
      assert.match(await app.message(), /several records/);
      await app.update({ formType: 2, canvas: true });
      assert.match(await app.message(), name === 'Clone' ? /model-driven/ : /Items \(JSON\)/);
      assert.deepEqual([app.requests, await app.outputs()], [[], []]);
    });

  describe('OrgChart', () => {
    const focused = () => app.texts('[part~=focused-card] [part~=name]');

    it("centres on the form's record, and stays in sync with it", async () => {
      const [parent, child] = accounts();
      await app.mount('OrgChart', { table: 'account', id: child }, { parentColumn: 'parentaccountid' });
      assert.deepEqual(await focused(), ['Child']);
      await moveTo(parent);
      assert.deepEqual(await focused(), ['Parent']);
      await app.press('[part~=name]', 'Child');
      await app.press('[part~=focused-card] [part~=open]');
      const [[, { entityId }]] = await app.read((form) => form.navigation.calls);
      assert.deepEqual([entityId, await app.outputs()], [child, []]);
    });

    it("draws JSON at a canvas app's height, and gives out what the user chose", async () => {
      await app.mount('OrgChart', { ...CANVAS, height: 500 }, { items: ITEMS, current: 'a', showOpen: true });
      assert.equal(await app.read((_, cell) => cell.element.offsetHeight), 500);
      await app.press('[part~=name]', 'Birch');
      assert.deepEqual(await app.outputs(), [
        { selectedId: 'b', selectedName: 'Birch', lastAction: 'focus' },
      ]);
      await app.press('[part~=focused-card] [part~=open]');
      assert.deepEqual([await focused(), (await lastOutput()).lastAction], [['Birch'], 'open']);
      await app.setInputs({ current: 'c' });
      assert.deepEqual([await focused(), app.requests], [['Cedar'], []]);
    });
  });

  describe('Breadcrumbs', () => {
    const crumbs = () => app.texts('[part~=crumb]');

    it("shows the record's ancestors, and opens one through the host", async () => {
      const [parent, child] = accounts();
      await app.mount(
        'Breadcrumbs',
        { table: 'account', id: child, disabled: true },
        { parentColumn: 'parentaccountid' },
      );
      assert.deepEqual(await crumbs(), ['Parent', 'Child']);
      await app.press('[part~=crumb]', 'Parent');
      const [[, { entityId }]] = await app.read((form) => form.navigation.calls);
      await moveTo(entityId);
      assert.deepEqual([entityId, await crumbs(), await app.outputs()], [parent, ['Parent'], []]);
    });

    it('shows JSON in a canvas app, gives out the crumb, and stays put while disabled', async () => {
      await app.mount('Breadcrumbs', CANVAS, { items: ITEMS, current: 'c' });
      await app.press('[part~=crumb]', 'Birch');
      await app.update({ disabled: true });
      await app.press('[part~=crumb]', 'Ash');
      assert.deepEqual(await crumbs(), ['Ash', 'Birch']);
      assert.deepEqual(await app.outputs(), [
        { selectedId: 'b', selectedName: 'Birch', lastAction: 'crumb' },
      ]);
    });
  });

  describe('Steps', () => {
    const FORM = { table: 'poly_servicerequest', entitySet: 'poly_servicerequests' };
    const at = () => app.texts('[part~=current] [part~=title]');
    const request = () => app.sim.rows(FORM.table)[0].poly_servicerequestid;

    it('sets the choice column that hosts it on the form, and stays in sync with that column', async () => {
      const columns = {
        poly_stage: { options: { 1: 'New', 2: 'Assigned', 3: 'In progress', 4: 'Resolved' } },
      };
      await app.mount('Steps', { ...FORM, id: request(), columns }, {}, { boundField: 'poly_stage' });
      assert.deepEqual([await at(), await app.outputs()], [['Assigned'], []]);
      await app.press('button', 'Resolved');
      assert.deepEqual(
        [await at(), await app.outputs(), app.writes],
        [['Resolved'], [{ boundField: 4 }], []],
      );
      await app.act((form) => form.set('poly_stage', 1));
      assert.deepEqual(await at(), ['New']);
      assert.deepEqual(await app.read((_, cell) => cell.control.getOutputs()), {});
      await app.update({ disabled: true });
      assert.deepEqual(await app.texts('button'), []);
    });

    it("moves the record's business process flow, and moves with the form to another record", async () => {
      await app.mount('Steps', { ...FORM, id: request() });
      await app.press('[part~=next]');
      assert.deepEqual([await at(), await app.outputs()], [['Escalate'], []]);
      await moveTo(app.sim.insert(FORM.table, { poly_name: 'Another' }));
      assert.notDeepEqual(await at(), ['Escalate']);
    });

    it('shows JSON in a canvas app, and gives out the step', async () => {
      await app.mount('Steps', CANVAS, { items: ITEMS, current: 'a', appearance: '1' });
      await app.press('button', 'Cedar');
      assert.deepEqual(await at(), ['Cedar']);
      assert.deepEqual(await app.outputs(), [{ selectedId: 'c', selectedName: 'Cedar', currentStep: 3 }]);
    });
  });

  describe('Tour', () => {
    const rectangle = { HR_X: 100, HR_Y: 50, HR_Width: 80, HR_Height: 30 };
    const items = JSON.stringify([{ Text: 'First', ...rectangle }, { Text: 'Second' }]);
    const isOpen = () => app.read((_, cell) => cell.element.open);

    it('starts from its button on a form, even a read-only one, and writes no output', async () => {
      await app.mount('Tour', { table: 'account', disabled: true }, { items });
      await app.press('button', 'Take the tour');
      assert.deepEqual(await app.texts('[part~=text]'), ['First']);
      await app.press('[part~=skip]');
      assert.deepEqual([await isOpen(), await app.outputs(), app.requests], [false, [], []]);
    });

    it('is started and ended by a canvas app, which hears of each step', async () => {
      await app.mount('Tour', { ...CANVAS, designer: true }, { items, open: true, hideButton: true });
      assert.equal(await isOpen(), false);
      await app.update({ designer: false });
      await app.press('[part~=next]');
      await app.press('[part~=done]');
      const told = (await app.outputs()).map(({ lastAction, currentStep }) => `${lastAction} ${currentStep}`);
      assert.deepEqual([told, await isOpen()], [['step 1', 'step 2', 'finish 2'], false]);
      await app.setInputs({ open: false });
      await app.setInputs({ open: true, startStep: '2' });
      assert.deepEqual(await app.texts('[part~=text]'), ['Second']);
      await app.setInputs({ open: false });
      assert.deepEqual([await isOpen(), (await lastOutput()).lastAction], [false, 'dismiss']);
    });
  });

  it("Clone waits for a first save, copies the form's record, and opens the copy through the host", async () => {
    const config = '<fetch><entity name="poly_course"><attribute name="poly_name"/></entity></fetch>';
    const form = { table: 'poly_course', entitySet: 'poly_courses' };
    await app.mount('Clone', form, { config, nameTemplate: '{{poly_name}} again' });
    assert.equal((await app.texts('[part~=button]:disabled')).length, 1);
    await app.act((form) => form.save());
    for (const part of ['button', 'confirm', 'link']) await app.press(`[part~=${part}]`);
    const copies = app.sim.rows('poly_course', { poly_name: 'New again' });
    const opened = await app.read((form) => form.navigation.calls.map(([, { entityId }]) => entityId));
    assert.deepEqual([copies.length, opened, await app.outputs()], [1, [copies[0].poly_courseid], []]);
  });
});
