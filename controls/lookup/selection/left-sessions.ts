// Sessions on a form's record whose field has gone, or has moved to another record. They belong to the page, since a
// Power Apps control ends at each change of tab, and its form can be saved while there is no control at all.
import { relationshipKey } from '../binding.js';
import type { LinkSettings } from '../settings.js';
import type { LinkSession } from './link-session.js';

/** A form that was closed unsaved never says so. This many of the sessions that only wait for a save are kept. */
const MAX_IDLE = 10;

const sessions = new Set<LinkSession>();
const listeners = new Set<() => void>();

/** Whether a field shows the same selection with the same columns, and so does all that this session would. */
function isReplaced({ membership, columns, working }: LinkSession): boolean {
  if (working) return false;
  return membership.others.some(
    (other) => other.membership.isHeldBy('field') && other.columns.writer === columns.writer,
  );
}

function drop(session: LinkSession): void {
  sessions.delete(session);
  session.membership.hold('page', false);
}

export const leftSessions = {
  get all(): LinkSession[] {
    return [...sessions];
  },

  add(session: LinkSession): void {
    sessions.add(session);
    session.membership.hold('page', true);
  },

  has: (session: LinkSession): boolean => sessions.has(session),

  /** Those that a field with these settings should tell the user of. */
  of(link: LinkSettings): LinkSession[] {
    if (!sessions.size) return [];
    const key = relationshipKey(link);
    return [...sessions].filter((each) => relationshipKey(each.binding.link) === key && !each.isShown);
  },

  /** Drops those that have nothing left to do, and tells the fields. */
  update(): void {
    if (!sessions.size) return;
    const idle: LinkSession[] = [];
    for (const session of sessions) {
      const awaitsSave = session.columns.awaitSave && !session.formRecord?.isUnloaded;
      if (isReplaced(session) || !(session.unfinished || awaitsSave)) drop(session);
      else if (!session.unfinished) idle.push(session);
    }
    for (const session of idle.slice(0, -MAX_IDLE)) drop(session);
    for (const listener of [...listeners]) listener();
  },

  /** Returns a function that stops it. */
  watch(listener: () => void): () => void {
    listeners.add(listener);
    return () => listeners.delete(listener);
  },
};
