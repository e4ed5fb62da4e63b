import { aTimeout, expect } from '@open-wc/testing';
import type { PolyError } from '../../src/errors.js';
import { LoadController, type LoadOptions } from '../../src/ui/load-controller.js';
import { PolyElement } from '../../src/ui/poly-element.js';

class LoadHost extends PolyElement {
  static override properties = { key: {} };
  declare key: string;
}
customElements.define('test-load-host', LoadHost);

interface Call {
  readonly key: string;
  readonly signal: AbortSignal;
  resolve(value: string): void;
  reject(thrown: unknown): void;
}

/** A connected element whose first load has started. The test finishes each load, and none heeds its signal. */
async function mount(options: Partial<LoadOptions<string>> = {}) {
  const element = new LoadHost();
  element.key = 'a';
  const calls: Call[] = [];
  const log: string[] = [];
  const loader = new LoadController<string>(element, {
    inputs: () => [element.key],
    load: (signal) =>
      new Promise((resolve, reject) => calls.push({ key: element.key, signal, resolve, reject })),
    onReset: () => log.push('reset'),
    onLoad: (value) => log.push(value),
    ...options,
  });
  element.addEventListener('poly-error', ({ detail }) => log.push(`error: ${detail.code}`));
  document.body.append(element);
  await element.updateComplete;
  return { element, loader, calls, log };
}

describe('LoadController', () => {
  afterEach(() => document.querySelectorAll('test-load-host').forEach((element) => element.remove()));

  it('loads once for the same inputs, and whenSettled() waits for it', async () => {
    const { element, loader, calls, log } = await mount();
    void element.whenSettled().then(() => log.push('settled'));
    element.requestUpdate();
    await aTimeout(0);
    expect([calls.length, loader.loading]).to.eql([1, true]);
    calls[0].resolve('A');
    await aTimeout(0);
    expect(log).to.eql(['reset', 'A', 'settled']);
    expect([calls.length, loader.loading]).to.eql([1, false]);
  });

  it('aborts earlier loads, drops their outcomes and does not wait for them', async () => {
    const { element, calls, log } = await mount();
    for (const key of ['b', 'c', 'd']) {
      element.key = key;
      await element.updateComplete;
    }
    expect(calls.map(({ signal }) => signal.aborted)).to.eql([true, true, true, false]);
    calls[3].resolve('D');
    calls[0].resolve('A');
    calls[1].reject(new Error('late'));
    await element.whenSettled();
    expect(log).to.eql(['reset', 'reset', 'reset', 'reset', 'D']);
  });

  it('aborts the signal of a finished load when the inputs change', async () => {
    const { element, calls } = await mount();
    calls[0].resolve('A');
    await element.whenSettled();
    expect(calls[0].signal.aborted).to.equal(false);
    element.key = 'b';
    await element.updateComplete;
    expect(calls[0].signal.aborted).to.equal(true);
  });

  it('reports a failure once', async () => {
    const { element, calls, log } = await mount();
    calls[0].reject(new Error('broken'));
    await element.whenSettled();
    element.requestUpdate();
    await element.whenSettled();
    expect(log).to.eql(['reset', 'error: unexpected']);
  });

  it('gives onError a PolyError for a throw in load or in onLoad', async () => {
    const fail = (): never => {
      throw new Error('broken');
    };
    for (const options of [{ load: fail }, { load: () => 'A', onLoad: fail }]) {
      const errors: PolyError[] = [];
      const { element, log } = await mount({ ...options, onError: (error) => errors.push(error) });
      await element.whenSettled();
      expect(errors.map(({ code }) => code)).to.eql(['unexpected']);
      expect(log).to.eql(['reset']);
    }
  });

  it('reloads without a reset, also from a poly-error listener', async () => {
    const { element, loader, calls, log } = await mount();
    element.addEventListener('poly-error', () => void loader.reload());
    calls[0].reject(new Error('broken'));
    await aTimeout(0);
    expect(loader.loading).to.equal(true);
    calls[1].resolve('A');
    await element.whenSettled();
    expect(log).to.eql(['reset', 'error: unexpected', 'A']);
  });

  it('reloads with another function, unless the inputs have changed', async () => {
    const { element, loader, calls, log } = await mount();
    await loader.reload(() => 'page 2');
    element.key = 'b';
    const reloaded = loader.reload(() => 'page 3');
    calls[1].resolve('B');
    await reloaded;
    await element.whenSettled();
    expect(log).to.eql(['reset', 'page 2', 'reset', 'B']);
    expect(calls).to.have.length(2);
  });

  it('resets and loads with the next update after invalidate()', async () => {
    const { element, loader, calls, log } = await mount();
    loader.invalidate();
    loader.invalidate();
    await element.updateComplete;
    expect(calls.map(({ signal }) => signal.aborted)).to.eql([true, false]);
    expect(log).to.eql(['reset', 'reset']);
  });

  it('loads only on demand without autoLoad, and can be aborted', async () => {
    const { element, loader, calls, log } = await mount({ autoLoad: () => false });
    expect(calls).to.have.length(0);
    const reloaded = loader.reload();
    calls[0].resolve('A');
    loader.abort();
    await reloaded;
    await element.whenSettled();
    expect([log, loader.loading, calls.length]).to.eql([['reset'], false, 1]);
  });

  it('aborts on removal, starts nothing while disconnected, and loads on return', async () => {
    const { element, loader, calls } = await mount();
    element.remove();
    await element.whenSettled();
    expect(calls[0].signal.aborted).to.equal(true);
    element.key = 'b';
    await loader.reload();
    await element.whenSettled();
    expect(calls).to.have.length(1);
    document.body.append(element);
    await element.updateComplete;
    expect(calls.map(({ key }) => key)).to.eql(['a', 'b']);
  });

  it('keeps loading while the element is moved', async () => {
    const { element, calls } = await mount({ resetOnDisconnect: () => true });
    document.body.prepend(element);
    await aTimeout(0);
    expect(calls.map(({ signal }) => signal.aborted)).to.eql([false]);
  });

  for (const reset of [false, true]) {
    it(`${reset ? 'drops' : 'keeps'} a finished load on removal if resetOnDisconnect is ${reset}`, async () => {
      const { element, calls } = await mount({ resetOnDisconnect: () => reset });
      calls[0].resolve('A');
      await element.whenSettled();
      element.remove();
      await aTimeout(0);
      expect(calls[0].signal.aborted).to.equal(reset);
      document.body.append(element);
      await element.updateComplete;
      expect(calls).to.have.length(reset ? 2 : 1);
    });
  }
});
