import type { FormRecord, RecordEvent } from '../../../src/host/form-record.js';
import { newGuid } from '../../../src/ids.js';
import { relationshipKey, type Binding } from '../binding.js';
import type { ShareRead } from './job-queue.js';
import { SharedSelection } from './shared-selection.js';

/** Who needs a session to stay in touch with the page: its field, the list of left sessions, or work under way. */
export type Holder = 'field' | 'page' | 'task' | 'job';

export interface Member {
  readonly binding: Binding;
  readonly recordId: string | undefined;
  readonly formRecord?: FormRecord;
}

/** Stand-ins for the ids that new records lack. */
const newRecordKeys = new WeakMap<FormRecord, string>();

function keyOfNew(record: FormRecord): string {
  const key = newRecordKeys.get(record) ?? newGuid();
  newRecordKeys.set(record, key);
  return key;
}

/** A session's ties to the page: its shared selection and its form. It has none while nobody holds it, so nothing leaks. */
export class Membership<M extends Member> {
  shared = new SharedSelection<M>();
  /** Settles with the latest job. */
  lastJob: Promise<unknown> = Promise.resolve();
  readonly #holders = new Set<Holder>();
  /** Known at once where there is no token to ask for. */
  #identity?: string;
  #watched?: { readonly record: FormRecord; readonly stop: () => void };

  constructor(
    private readonly member: M,
    private readonly heard: (event: RecordEvent) => void,
    private readonly joined: () => void,
  ) {}

  get others(): M[] {
    return [...this.shared.members].filter((member) => member !== this.member);
  }

  /** This member first. */
  get all(): M[] {
    return [this.member, ...this.others];
  }

  isHeldBy(holder: Holder): boolean {
    return this.#holders.has(holder);
  }

  hold(holder: Holder, isHeld: boolean): void {
    this.#holders[isHeld ? 'add' : 'delete'](holder);
    this.update();
  }

  /** Call when the member's record has changed. `isSameRecord` says that it has only got its id. */
  update(isSameRecord = false): void {
    const isHeld = this.#holders.size > 0;
    const record = isHeld ? this.member.formRecord : undefined;
    if (record !== this.#watched?.record) {
      this.#watched?.stop();
      this.#watched = record && { record, stop: record.watch(this.heard) };
    }
    const before = this.shared;
    const wasMember = before.members.has(this.member);
    if (isHeld) this.shared = before.join(this.member, this.#key, isSameRecord);
    else before.leave(this.member);
    if (isHeld && (before !== this.shared || !wasMember)) this.joined();
  }

  /** Runs a job after the member's earlier ones, and in turn with those of the other members. */
  enqueue(kind: 'load' | 'write', job: (share: ShareRead) => Promise<void>): Promise<void> {
    this.hold('job', true);
    const run = async (): Promise<void> => {
      if (kind === 'load') await this.#identify();
      await this.shared.queue.run(kind, job);
    };
    const done: Promise<void> = this.lastJob.then(run, run).finally(() => {
      if (this.lastJob === done) this.hold('job', false);
    });
    return (this.lastJob = done);
  }

  /** Users see different links, so only fields of one identity share. Rejects if there is no token. */
  async #identify(): Promise<void> {
    const { client, link } = this.member.binding;
    if (this.#identity !== undefined || !client.getToken || link.problem) return;
    this.#identity = await client.identity();
    this.update();
  }

  get #key(): string | undefined {
    const { binding, recordId, formRecord } = this.member;
    if (!binding.client.getToken) this.#identity ??= '';
    // Two new records that no form tells apart are never taken for one.
    const record = recordId ?? (formRecord && keyOfNew(formRecord));
    if (!record || this.#identity === undefined || binding.link.problem) return undefined;
    return JSON.stringify([relationshipKey(binding.link), record, this.#identity]);
  }
}
