import { expect } from '@open-wc/testing';
import { useLookups } from './harness.js';

const { sim, scene } = useLookups();

/** The sixteen keys of a PolyLookup 1.7 pack. */
const OLD_PACK = {
  PlaceholderDefault: 'Välj',
  Placeholder: 'Välj %s',
  EmptyListDefaultMessage: 'Inget hittades',
  EmptyListMessage: 'Inga %s hittades',
  SuggestionListHeaderDefaultLabel: 'Förslag',
  SuggestionListHeaderLabel: 'Förslag på %s',
  LoadingMessage: 'Läser in',
  AddNewLabel: 'Ny post',
  LoadMoreLabel: 'Visa fler',
  CreateFormNotSupportedMessage: 'Spara posten först.',
  ControlIsNotAvailableMessage: 'Fältet är inte tillgängligt.',
  RelationshipNotSupportedMessage: 'Relationen stöds inte.',
  NoMoreRecordsMessage: 'Inga fler poster',
  SuggestionListFullMessage: 'Förfina sökningen',
  GenericErrorMessage: 'Ett fel uppstod.',
  InvalidLookupViewMessage: 'Ogiltig vy.',
};

describe('a pack written for PolyLookup 1.7', () => {
  const path = '/WebResources/new_/resx/PolyLookup.1053.resx';
  beforeEach(() => {
    const entries = Object.entries(OLD_PACK).map(
      ([key, text]) => `<data name="${key}" xml:space="preserve">\r\n<value>${text}</value>\r\n</data>`,
    );
    sim.addWebResource(
      'new_/resx/PolyLookup.1053.resx',
      `\ufeff<?xml version="1.0" encoding="utf-8"?><root>${entries.join('')}</root>`,
    );
  });

  it('words the field and its list, with English for the keys that it lacks', async () => {
    const field = await scene().mount({
      'language-pack-path': path,
      'allow-quick-create': true,
      'allow-select-all': true,
    });
    expect(field.input.placeholder).to.equal('Välj Categories');
    await field.open();
    expect(field.texts('list-heading')).to.eql(['Förslag på Categories']);
    expect(field.texts('list-action')).to.eql(['Visa fler', 'Ny post', 'Select all']);
    await field.search('Qqq');
    expect(field.listStatus).to.equal('Inga Categories hittades');
  });

  it('opens the messages about a wrong set-up', async () => {
    const { mount } = scene();
    expect((await mount({ 'language-pack-path': path, 'lookup-view': '<fetch>' })).alerts).to.match(
      /^Ogiltig vy\./,
    );
    expect((await mount({ 'language-pack-path': path, relationship: 'x' })).alerts).to.match(
      /^Fältet är inte tillgängligt\./,
    );
  });

  it('that is missing leaves the field working, and is reported once', async () => {
    const { ids, linked, mount } = scene();
    const field = await mount({ 'language-pack-path': '/WebResources/new_/none.resx' });
    await field.pick('Zinc');
    expect(linked()).to.eql([ids[0]]);
    expect(field.alerts).to.contain('new_/none.resx');
    expect(field.events['poly-error'].map(({ code }) => code)).to.eql(['language-pack']);
  });

  it('that is missing is no longer mentioned once its path is removed', async () => {
    const field = await scene().mount({ 'language-pack-path': '/WebResources/new_/none.resx' });
    expect(field.alerts).to.contain('new_/none.resx');
    field.element.removeAttribute('language-pack-path');
    await field.settled();
    expect(field.alerts).to.equal('');
  });
});
