// Sessions on a form's record whose field has gone, or has moved to another record. They belong to the page, since a
// Power Apps control ends at each change of tab, and its form can be saved while there is no control at all.
import { relationshipKey, type LinkSettings } from './binding.js';
import type { LinkSession } from './link-session.js';

/** A form that was closed unsaved never says so. This many of the sessions that only wait for a save are kept. */
const MAX_IDLE = 10;

const sessions = new Set<LinkSession>();
const listeners = new Set<() => void>();

/** Whether a field shows the same selection with the same columns, and so does all that this session would. */
function isReplaced({ membership, columns, isBusy }: LinkSession): boolean {
  if (isBusy) return false;
  return membership.peers.some(
    (peer) => peer.membership.isRetainedBy('field') && peer.columns.writer === columns.writer,
  );
}

/** Whether closing the page would lose something. */
function isAtRisk({ isSaving, tasks, hasWaitingChanges, recordId, formRecord }: LinkSession): boolean {
  if (isSaving || tasks.isBusy) return true;
  if (!hasWaitingChanges) return false;
  if (recordId || !formRecord) return true;
  // A new record that the form has moved on from was discarded.
  if (formRecord.isUnloaded) return false;
  const formAsksByItself = formRecord.isAttached && formRecord.fingerprint.isSet;
  return !formAsksByItself;
}

function drop(session: LinkSession): void {
  sessions.delete(session);
  session.membership.setRetained('detached', false);
}

export const detachedSessions = {
  get all(): LinkSession[] {
    return [...sessions];
  },

  get hasUnsavedWork(): boolean {
    return [...sessions].some(isAtRisk);
  },

  add(session: LinkSession): void {
    sessions.add(session);
    session.membership.setRetained('detached', true);
  },

  has(session: LinkSession): boolean {
    return sessions.has(session);
  },

  /** Those that a field with these settings should tell the user of. */
  matching(settings: LinkSettings): LinkSession[] {
    if (!sessions.size) return [];
    const key = relationshipKey(settings);
    return [...sessions].filter(
      (each) => relationshipKey(each.binding.linkSettings) === key && !each.isShown,
    );
  },

  /** Drops those that have nothing left to do, and tells the subscribers. */
  prune(): void {
    if (!sessions.size) return;
    const idle: LinkSession[] = [];
    for (const session of sessions) {
      const awaitsSave = session.columns.awaitFormSave && !session.formRecord?.isUnloaded;
      const isDone = !session.isUnfinished && !awaitsSave;
      if (isDone || isReplaced(session)) drop(session);
      else if (!session.isUnfinished) idle.push(session);
    }
    for (const session of idle.slice(0, -MAX_IDLE)) drop(session);
    for (const listener of [...listeners]) listener();
  },

  /** Returns a function that unsubscribes. */
  subscribe(listener: () => void): () => void {
    listeners.add(listener);
    return () => listeners.delete(listener);
  },
};
