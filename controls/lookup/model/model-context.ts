import type { ModelDelegate } from './model-delegate.js';
import type { SessionManager } from './sessions/session-manager.js';
import type { LookupSettings } from './settings.js';

/** What the parts of a `LookupModel` share. */
export interface ModelContext {
  readonly delegate: ModelDelegate;
  readonly sessions: SessionManager;
  /** As they were last read. */
  settings(): LookupSettings;
  /** Publishes a new state. */
  changed(): void;
}
