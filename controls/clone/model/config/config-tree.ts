import { PolyError, toPolyError, type ErrorCode } from '../../../../src/errors.js';
import { readFetch, type Query, type QueryElement } from '../../../../src/fetchxml/read-fetch.js';
import { withValidValues } from '../../../../src/data/view-errors.js';
import { isOn } from '../../../../src/fetchxml/view-shape.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../../src/i18n/phrase.js';
import { normalizeId } from '../../../../src/ids.js';
import { excerpt } from '../../../../src/settings.js';
import type { Fields, Template } from '../../../../src/template/evaluate.js';
import { parseTemplate } from '../../../../src/template/template.js';

/** Merges can multiply: this bounds the tree that they make. */
const MAX_TABLES = 200;
const CLONE_ATTRIBUTES = ['clone-behaviour', 'clone-behavior', 'merge-config-id'];
/** Attributes that hold logical names or keywords, which Dataverse takes in lower case only. */
const LOWER_CASE = /^(name|from|to|attribute|operator|type)$/;
/** Brackets that mark a condition as optional in a pattern, and were left in. */
const BRACKETED = /\[(\s*<condition\b[^<>]*\/>\s*)\]/g;

/** An element of a configuration, with its merges in place. */
export interface ConfigElement extends QueryElement {
  readonly children: readonly ConfigElement[];
  /** Whether it came from another configuration than the table that it is in. */
  readonly merged: boolean;
  /** An error that names this element's line, column and chain of tables. */
  createError(message: Phrase, code?: ErrorCode, cause?: unknown): PolyError;
}

export interface ConfigLoader {
  /** The text of the configuration with this id. */
  load(id: string): Promise<string>;
  /** The values that a template reads. */
  fields(template: Template): Promise<Fields>;
}

/** The query being read, and the tables and merges that led to this element. */
interface ReadContext {
  readonly query: Query;
  readonly tables: readonly string[];
  readonly merges: readonly string[];
}

/** True for a UTF-16 file that was read as UTF-8. */
export const isMisdecoded = (text: string): boolean => text.includes('\0');

export function parseConfig(text: string, setting = 'config'): Template {
  if (isMisdecoded(text)) throw new PolyError('configuration', m.CloneMisread({ setting }));
  return parseTemplate(text.replace(BRACKETED, ' $1 '), setting);
}

function normalizeAttributes({ attributes }: QueryElement): QueryElement['attributes'] {
  return Object.fromEntries(
    Object.entries(attributes).map(([key, value]) => [
      key,
      LOWER_CASE.test(key) ? value?.trim().toLowerCase() : value,
    ]),
  );
}

/** Reads a configuration and those that it merges. */
export async function readConfig(template: Template, loader: ConfigLoader): Promise<ConfigElement> {
  let tableCount = 0;

  async function readQuery(template: Template): Promise<Query> {
    const query = readFetch(template, await loader.fields(template));
    if (isOn(query.attributes.aggregate))
      throw new PolyError('fetchxml', m.ViewAggregate({ setting: template.setting }));
    return query;
  }

  async function merge(target: ConfigElement, id: string, context: ReadContext): Promise<ConfigElement> {
    const merges = [...context.merges, id];
    if (context.merges.includes(id))
      throw target.createError(m.CloneMergeLoop({ chain: merges.join(' > ') }));
    const text = await loader.load(id).catch((thrown: unknown) => {
      const { phrase, code, cause } = toPolyError(thrown);
      throw target.createError(m.CloneMergeFailed({ id: excerpt(id), problem: phrase }), code, cause);
    });
    const query = await readQuery(parseConfig(text, `merge-config-id="${excerpt(id)}"`));
    const [table = '', found = ''] = [target.attributes.name, normalizeAttributes(query.entity).name];
    if (found !== table)
      throw target.createError(m.CloneMergeOtherTable({ id, found: excerpt(found), table }));
    const other = await read(query.entity, { query, merges, tables: context.tables }, true);
    return {
      ...target,
      attributes: { ...other.attributes, ...target.attributes },
      children: [...other.children, ...target.children],
    };
  }

  async function read(node: QueryElement, context: ReadContext, merged: boolean): Promise<ConfigElement> {
    const attributes = normalizeAttributes(node);
    const isTable = node.name.endsWith('entity');
    const tables = isTable ? [...context.tables, excerpt(attributes.name ?? '')] : context.tables;
    const children: ConfigElement[] = [];
    const result: ConfigElement = {
      ...node,
      attributes,
      children,
      merged,
      createError(message, code = 'configuration', cause?) {
        const { phrase } = context.query.errorAt(
          node,
          m.ClonePlace({ path: tables.join(' > '), problem: message }),
        );
        return new PolyError(code, phrase, { cause });
      },
    };
    if (isTable) tableCount++;
    if (tableCount > MAX_TABLES)
      throw result.createError(m.CloneTooManyTables({ most: MAX_TABLES }), 'limit');
    // Dataverse never sees these attributes, so nothing else would catch a typo.
    const typo = Object.keys(attributes).find(
      (key) => /^(clone|merge)/i.test(key) && !CLONE_ATTRIBUTES.includes(key),
    );
    if (typo)
      throw result.createError(
        withValidValues(m.ViewMisplaced({ value: excerpt(typo) }), typo, CLONE_ATTRIBUTES),
      );
    for (const child of node.children)
      children.push(await read(child, { ...context, tables }, merged && node.name !== 'link-entity'));
    const id = attributes['merge-config-id'];
    return isTable && id !== undefined ? merge(result, normalizeId(id), context) : result;
  }

  const query = await readQuery(template);
  return read(query.entity, { query, tables: [], merges: [] }, false);
}

export const childrenNamed = (parent: ConfigElement, name: string): ConfigElement[] =>
  parent.children.filter((child) => child.name === name);
