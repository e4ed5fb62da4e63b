import { PolyError, toPolyError, type ErrorCode } from '../../../../src/errors.js';
import { readFetch, type Query, type QueryElement } from '../../../../src/fetchxml/read-fetch.js';
import { withChoices } from '../../../../src/data/view-errors.js';
import { isOn } from '../../../../src/fetchxml/view-shape.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../../src/i18n/phrase.js';
import { normalizeId } from '../../../../src/ids.js';
import { excerpt } from '../../../../src/settings.js';
import type { Fields, Template } from '../../../../src/template/evaluate.js';
import { parseTemplate } from '../../../../src/template/template.js';

/** Merges can multiply: this bounds the tree that they make. */
const MOST_TABLES = 200;
const OWN_ATTRIBUTES = ['clone-behaviour', 'clone-behavior', 'merge-config-id'];
/** Attributes that hold logical names or keywords, which Dataverse takes in lower case only. */
const LOWER_CASE = /^(name|from|to|attribute|operator|type)$/;
/** Brackets that mark a condition as optional in a pattern, and were left in. */
const BRACKETED = /\[(\s*<condition\b[^<>]*\/>\s*)\]/g;

/** An element of a configuration, with its merges in place. */
export interface ConfigElement extends QueryElement {
  readonly children: readonly ConfigElement[];
  /** Whether it came from another configuration than the table that it is in. */
  readonly merged: boolean;
  /** An error that names this element's place. */
  refuse(problem: Phrase, code?: ErrorCode, cause?: unknown): PolyError;
}

export interface ConfigSources {
  /** The text of the configuration with this id. */
  load(id: string): Promise<string>;
  /** The values that a template reads. */
  fields(template: Template): Promise<Fields>;
}

/** Where the reader is. */
interface Trail {
  readonly query: Query;
  readonly tables: readonly string[];
  readonly merges: readonly string[];
}

/** True for a UTF-16 file that was read as UTF-8. */
export const isMisread = (text: string): boolean => text.includes('\0');

export function parseConfig(text: string, setting = 'config'): Template {
  if (isMisread(text)) throw new PolyError('configuration', m.CloneMisread({ setting }));
  return parseTemplate(text.replace(BRACKETED, ' $1 '), setting);
}

function tidy({ attributes }: QueryElement): QueryElement['attributes'] {
  return Object.fromEntries(
    Object.entries(attributes).map(([key, value]) => [
      key,
      LOWER_CASE.test(key) ? value?.trim().toLowerCase() : value,
    ]),
  );
}

/** Reads a configuration and those that it merges. */
export async function readConfig(template: Template, sources: ConfigSources): Promise<ConfigElement> {
  let tableCount = 0;

  async function open(template: Template): Promise<Query> {
    const query = readFetch(template, await sources.fields(template));
    if (isOn(query.attributes.aggregate))
      throw new PolyError('fetchxml', m.ViewAggregate({ setting: template.setting }));
    return query;
  }

  async function merge(host: ConfigElement, id: string, trail: Trail): Promise<ConfigElement> {
    const merges = [...trail.merges, id];
    if (trail.merges.includes(id)) throw host.refuse(m.CloneMergeLoop({ chain: merges.join(' > ') }));
    const text = await sources.load(id).catch((thrown: unknown) => {
      const { phrase, code, cause } = toPolyError(thrown);
      throw host.refuse(m.CloneMergeFailed({ id: excerpt(id), problem: phrase }), code, cause);
    });
    const query = await open(parseConfig(text, `merge-config-id="${excerpt(id)}"`));
    const [table = '', found = ''] = [host.attributes.name, tidy(query.entity).name];
    if (found !== table) throw host.refuse(m.CloneMergeOtherTable({ id, found: excerpt(found), table }));
    const other = await read(query.entity, { query, merges, tables: trail.tables }, true);
    return {
      ...host,
      attributes: { ...other.attributes, ...host.attributes },
      children: [...other.children, ...host.children],
    };
  }

  async function read(node: QueryElement, trail: Trail, merged: boolean): Promise<ConfigElement> {
    const attributes = tidy(node);
    const isTable = node.name.endsWith('entity');
    const tables = isTable ? [...trail.tables, excerpt(attributes.name ?? '')] : trail.tables;
    const children: ConfigElement[] = [];
    const result: ConfigElement = {
      ...node,
      attributes,
      children,
      merged,
      refuse(problem, code = 'configuration', cause?) {
        const { phrase } = trail.query.mistakeAt(node, m.ClonePlace({ path: tables.join(' > '), problem }));
        return new PolyError(code, phrase, { cause });
      },
    };
    if (isTable && ++tableCount > MOST_TABLES)
      throw result.refuse(m.CloneTooManyTables({ most: MOST_TABLES }), 'limit');
    // Dataverse never sees these attributes, so nothing else would catch a slip.
    const slip = Object.keys(attributes).find(
      (key) => /^(clone|merge)/i.test(key) && !OWN_ATTRIBUTES.includes(key),
    );
    if (slip)
      throw result.refuse(withChoices(m.ViewMisplaced({ value: excerpt(slip) }), slip, OWN_ATTRIBUTES));
    for (const child of node.children)
      children.push(await read(child, { ...trail, tables }, merged && node.name !== 'link-entity'));
    const id = attributes['merge-config-id'];
    return isTable && id !== undefined ? merge(result, normalizeId(id), trail) : result;
  }

  const query = await open(template);
  return read(query.entity, { query, tables: [], merges: [] }, false);
}

export const childrenNamed = (parent: ConfigElement, name: string): ConfigElement[] =>
  parent.children.filter((child) => child.name === name);
