import type { DataverseClient } from '../../../../src/dataverse/client.js';
import { getTable } from '../../../../src/dataverse/metadata.js';
import { fetchPage } from '../../../../src/dataverse/paging.js';
import { rawText } from '../../../../src/data/rows.js';
import { PolyError } from '../../../../src/errors.js';
import { resolveView } from '../../../../src/fetchxml/resolve-view.js';
import { attribute, condition, element } from '../../../../src/data/xml.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../../src/i18n/phrase.js';
import { asGuid } from '../../../../src/ids.js';
import { badSetting, readText } from '../../../../src/settings.js';
import { isMisread } from './config-tree.js';
import type { CloneSettings } from '../types.js';

/** Finds the text of configurations, each once for a plan. */
export class ConfigStore {
  readonly #found = new Map<string, string | undefined>();

  constructor(
    private readonly client: DataverseClient,
    private readonly settings: CloneSettings,
    private readonly signal?: AbortSignal,
  ) {}

  /** What `config` stands for. An id may also be that of a stored configuration. */
  async main(table = ''): Promise<string> {
    const { config } = this.settings;
    const text = readText(config);
    if (text === undefined) throw badSetting('config', text);
    // Not a name to look up: the reader will say what is wrong with it.
    if (isMisread(text)) return text;
    const id = asGuid(text);
    const stored = id && (await this.#find(id));
    if (stored) return stored;
    // What gets written must follow the configuration as it is now.
    this.client.forget(`view:${table}:false:`);
    try {
      return (await resolveView(this.client.schema, table, config, { setting: 'config', fallback: false }))
        .fetchXml;
    } catch (thrown) {
      if (!(thrown instanceof PolyError) || thrown.phrase.key !== 'ViewBroken') throw thrown;
      // Without the opening words, which speak of a lookup view.
      throw new PolyError(thrown.code, thrown.phrase.values?.problem as Phrase, { cause: thrown.cause });
    }
  }

  /** What a `merge-config-id` stands for. */
  async merged(id: string): Promise<string> {
    const text = await this.#find(id);
    if (text) return text;
    const hasSource = this.settings.resolveConfig ?? readText(this.settings.configTable);
    throw new PolyError('configuration', hasSource ? m.CloneMergeNotFound() : m.CloneMergeNoSource());
  }

  async #find(id: string): Promise<string | undefined> {
    if (!this.#found.has(id)) {
      const resolved = await this.settings.resolveConfig?.(id);
      this.#found.set(id, readText(resolved) ? String(resolved) : await this.#fromTable(id));
    }
    return this.#found.get(id);
  }

  async #fromTable(id: string): Promise<string | undefined> {
    const tableName = readText(this.settings.configTable);
    if (!tableName) return undefined;
    const table = await getTable(this.client, tableName, 'config-table');
    const column = readText(this.settings.configColumn)?.toLowerCase();
    const texts = [...table.columns.values()].filter(({ type }) => /^(Memo|String)$/.test(type));
    const valid = texts.map(({ name }) => name);
    if (!column || !valid.includes(column)) throw badSetting('config-column', column, valid);
    // A name, unlike an id, is the same in every environment.
    const which = element(
      'filter',
      {},
      condition(asGuid(id) ? table.primaryId : table.primaryName, 'eq', id),
    );
    const fetch = element('fetch', {}, element('entity', { name: table.name }, attribute(column), which));
    const { rows } = await fetchPage(this.client, table.entitySet, fetch, { size: 2, signal: this.signal });
    if (rows.length > 1) throw new PolyError('configuration', m.CloneMergeAmbiguous());
    return rawText(rows[0] ?? {}, column) || undefined;
  }
}
