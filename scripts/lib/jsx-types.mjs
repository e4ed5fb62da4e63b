// Makes `polykit/jsx`, which declares the elements for React's JSX.
import { writeFileSync } from 'node:fs';
import { fromRoot } from './paths.mjs';
import { elementsOf } from './reference.mjs';

/** A type can be looked up only as it is read, so here is what these properties also take. */
const ALSO_TAKES = {
  'poly-lookup.value': 'readonly kit.LookupOption[] | null',
  'poly-breadcrumbs.current': 'number | null',
  'poly-steps.current': 'number | null',
};

const HEAD = `import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type * as kit from './controls/index.js';
import type { EventListenerMethod } from './src/ui/events.js';

/** React writes a prop that is no property as an attribute, which holds only text. */
type Attribute<Type> = Extract<Type, string | number | boolean>;
type OwnDetails<Element extends HTMLElement> = Element['addEventListener'] extends EventListenerMethod<infer Details> ? Details : object;
type Listener<Element extends HTMLElement, Type extends keyof HTMLElementEventMap> = (
  event: Type extends keyof OwnDetails<Element> ? CustomEvent<OwnDetails<Element>[Type]> : HTMLElementEventMap[Type],
) => unknown;
type Props<Element, Own> = Omit<DetailedHTMLProps<HTMLAttributes<Element>, Element>, keyof Own> & Own;
`;

function propsOf({ tagName, name, members, attributes, events }) {
  const typeOf = (property) =>
    [`kit.${name}['${property}']`, ALSO_TAKES[`${tagName}.${property}`] ?? []].flat().join(' | ');
  const writable = members.filter(({ kind, readonly }) => kind === 'field' && !readonly);
  const renamed = attributes.filter((each) => each.fieldName && each.fieldName !== each.name);
  return [
    ...writable.map((each) => [each.name, typeOf(each.name), each.description]),
    ...renamed.map((each) => [each.name, `Attribute<${typeOf(each.fieldName)}>`, each.description]),
    ...events.map((each) => [`on${each.name}`, `Listener<kit.${name}, '${each.name}'>`, each.description]),
  ];
}

function interfaceOf(element) {
  const lines = propsOf(element).map(
    ([name, type, description]) =>
      `  /** ${description.replace(/\s+/g, ' ')} */\n  '${name}'?: ${type} | undefined;`,
  );
  return `interface ${element.name}Props {\n${lines.join('\n')}\n}\n`;
}

export function writeJsxTypes(manifest) {
  const elements = elementsOf(manifest).map(({ element }) => element);
  const tags = elements.map(({ tagName, name }) => `      '${tagName}': Props<kit.${name}, ${name}Props>;`);
  const augmentation = `declare module 'react' {\n  namespace JSX {\n    interface IntrinsicElements {\n${tags.join('\n')}\n    }\n  }\n}\n`;
  writeFileSync(
    fromRoot('dist/types/jsx.d.ts'),
    [HEAD, ...elements.map(interfaceOf), augmentation, 'export {};\n'].join('\n'),
  );
  // So that a plain import of it can be bundled.
  writeFileSync(fromRoot('dist/esm/jsx.js'), 'export {};\n');
}
