// Loads the built controls' classes, manifests and strings.
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import type { StandInValue } from './options.js';

export type ControlParameters = Record<string, ComponentFramework.PropertyTypes.Property>;
export type ControlInstance = ComponentFramework.StandardControl<
  ControlParameters,
  Record<string, StandInValue | undefined>
>;

export interface ManifestProperty {
  readonly usage: string;
  /** Its one type, or those of its type group. */
  readonly types: readonly string[];
}

export interface ControlDescription {
  readonly name: string;
  readonly properties: Readonly<Record<string, ManifestProperty>>;
  /** By LCID. */
  readonly strings: Readonly<Record<number, Record<string, string>>>;
}

const classes = new Map<string, new () => ControlInstance>();
const registerControl = (name: string, control: new () => ControlInstance): unknown =>
  classes.set(name, control);
Object.assign(window, { ComponentFramework: { registerControl } });

/** Uses the class from the bundle that was loaded last. */
export function instantiateControl(name: string): ControlInstance {
  const Class = classes.get(`PolyKit.${name}`);
  if (!Class) throw new Error(`${name} did not register.`);
  return new Class();
}

function descendants({ children }: Pick<XmlElement, 'children'>, name: string): XmlElement[] {
  const elements = children.filter((child) => child instanceof XmlElement);
  return elements.flatMap((child) => (child.name === name ? child : descendants(child, name)));
}

async function readXml(url: string): Promise<Pick<XmlElement, 'children'>> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be read. Run npm run build.`);
  return parseXml(await response.text()).root ?? { children: [] };
}

export async function describeControl(name: string): Promise<ControlDescription> {
  const folder = `/dist/pcf/${name}`;
  const manifest = await readXml(`${folder}/ControlManifest.xml`);
  const typesIn = (groupName: string | undefined): string[] =>
    descendants(manifest, 'type-group')
      .filter(({ attributes }) => attributes.name === groupName)
      .flatMap((group) => descendants(group, 'type').map(({ text }) => text));
  const properties = descendants(manifest, 'property').map(({ attributes }) => {
    const type = attributes['of-type'];
    const types = type ? [type] : typesIn(attributes['of-type-group']);
    return [attributes.name, { usage: attributes.usage, types }];
  });
  const strings = descendants(manifest, 'resx').map(async ({ attributes: { path = '' } }) => {
    const entries = descendants(await readXml(`${folder}/${path}`), 'data');
    const texts = entries.map(({ attributes, text }) => [attributes.name, text]);
    return [/\.(\d+)\./.exec(path)?.[1], Object.fromEntries(texts)];
  });
  return {
    name,
    properties: Object.fromEntries(properties),
    strings: Object.fromEntries(await Promise.all(strings)),
  };
}
