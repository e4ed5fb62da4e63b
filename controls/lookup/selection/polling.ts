// With no control and none of the form's events, only asking the server tells of a save.
import { pause } from '../../../src/async.js';
import { timing } from '../../../src/data/retry.js';
import { searchFor } from './drafts.js';
import { leftSessions } from './left-sessions.js';
import type { LinkSession } from './link-session.js';

/** About half an hour in all. */
const MAX_POLLS = 70;
const LONGEST_POLL_SECONDS = 30;

/** The latest poll for each session. */
const polls = new WeakMap<LinkSession, object>();

const awaitsSave = (session: LinkSession): boolean =>
  session.recordId ? session.columns.awaitSave : !!searchFor(session);

export function stopPolling(session: LinkSession): void {
  polls.delete(session);
}

/** Looks for the row that a new record was saved as, or for stale columns that the form has saved. */
export async function pollForSave(session: LinkSession): Promise<void> {
  const token = {};
  polls.set(session, token);
  for (let poll = 0; poll < MAX_POLLS && awaitsSave(session); poll++) {
    await pause(Math.min(1.25 ** poll, LONGEST_POLL_SECONDS) * timing.second);
    if (polls.get(session) !== token || !leftSessions.has(session) || session.isShown) return;
    if (session.recordId) await session.checkLeftForm();
    else await searchFor(session)?.run(undefined);
  }
}
