import { currentRecord } from '../../../src/host/current-record.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { Item } from '../../../src/records/item.js';
import type { ModelContext } from './model-context.js';
import type { SelectionValue } from './selection-value.js';
import type { MissingPrivileges } from './sessions/binding.js';
import type { Session } from './sessions/session.js';
import type { Tag } from './state.js';

/** Undefined if it can be picked. */
export function whyNotPickable(session: Session, item: Item): Phrase | undefined {
  if (session.certainlyHas(item.id)) return m.LookupAlreadySelected({ name: item.title ?? item.name });
  return item.disabled ? m.LookupUnavailable({ names: [item.name] }) : undefined;
}

/** What the user may change, and how many records fit. */
export class SelectionRules {
  /** What `#tags` was made from. */
  #tagInputs: readonly unknown[] = [];
  #tags: readonly Tag[] = [];

  constructor(
    private readonly context: ModelContext,
    private readonly value: SelectionValue,
  ) {}

  /** Read-only or disabled. */
  get isLocked(): boolean {
    const { inputs, isDisabled, host } = this.context.delegate;
    if (inputs.readonly || isDisabled) return true;
    return !!this.context.settings().linkSettings && currentRecord(host, inputs).readOnly;
  }

  get isEditable(): boolean {
    const { loadError, linksKnown } = this.context.sessions.current;
    const hasFailedToLoad = !!loadError && !linksKnown;
    return !this.isLocked && !this.context.settings().error && !hasFailedToLoad;
  }

  get missingPrivileges(): MissingPrivileges {
    return this.context.sessions.linkSession?.binding.missingPrivileges ?? {};
  }

  get isFull(): boolean {
    return this.capacity(this.context.sessions.current) <= 0;
  }

  get canAdd(): boolean {
    return this.isEditable && !this.missingPrivileges.add && !this.isFull;
  }

  get canCreate(): boolean {
    const { delegate, sessions } = this.context;
    if (!delegate.inputs.allowQuickCreate || !sessions.current.linksKnown) return false;
    return this.canAdd && !this.missingPrivileges.create;
  }

  /** The tags, each with whether the user may remove it. The same array until one of them changes. */
  get tags(): readonly Tag[] {
    const { tags } = this.value;
    const canRemove = this.isEditable && this.context.sessions.current.linksKnown;
    const canUnlink = !this.missingPrivileges.remove;
    const inputs = [tags, canRemove, canUnlink];
    if (inputs.every((input, index) => input === this.#tagInputs[index])) return this.#tags;
    this.#tagInputs = inputs;
    this.#tags = tags.map(({ item, status }) => ({
      item,
      status,
      removable: canRemove && !item.restricted && (status !== 'saved' || canUnlink),
    }));
    return this.#tags;
  }

  /** How many more records `item-limit` allows. Negative if there are too many already. */
  capacity(session: Session): number {
    const { itemLimit } = this.context.settings();
    if (itemLimit === Infinity) return itemLimit;
    const tags = session === this.context.sessions.current ? this.value.tags : session.tags;
    return itemLimit - tags.filter(({ item }) => session.has(item.id)).length;
  }
}
