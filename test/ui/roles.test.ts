import { expect, fixture, html } from '@open-wc/testing';
import { PolyElement } from '../../src/ui/poly-element.js';
import { RolesController } from '../../src/ui/roles-controller.js';

const SALES_ID = '5f1c2a90-7b3d-4e6f-8a1b-0c9d8e7f6a5b';
const salesperson = { user: { roles: [{ id: SALES_ID, name: 'Salesperson' }] } };

class SalesOnly extends PolyElement {
  static override properties = { userRoles: { attribute: 'user-roles' } };
  declare userRoles?: unknown;
  readonly roles: RolesController = new RolesController(this);

  override render() {
    return this.roles.allows('Salesperson') ? 'shown' : 'hidden';
  }
}
customElements.define('sales-only', SalesOnly);

const mount = (userRoles?: unknown, host?: object) =>
  fixture<SalesOnly>(html`<sales-only .userRoles=${userRoles} .hostOverride=${host}></sales-only>`);

describe('roles', () => {
  it('shows an item that lists none to everyone', async () => {
    const { roles } = await mount();
    for (const none of [undefined, null, '', ' ; ', [], '[]', ['']]) expect(roles.allows(none)).to.be.true;
  });

  it('reads a list, JSON and separated text, on the item and on the user', async () => {
    const forms = [
      ['Auditor', 'Équipe Nord'],
      '["Auditor", "équipe nord"]',
      'Auditor, ÉQUIPE NORD',
      'Ｅ\u0301quipe\u00a0 Nord',
      'Auditor ;E\u0301quipe Nord;',
      [{ Value: 'Équipe Nord' }],
    ];
    for (const form of forms) {
      expect((await mount('Équipe Nord')).roles.allows(form), `item ${form}`).to.be.true;
      expect((await mount(form)).roles.allows('Équipe Nord'), `user ${form}`).to.be.true;
      expect((await mount(form)).roles.allows('Équipe'), `part of ${form}`).to.be.false;
    }
  });

  it('keeps commas in a listed name, and brackets in a plain one', async () => {
    const { roles } = await mount(['Sales, EMEA', '[Old] Support']);
    expect(roles.allows(['Sales, EMEA'])).to.be.true;
    expect(roles.allows('Sales')).to.be.false;
    expect(roles.allows('[Old] Support')).to.be.true;
  });

  it("matches the host's roles by name or by id", async () => {
    const { roles } = await mount(' ', salesperson);
    expect(roles.allows('SALESPERSON')).to.be.true;
    expect(roles.allows(`{${SALES_ID.toUpperCase()}}`)).to.be.true;
    expect(roles.allows('Auditor')).to.be.false;
  });

  it('prefers user-roles to the host, even an empty list', async () => {
    expect((await mount('Auditor', salesperson)).roles.allows('Salesperson')).to.be.false;
    expect((await mount([], salesperson)).roles.allows('Salesperson')).to.be.false;
  });

  it('hides an item until the roles are known', async () => {
    const element = await mount();
    expect(element.shadowRoot!.textContent).to.equal('hidden');
    element.hostOverride = salesperson;
    await element.whenSettled();
    expect(element.shadowRoot!.textContent).to.equal('shown');
  });

  it('hides an item whose roles cannot be read', async () => {
    const { roles } = await mount('Salesperson');
    for (const bad of ['["Salesperson"', true, [{ title: 'x' }], [['Salesperson']]])
      expect(roles.allows(bad), String(bad)).to.be.false;
  });

  it('reports unreadable user-roles once, and grants nothing', async () => {
    const element = await mount(undefined, salesperson);
    const messages: string[] = [];
    element.addEventListener('poly-error', ({ detail }) => messages.push(detail.message));
    element.setAttribute('user-roles', '["Salesperson"');
    await element.whenSettled();
    element.requestUpdate();
    await element.whenSettled();
    expect(messages).to.eql(['The setting user-roles is not valid JSON: ["Salesperson"']);
    expect(element.shadowRoot!.textContent).to.equal('hidden');
  });
});
