// With no control and none of the form's events, only asking the server tells of a save.
import { pause } from '../../../../src/async.js';
import { timing } from '../../../../src/data/retry.js';
import { detachedSessions } from './detached-sessions.js';
import { savedRecordSearchOf } from './drafts.js';
import type { LinkSession } from './link-session.js';

/** About half an hour in all. */
const MAX_POLLS = 70;
const MAX_POLL_SECONDS = 30;

/** Stands for the latest polling loop of each session. An earlier loop ends when it finds another here. */
const activeLoops = new WeakMap<LinkSession, symbol>();

const awaitsSave = (session: LinkSession): boolean =>
  session.recordId ? session.columns.awaitFormSave : !!savedRecordSearchOf(session);

export function stopPolling(session: LinkSession): void {
  activeLoops.delete(session);
}

/** Looks for the row that a new record was saved as, or for out-of-date columns that the form has saved. */
export async function pollForSave(session: LinkSession): Promise<void> {
  const loop = Symbol();
  activeLoops.set(session, loop);
  for (let poll = 0; poll < MAX_POLLS && awaitsSave(session); poll++) {
    await pause(Math.min(1.25 ** poll, MAX_POLL_SECONDS) * timing.second);
    if (activeLoops.get(session) !== loop || !detachedSessions.has(session) || session.isShown) return;
    if (session.recordId) await session.formSync.checkDetachedForm();
    else await savedRecordSearchOf(session)?.run(undefined);
  }
}
