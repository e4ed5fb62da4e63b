// A Course form with PolyLookup on it, and helpers that act as its user.
import { useApp } from './harness.mjs';

export const TEXT = 'poly_categoriestext';
export const JSON_COLUMN = 'poly_categoriesjson';
export const RELATIONSHIP = 'poly_course_category';
export const INPUTS = { relationshipType: '0', relationship: RELATIONSHIP, outputSelected: '1' };
export const BOTH = { boundField: TEXT, outputField: JSON_COLUMN };
export const FORM = {
  table: 'poly_course',
  entitySet: 'poly_courses',
  columns: { [TEXT]: {}, [JSON_COLUMN]: {} },
};

export function useCourseForm() {
  const app = useApp();
  const item = (name) => {
    const [row] = app.sim.rows('poly_category', { poly_name: name });
    return {
      id: row?.poly_categoryid ?? app.sim.insert('poly_category', { poly_name: name }),
      name,
      etn: 'poly_category',
    };
  };
  const course = {
    app,
    item,
    json: (...names) => JSON.stringify(names.map(item)),
    /** A course from long ago with these links, and outputs to match. */
    saved(names, values = {}) {
      const outputs = {
        [TEXT]: names.join(', ') || null,
        [JSON_COLUMN]: names.length ? course.json(...names) : null,
      };
      const id = app.sim.insert('poly_course', {
        poly_name: 'Old',
        createdon: '2020-01-01T00:00:00Z',
        ...outputs,
        ...values,
      });
      for (const name of names) app.sim.link(RELATIONSHIP, id, item(name).id);
      return id;
    },
    linked: (id) =>
      app.sim
        .linked(RELATIONSHIP, id)
        .map((each) => app.sim.row('poly_category', each).poly_name)
        .sort(),
    open: (options, inputs, bind = BOTH) =>
      app.mount('PolyLookup', { ...FORM, ...options }, { ...INPUTS, ...inputs }, bind),
    save: (then) => app.act((form, _, given) => form.save(given || undefined), then ?? ''),
    /** To a saved record, or with no id a new one. */
    moveTo: (id) => app.act((form, _, given) => form.load(given || undefined), id ?? ''),
    showTab: (tab) => app.act((form, _, given) => form.showTab(given), tab),
    tags: () => app.texts('[part~=tag]'),
    alerts: async () => (await app.texts('[role=alert]')).join(' '),
    values: () => app.read((form) => form.values),
    dirty: () => app.read((form) => [...form.touched]),
    /** Does not wait for the link. */
    async choose(name) {
      item(name);
      await app.click('[part~=input]');
      await app.page.keyboard.sendCharacter(name);
      await app.page.waitForFunction(
        (wanted) => window.cell.element.shadowRoot.querySelector('[part~=match]')?.textContent === wanted,
        { polling: 20 },
        name,
      );
      await app.click('[part~=option-label]', name);
      // The first closes the list, and the second clears the search.
      for (const key of ['Escape', 'Escape']) await app.page.keyboard.press(key);
    },
    async pick(...names) {
      for (const name of names) item(name);
      for (const name of names) {
        await course.choose(name);
        await app.settled();
      }
    },
    remove: (name) => app.press('[part~=tag-remove]', name),
  };
  return course;
}
