import { toPolyError, type PolyError } from '../../../src/errors.js';
import { asGuid } from '../../../src/ids.js';
import type { Fields } from '../../../src/template/evaluate.js';
import type { Resolved } from '../binding.js';
import { TEMPLATE_SETTING } from '../catalog.js';
import type { Item } from '../item.js';
import { loadFailure } from './faults.js';
import { ItemNames } from './item-names.js';
import { unshared, type ShareRead } from './job-queue.js';
import type { LinkSession } from './link-session.js';
import { readLinks } from './read-links.js';
import type { SessionOwner } from './session.js';

/** Reads a session's links, and names its records. */
export class LinkLoader {
  readonly names = new ItemNames(() => this.session.binding.resolved?.catalog);
  /** The last template values read while the field was on this record. */
  fields: Fields = {};
  error?: PolyError;
  /** Settles with the latest load. */
  loading?: Promise<void>;
  hasLinks = false;
  /** What a stored output says is linked, until the next load. */
  stored: readonly Item[] = [];
  /** A load that has not started yet, and so serves for a later one too. */
  #queued?: Promise<void>;

  /** `loaded` is called when a load has read the links. */
  constructor(
    private readonly session: LinkSession,
    private readonly owner: SessionOwner,
    private readonly loaded: () => void,
  ) {}

  load(): void {
    this.error = undefined;
    if (this.#queued) return;
    const finish = (thrown?: unknown): void => {
      if (this.#queued === loading) this.#queued = undefined;
      if (this.loading !== loading) return;
      this.loading = undefined;
      if (thrown) this.owner.report((this.error = loadFailure(toPolyError(thrown))));
      this.session.changed();
    };
    const loading: Promise<void> = this.session.membership
      .enqueue('load', (share) => {
        if (this.#queued === loading) this.#queued = undefined;
        return this.#load(share);
      })
      .then(() => finish(), finish);
    this.loading = this.#queued = this.owner.track(loading);
  }

  /** For a write, which holds the queue. Gives the error, if there is one, in place of showing it. */
  async reread(resolved: Resolved, recordId: string): Promise<PolyError | undefined> {
    const error = await this.#read(resolved, recordId).then(() => undefined, toPolyError);
    if (!error) this.error = undefined;
    return error;
  }

  /** Returns the records that were not found. */
  async name(resolved: Resolved, items: readonly Item[]): Promise<Item[]> {
    const { catalog } = resolved;
    const rows = await catalog.rowsById(items.flatMap(({ id }) => asGuid(id) ?? []));
    const fields = await this.#readFields(resolved);
    this.#update([...rows.values()].map((row) => catalog.toItem(row, fields)));
    return items.filter(({ id }) => !rows.has(id));
  }

  /** Names the records again, after a field in the template has changed. */
  async rename(): Promise<void> {
    const { session } = this;
    const { resolved } = session.binding;
    if (!resolved?.catalog.fieldNames.length) return;
    try {
      const fields = await this.#readFields(resolved);
      const rows = session.selection.items.map((item) => this.names.apply(item).row).filter((row) => !!row);
      this.#update(rows.map((row) => resolved.catalog.toItem(row, fields)));
    } catch {
      // The load meets the same fault, and reports it.
      this.load();
    }
    session.changed();
  }

  nameOthersPicks(): void {
    const { session } = this;
    const { resolved } = session.binding;
    if (!resolved || this.loading || !session.membership.others.length) return;
    const missing = this.names.takeMissing(session.selection.items);
    // If this fails, the other field's names stay until the next load.
    const naming = missing.length && this.name(resolved, missing).catch(() => undefined);
    if (naming) void this.owner.track(naming.then(() => session.changed()));
  }

  async #load(share: ShareRead): Promise<void> {
    const { session, owner } = this;
    const { binding, recordId } = session;
    const resolved = await binding.resolve();
    void owner.track(binding.checkPrivileges(owner.userId()).then(() => owner.changed()));
    await (recordId ? this.#read(resolved, recordId, share) : this.#readFields(resolved));
    this.loaded();
    // Picks that were named by an earlier view or template, or that came along with no name.
    const picks = session.selection.tags
      .filter(({ item, state }) =>
        state === 'unsaved' ? (item.row ?? item.nameless) : item.row && state !== 'saved',
      )
      .map(({ item }) => item);
    if (picks.length) await this.name(resolved, picks);
  }

  /** A load passes `share`. */
  async #read(resolved: Resolved, recordId: string, share?: ShareRead): Promise<void> {
    const { session, stored } = this;
    const { binding, selection, columns } = session;
    const expected = (): Item[] => {
      const named = this.stored.filter(({ id, name }) => name && selection.item(id)?.restricted);
      return [...selection.linksAfter(), ...selection.undecided(this.stored), ...named];
    };
    const older = selection.unconfirmed;
    const read = await readLinks(binding.client, resolved, recordId, {
      fields: this.#readFields(resolved),
      columns: columns.query(!share),
      expected,
      share: share ?? unshared,
    });
    // The columns were written on a guess about these.
    if (selection.inDoubt && !columns.form) columns.writer.owed = true;
    this.names.remember(read.items);
    selection.loaded(read.items, older);
    columns.writer.read(columns.all, read);
    if (read.stored.size) this.#checkForms();
    this.hasLinks = true;
    if (this.stored === stored) this.stored = [];
    session.changed();
  }

  /** What was read of the saved columns holds for every control that has them. */
  #checkForms(): void {
    const { columns, membership, selection } = this.session;
    for (const each of membership.all)
      if (each.columns.writer === columns.writer)
        each.columns.checkForm(selection.unconfirmed.length ? undefined : () => each.columnItems);
  }

  async #readFields({ catalog }: Resolved): Promise<Fields> {
    const reading = this.owner.readFields(this.session, catalog.fieldNames, TEMPLATE_SETTING);
    return (this.fields = (await reading) ?? this.fields);
  }

  #update(items: readonly Item[]): void {
    this.names.remember(items);
    this.session.selection.update(items);
  }
}
