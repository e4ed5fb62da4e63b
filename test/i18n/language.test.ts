import { expect, waitUntil } from '@open-wc/testing';
import { PolyError } from '../../src/errors.js';
import * as m from '../../src/i18n/generated/messages.js';
import { registerLanguagePack } from '../../src/language-packs/registry.js';
import { ENGLISH, GERMAN, Probe, show } from './probe.js';
import { entry, resx } from './resx-builder.js';

const FRENCH = 'Réessayer|Annuler';

function inShadowOf(parent, child) {
  parent.appendChild(document.createElement('div')).attachShadow({ mode: 'open' }).append(child);
  return child;
}

describe('the language of a control', () => {
  afterEach(() => delete navigator.language);
  const browserSpeaks = (value) =>
    Object.defineProperty(navigator, 'language', { value, configurable: true });

  const SPANISH = 'Reintentar|Cancelar';
  const cases = { de: GERMAN, 'de-AT': GERMAN, ' DE_ch ': GERMAN, 1031: GERMAN, 5127: GERMAN, 2058: SPANISH };
  for (const [lang, text] of Object.entries({ ...cases, 1034: SPANISH, sv: ENGLISH, 'en-GB': ENGLISH }))
    it(`reads lang="${lang}" as ${text}`, async () => {
      expect((await show(`<test-probe lang="${lang}"></test-probe>`)).probe.text).to.equal(text);
    });

  it('is that of the nearest lang that names one', async () => {
    const { probe } = await show(
      '<div lang="fr"><div lang="de"><test-probe lang="{{x}}"></test-probe></div></div>',
    );
    expect(probe.text).to.equal(GERMAN);
  });

  it('passes through shadow roots, and changes by itself while the page is open', async () => {
    const { page } = await show('<div lang="de"></div>');
    const probe = inShadowOf(page.firstChild, new Probe());
    await probe.whenSettled();
    expect(probe.text).to.equal(GERMAN);
    page.firstChild.lang = 'fr';
    await waitUntil(() => probe.text === FRENCH, 'French', { timeout: 15_000 });
  });

  it('is read again after a move to another part of the page', async () => {
    const { page, probe } = await show('<div lang="de"><test-probe></test-probe></div><div lang="fr"></div>');
    page.lastChild.append(probe);
    await probe.whenSettled();
    expect(probe.text).to.equal(FRENCH);
  });

  it('ends on the last of several quick changes', async () => {
    const { probe } = await show('<test-probe lang="it"></test-probe>');
    for (const lang of ['nl', 'ja', 'de']) {
      probe.lang = lang;
      await Promise.resolve();
    }
    await probe.whenSettled();
    expect(probe.text).to.equal(GERMAN);
  });

  it('comes from lang, else the host’s user, else the browser', async () => {
    browserSpeaks('es-MX');
    const hostOverride = { user: { languageId: 1031 } };
    const { probe } = await show('<test-probe lang="fr"></test-probe>', { hostOverride });
    const texts = [probe.text];
    for (const takeAway of [() => probe.removeAttribute('lang'), () => (probe.hostOverride = {})]) {
      takeAway();
      await probe.whenSettled();
      texts.push(probe.text);
    }
    expect(texts).to.eql([FRENCH, GERMAN, SPANISH]);
  });

  it('changes with the browser’s language', async () => {
    const { probe } = await show('<test-probe></test-probe>');
    browserSpeaks('de');
    dispatchEvent(new Event('languagechange'));
    await waitUntil(() => probe.text === GERMAN, 'German', { timeout: 15_000 });
  });

  it('is named for screen readers where the page’s lang does not name it', async () => {
    const { probes } = await show(
      ['1031', 'sv', 'de'].map((lang) => `<test-probe lang="${lang}"></test-probe>`).join(''),
    );
    expect(probes.map((probe) => probe.shadowRoot.querySelector('p').lang)).to.eql(['de-DE', 'en', '']);
  });

  it('is the language of an error that is reported before the pack has come', async () => {
    const { probe, errors } = await show('<test-probe></test-probe>');
    probe.lang = 'pl';
    probe.localizer.refresh();
    probe.report(new PolyError('data', m.Cancel()));
    await probe.whenSettled();
    expect(errors.map(({ message }) => message)).to.eql(['Anuluj']);
  });
});

describe('the direction of a control', () => {
  const mirrored = (probe) => [probe.localizer.rtl, probe.shadowRoot.querySelector('p').matches(':dir(rtl)')];

  for (const [markup, rtl] of [
    ['<test-probe lang="ar">', true],
    ['<div lang="1037"><test-probe>', true],
    ['<div dir="ltr" lang="en"><test-probe lang="he">', true],
    ['<div dir="rtl"><test-probe lang="en">', true],
    ['<test-probe lang="ar" dir="ltr">', false],
    ['<div lang="ar" dir="ltr"><test-probe>', false],
    ['<test-probe lang="de">', false],
  ])
    it(`is ${rtl ? 'right to left' : 'left to right'} for ${markup}`, async () => {
      expect(mirrored((await show(markup)).probe)).to.eql([rtl, rtl]);
    });

  it('turns back with the language, and leaves no attribute behind', async () => {
    const { probe } = await show('<test-probe lang="ar"></test-probe>');
    probe.lang = 'en';
    await probe.whenSettled();
    expect(mirrored(probe)).to.eql([false, false]);
    expect(probe.getAttributeNames()).to.eql(['lang']);
  });

  it('keeps a dir that the page sets later', async () => {
    const { probe } = await show('<test-probe lang="ar"></test-probe>');
    probe.dir = 'rtl';
    probe.lang = 'en';
    await probe.whenSettled();
    expect(mirrored(probe)).to.eql([true, true]);
  });

  it('is not passed on to a control of another language inside it', async () => {
    const { probes } = await show('<test-probe lang="ar"><test-probe lang="en"></test-probe></test-probe>');
    expect(probes.map((probe) => probe.localizer.rtl)).to.eql([true, false]);
  });
});

describe('registerLanguagePack', () => {
  it('adds a language to controls that are already shown, with English for what it lacks', async () => {
    const { probe } = await show('<test-probe lang="da-DK"></test-probe>');
    registerLanguagePack(1030, { Retry: 'Prøv igen' });
    await probe.updateComplete;
    expect(probe.text).to.equal('Prøv igen|Cancel');
  });

  it('puts a region before the language, key by key, and leaves other regions alone', async () => {
    registerLanguagePack('fr-CA', { Retry: 'Essayer encore' });
    const { probes } = await show(
      '<test-probe lang="3084"></test-probe><test-probe lang="fr-FR"></test-probe>',
    );
    expect(probes.map(({ text }) => text)).to.eql(['Essayer encore|Annuler', FRENCH]);
  });

  it('takes a .resx file’s text or bytes, and adds each to the last', async () => {
    registerLanguagePack('fi', resx(entry('Retry', 'Yritä')));
    registerLanguagePack('fi', new TextEncoder().encode(resx(entry('Cancel', 'Peruuta'))).buffer);
    expect((await show('<test-probe lang="fi-FI"></test-probe>')).probe.text).to.equal('Yritä|Peruuta');
  });

  it('names a language or a pack that it cannot read', () => {
    expect(() => registerLanguagePack('no such', {})).to.throw(PolyError, 'no such');
    expect(() => registerLanguagePack('cs', 'Retry=Znovu')).to.throw(PolyError, /cs .* not a \.resx/);
  });
});
