import { expect } from '@open-wc/testing';
import { menu, mount } from './harness.js';

const item = (id: unknown, parentId?: unknown) => ({ id, parentId, title: `${id}`.toUpperCase() });

describe('breadcrumbs in a hierarchy', () => {
  it('derives the trail from NavigationId, Title and ParentId, and follows current', async () => {
    const crumbs = await mount({});
    crumbs.element.setAttribute('current', '19');
    crumbs.element.setAttribute('items', JSON.stringify(menu));
    await crumbs.element.whenSettled();
    expect(crumbs.trail).to.equal('Home > Work orders > Lift inspection > Invoice');
    await crumbs.set({ current: 22 });
    expect(crumbs.trail).to.equal('Home > Work orders > Roof repair > Invoice');
    expect(crumbs.element.trail.map(({ id }) => id)).to.eql(['1', '2', '8', '22']);
    expect([crumbs.errors, crumbs.navigations]).to.eql([[], []]);
  });

  it('shows a plain list as given, even after the user went up an earlier one', async () => {
    const crumbs = await mount({ items: ['Home', { title: 'Sales' }, 'Sales'] });
    expect(crumbs.trail).to.equal('Home > Sales > Sales');
    await crumbs.click('crumb', 'Home');
    expect(crumbs.trail).to.equal('Home');
    await crumbs.set({ items: ['Home', 'Service'] });
    expect(crumbs.trail).to.equal('Home > Service');
  });

  it('drills down and goes back', async () => {
    const crumbs = await mount({ items: menu, showBack: true, showChildren: true });
    await crumbs.click('child', 'Work orders');
    await crumbs.click('child', 'Roof repair');
    expect(crumbs.texts('child')).to.eql(['Book a visit', 'Site contact', 'Invoice']);
    await crumbs.set({ items: [...menu] });
    expect(crumbs.element.getAttribute('current')).to.equal('8');
    for (let press = 0; press < 3; press++) await crumbs.click('back');
    expect(crumbs.trail).to.equal('Home');
    expect(crumbs.part('back').ariaDisabled).to.equal('true');
    expect(crumbs.navigations.map(({ via, id }) => `${via} ${id}`)).to.eql([
      'child 2',
      'child 8',
      'back 2',
      'back 1',
    ]);
    expect(crumbs.navigations[0].item).to.equal(menu[1]);
  });

  it('puts a Home above several top items when it lists children', async () => {
    const crumbs = await mount({ items: [item('a'), item('b'), item('c', 'b')], showChildren: true });
    await crumbs.click('child', 'B');
    expect(crumbs.trail).to.equal('Home > B');
    await crumbs.click('crumb', 'Home');
    expect(crumbs.texts('child')).to.eql(['A', 'B']);
  });

  it('takes 0 as an id where an item has it, and as no parent where none does', async () => {
    expect((await mount({ items: [item(0), item(1, 0)], current: 1 })).trail).to.equal('0 > 1');
    expect((await mount({ items: [item(1, 0), item(2, 1)], current: 2 })).errors).to.eql([]);
  });

  it('matches GUIDs braced or bare, in any case', async () => {
    const id = '5f1c2a90-7b3d-4e6f-8a1b-0c9d8e7f6a5b';
    const items = [{ id, title: 'Top' }, item('a', `{${id.toUpperCase()}}`)];
    expect((await mount({ items, current: 'a' })).trail).to.equal('Top > A');
  });
});

describe('breadcrumbs as a history', () => {
  it('records jumps, tells repeated titles apart, and cuts at a crumb', async () => {
    const crumbs = await mount({ items: menu, mode: ' History ', showBack: true });
    for (const current of [16, 9, 19, 22]) crumbs.element.current = current;
    await crumbs.element.whenSettled();
    expect(crumbs.trail).to.equal('Home > Invoice > Suppliers > Invoice > Invoice');
    expect(crumbs.parts('current')).to.eql(crumbs.parts('crumb').slice(-1));
    await crumbs.click('back');
    expect(crumbs.element.current).to.equal('19');
    await crumbs.set({ current: 9 });
    expect(crumbs.trail).to.equal('Home > Invoice > Suppliers');
    await crumbs.click('crumb', 'Invoice');
    expect(crumbs.element.trail.map(({ id }) => id)).to.eql(['1', '16']);
  });

  it('survives items that are away for a while, and an unknown current', async () => {
    const crumbs = await mount({ items: menu, mode: 'history', current: 6 });
    await crumbs.set({ items: [], current: 9 });
    await crumbs.set({ items: menu, current: 'gone' });
    expect([crumbs.trail, crumbs.errors.length]).to.eql(['Boiler service > Suppliers', 1]);
    await crumbs.set({ current: 3 });
    expect([crumbs.trail, crumbs.alerts]).to.eql(['Boiler service > Suppliers > Insights', []]);
  });
});

