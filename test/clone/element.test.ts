import { expect, fixture, html, waitUntil } from '@open-wc/testing';
import { sendKeys, sendMouse } from '@web/test-runner-commands';
import type { CloneError, PolyClone } from '../../controls/clone/index.js';
import type { HostForm, RecordReference } from '../../src/host/host.js';
import { useSimulator } from '../support/simulator.js';
import { columns, fetchOf, isWrite, lines, tags, usePlans, WHOLE_PLAN } from './plans.js';

describe('<poly-clone>', function () {
  this.timeout(120_000);
  const kit = usePlans(useSimulator());
  const { simulator } = kit;
  let element: PolyClone;
  let events: CustomEvent[];

  const find = (selector: string) => element.shadowRoot!.querySelector<HTMLElement>(selector);
  const part = (name: string) => find(`[part=${name}]`)!;
  const textOf = (node?: Element | null) => node?.textContent!.replace(/\s+/g, ' ').trim();
  const focused = () => element.shadowRoot!.activeElement;
  const fired = (type: string) => events.filter((event) => event.type === type).map(({ detail }) => detail);
  const until = (condition: () => unknown) => waitUntil(condition, `${condition}`, { timeout: 60_000 });

  async function mount(settings: object = {}) {
    const box = await fixture(html`<div style="width: 320px"></div>`);
    events = [];
    for (const type of ['poly-cloned', 'poly-error', 'poly-clone-plan', 'poly-clone-progress'])
      box.addEventListener(type, (event) => events.push(event as CustomEvent));
    element = Object.assign(document.createElement('poly-clone'), kit.options(WHOLE_PLAN), settings);
    box.append(element);
    await element.whenSettled();
  }

  async function press(...keys: string[]) {
    for (const key of keys) {
      await sendKeys({ press: key });
      await element.whenSettled();
    }
  }

  function clickOn(target: HTMLElement) {
    const { x, y, width, height } = target.getBoundingClientRect();
    return sendMouse({ type: 'click', position: [Math.round(x + width / 2), Math.round(y + height / 2)] });
  }

  async function click(...names: string[]) {
    for (const name of names) {
      await clickOn(part(name));
      await element.whenSettled();
    }
  }

  it('shows the plan, then progress, then a link, all by keyboard', async () => {
    await mount({
      config: fetchOf('kit_plan', columns('kit_total') + lines() + tags()),
      nameTemplate: '{{name}} <b>2</b>',
    });
    expect(simulator.requests).to.be.empty;
    await expect(element).to.be.accessible();
    element.focus();
    await press('Enter');
    expect(textOf(find('.plan'))).to.equal(
      'The copy will be named “Spring <b>2</b>”. New records Plans 1 Lines 3 New links Tags 2 Not copied Plans: Total (set by the system)',
    );
    expect(textOf(find('dialog [role=status]'))).to.equal('Ready to create 4 records.');
    expect([kit.writes(), fired('poly-clone-plan')[0].writes]).to.eql([[], 6]);
    await expect(element).to.be.accessible();

    const release = simulator.addFault({ match: isWrite, hang: true });
    await press('Tab');
    await sendKeys({ press: 'Enter' });
    await until(() => kit.writes().length);
    expect(textOf(part('progress'))).to.equal('Copying…');
    expect(focused() === part('confirm')).to.be.true;
    await expect(element).to.be.accessible();
    release();
    await element.whenSettled();

    const [result] = fired('poly-cloned');
    expect(fired('poly-cloned')).to.eql([element.result]);
    expect(kit.names('kit_line', { kit_planid: result.id })).to.have.length(3);
    expect(textOf(part('result'))).to.equal(
      'The copy is ready. Some data was not copied. Open “Spring <b>2</b>” Not copied Plans: Total (set by the system)',
    );
    expect(focused()!.getAttribute('href')).to.equal(result.url);
    await expect(element).to.be.accessible();
  });

  it('writes nothing when the plan is closed, and gives focus back', async () => {
    await mount();
    for (const close of [() => press('Escape'), () => click('cancel')]) {
      await click('button');
      await close();
      expect([!!find('dialog'), focused() === part('button'), kit.writes()]).to.eql([false, true, []]);
    }
  });

  it('can be cancelled while it reads, and not confirmed', async () => {
    await mount();
    simulator.addFault({ match: 'kit_lines?', hang: true });
    element.start();
    await until(() => simulator.requests.some(({ url }) => url.includes('kit_lines?')));
    await clickOn(part('confirm'));
    await press('Escape');
    expect([!!find('dialog'), kit.writes(), fired('poly-error'), fired('poly-clone-plan')]).to.eql([
      false,
      [],
      [],
      [],
    ]);
  });

  it('makes one copy however often it is pressed', async () => {
    await mount();
    element.start();
    element.start();
    await element.whenSettled();
    const release = simulator.addFault({ match: isWrite, hang: true });
    await clickOn(part('confirm'));
    await clickOn(part('confirm'));
    element.confirm();
    element.start();
    release();
    await element.whenSettled();
    expect([kit.count('kit_plan'), fired('poly-cloned').length]).to.eql([2, 1]);
  });

  it('does not open the link while Enter is still held', async () => {
    await mount();
    let opened = 0;
    element.addEventListener('poly-open-record', (event) => {
      opened++;
      event.preventDefault();
    });
    await click('button');
    await press('Tab');
    await sendKeys({ down: 'Enter' });
    await element.whenSettled();
    await sendKeys({ down: 'Enter' });
    await sendKeys({ up: 'Enter' });
    expect(opened).to.equal(0);
    await press('Enter');
    expect(opened).to.equal(1);
  });

  it('shows a mistake in the configuration, with nothing to retry', async () => {
    await mount({ config: fetchOf('kit_plan', columns('nope')) });
    await click('button');
    expect(textOf(find('[role=alert]'))).to.contain('has no column “nope”');
    expect(fired('poly-error').map(({ code }) => code)).to.eql(['configuration']);
    expect([!!find('dialog'), !!part('notice-action')]).to.eql([false, false]);
    await expect(element).to.be.accessible();
  });

  it('finds the copy on Retry after an outage', async () => {
    await mount();
    await click('button');
    simulator.addFault({ drop: 'reply', times: Infinity });
    await click('confirm');
    expect(textOf(find('[role=alert]'))).to.contain('It is not known whether the copy was made');
    simulator.clearFaults();
    await click('notice-action');
    expect([kit.count('kit_plan'), fired('poly-cloned').length, !!part('link')]).to.eql([2, 1, true]);
  });

  describe('with a large copy that is held up half way', () => {
    let release: () => void;
    beforeEach(async () => {
      kit.addLines(1000);
      await mount();
      await click('button');
      release = simulator.addFault({
        match: (request) => isWrite(request) && kit.writes().length === 3,
        hang: true,
      });
      await clickOn(part('confirm'));
      await until(() => kit.writes().length === 3);
    });

    function finish() {
      release();
      return element.whenSettled();
    }

    it('shows how far it is, and removes it all on Escape', async () => {
      expect(textOf(part('progress'))).to.equal('Copying: 400 of 1,006');
      expect(find('[role=progressbar]')!.ariaValueNow).to.equal('40');
      for (let times = 0; times < 3; times++) await sendKeys({ press: 'Escape' });
      await until(() => find('dialog:modal') && textOf(part('progress')) === 'Stopping…');
      await finish();
      expect(textOf(part('notice'))).to.equal('Copying was cancelled. Nothing was left behind.');
      expect([kit.count('kit_line'), fired('poly-error')]).to.eql([1003, []]);
    });

    it('keeps listing what it could not remove', async () => {
      simulator.deny('kit_plan', 'Delete');
      await clickOn(part('cancel'));
      await finish();
      const { leftovers } = fired('poly-error')[0].cause as CloneError;
      element.recordId = kit.add('kit_plan', 'Autumn');
      await element.whenSettled();
      expect(textOf(find('[role=alert]'))).to.contain(
        'Copying was cancelled. 1 new record could not be removed: Spring (Plan).',
      );
      expect(find('[part=leftovers] a')!.getAttribute('href')).to.contain(leftovers[0]!.id);
      await expect(element).to.be.accessible();
    });

    it('finishes although it leaves the page and its record changes', async () => {
      const cloned: string[] = [];
      element.addEventListener('poly-cloned', ({ detail }) => cloned.push(detail.sourceId));
      element.recordId = kit.add('kit_plan', 'Autumn');
      element.remove();
      await finish();
      expect([cloned, kit.count('kit_line')]).to.eql([[kit.id], 2006]);
    });
  });

  it('drops a plan or a link when a setting changes', async () => {
    await mount();
    await click('button');
    element.setAttribute('record-id', kit.add('kit_plan', 'Autumn'));
    element.confirm();
    await element.whenSettled();
    expect([!!find('dialog'), kit.writes()]).to.eql([false, []]);
    await click('button', 'confirm');
    expect(element.result!.name).to.equal('Autumn');
    element.recordId = kit.id;
    await element.whenSettled();
    expect(!!part('link')).to.be.false;
  });

  it('keeps its plan when the page passes new functions, and plans with a setting that has just changed', async () => {
    await mount({ resolveConfig: () => undefined });
    element.nameTemplate = 'Summer';
    element.start();
    await element.whenSettled();
    element.resolveConfig = () => undefined;
    await element.whenSettled();
    await click('confirm');
    expect(element.result!.name).to.equal('Summer');
  });

  it('does nothing while disabled', async () => {
    await mount({ disabled: true, label: 'Reuse' });
    element.start();
    await click('button');
    expect([textOf(part('button')), simulator.requests]).to.eql(['Reuse', []]);
  });

  it("waits for a form's record to be saved, and opens the copy through the host", async () => {
    let saved = () => {};
    const opened: RecordReference[] = [];
    const watchRecord: HostForm['watchRecord'] = (listener) => {
      saved = () => listener('saved');
      return () => {};
    };
    const form = { table: 'kit_plan', recordId: '', watchRecord };
    const openRecord = async (record: RecordReference) => void opened.push(record);
    await mount({ table: undefined, recordId: undefined, hostOverride: { form, openRecord } });
    expect([part('button').matches(':disabled'), textOf(part('notice'))]).to.eql([
      true,
      'Save the record before you copy it.',
    ]);
    form.recordId = kit.id;
    saved();
    await element.whenSettled();
    await click('button');
    expect(textOf(find('.plan'))).to.contain('Changes that you have not saved are not copied.');
    await click('confirm', 'link');
    expect(opened).to.eql([{ table: 'kit_plan', id: element.result!.id }]);
  });

  it('shows why a language pack was not used', async () => {
    await mount({ languagePackPath: 'kit_/missing.resx' });
    expect(textOf(find('[role=alert]'))).to.contain('kit_/missing.resx');
    expect(fired('poly-error').map(({ code }) => code)).to.eql(['language-pack']);
  });
});
