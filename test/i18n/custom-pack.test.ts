import { expect, waitUntil } from '@open-wc/testing';
import { ENGLISH, GERMAN, show } from './probe.js';
import { entry, resx } from './resx-builder.js';

const ORG = 'https://crm.example/contoso';

describe('a custom pack', () => {
  const real = { fetch: window.fetch, warn: console.warn, setTimeout: window.setTimeout };
  let files, requests, warnings, folder;
  let folders = 0;

  // Packs that were read are kept for the life of the page, so each test has a folder of its own.
  beforeEach(() => {
    [files, requests, warnings, folder] = [{}, [], [], `new_/${folders++}`];
    console.warn = (text) => text.startsWith('<test-probe>') && warnings.push(text);
    window.fetch = async (url, { headers }) => {
      const name = url.pathname.split('/').at(-1);
      requests.push([name, headers.Authorization]);
      const file = files[name] ?? (() => new Response('', { status: 404 }));
      return typeof file === 'function' ? file(headers) : new Response(file);
    };
  });
  afterEach(() => {
    Object.assign(window, { fetch: real.fetch, setTimeout: real.setTimeout });
    console.warn = real.warn;
  });

  const tag = (name, lang = 'de') =>
    `<test-probe lang="${lang}" org-url="${ORG}" language-pack-path="${folder}/${name}"></test-probe>`;
  const pack = (text) => resx(entry('Retry', text));

  it('comes first, key by key, and is fetched once for all controls', async () => {
    files['a.resx'] = pack('Nochmal');
    const { probes, errors } = await show(tag('a.resx') + tag('a.resx', 'sv'));
    expect(probes.map(({ text }) => text)).to.eql(['Nochmal|Abbrechen', 'Nochmal|Cancel']);
    expect([requests.length, errors]).to.eql([1, []]);
  });

  it('fills {lcid} with the region, then the language’s main region, and reloads when the language changes', async () => {
    files = { 'a.1031.resx': pack('Nochmal'), 'a.1036.resx': pack('Encore') };
    const { probe, errors } = await show(tag('a.{lcid}.resx', 'de-AT'));
    expect(probe.text).to.equal('Nochmal|Abbrechen');
    probe.lang = 'fr';
    await probe.whenSettled();
    expect(probe.text).to.equal('Encore|Annuler');
    expect(requests.map(([name]) => name)).to.eql(['a.3079.resx', 'a.1031.resx', 'a.1036.resx']);
    expect(errors).to.eql([]);
  });

  it('shows its text as text', async () => {
    files['a.resx'] = pack('<![CDATA[<b>bold</b>]]>');
    expect((await show(tag('a.resx'))).probe.text).to.equal('<b>bold</b>|Abbrechen');
  });

  it('is dropped with the setting, even if it arrives later', async () => {
    let arrive;
    files['a.resx'] = () => new Promise((resolve) => (arrive = resolve));
    const { probe } = await show('<test-probe lang="de"></test-probe>');
    probe.languagePackPath = `${folder}/a.resx`;
    await waitUntil(() => arrive, 'a request', { timeout: 15_000 });
    probe.languagePackPath = '';
    await probe.updateComplete;
    arrive(new Response(pack('Nochmal')));
    await probe.whenSettled();
    expect(probe.text).to.equal(GERMAN);
  });

  const endless = () => new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(65_536)) });
  for (const [failure, [file, cause]] of Object.entries({
    missing: [undefined, 'status 404'],
    broken: ['<root><data>', 'not well formed'],
    'a sign-in page': ['<!doctype html><title>Sign in</title>', 'sign-in page'],
    unreachable: [() => Promise.reject(new TypeError('Failed to fetch')), 'Failed to fetch'],
    endless: [() => new Response(endless()), 'larger than 1 MB'],
  }))
    it(`that is ${failure} leaves the fallback, and is reported once with its path`, async () => {
      files['a.resx'] = file;
      const { probe, page, errors } = await show(tag('a.resx', 'en'));
      expect(probe.text).to.equal(ENGLISH);
      page.append(probe);
      probe.lang = 'de';
      await probe.whenSettled();
      expect(probe.text).to.equal(GERMAN);
      expect(errors.map(({ code }) => code)).to.eql(['language-pack']);
      expect(errors[0].message).to.include(`${folder}/a.resx`).and.include(cause);
      expect(probe.localizer.error.message).to.equal(errors[0].message);
      expect([warnings.length, requests.length]).to.eql([1, 1]);
    });

  it('times out when the server does not answer', async () => {
    files['a.resx'] = () => new Promise(() => {});
    window.setTimeout = (run, delay) => real.setTimeout.call(window, run, delay === 15_000 ? 0 : delay);
    const { errors } = await show(tag('a.resx', 'en'));
    expect(errors[0].message).to.include('did not answer in time');
  });

  it('that failed while the control was off the page is reported on its return', async () => {
    const { probe, page, errors } = await show('<test-probe></test-probe>');
    probe.languagePackPath = `${folder}/a.resx`;
    probe.remove();
    await probe.whenSettled();
    page.append(probe);
    await probe.whenSettled();
    expect(errors).to.have.length(1);
  });

  it('is fetched with a fresh token after the first was rejected', async () => {
    files['a.resx'] = ({ Authorization }) =>
      new Response(pack('Nochmal'), { status: Authorization === 'Bearer new' ? 200 : 401 });
    const { probe } = await show(tag('a.resx'), { getToken: ({ refresh }) => (refresh ? 'new' : 'old') });
    expect(probe.text).to.equal('Nochmal|Abbrechen');
  });

  for (const path of [
    'https://cdn.example/contoso/a.resx',
    '//cdn.example/a.resx',
    'http://crm.example/contoso/a.resx',
    'https://crm.example/contoso2/a.resx',
    'WebResources/../../fabrikam/a.resx',
  ])
    it(`at ${path}, outside the environment, gets no token`, async () => {
      await show(`<test-probe org-url="${ORG}" language-pack-path="${path}">`, { getToken: () => 'secret' });
      expect(requests).to.eql([['a.resx', undefined]]);
    });
});
