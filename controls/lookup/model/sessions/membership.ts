import type { FormRecord, RecordEvent } from '../../../../src/host/form-record.js';
import { newGuid } from '../../../../src/ids.js';
import { relationshipKey, type Binding } from './binding.js';
import type { JobKind, SharedRead } from './record-queue.js';
import { SharedSelection } from './shared-selection.js';

/** What keeps a session alive: its field, the list of detached sessions, a pick task, or a load or write. */
export type Retainer = 'field' | 'detached' | 'task' | 'job';

export interface Member {
  readonly binding: Binding;
  /** Undefined for a new record. */
  readonly recordId: string | undefined;
  /** Set where the record is that of the host's form. */
  readonly formRecord: FormRecord | undefined;
}

export interface MembershipEvents {
  onRecordEvent(event: RecordEvent): void;
  onJoin(): void;
}

/** Keys in place of the ids that new records lack. */
const newRecordKeys = new WeakMap<FormRecord, string>();

function newRecordKey(record: FormRecord): string {
  const key = newRecordKeys.get(record) ?? newGuid();
  newRecordKeys.set(record, key);
  return key;
}

/**
 * A session's subscriptions: to the selection that it shares with other fields, and to its form's record.
 * It has them only while something retains it, so that nothing leaks.
 */
export class Membership<M extends Member> {
  shared = new SharedSelection<M>();
  readonly #retainers = new Set<Retainer>();
  /** Settles with the latest job. */
  #lastJob: Promise<unknown> = Promise.resolve();
  /** Known at once where there is no token to ask for. */
  #identity?: string;
  #subscription?: { readonly record: FormRecord; readonly unsubscribe: () => void };

  constructor(
    private readonly member: M,
    private readonly events: MembershipEvents,
  ) {}

  /** The other members. */
  get peers(): M[] {
    return [...this.shared.members].filter((member) => member !== this.member);
  }

  /** This member first. */
  get all(): M[] {
    return [this.member, ...this.peers];
  }

  isRetainedBy(retainer: Retainer): boolean {
    return this.#retainers.has(retainer);
  }

  setRetained(retainer: Retainer, isRetained: boolean): void {
    if (isRetained) this.#retainers.add(retainer);
    else this.#retainers.delete(retainer);
    this.sync();
  }

  /** Call when the member's record has changed. `isSameRecord` says that it has only got its id. */
  sync(isSameRecord = false): void {
    const isRetained = this.#retainers.size > 0;
    this.#subscribe(isRetained ? this.member.formRecord : undefined);
    const before = this.shared;
    if (!isRetained) return before.leave(this.member);
    const wasMember = before.members.has(this.member);
    this.shared = before.join(this.member, this.#sharingKey(), isSameRecord);
    if (before !== this.shared || !wasMember) this.events.onJoin();
  }

  /** Runs a job after the member's earlier ones, and in turn with those of its peers. */
  enqueue(kind: JobKind, job: (share: SharedRead) => Promise<void>): Promise<void> {
    this.setRetained('job', true);
    const run = async (): Promise<void> => {
      if (kind === 'load') await this.#identify();
      await this.shared.queue.run(kind, job);
    };
    const done: Promise<void> = this.#lastJob.then(run, run).finally(() => {
      if (this.#lastJob === done) this.setRetained('job', false);
    });
    this.#lastJob = done;
    return done;
  }

  #subscribe(record: FormRecord | undefined): void {
    if (record === this.#subscription?.record) return;
    this.#subscription?.unsubscribe();
    this.#subscription = record && {
      record,
      unsubscribe: record.watch((event) => this.events.onRecordEvent(event)),
    };
  }

  /** Users see different links, so only fields of one identity share. Rejects if it gets no token. */
  async #identify(): Promise<void> {
    const { service, linkSettings } = this.member.binding;
    if (this.#identity !== undefined || !service.gateway.usesToken || linkSettings.error) return;
    this.#identity = await service.gateway.identity();
    this.sync();
  }

  /** Undefined while it cannot be told who shares this selection. */
  #sharingKey(): string | undefined {
    const { binding, recordId, formRecord } = this.member;
    if (!binding.service.gateway.usesToken) this.#identity ??= '';
    // Two new records that no form tells apart are never taken for one.
    const record = recordId ?? (formRecord && newRecordKey(formRecord));
    if (!record || this.#identity === undefined || binding.linkSettings.error) return undefined;
    return JSON.stringify([relationshipKey(binding.linkSettings), record, this.#identity]);
  }
}
