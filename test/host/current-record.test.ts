import { expect, fixture } from '@open-wc/testing';
import '../../controls/index.js';
import { Field } from '../lookup/harness.js';
import { fakeForm } from '../steps/fake-form.js';
import { useSimulator } from '../support/simulator.js';

const TABLE = 'poly_servicerequest';
const sim = useSimulator();
const ids = () => sim.rows(TABLE).map((row) => row.poly_servicerequestid);
const partsOf = (element, name) => [...element.shadowRoot.querySelectorAll(`[part~=${name}]`)];

async function mount(tag, settings) {
  const element = Object.assign(document.createElement(tag), settings);
  (await fixture('<div style="width: 700px"></div>')).append(element);
  await element.whenSettled();
  return element;
}

/** Each control's settings, and what makes it read its record where it does not do so by itself. */
const CONTROLS = {
  'poly-lookup': [{ relationship: 'poly_servicerequest_contacts', relationship2: 'poly_contact_requests' }],
  'poly-steps': [{ choiceColumn: 'poly_stage' }],
  'poly-breadcrumbs': [{ parentColumn: 'createdby' }],
  'poly-clone': [
    { config: `<fetch><entity name="${TABLE}"><attribute name="poly_name"/></entity></fetch>` },
    (element) => partsOf(element, 'button')[0].click(),
  ],
};

describe('which record a control is on', () => {
  for (const [tag, [settings, use]] of Object.entries(CONTROLS))
    it(`is decided by the same rule in <${tag}>`, async () => {
      const [own, other] = ids();
      const recordRead = async (recordId) => {
        sim.requests.length = 0;
        const hostOverride = fakeForm(sim.orgUrl, own).host;
        const element = await mount(tag, { ...settings, hostOverride, table: TABLE, recordId });
        use?.(element);
        await element.whenSettled();
        element.remove();
        return [own, other].filter((id) => sim.requests.some(({ url, body }) => (url + body).includes(id)));
      };
      expect(await recordRead(undefined)).to.eql([own]);
      expect(await recordRead(other)).to.eql([other]);
      expect(await recordRead('')).to.eql([]);
    });

  for (const [tag, isEditable] of [
    ['poly-lookup', (element) => !partsOf(element, 'input')[0].readOnly],
    ['poly-steps', (element) => !!element.shadowRoot.querySelector('button')],
  ])
    it(`locks <${tag}> on a read-only form, unless it is on another record`, async () => {
      const [own, other] = ids();
      const editable = [];
      for (const recordId of [undefined, `{${own.toUpperCase()}}`, other]) {
        const hostOverride = fakeForm(sim.orgUrl, own, { inactive: true }).host;
        editable.push(
          isEditable(await mount(tag, { ...CONTROLS[tag][0], hostOverride, table: TABLE, recordId })),
        );
      }
      expect(editable).to.eql([false, false, true]);
    });

  for (const [what, settings] of [
    ['another table', { table: 'poly_course', relationship: 'poly_course_category' }],
    ['a blank record-id', { ...CONTROLS['poly-lookup'][0], recordId: '' }],
  ])
    it(`does not give the form's new id to a lookup with ${what}`, async () => {
      const form = fakeForm(sim.orgUrl, ids()[1], { unsaved: true });
      const field = new Field(await mount('poly-lookup', { ...settings, hostOverride: form.host }));
      await field.element.select(
        settings.table
          ? sim.insert('poly_category', { poly_name: 'Zinc' })
          : sim.insert('contact', { lastname: 'Zinc' }),
      );
      sim.requests.length = 0;
      form.save();
      await field.settled();
      expect([sim.requests, field.texts('tag-pending'), field.alerts]).to.eql([[], ['Zinc'], '']);
    });
});
