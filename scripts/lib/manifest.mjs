import { readFileSync, writeFileSync } from 'node:fs';
import { create, ts } from '@custom-elements-manifest/analyzer';
import { litPlugin } from '@custom-elements-manifest/analyzer/src/features/framework-plugins/lit/lit.js';
import { entryPoints, filesIn, fromRoot } from './paths.mjs';

const read = (path) => readFileSync(fromRoot(path), 'utf8');

/** Members that the browser or Lit calls, and a page does not. */
const LIFECYCLE = /^(\w+Callback|requestUpdate)$/;

const isPublic = ({ name, privacy = 'public', static: isStatic }) =>
  privacy === 'public' && !isStatic && !name.startsWith('#') && !LIFECYCLE.test(name);

/** An element as its users see it: with what it inherits, and without the classes that it inherits from. */
function publicView(declaration, tagName, module) {
  const asOwn = (list = []) => list.map(({ inheritedFrom, ...entry }) => entry);
  const members = asOwn(declaration.members).filter(isPublic);
  const isShown = ({ fieldName }) => !fieldName || members.some(({ name }) => name === fieldName);
  const element = {
    kind: 'class',
    name: declaration.name,
    description: declaration.description,
    customElement: true,
    tagName,
    superclass: { name: 'LitElement', package: 'lit' },
    attributes: asOwn(declaration.attributes).filter(isShown),
    members,
    // The analyzer takes the base class's `new CustomEvent(type)` for an event.
    events: asOwn(declaration.events).filter(({ name }) => name && name !== 'type'),
    slots: asOwn(declaration.slots),
    cssParts: asOwn(declaration.cssParts),
    cssProperties: asOwn(declaration.cssProperties),
  };
  const reference = { name: element.name, module };
  const exports = [
    { kind: 'js', name: element.name, declaration: reference },
    { kind: 'custom-element-definition', name: tagName, declaration: reference },
  ];
  return { element, exports };
}

/** The Custom Elements Manifest, with a module for each control's entry point. */
export function createManifest() {
  const sources = [...filesIn('controls'), 'src/ui/poly-element.ts']
    .filter(
      (path) => path.endsWith('.ts') && !path.includes('/pcf/') && /\bclass \w+ extends /.test(read(path)),
    )
    .map((path) => ts.createSourceFile(path, read(path), ts.ScriptTarget.Latest, true));
  const { schemaVersion, modules: analyzed } = create({ modules: sources, plugins: litPlugin() });
  const classes = analyzed.flatMap(({ declarations }) => declarations);
  const modules = Object.entries(entryPoints()).flatMap(([entry, source]) => {
    const path = `dist/esm/${entry}.js`;
    const views = [...read(source).matchAll(/^define\('([\w-]+)', (\w+)\)/gm)].map(([, tag, className]) =>
      publicView(
        classes.find(({ name }) => name === className),
        tag,
        path,
      ),
    );
    const declarations = views.map(({ element }) => element);
    return views.length
      ? { kind: 'javascript-module', path, declarations, exports: views.flatMap(({ exports }) => exports) }
      : [];
  });
  return { schemaVersion, modules };
}

/** Returns the manifest. */
export function writeManifest() {
  const manifest = createManifest();
  writeFileSync(fromRoot('dist/custom-elements.json'), `${JSON.stringify(manifest, null, 2)}\n`);
  return manifest;
}
