import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { stringsOf } from './built.mjs';
import { BOTH, FORM, INPUTS, JSON_COLUMN, TEXT, useCourseForm } from './course.mjs';

const BY_TOPIC = `<fetch><entity name="poly_category"><attribute name="poly_name"/><filter>
  <condition attribute="poly_topicid" operator="eq" value="{{ poly_topicid.id }}"/></filter></entity></fetch>`;

describe('PolyLookup and its host', () => {
  const { app, item, saved, linked, open, tags, pick, remove } = useCourseForm();
  const options = async () => {
    await app.press('[part~=input]');
    return app.texts('[part~=option-label]');
  };
  const navigations = () => app.read((form) => form.navigation.calls.splice(0));
  const topicWith = (name) => {
    const id = app.sim.insert('poly_topic', { poly_name: `About ${name}` });
    app.sim.insert('poly_category', { poly_name: name, poly_topicid: id });
    return id;
  };

  it('filters by the live form, and leaves no listener behind', async () => {
    const lookupValue = (name) => [{ id: topicWith(name), name, entityType: 'poly_topic' }];
    const id = saved([], { poly_topicid: topicWith('Stored') });
    await open(
      { id, xrmPage: 'own', fields: { poly_topicid: lookupValue('Kites') } },
      { lookupView: BY_TOPIC },
    );
    assert.deepEqual(await options(), ['Kites']);
    await app.act((form, _, value) => form.set('poly_topicid', value), lookupValue('Yachts'));
    assert.deepEqual(await app.texts('[part~=option-label]'), ['Yachts']);
    const left = await app.read(
      (form, cell) => (cell.destroy(), [form.handlerCount, cell.container.childElementCount]),
    );
    assert.deepEqual(left, [0, 0]);
  });

  it('takes the settings for searching, groups, removal, help and the label', async () => {
    const id = saved(['Kites']);
    app.sim.update('poly_category', item('Yachts').id, { poly_topicid: topicWith('Boats') });
    const inputs = {
      searchColumns: 'poly_topicid',
      groupBy: 'poly_topicid',
      confirmRemove: '1',
      helpText: 'Pick one.',
      labelPosition: '1',
    };
    await open({ id }, inputs);
    assert.deepEqual(await app.texts('[part~=help-text]'), ['Pick one.']);
    assert.equal((await app.texts('[part~=label]')).length, 1);
    await app.press('[part~=input]');
    await app.page.keyboard.type('About Bo');
    await app.act(() => undefined);
    assert.deepEqual(await app.texts('[part~=group-heading], [part~=option-label]'), [
      'About Boats',
      'Boats',
      'Yachts',
    ]);
    await app.press('[part~=tag-remove]');
    assert.deepEqual([await app.texts('[role=alert]'), linked(id)], [['Remove Kites?'], ['Kites']]);
    await app.press('[part~=confirm-remove]');
    assert.deepEqual(linked(id), []);
  });

  it('filters by the saved record where the client API shows another form', async () => {
    const entityId = saved([], { poly_topicid: topicWith('Stored') });
    const fields = { poly_topicid: [{ id: topicWith('Beneath') }] };
    await open({ id: saved([]), xrmPage: 'own', fields }, { lookupView: BY_TOPIC, entityId });
    assert.deepEqual(await options(), ['Stored']);
  });

  for (const [why, state] of [
    ['the control is disabled', { disabled: true }],
    ['the record is inactive', { xrmPage: 'own', formType: 4 }],
    ['the column is secured', { columns: { [TEXT]: { editable: false }, [JSON_COLUMN]: {} } }],
  ])
    it(`only opens its tags when ${why}`, async () => {
      await open({ id: saved(['Kites', 'Yachts']), ...state }, { tagAction: '1' });
      assert.deepEqual(await app.texts('[part~=tag-remove]'), []);
      await app.press('[part~=tag-label]', 'Kites');
      await app.act((form) => {
        form.values.poly_categoriestext = null;
        return form.update();
      });
      const form = { entityName: 'poly_category', entityId: item('Kites').id, openInNewWindow: false };
      assert.deepEqual([await navigations(), await app.outputs()], [[['openForm', form]], []]);
    });

  it('opens dialogs and quick create through the host', async () => {
    const id = saved(['Kites']);
    await open({ id }, { tagAction: '2', allowQuickCreate: '1' });
    await app.press('[part~=tag-label]');
    const [[method, page, { target }]] = await navigations();
    assert.deepEqual([method, page.entityId, target], ['navigateTo', item('Kites').id, 2]);
    await app.read((form, _, created) => {
      form.navigation.onOpen = () => created;
    }, item('Yachts').id);
    await options();
    await app.press('[part~=quick-create]');
    const [[, form]] = await navigations();
    assert.deepEqual([form.entityName, linked(id)], ['poly_category', ['Kites', 'Yachts']]);
    assert.equal((await app.outputs())[0].boundField, 'Kites, Yachts');
  });

  it("applies the host's theme, label, page size and visibility", async () => {
    const theme = { tokenTheme: { colorNeutralForeground1: '#fedcba' }, isDarkTheme: true };
    await open({ id: saved(['Kites']), theme, pageSize: 25, hiddenControl: 'kept', label: 'shown' });
    const look = () =>
      app.read((_, { element }) => {
        const { color, colorScheme } = getComputedStyle(element);
        return [color, colorScheme, element.checkVisibility()];
      });
    assert.deepEqual(await look(), ['rgb(254, 220, 186)', 'dark', true]);
    assert.equal((await options()).length, 25);
    assert.ok(await app.page.$('::-p-aria([name="Field label"][role="combobox"])'));
    await app.update({ hidden: true, theme: { tokenTheme: {}, isDarkTheme: false } });
    assert.deepEqual(await look(), ['rgb(36, 36, 36)', 'light', false]);
    await app.update({ hidden: false });
    assert.deepEqual([(await look())[2], await tags(), await app.outputs()], [true, ['Kites'], []]);
  });

  it("has the column's label where the maker has hidden it, with or without the undocumented member", async () => {
    const entityId = saved([]);
    await open({ id: entityId, label: 'hidden' }, { entityId, entityName: 'poly_course' });
    assert.ok(await app.page.$('::-p-aria([name="Field label"][role="combobox"])'));
    await app.update({ undocumented: false });
    assert.ok(await app.page.$(`::-p-aria([name="The ${TEXT}"][role="combobox"])`));
  });

  describe('with a view that reads the output of another control', () => {
    const viewOf = (column) => `<fetch><entity name="poly_course"><attribute name="poly_name"/>
      <link-entity name="poly_course_categorylink" from="poly_courseid" to="poly_courseid" intersect="true"><filter>
      <condition attribute="poly_categoryid" operator="in">{{#each ${column}}}<value>{{id}}</value>{{/each}}</condition>
      </filter></link-entity></entity></fetch>`;
    const asSecond = (action) =>
      app
        .read((form) => {
          window.cell = form.cells[1];
        })
        .then(action)
        .finally(() =>
          app.read((form) => {
            window.cell = form.cells[0];
          }),
        );

    for (const column of [JSON_COLUMN, TEXT])
      for (const [record, xrmPage] of [
        ['saved', 'another new form'],
        ['saved', 'own'],
        ['new', 'own'],
        ['new', 'missing'],
      ])
        it(`tracks ${column} live, on a ${record} record, where Xrm.Page is ${xrmPage}`, async () => {
          for (const name of ['Kites', 'Yachts']) saved([name], { poly_name: `About ${name}` });
          await open({ id: record === 'saved' ? saved([]) : undefined, xrmPage });
          await pick('Kites');
          const inputs = { ...INPUTS, relationship: 'poly_course_prerequisite', outputSelected: '0' };
          await app.place('PolyLookup', { ...inputs, lookupView: viewOf(column) });
          await app.settled();
          const courses = async () => {
            const names = await asSecond(options);
            await app.page.keyboard.press('Escape');
            return names.filter((name) => name.startsWith('About'));
          };
          assert.deepEqual(await courses(), ['About Kites']);
          await pick('Yachts');
          await remove('Kites');
          assert.deepEqual(await courses(), ['About Yachts']);
        });
  });

  it("speaks the user's language from its own .resx files, with the maker's pack first", async () => {
    const [arabic, english] = [1025, 1033].map((lcid) => stringsOf('PolyLookup')[lcid].Retry);
    assert.notEqual(arabic, english);
    const retry = async () => (await app.texts('[part~=notice-action]'))[0];
    await open({ id: saved([]), languageId: 1025, rtl: true }, { relationship: 'poly_nothing' });
    assert.equal(await retry(), arabic);
    assert.equal(await app.read((_, cell) => getComputedStyle(cell.element).direction), 'rtl');
    await app.update({ languageId: 1053, rtl: false });
    assert.equal(await retry(), english);
    app.sim.addWebResource('new_/a.1053.resx', '<root><data name="Retry"><value>Igen</value></data></root>');
    await app.setInputs({ languagePackPath: '/WebResources/new_/a.1053.resx' });
    assert.equal(await retry(), 'Igen');
  });

  it('shows the designer a preview, and makes no request', async () => {
    await open({ designer: true }, { languagePackPath: '/WebResources/new_/a.resx' });
    assert.deepEqual([await tags(), app.requests, await app.outputs()], [['Sample 1', 'Sample 2'], [], []]);
  });

  for (const [where, state, message] of [
    ['in bulk edit', { xrmPage: 'own', formType: 6 }, /several records are edited at once/],
    ['offline', { offline: true }, /offline mode/],
    ['without the Web API', { canvas: true }, /needs the Dataverse Web API/],
    ['on a column that may not be read', { columns: { [TEXT]: { readable: false } } }, /do not have access/],
  ])
    it(`says that it cannot work ${where}`, async () => {
      await open(state);
      assert.match(await app.message(), message);
      assert.deepEqual([await tags(), app.requests, await app.outputs()], [[], [], []]);
    });

  it('shows the stored names while offline, and works again afterwards', async () => {
    const id = saved(['Kites']);
    await open({ id, offline: true });
    assert.ok(await app.page.$('::-p-text(Kites)'));
    await app.update({ offline: false });
    await pick('Yachts');
    assert.deepEqual([await app.message(), linked(id)], [undefined, ['Kites', 'Yachts']]);
  });

  for (const [order, scripts] of [
    ['before', ['/dist/polykit.js', 'Breadcrumbs', 'PolyLookup']],
    ['after', ['Breadcrumbs', 'PolyLookup', '/dist/polykit.js']],
  ])
    it(`runs its own class beside another bundle, another copy, and the page's kit loaded ${order} it`, async () => {
      const id = saved([]);
      await app.open({ ...FORM, id }, scripts);
      await app.place('PolyLookup', INPUTS, { boundField: TEXT });
      await app.page.evaluate(await (await fetch(`${app.server.url}/dist/pcf/PolyLookup/bundle.js`)).text());
      await app.place('Breadcrumbs', { items: '["Home"]' });
      await app.place('PolyLookup', INPUTS, BOTH);
      await pick('Kites');
      const classes = await app.read(
        (form) =>
          new Set(
            [
              ...form.cells.map(({ element }) => element.constructor),
              customElements.get('poly-lookup'),
            ].filter(Boolean),
          ).size,
      );
      assert.deepEqual([classes, linked(id)], [4, ['Kites']]);
    });
});
