import { toPolyError, type PolyError } from '../../../../src/errors.js';
import { asGuid } from '../../../../src/ids.js';
import { TEMPLATE_SETTING } from '../../../../src/records/item-mapper.js';
import type { Item } from '../../../../src/records/item.js';
import type { Fields } from '../../../../src/template/evaluate.js';
import { toLoadError } from '../selection/error-messages.js';
import type { TaggedItem } from '../selection/selection.js';
import type { ResolvedBinding } from './binding.js';
import { readLinks } from './read-links.js';
import { readUnshared, type SharedRead } from './record-queue.js';
import type { SessionContext } from './session-context.js';

/** Whether a pick was named by an earlier view or template, or was recovered with no name. */
function needsNewName({ item, status }: TaggedItem): boolean {
  if (status === 'recovered' && item.nameless) return true;
  return !!item.row && status !== 'saved';
}

/** Reads a session's links, and names its records. */
export class LinkLoader {
  /** The last template values read while the field was on this record. */
  fields: Fields = {};
  error?: PolyError;
  /** Settles with the latest load. */
  loading?: Promise<void>;
  /** Whether this session itself has read the links. */
  hasLoaded = false;
  /** What a stored output says is linked, until the next load. */
  storedLinks: readonly Item[] = [];
  /** A load that has not started yet, and so serves for a later request too. */
  #waitingLoad?: Promise<void>;

  /** `onLoad` is called when a load has read the links. */
  constructor(
    private readonly session: SessionContext,
    private readonly onLoad: () => void,
  ) {}

  load(): void {
    const { session } = this;
    this.error = undefined;
    if (this.#waitingLoad) return;
    const start = (share: SharedRead): Promise<void> => {
      if (this.#waitingLoad === loading) this.#waitingLoad = undefined;
      return this.#load(share);
    };
    const finish = (thrown?: unknown): void => {
      if (this.#waitingLoad === loading) this.#waitingLoad = undefined;
      if (this.loading !== loading) return;
      this.loading = undefined;
      if (thrown) {
        this.error = toLoadError(toPolyError(thrown));
        session.owner.report(this.error);
      }
      session.changed();
    };
    const loading: Promise<void> = session.membership.enqueue('load', start).then(() => finish(), finish);
    this.loading = session.owner.track(loading);
    this.#waitingLoad = loading;
  }

  /** Reads the links from within a write, which already has its turn in the queue. Returns the error in place of showing it. */
  async reread(resolved: ResolvedBinding, recordId: string): Promise<PolyError | undefined> {
    const error = await this.#readLinks(resolved, recordId).then(() => undefined, toPolyError);
    if (!error) this.error = undefined;
    return error;
  }

  /** Reads these records' names. Returns those that were not found. */
  async loadNames(resolved: ResolvedBinding, items: readonly Item[]): Promise<Item[]> {
    const { mapper } = resolved;
    const rows = await mapper.readRows(items.flatMap(({ id }) => asGuid(id) ?? []));
    const fields = await this.#readFields(resolved);
    this.#updateItems([...rows.values()].map((row) => mapper.toItem(row, fields)));
    return items.filter(({ id }) => !rows.has(id));
  }

  /** Names the records again, after a field in the template has changed. */
  async rename(): Promise<void> {
    const { session } = this;
    const { resolved } = session.binding;
    if (!resolved?.mapper.fieldNames.length) return;
    try {
      const fields = await this.#readFields(resolved);
      const rows = session.selection.items
        .map((item) => session.names.apply(item).row)
        .filter((row) => !!row);
      this.#updateItems(rows.map((row) => resolved.mapper.toItem(row, fields)));
    } catch {
      // The load meets the same error, and reports it.
      this.load();
    }
    session.changed();
  }

  /** Gives this field's names to the records that a peer has added. */
  loadNamesOfPeerPicks(): void {
    const { session } = this;
    const { resolved } = session.binding;
    if (!resolved || this.loading || !session.membership.peers.length) return;
    const missing = session.names.takeMissing(session.selection.items);
    if (!missing.length) return;
    // If this fails, the peer's names stay until the next load.
    const naming = this.loadNames(resolved, missing).catch(() => undefined);
    void session.owner.track(naming.then(() => session.changed()));
  }

  async #load(share: SharedRead): Promise<void> {
    const { session } = this;
    const { binding, recordId, owner } = session;
    const resolved = await binding.resolve();
    void owner.track(binding.checkPrivileges(owner.userId()).then(() => owner.changed()));
    if (recordId) await this.#readLinks(resolved, recordId, share);
    else await this.#readFields(resolved);
    this.onLoad();
    const picks = session.selection.tags.filter(needsNewName).map(({ item }) => item);
    if (picks.length) await this.loadNames(resolved, picks);
  }

  /** Only a load passes `share`. */
  async #readLinks(resolved: ResolvedBinding, recordId: string, share?: SharedRead): Promise<void> {
    const { session } = this;
    const { binding, selection, columns } = session;
    const storedBeforeRead = this.storedLinks;
    const changesBeforeRead = selection.unconfirmed;
    const expected = (): Item[] => {
      // A stored output may have the name of a record that this user cannot read.
      const named = this.storedLinks.filter(({ id, name }) => name && selection.item(id)?.restricted);
      return [...selection.linksAfter(), ...selection.undecided(this.storedLinks), ...named];
    };
    const saved = await readLinks(binding.service.gateway, resolved, {
      recordId,
      fields: this.#readFields(resolved),
      columns: columns.query(!share),
      expected,
      share: share ?? readUnshared,
    });
    // The columns were written on a guess about the links in doubt.
    if (selection.inDoubt && !columns.form) columns.writer.needsCheck = true;
    session.names.remember(saved.items);
    selection.setLinks(saved.items, changesBeforeRead);
    columns.writer.onLinksRead(columns.all, saved);
    if (saved.columnValues.size) this.#compareForms();
    this.hasLoaded = true;
    if (this.storedLinks === storedBeforeRead) this.storedLinks = [];
    session.changed();
  }

  /** What was read of the saved columns holds for every control that has them. */
  #compareForms(): void {
    const { columns, membership, selection } = this.session;
    const hasChanges = selection.unconfirmed.length > 0;
    for (const member of membership.all)
      if (member.columns.writer === columns.writer)
        member.columns.compareForm(hasChanges ? undefined : () => member.columnItems);
  }

  async #readFields({ mapper }: ResolvedBinding): Promise<Fields> {
    const { session } = this;
    const fields = await session.owner.readFields(session, mapper.fieldNames, TEMPLATE_SETTING);
    if (fields) this.fields = fields;
    return this.fields;
  }

  #updateItems(items: readonly Item[]): void {
    this.session.names.remember(items);
    this.session.selection.updateItems(items);
  }
}
