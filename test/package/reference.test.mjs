import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { createManifest } from '../../scripts/lib/manifest.mjs';
import { filesIn, fromRoot } from '../../scripts/lib/paths.mjs';
import { elementsOf, manualOf, REFERENCE, referencePages } from '../../scripts/lib/reference.mjs';

const KINDS = ['attributes', 'members', 'events', 'slots', 'cssParts', 'cssProperties'];

const read = (path) => readFileSync(fromRoot(path), 'utf8');
const manifest = createManifest();
const elements = elementsOf(manifest);

describe('the reference', () => {
  it('is as `npm run docs` would write it', async () => {
    const pages = await referencePages(manifest);
    assert.deepEqual(filesIn(REFERENCE), [...pages.keys()].sort(), 'Run npm run docs.');
    const stale = [...pages].filter(([path, text]) => read(path) !== text).map(([path]) => path);
    assert.deepEqual(stale, [], `Run npm run docs to update ${stale.join(', ')}.`);
  });

  it('describes every element and everything public in it', () => {
    const undescribed = elements.flatMap(({ element }) =>
      [element, ...KINDS.flatMap((kind) => element[kind])]
        .filter(({ description }) => !description?.trim())
        .map(({ name }) => `${element.tagName}: ${name}`),
    );
    assert.deepEqual(undescribed, []);
  });

  it('has the attributes that the registered elements observe, and nothing internal', async () => {
    // In Node, Lit supplies a registry.
    const kit = await import('../../dist/esm/index.js');
    const registered = Object.values(kit).filter((value) => value.observedAttributes);
    assert.deepEqual(
      elements.map(({ element }) => element.name).sort(),
      registered.map(({ name }) => name).sort(),
    );
    for (const { element } of elements) {
      const listed = element.attributes.map(({ name }) => name);
      const { observedAttributes } = globalThis.customElements.get(element.tagName);
      assert.deepEqual(
        observedAttributes.filter((name) => !listed.includes(name)),
        [],
        element.tagName,
      );
      assert.deepEqual(
        element.members.filter(({ name }) => /^(#|(emit|hostOverride|render|styles)$)/.test(name)),
        [],
      );
    }
  });

  it('has every event and part that a control names in its source', () => {
    const missing = [...new Set(elements.map(({ control }) => control))].flatMap((control) => {
      const source = filesIn(`controls/${control}`)
        .filter((path) => !path.includes('/pcf/'))
        .map(read)
        .join('\n');
      const own = elements.filter((each) => each.control === control).map(({ element }) => element);
      const events = own.flatMap((element) => element.events.map(({ name }) => name));
      // A part that is a state or a piece of another is named in that one's description.
      const parts = own.flatMap(({ cssParts }) =>
        cssParts.flatMap(({ name, description = '' }) => [name, ...description.split('`')]),
      );
      const found = (pattern) =>
        [...source.matchAll(pattern)].flatMap(([, names]) => names.split(' ').filter(Boolean));
      return [
        ...found(/\bemit(?:<[^(]+>)?\(\s*'([\w-]+)'/g).filter((name) => !events.includes(name)),
        ...found(/\spart="([a-z -]+)(?:"|(?<= )\$)/g).filter((name) => !parts.includes(name)),
      ].map((name) => `${control}: ${name}`);
    });
    assert.deepEqual(missing, []);
  });

  it("is linked from each control's page", () => {
    const unlinked = elements.filter(
      ({ element, control }) =>
        !read(`docs/${manualOf(control)}`).includes(`(reference/${element.tagName}.md`),
    );
    assert.deepEqual(
      unlinked.map(({ element }) => element.tagName),
      [],
    );
  });
});
