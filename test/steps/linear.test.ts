import { expect, waitUntil } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { later, mount, wizard } from './harness.js';

const twoSteps = (fields: string) =>
  mount(
    `<poly-steps linear><poly-step label="A">${fields}</poly-step><poly-step label="B"></poly-step></poly-steps>`,
  );

describe('a linear wizard', () => {
  it('lands on the first invalid step when a later heading is clicked, and focuses the field', async () => {
    const steps = await wizard('linear');
    await steps.choose('D');
    expect([steps.at, steps.states[1], steps.alert]).to.eql(['B', 'error', '“Name” is required.']);
    expect(steps.focused === steps.field('name')).to.be.true;
    expect(steps.field('name')).to.have.attribute('aria-invalid', 'true');
    expect(steps.changes.map(({ id }) => id)).to.eql(['b']);
  });

  it('starts at any step, and still does not finish past an earlier invalid one', async () => {
    const steps = await wizard('linear current="d"');
    expect([steps.at, steps.alert, steps.states]).to.eql([
      'D',
      '',
      ['complete', 'upcoming', 'upcoming', 'upcoming'],
    ]);
    await steps.press('finish');
    expect([steps.at, steps.finishes, steps.alert]).to.eql(['B', 0, '“Name” is required.']);
  });

  it('drops the error as soon as the field is corrected, and always lets the user go back', async () => {
    const steps = await wizard('linear current="b"');
    await steps.press('next');
    await steps.press('back');
    expect([steps.at, steps.alert, steps.states[1]]).to.eql(['A', '', 'error']);
    await steps.choose('C');
    await sendKeys({ type: 'Z' });
    await steps.settled();
    expect([steps.alert, steps.states[1]]).to.eql(['', 'upcoming']);
    expect(steps.field('name')).not.to.have.attribute('aria-invalid');
  });

  it('opens a later step directly when those before it are valid or optional and blank', async () => {
    const steps = await wizard('linear');
    steps.field('name').value = 'Zoë';
    await steps.choose('D');
    expect([steps.at, steps.states]).to.eql(['D', ['complete', 'complete', 'upcoming', 'upcoming']]);
    expect(steps.changes).to.have.length(1);
  });

  it('checks an optional step once something is typed in it', async () => {
    const steps = await wizard('linear');
    steps.field('name').value = 'Zoë';
    steps.field('email').value = 'zoe';
    await steps.choose('D');
    expect([steps.at, steps.alert]).to.eql(['C', `Email: ${steps.field('email').validationMessage}`]);
    steps.field('email').value = 'zoe@example.com';
    await steps.press('next');
    expect(steps.alert).to.equal('“Phone” is required.');
  });

  it('holds the user on a step that the app marks as in error', async () => {
    const steps = await wizard('linear');
    const first = steps.element.querySelector('poly-step')!;
    first.setAttribute('error', 'Over budget.');
    await steps.press('next');
    expect([steps.at, steps.alert]).to.eql(['A', 'Over budget.']);
    first.removeAttribute('error');
    await steps.press('next');
    expect(steps.at).to.equal('B');
  });

  const fields = {
    '“Kind” is required.':
      '<label>Kind <select required><option></option><option>Leak</option></select></label>',
    '“Size” is required.':
      '<fieldset><legend>Size</legend><label><input type="radio" name="s" required />S</label></fieldset>',
    '“Code” is required.': '<details><summary>More</summary><input required aria-label="Code" /></details>',
  };
  for (const [message, markup] of Object.entries(fields))
    it(`names and focuses the field: ${message}`, async () => {
      const steps = await twoSteps(markup);
      await steps.press('next');
      expect(steps.alert).to.equal(message);
      expect(steps.focused!.matches('[required]')).to.be.true;
    });

  it('ignores fields that the browser does not validate', async () => {
    const steps = await twoSteps(
      '<input required readonly /><fieldset disabled><input required /></fieldset>',
    );
    await steps.press('next');
    expect(steps.at).to.equal('B');
  });

  it("finds a field in another element's shadow root", async () => {
    const steps = await twoSteps('<div></div>');
    steps.element.querySelector('div')!.attachShadow({ mode: 'open' }).innerHTML =
      '<input required aria-label="Pin">';
    await steps.press('next');
    expect([steps.at, steps.alert]).to.eql(['A', '“Pin” is required.']);
  });

  describe('with a check of its own', () => {
    async function checked() {
      const steps = await wizard('linear');
      const calls: (ReturnType<typeof later<boolean | string>> & { signal: AbortSignal })[] = [];
      steps.element.querySelector('poly-step')!.validate = ({ signal }) => {
        calls.push({ ...later(), signal });
        return calls.at(-1)!.promise;
      };
      await steps.point(steps.part('next'));
      await waitUntil(() => steps.part('next').ariaDisabled, 'Next stayed enabled', { timeout: 10_000 });
      return { steps, calls };
    }

    it('ignores further presses while the check runs, then moves one step', async () => {
      const { steps, calls } = await checked();
      await steps.point(steps.part('next'));
      await steps.point(steps.step('D'));
      expect([steps.at, calls.length, steps.announced]).to.eql(['A', 1, 'Working…']);
      calls[0].resolve(true);
      await steps.settled();
      expect(steps.changes.map(({ id }) => id)).to.eql(['b']);
    });

    it('shows and focuses its message, until the step is edited', async () => {
      const { steps, calls } = await checked();
      calls[0].resolve('That title is taken.');
      await steps.settled();
      expect([steps.at, steps.states[0], steps.errors]).to.eql(['A', 'error', []]);
      expect(steps.focused).to.have.trimmed.text('That title is taken.');
      steps.field('title').focus();
      await sendKeys({ type: '2' });
      await steps.settled();
      expect([steps.alert, steps.states[0]]).to.eql(['', 'upcoming']);
    });

    it('stays and reports when the check fails', async () => {
      const { steps, calls } = await checked();
      calls[0].reject(new Error('No answer.'));
      await steps.settled();
      expect([steps.at, steps.alert]).to.eql(['A', 'The step “A” could not be checked. No answer.']);
      expect([steps.errors.length, steps.part('next').ariaDisabled]).to.eql([1, null]);
    });

    it('drops an answer about values that have changed since', async () => {
      const { steps, calls } = await checked();
      steps.field('title').focus();
      await sendKeys({ type: '2' });
      calls[0].resolve(true);
      await steps.settled();
      expect([steps.at, calls[0].signal.aborted]).to.eql(['A', true]);
    });

    it('gives way to a step that the app sets, even if the check never answers', async () => {
      const { steps } = await checked();
      await steps.set({ current: 'd' });
      await steps.press('back');
      expect(steps.at).to.equal('C');
    });

    it('asks about a passed step again only after an edit, or at the finish', async () => {
      const asked: string[] = [];
      const steps = await wizard('linear', { validate: ({ id }: { id: string }) => void asked.push(id) });
      steps.field('name').value = 'Zoë';
      for (const part of ['next', 'next', 'next']) await steps.press(part);
      expect(asked.splice(0)).to.eql(['a', 'b']);
      await steps.press('finish');
      expect([asked, steps.finishes]).to.eql([['a', 'b', 'd'], 1]);
    });
  });
});
