import { expect } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { indicator, lettered, mount } from './harness.js';

describe('<poly-steps> as an indicator', () => {
  it('starts at the first step, and has no panel or buttons', async () => {
    const steps = await indicator({ items: lettered('ABC') });
    expect([steps.at, steps.element.current]).to.eql(['A', 'a']);
    expect([...steps.parts('panel'), ...steps.parts('buttons')]).to.be.empty;
  });

  it('counts the steps behind the current one as complete, unless the app marks them itself', async () => {
    const steps = await indicator({ items: lettered('ABC'), current: 'c' });
    expect(steps.states).to.eql(['complete', 'complete', 'upcoming']);
    await steps.set({ items: [...lettered('A'), { id: 'b', completed: true }, ...lettered('C')] });
    expect(steps.states).to.eql(['upcoming', 'complete', 'upcoming']);
  });

  it('keeps a step complete when it is selected and left, and leaves the items alone', async () => {
    const items = [{ id: 'a', title: 'A', completed: true }, ...lettered('BC')].map(Object.freeze);
    const steps = await indicator({ items, current: 'c' });
    await steps.choose('A');
    expect([steps.at, steps.states[0]]).to.eql(['A', 'complete']);
    await steps.choose('B');
    expect([steps.at, steps.states[0]]).to.eql(['B', 'complete']);
  });

  it('gives a listener the new step, in the event and on the element', async () => {
    const steps = await indicator({ items: lettered('ABC') });
    const seen: unknown[] = [];
    for (const type of ['poly-step-change', 'change'])
      steps.box.addEventListener(type, () => seen.push(`${type} ${steps.element.current}`));
    for (const title of 'BCC') steps.step(title).querySelector('button')!.click();
    expect(steps.changes).to.eql([
      { id: 'b', index: 1, previousId: 'a' },
      { id: 'c', index: 2, previousId: 'b' },
    ]);
    expect(seen).to.eql(['poly-step-change b', 'change b', 'poly-step-change c', 'change c']);
  });

  it('stays when a listener cancels, and goes to another step that a listener sets', async () => {
    const steps = await indicator({ items: lettered('ABC') });
    steps.box.addEventListener('poly-step-change', (event) => event.preventDefault(), { once: true });
    await steps.choose('B');
    expect([steps.at, steps.element.current]).to.eql(['A', 'a']);
    steps.box.addEventListener('poly-step-change', () => (steps.element.current = 'c'), { once: true });
    await steps.choose('B');
    expect(steps.at).to.equal('C');
  });

  it('fires nothing when the app sets the step, also back to what the attribute said', async () => {
    const steps = await mount('<poly-steps current="b" items=\'["a", "b", "c"]\'></poly-steps>');
    await steps.choose('c');
    steps.element.setAttribute('current', 'b');
    await steps.settled();
    expect([steps.at, steps.changes.length]).to.eql(['b', 1]);
  });

  it('says each state in words', async () => {
    const steps = await indicator({
      current: 'Now',
      items: [
        { title: 'Done', completed: true },
        { title: 'Wrong', error: true },
        { title: 'Late', error: 'Past its date' },
        { title: 'Now', description: 'Two minutes' },
        { title: 'Shut', disabled: true },
        { title: 'Extra', optional: true },
        { title: 'Secret', hidden: true },
      ],
    });
    expect(steps.titles.map((title) => steps.words(title))).to.eql([
      'Done Completed',
      'Wrong Needs attention',
      'Late Past its date',
      'Now Two minutes',
      'Shut Unavailable',
      'Extra Optional Not completed',
    ]);
    expect(steps.buttons).not.to.include('Shut');
    expect(await steps.element.goTo('Shut')).to.be.false;
    expect(await steps.element.goTo('Secret')).to.be.false;
  });

  it('has no buttons when read-only', async () => {
    const steps = await indicator({ items: lettered('ABC'), current: 'b', readonly: true });
    expect(await steps.element.next()).to.be.false;
    expect([steps.buttons, steps.at]).to.eql([[], 'B']);
  });

  it('when linear, stops at a step that the app has not completed', async () => {
    const items = (second: boolean) =>
      lettered('ABC').map((item, at) => ({ ...item, completed: [true, second, false][at] }));
    const steps = await indicator({ items: items(false), linear: true });
    await steps.choose('C');
    expect([steps.at, steps.alert]).to.eql(['B', 'Complete this step before you continue.']);
    await steps.set({ items: items(true) });
    expect(steps.alert).to.equal('');
    await steps.choose('C');
    expect(steps.at).to.equal('C');
  });

  for (const [dir, ahead] of [
    ['ltr', 'ArrowRight'],
    ['rtl', 'ArrowLeft'],
  ])
    it(`is navigated by keyboard, ${dir}`, async () => {
      const steps = await indicator({ items: ['A', { title: 'B', disabled: true }, 'C', 'D'], dir });
      for (const press of ['Tab', ahead]) await sendKeys({ press });
      expect(steps.at).to.equal('A');
      await sendKeys({ press: 'Enter' });
      await steps.settled();
      expect([steps.at, steps.announced]).to.eql(['C', 'Step 3 of 4: C']);
      for (const press of ['End', 'Space']) await sendKeys({ press });
      await steps.settled();
      expect(steps.at).to.equal('D');
      expect(steps.focused === steps.step('D').querySelector('button')).to.be.true;
    });

  describe('roles', () => {
    const items = ['A', { title: 'B', roles: ['Manager', 'Auditor'] }, 'C'];

    it('hides a step until the user is known to have one of its roles', async () => {
      const steps = await indicator({ items, current: 'B' });
      expect([steps.titles, steps.at, steps.errors]).to.eql([['A', 'C'], 'C', []]);
      await steps.set({ userRoles: 'Sales, auditor' });
      expect([steps.titles, steps.at]).to.eql([['A', 'B', 'C'], 'B']);
    });

    it("takes the host's security roles, unless user-roles is set", async () => {
      const steps = await indicator({
        items,
        hostOverride: { user: { roles: [{ id: '1', name: 'Manager' }] } },
      });
      expect(steps.titles).to.include('B');
      await steps.set({ userRoles: 'Sales' });
      expect(steps.titles).not.to.include('B');
    });

    it('hides a step whose roles cannot be read, and says why', async () => {
      const steps = await indicator({
        items: ['A', { title: 'B', roles: '["Manager' }],
        userRoles: 'Manager',
      });
      expect(steps.titles).to.eql(['A']);
      expect(steps.alert).to.include('roles is not valid JSON');
    });
  });

  describe('bad settings', () => {
    const cases: [object, string][] = [
      [
        { current: 'z' },
        'The setting current has the value “z”, which is not valid here. The valid values are a and b.',
      ],
      [{ appearance: 'dots' }, 'circles, chevrons, banner, and progress'],
      [{ orientation: 'up' }, 'horizontal and vertical'],
      [
        {
          items: [
            { id: 1, title: 'A' },
            { id: '1', title: 'B' },
          ],
        },
        'More than one step has the id “1”.',
      ],
      [{ items: ['A', { title: 'B', fill: 'red; display: none' }] }, 'The setting fill has the value'],
    ];
    for (const [properties, message] of cases)
      it(`reports ${JSON.stringify(properties)} once, and still works`, async () => {
        const steps = await indicator({ items: lettered('AB'), ...properties });
        expect(steps.alert).to.include(message);
        await steps.choose('B');
        expect(steps.at).to.equal('B');
        expect(steps.errors.map(({ code }) => code)).to.eql(['configuration']);
      });

    it('recovers from items that are not JSON', async () => {
      const steps = await indicator({ items: '[{"id":' });
      expect(steps.alert).to.include('items is not valid JSON');
      await steps.set({ items: '["<b>A</b>"]' });
      expect([steps.alert, steps.titles]).to.eql(['', ['<b>A</b>']]);
    });

    it('waits for late items before it judges current', async () => {
      const steps = await indicator({ current: '{0A1B2C3D-0000-4000-8000-00000000000F}' });
      await steps.set({ items: ['A', { id: '0a1b2c3d-0000-4000-8000-00000000000f', title: 'B' }] });
      expect([steps.at, steps.errors]).to.eql(['B', []]);
    });
  });
});
