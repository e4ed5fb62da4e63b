import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { ENGLISH_LCID, readPacks } from '../../scripts/lib/messages.mjs';
import { filesIn, fromRoot } from '../../scripts/lib/paths.mjs';
import {
  mismatchedPlaceholders,
  missingKeys,
  missingPluralForms,
  unknownKeys,
  unusedKeys,
} from './pack-checks.mjs';
import { visibleText } from './visible-text.mjs';

const LANGUAGES = {
  1025: 'ar',
  1031: 'de',
  1033: 'en',
  1036: 'fr',
  1037: 'he',
  1040: 'it',
  1041: 'ja',
  1043: 'nl',
  1045: 'pl',
  1046: 'pt-BR',
  2052: 'zh',
  3082: 'es',
};

describe('the language packs', () => {
  const packs = readPacks();
  const english = packs.get(ENGLISH_LCID);
  const errorsOf = (check) =>
    [...packs].flatMap(([lcid, pack]) => {
      const found = check(english, pack, LANGUAGES[lcid]);
      return found.length ? [`${lcid}: ${found.join(', ')}`] : [];
    });
  const paths = ['src', 'controls']
    .flatMap(filesIn)
    .filter((path) => !/\/(generated|simulator)\//.test(path));
  const read = (path) => readFileSync(fromRoot(path), 'utf8');

  it('are the twelve that the kit ships', () => {
    assert.deepEqual([...packs.keys()].map(String).sort(), Object.keys(LANGUAGES));
  });
  it('are complete', () => assert.deepEqual(errorsOf(missingKeys), []));
  it('have each plural form that their language needs', () =>
    assert.deepEqual(errorsOf(missingPluralForms), []));
  it('keep the placeholders of the English text', () =>
    assert.deepEqual(errorsOf(mismatchedPlaceholders), []));
  it('have no unknown key', () => assert.deepEqual(errorsOf(unknownKeys), []));
  it('have no unused key', () => assert.deepEqual(unusedKeys(english, paths.map(read)), []));
  it('are the only home of visible text', () => {
    const sources = paths.filter((path) => path.endsWith('.ts'));
    assert.deepEqual(
      sources.flatMap((path) => visibleText(read(path)).map((text) => `${path}:${text}`)),
      [],
    );
  });
});

describe('the checks of the packs', () => {
  const english = Object.entries({
    Hello: 'Hello {name}',
    Files_one: 'One file',
    Files_other: '{count} files',
  });
  const run = (check, pack, tag = 'de') => check(english, Object.entries(pack), tag);

  it('find a key that is missing or blank', () => {
    assert.deepEqual(run(missingKeys, { Hello: ' ' }), ['Hello', 'Files']);
  });

  it('find a missing plural form', () => {
    const pack = { Files_one: 'a', Files_other: 'b' };
    assert.deepEqual(run(missingPluralForms, pack, 'pl'), ['Files_few', 'Files_many']);
    assert.deepEqual(run(missingPluralForms, pack, 'fr'), []);
    assert.deepEqual(run(missingPluralForms, { Files: 'a' }, 'ja'), ['Files_other']);
  });

  it('find a placeholder that is lost, renamed or broken', () => {
    assert.deepEqual(run(mismatchedPlaceholders, { Hello: 'Hallo {Name}', Files_other: '{count} {' }), [
      'Hello lacks {name}',
      'Hello has {Name}',
      'Files_other has a broken placeholder',
    ]);
  });

  it('let a form drop {count} only if it stands for one number', () => {
    assert.deepEqual(run(mismatchedPlaceholders, { Files_two: 'ملفان' }, 'ar'), []);
    assert.deepEqual(run(mismatchedPlaceholders, { Files_one: 'Un fichier' }, 'fr'), [
      'Files_one lacks {count}',
    ]);
  });

  it('find a key that is unknown, of no form of the language, or doubled', () => {
    assert.deepEqual(run(unknownKeys, { Hello: 'a', Bye: 'b', Files_few: 'c' }), ['Bye', 'Files_few']);
    assert.deepEqual(unknownKeys(english, [...english, english[0]], 'en'), ['Hello']);
  });

  it('find a key that nothing uses', () => {
    assert.deepEqual(unusedKeys(english, ['t(m.Hello({ name })); item.Files; m.FilesLeft()']), ['Files']);
    assert.deepEqual(unusedKeys(english, ['m.Files', '<property display-name-key="Hello" />']), []);
  });

  for (const source of [
    'html`<button>Close</button>`',
    'html`<p>${count} Close</p>`',
    'html`<p>${open ? html`<b>Close</b>` : nothing}</p>`',
    'html`<p>${label ?? "Close"}</p>`',
    'html`<button @click=${() => a > b} aria-label="Close"></button>`',
    'html`<a title=${open ? `Close ${name}` : name}></a>`',
    'html`<input placeholder="Close" />`',
    'svg`<title>Close</title>`',
    'button.setAttribute("aria-label", "Close")',
    'button.title = "Close"',
    'this.announcer.announce("Close")',
  ])
    it(`find the text in ${source}`, () => assert.deepEqual(visibleText(source), ['1: Close']));

  it('pass markup, signs and phrases', () => {
    const source =
      'html`<!-- Why --><p class="a > b ${on ? "on" : ""}" title=${t(m.A())}>${t(m.B())}&nbsp;+3 …</p>`';
    assert.deepEqual(visibleText(source), []);
  });
});
