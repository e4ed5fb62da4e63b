import { PolyError, toPolyError } from '../../src/errors.js';
import * as m from '../../src/i18n/generated/messages.js';
import type { Phrase } from '../../src/i18n/phrase.js';
import type { Denials } from './binding.js';
import { distinctItems, type Item } from './item.js';
import { readOutput, toOutput, type LookupOutput, type OutputItem } from './output.js';
import type { Tag } from './selection/selection.js';
import type { Session } from './selection/session.js';
import type { Sessions } from './selection/sessions.js';
import type { Settings } from './settings.js';

/** What the field has to say about the user's last action. */
export interface Remark {
  readonly kind: 'error' | 'warning' | 'info';
  readonly phrase: Phrase;
}

export interface PickerOwner {
  readonly settings: Settings;
  /** Read-only or disabled. */
  readonly locked: boolean;
  /** Names bare ids, where that needs no request. */
  withNames(items: readonly OutputItem[]): readonly OutputItem[];
  changed(): void;
  report(error: PolyError): void;
}

/** The rules between a pick and the selection: what may be changed, how many fit, and what is given out. */
export class Picker {
  remarks: readonly Remark[] = [];
  /** Why the last `value` could not be read. */
  valueError?: PolyError;
  /** A `value` that waits for the settings given along with it. */
  #assigned?: OutputItem[];
  #snapshot?: { readonly tags: readonly Tag[]; readonly output: LookupOutput };

  constructor(
    private readonly owner: PickerOwner,
    readonly sessions: Sessions,
  ) {}

  get session(): Session {
    return this.sessions.current;
  }

  get tags(): readonly Tag[] {
    return this.#current.tags;
  }

  get output(): LookupOutput {
    const standsIn = !this.sessions.linked || !this.session.known;
    if (!this.#assigned || !standsIn) return this.#current.output;
    return toOutput(this.owner.withNames(this.#assigned));
  }

  get denials(): Denials {
    return this.sessions.linked?.binding.denials ?? {};
  }

  get editable(): boolean {
    return (
      !this.owner.locked && !this.owner.settings.problem && !(this.session.loadError && !this.session.known)
    );
  }

  get full(): boolean {
    return this.room(this.session) <= 0;
  }

  get canAdd(): boolean {
    return this.editable && !this.denials.add && !this.full;
  }

  canRemove({ item, state }: Tag): boolean {
    return (
      this.editable && this.session.known && !item.restricted && (state !== 'saved' || !this.denials.remove)
    );
  }

  room(session: Session): number {
    const { itemLimit } = this.owner.settings;
    if (itemLimit === Infinity) return itemLimit;
    const tags = session === this.session ? this.tags : session.tags;
    return itemLimit - tags.filter(({ item }) => session.has(item.id)).length;
  }

  /** Call after any change to a session. */
  invalidate(): void {
    this.#snapshot = undefined;
  }

  /** Adds as many as fit, and returns them. */
  add(items: readonly Item[], session = this.session, keepsRemarks = false): Item[] {
    if (this.#refuses()) return [];
    const wanted = distinctItems(items).filter(({ id }) => !session.surelyHas(id));
    let room = this.room(session);
    const added = wanted.filter(({ id }) => session.has(id) || room-- > 0);
    if (!keepsRemarks) this.remarks = [];
    this.sessions.addTo(session, added);
    if (added.length < wanted.length)
      this.fail(new PolyError('limit', m.LookupOverLimit({ count: this.owner.settings.itemLimit })));
    this.owner.changed();
    return added;
  }

  remove(ids: readonly string[]): void {
    if (this.#refuses()) return;
    this.remarks = [];
    this.session.remove(ids);
    this.owner.changed();
  }

  remark(...remarks: readonly Remark[]): void {
    this.remarks = remarks;
    this.owner.changed();
  }

  fail(error: PolyError): void {
    this.remark({ kind: 'error', phrase: error.phrase });
    this.owner.report(error);
  }

  assign(value: unknown): void {
    try {
      const items = readOutput(value);
      const isEcho = !!this.sessions.linked && toOutput(items).value === this.#current.output.value;
      this.valueError = undefined;
      this.#assigned = isEcho && items.some(({ pending }) => pending) ? undefined : items;
    } catch (thrown) {
      this.valueError = toPolyError(thrown);
    }
  }

  /** Hands an assigned `value` to the session, once that is the one the settings name. */
  storeAssigned(): void {
    const items = this.#assigned;
    this.#assigned = undefined;
    if (!items) return;
    this.session.store(items);
    this.invalidate();
  }

  /** A mistyped `save-mode` or `item-limit` must not let a script write what the maker meant to hold back. */
  #refuses(): boolean {
    const { problem } = this.owner.settings;
    if (problem) this.owner.report(problem);
    return !!problem;
  }

  get #current(): { readonly tags: readonly Tag[]; readonly output: LookupOutput } {
    const { session } = this;
    return (this.#snapshot ??= { tags: session.tags, output: toOutput(session.output, session.keptText) });
  }
}
