import { expect } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { later, mount, wizard } from './harness.js';

describe('<poly-steps> as a wizard', () => {
  it('shows one panel at a time, and keeps what was typed', async () => {
    const steps = await wizard();
    expect(steps.shownPanels).to.eql(['a']);
    expect(steps.part('back')).to.have.property('disabled', true);
    await steps.press('next');
    steps.field('name').focus();
    await sendKeys({ type: 'Zoë' });
    await steps.press('next');
    await steps.press('back');
    expect([steps.shownPanels, steps.field('name').value]).to.eql([['b'], 'Zoë']);
    expect(new FormData(steps.box.querySelector('form')!).get('title')).to.equal('Leak');
  });

  it('moves the focus to the new heading, from where Tab enters the panel', async () => {
    const steps = await wizard();
    await steps.press('next');
    expect(steps.focused === steps.part('heading')).to.be.true;
    await sendKeys({ press: 'Tab' });
    expect(steps.focused === steps.field('name')).to.be.true;
  });

  it('takes the focus for a step that the app sets only if it had it', async () => {
    const steps = await wizard();
    await steps.set({ current: 'b' });
    expect(steps.focused === document.body).to.be.true;
    steps.field('name').focus();
    await steps.set({ current: 'c' });
    expect(steps.focused === steps.part('heading')).to.be.true;
  });

  it('goes on at Enter in a field instead of submitting, but not in a text area', async () => {
    const steps = await wizard();
    const form = steps.box.querySelector('form')!;
    let submitted = false;
    form.noValidate = true;
    form.addEventListener('submit', (event) => ((submitted = true), event.preventDefault()));
    steps.field('title').focus();
    await sendKeys({ press: 'Enter' });
    await steps.settled();
    expect([steps.at, submitted]).to.eql(['B', false]);
    await steps.set({ current: 'd' });
    steps.field('remark').focus();
    await sendKeys({ press: 'Enter' });
    expect([steps.at, steps.field('remark').value]).to.eql(['D', '\n']);
  });

  it('without linear lets the user roam, but completes only valid steps and finishes only with all', async () => {
    const steps = await wizard();
    for (const part of ['next', 'next', 'next']) await steps.press(part);
    expect(steps.states).to.eql(['complete', 'upcoming', 'complete', 'upcoming']);
    await steps.press('finish');
    expect([steps.at, steps.finishes]).to.eql(['B', 0]);
  });

  it('steps over disabled, hidden and forbidden steps, and does not check them', async () => {
    const steps = await mount(`<poly-steps linear user-roles="Sales">
      <poly-step></poly-step>
      <poly-step disabled><input required /></poly-step>
      <poly-step hidden><input required /></poly-step>
      <poly-step roles="Manager"><input required /></poly-step>
      <poly-step></poly-step>
    </poly-steps>`);
    await steps.press('next');
    await steps.press('finish');
    expect([steps.titles, steps.at, steps.finishes]).to.eql([['Step 1', 'Step 2', 'Step 3'], 'Step 3', 1]);
  });

  it('keeps up with steps that are added, renamed, hidden and removed', async () => {
    const steps = await wizard('current="b"');
    const [a, b, c] = steps.element.querySelectorAll('poly-step');
    a.label = 'First';
    steps.element.append(Object.assign(document.createElement('poly-step'), { id: 'e', label: 'E' }));
    await steps.settled();
    expect(steps.titles).to.eql(['First', 'B', 'C', 'D', 'E']);
    b.hidden = true;
    await steps.settled();
    expect([steps.at, steps.shownPanels]).to.eql(['C', ['c']]);
    c.remove();
    await steps.settled();
    expect([steps.titles, steps.shownPanels]).to.eql([['First', 'D', 'E'], ['d']]);
  });

  it('is not in error when the step that the user moved to is removed', async () => {
    const steps = await wizard();
    await steps.choose('C');
    steps.element.querySelector('#c')!.remove();
    await steps.settled();
    expect([steps.at, steps.errors]).to.eql(['D', []]);
  });

  it('does not take a typing user to a step whose role arrives late', async () => {
    const steps = await mount(`<poly-steps>
      <poly-step id="a" roles="Manager"></poly-step><poly-step id="b"><input name="name" /></poly-step>
    </poly-steps>`);
    steps.field('name').focus();
    await sendKeys({ type: 'Z' });
    await steps.set({ userRoles: ['Manager'] });
    expect([steps.titles.length, steps.shownPanels]).to.eql([2, ['b']]);
  });

  describe('finishing', () => {
    async function atTheEnd() {
      const steps = await wizard('linear current="d" finish-label="Send"');
      steps.field('name').value = 'Zoë';
      return steps;
    }

    it('finishes once on a double click', async () => {
      const steps = await atTheEnd();
      for (const detail of [1, 2]) steps.part('finish').dispatchEvent(new MouseEvent('click', { detail }));
      await steps.settled();
      expect([steps.finishes, steps.states[3]]).to.eql([1, 'complete']);
      expect(steps.part('finish')).to.have.trimmed.text('Send');
    });

    it('finishes once while Enter is held', async () => {
      const steps = await atTheEnd();
      steps.part('finish').focus();
      for (const keys of [{ down: 'Enter' }, { down: 'Enter' }, { up: 'Enter' }]) await sendKeys(keys);
      expect(steps.finishes).to.equal(1);
    });

    it("waits for the page's work, shows its failure, and can be tried again", async () => {
      const steps = await atTheEnd();
      const saving = later<void>();
      steps.box.addEventListener(
        'poly-finish',
        (event) => (event as CustomEvent).detail.waitUntil(saving.promise),
        { once: true },
      );
      for (const part of ['finish', 'finish', 'back']) await steps.point(steps.part(part));
      expect([steps.finishes, steps.at]).to.eql([1, 'D']);
      saving.reject(new Error('The desk is closed.'));
      await steps.settled();
      expect([steps.alert, steps.errors.length]).to.eql(['Could not finish. The desk is closed.', 1]);
      expect(await steps.element.finish()).to.be.true;
      await steps.settled();
      expect([steps.finishes, steps.alert]).to.eql([2, '']);
    });

    it('starts afresh on reset(), also from a finish listener', async () => {
      const steps = await atTheEnd();
      steps.box.addEventListener('poly-finish', () => steps.element.reset());
      await steps.press('finish');
      expect([steps.at, new Set(steps.states)]).to.eql(['A', new Set(['upcoming'])]);
    });
  });
});