describe('breadcrumbs with bad input', () => {
  const cases: [string, object, string, string][] = [
    [
      'a loop',
      { items: [item('a', 'b'), item('b', 'a'), item('c', 'b')], current: 'c' },
      'A > B > C',
      '“b” form a loop',
    ],
    ['its own parent', { items: [item('a', 'a')] }, 'A', '“a” form a loop'],
    ['an unknown parent', { items: [item('a', 'x'), item('b', 'a')], current: 'b' }, 'A > B', '“a” is “x”'],
    ['an item out of reach', { items: [item('a'), item('b', 'x')], showChildren: true }, 'A', '“b” is “x”'],
    ['an unknown current', { items: menu, current: 99 }, 'Home', 'current is “99”'],
    ['a repeated id', { items: [item('a'), { id: 'a', title: 'Again' }] }, 'A', 'the id “a”'],
    ['an empty entry', { items: ['A', null, 'B'] }, 'A > B', 'Item 2 has no title'],
    ['broken JSON', { items: '[{"id":1' }, '', 'items is not valid JSON'],
    ['an unknown mode', { items: ['A'], mode: 'tree' }, 'A', 'hierarchy and history'],
    ['a bad limit', { items: ['A'], maxItems: 'few' }, 'A', 'max-items'],
    ['unreadable roles', { items: ['A', { title: 'B', roles: true }] }, 'A', 'roles'],
  ];
  for (const [name, settings, trail, cause] of cases)
    it(`shows what it can of ${name}, and says why once`, async () => {
      const crumbs = await mount(settings);
      await crumbs.set({ showBack: true });
      expect(crumbs.trail).to.equal(trail);
      expect(crumbs.alerts).to.have.length(1);
      expect(crumbs.alerts[0]).to.contain(cause);
      expect(crumbs.errors.map(({ message }) => message)).to.eql(crumbs.alerts);
    });

  it('calls no crumb current when current is unknown', async () => {
    expect((await mount({ items: menu, current: 99 })).parts('current')).to.eql([]);
  });
});

describe('breadcrumbs and roles', () => {
  const admin = { user: { roles: [{ id: 'r1', name: 'Administrator' }] } };

  it("shows a child only once the host's roles allow it, and lets user-roles overrule them", async () => {
    const crumbs = await mount({ items: menu, showChildren: true });
    expect(crumbs.texts('child')).to.eql(['Work orders', 'Insights']);
    await crumbs.set({ hostOverride: admin });
    expect(crumbs.texts('child')).to.eql(['Work orders', 'Insights', 'Administration']);
    crumbs.element.setAttribute('user-roles', 'Engineer');
    await crumbs.element.whenSettled();
    expect(crumbs.texts('child')).to.eql(['Work orders', 'Insights']);
  });

  it('leaves a hidden crumb out of the trail, the menu and the way back', async () => {
    const items = [item('a'), { ...item('b', 'a'), roles: ['Administrator'] }, item('c', 'b')];
    const crumbs = await mount({ items, current: 'c', showBack: true, maxItems: 2 });
    expect([crumbs.trail, crumbs.parts('overflow-button')]).to.eql(['A > C', []]);
    await crumbs.click('back');
    expect(crumbs.element.current).to.equal('a');
  });

  it('does not pass the parent off as a hidden current page', async () => {
    const crumbs = await mount({ items: menu, current: 4 });
    expect([crumbs.trail, crumbs.parts('current'), crumbs.errors]).to.eql(['Home', [], []]);
  });
});
