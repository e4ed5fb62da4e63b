// Web resources and environment variables.
import { contentTypeOf } from '../http/files.js';
import { stableId } from '../model/ids.js';
import { isJsonObject } from '../model/json.js';
import type { TableModel } from '../model/types.js';
import { putRow } from '../write/rows.js';
import { decodeFile, type SourceFile } from './files/files.js';
import type { VariablePart, WebResourcePart } from './files/parts.js';
import { attributeOf, first, valueAt } from './files/xml.js';
import type { Load } from './load.js';

/** The extension that goes with each `WebResourceType`, from 1. A web resource's name need not have one. */
const EXTENSIONS = ['html', 'css', 'js', 'xml', 'png', 'jpg', 'gif', 'xap', 'xml', 'ico', 'svg', 'resx'];
const TEXT_VARIABLE = 100_000_000;
const PLAIN_ICON =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect x="2.5" y="2.5" width="11" height="11" rx="2" fill="none" stroke="currentColor"/></svg>';

export function loadWebResource({ context, reporter }: Load, { element, file }: WebResourcePart): void {
  const name = valueAt(element, 'Name') ?? '';
  reporter.attempt('web resource', name, () => {
    if (!name || !file) throw new Error(name ? 'Its file is not in the solution.' : 'It has no name.');
    const extension = EXTENSIONS[Number(valueAt(element, 'WebResourceType')) - 1];
    const contentType = contentTypeOf(extension ? `.${extension}` : name);
    context.schema.webResources.set(name.toLowerCase(), { body: file.content, contentType });
    reporter.add('loaded', { kind: 'web resource', name });
  });
}

export function ensureIcon({ context: { schema }, reporter }: Load, { icon, name }: TableModel): void {
  if (!icon || schema.webResources.has(icon.toLowerCase())) return;
  schema.webResources.set(icon.toLowerCase(), { body: PLAIN_ICON, contentType: 'image/svg+xml' });
  reporter.add('inferred', { kind: 'web resource', name: icon, note: `A plain icon for ${name}.` });
}

function currentValue(file: SourceFile): string | undefined {
  const json: unknown = JSON.parse(decodeFile(file));
  const values = isJsonObject(json) ? json.environmentvariablevalues : undefined;
  const given = isJsonObject(values) ? values.environmentvariablevalue : undefined;
  const entry: unknown = Array.isArray(given) ? given[0] : given;
  const value = isJsonObject(entry) ? entry.value : undefined;
  if (value == null) return undefined;
  return typeof value === 'string' ? value : JSON.stringify(value);
}

export function loadVariable({ context, reporter }: Load, { element, values }: VariablePart): void {
  const { schema, store } = context;
  const name = attributeOf(element, 'schemaname') ?? valueAt(element, 'SchemaName') ?? '';
  reporter.attempt('variable', name, () => {
    if (!name) throw new Error('It has no schema name.');
    const definitions = schema.table('environmentvariabledefinition');
    const [earlier] = store.find(definitions, 'schemaname', name);
    const id = (earlier?.environmentvariabledefinitionid ?? stableId(`variable ${name}`)) as string;
    putRow(context, definitions, {
      environmentvariabledefinitionid: id,
      schemaname: name,
      displayname:
        attributeOf(first(element, 'displayname'), 'default') ?? valueAt(element, 'DisplayName') ?? name,
      type: Number(valueAt(element, 'type')) || TEXT_VARIABLE,
      defaultvalue: valueAt(element, 'defaultvalue') ?? null,
    });
    reporter.add('loaded', { kind: 'variable', name });
    const value = values && reporter.attempt('file', values.path, () => currentValue(values));
    if (value === undefined) return;
    const table = schema.table('environmentvariablevalue');
    const [current] = store.find(table, 'environmentvariabledefinitionid', id);
    putRow(context, table, {
      environmentvariablevalueid: current?.environmentvariablevalueid ?? stableId(`value ${name}`),
      environmentvariabledefinitionid: id,
      schemaname: name,
      value,
    });
  });
}
