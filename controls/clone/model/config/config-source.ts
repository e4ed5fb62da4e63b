import type { DataService } from '../../../../src/data/data-service.js';
import { fetchPage } from '../../../../src/data/reads.js';
import { rawText } from '../../../../src/data/rows.js';
import { PolyError } from '../../../../src/errors.js';
import { resolveView } from '../../../../src/fetchxml/resolve-view.js';
import { attribute, condition, element } from '../../../../src/data/xml.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../../src/i18n/phrase.js';
import { asGuid } from '../../../../src/ids.js';
import { badSetting, readText } from '../../../../src/settings.js';
import { isMisdecoded } from './config-tree.js';
import type { CloneSettings } from '../types.js';

/** Loads the text of configurations, each once per plan. */
export class ConfigSource {
  readonly #cache = new Map<string, string | undefined>();

  constructor(
    private readonly service: DataService,
    private readonly settings: CloneSettings,
    private readonly signal?: AbortSignal,
  ) {}

  /** What `config` stands for. An id may also be that of a stored configuration. */
  async loadMain(table = ''): Promise<string> {
    const { config } = this.settings;
    const text = readText(config);
    if (text === undefined) throw badSetting('config', text);
    // Not a name to look up: `parseConfig` reports it.
    if (isMisdecoded(text)) return text;
    const id = asGuid(text);
    const stored = id && (await this.#find(id));
    if (stored) return stored;
    try {
      // Never from the cache: the copy must be made by the configuration as it is now.
      const options = { setting: 'config', fallback: false, refresh: true };
      return (await resolveView(this.service.schema, table, config, options)).fetchXml;
    } catch (thrown) {
      if (!(thrown instanceof PolyError) || thrown.phrase.key !== 'ViewBroken') throw thrown;
      // Unwrapped, because the outer message speaks of a lookup view.
      throw new PolyError(thrown.code, thrown.phrase.values?.problem as Phrase, { cause: thrown.cause });
    }
  }

  /** What a `merge-config-id` stands for. */
  async loadMerged(id: string): Promise<string> {
    const text = await this.#find(id);
    if (text) return text;
    const hasSource = this.settings.resolveConfig ?? readText(this.settings.configTable);
    throw new PolyError('configuration', hasSource ? m.CloneMergeNotFound() : m.CloneMergeNoSource());
  }

  async #find(id: string): Promise<string | undefined> {
    if (!this.#cache.has(id)) {
      const resolved = await this.settings.resolveConfig?.(id);
      this.#cache.set(id, readText(resolved) ? String(resolved) : await this.#fromTable(id));
    }
    return this.#cache.get(id);
  }

  async #fromTable(id: string): Promise<string | undefined> {
    const tableName = readText(this.settings.configTable);
    if (!tableName) return undefined;
    const table = await this.service.schema.getTable(tableName, 'config-table');
    const column = readText(this.settings.configColumn)?.toLowerCase();
    const texts = [...table.columns.values()].filter(
      ({ type, helper }) => !helper && /^(Memo|String)$/.test(type),
    );
    const valid = texts.map(({ name }) => name);
    if (!column || !valid.includes(column)) throw badSetting('config-column', column, valid);
    // A name, unlike an id, is the same in every environment.
    const filter = element(
      'filter',
      {},
      condition(asGuid(id) ? table.primaryId : table.primaryName, 'eq', id),
    );
    const fetch = element('fetch', {}, element('entity', { name: table.name }, attribute(column), filter));
    const { rows } = await fetchPage(this.service.gateway, table.entitySet, fetch, {
      size: 2,
      signal: this.signal,
    });
    if (rows.length > 1) throw new PolyError('configuration', m.CloneMergeAmbiguous());
    return rawText(rows[0] ?? {}, column) || undefined;
  }
}
