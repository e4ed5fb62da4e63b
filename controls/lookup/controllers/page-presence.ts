import type { ReactiveController } from 'lit';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { leftSessions } from '../selection/left-sessions.js';
import type { LinkSession } from '../selection/link-session.js';
import type { Sessions } from '../selection/sessions.js';
import { guardUnload } from './unload-guard.js';

/** Whether closing the page would lose something. */
function isAtRisk(session: LinkSession): boolean {
  if (session.saving || session.tasks.all.length) return true;
  const { waiting, recordId, formRecord } = session;
  if (!waiting || recordId || !formRecord) return waiting;
  // A new record that the form has left was discarded, and a form whose columns have changed asks by itself.
  return !formRecord.isUnloaded && !(formRecord.isAttached && formRecord.fingerprint.isSet);
}

const guardLeftSessions = (): void => guardUnload(leftSessions, leftSessions.all.some(isAtRisk));

/** Tells a field's sessions when it comes onto the page and goes, and shows it what other fields have left behind. */
export class PagePresence implements ReactiveController {
  #stop?: () => void;

  constructor(
    private readonly host: PolyElement,
    private readonly sessions: Sessions,
    private readonly changed: () => void,
  ) {
    host.addController(this);
    leftSessions.watch(guardLeftSessions);
  }

  hostConnected(): void {
    this.#stop = leftSessions.watch(() => this.host.requestUpdate());
    this.sessions.setOnPage(true);
    this.changed();
  }

  hostDisconnected(): void {
    const { host, sessions } = this;
    this.#stop?.();
    sessions.setOnPage(false);
    // A Power Apps control goes at each change of tab, and its form still expects the picks.
    if (sessions.linked?.columns.areOnForm) return;
    // Not at once, since a field that is only being moved comes back in the same task.
    queueMicrotask(() => {
      if (!host.isConnected) for (const { tasks } of [sessions.current, ...sessions.all]) tasks.cancel();
    });
  }
}
