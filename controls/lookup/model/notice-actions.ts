import type { Item } from '../../../src/records/item.js';
import type { SessionCommand } from './commands.js';
import type { ModelContext } from './model-context.js';
import type { SelectionValue } from './selection-value.js';
import type { DiscardableKind } from './selection/selection.js';
import { removeFromDrafts } from './sessions/drafts.js';
import type { LinkSession } from './sessions/link-session.js';
import type { UserActions, UserActionsConfig } from './user-actions.js';

export interface NoticeActionsConfig extends Omit<UserActionsConfig, 'options'> {
  readonly value: SelectionValue;
  readonly userActions: UserActions;
}

/** Carries out the buttons of the notices, which may be about an earlier record. */
export class NoticeActions {
  constructor(
    private readonly context: ModelContext,
    private readonly config: NoticeActionsConfig,
  ) {}

  run(command: SessionCommand): void {
    const session = this.context.sessions.find(command.sessionId);
    // Its work may have ended since the notice was drawn.
    if (session) this.#runOn(session, command);
    this.context.changed();
  }

  #runOn(session: LinkSession, command: SessionCommand): void {
    switch (command.type) {
      case 'retry-changes':
        return this.#retry(session, command.items);
      case 'link-recovered':
        return this.config.userActions.pick(command.items, session, this.#findDraft(command.draftId));
      case 'discard':
        return this.#discard(session, command.items, command.kind, this.#findDraft(command.draftId));
      case 'save-held':
        void session.save();
        return;
      case 'retry-columns':
        return session.retryColumns();
      case 'rewrite-columns':
        return session.rewriteColumns();
      case 'dismiss-column-error':
        return session.columns.writer.cancelCheck();
      case 'dismiss-missed-notices':
        return session.dismissMissedNotices();
    }
  }

  #findDraft(id: number | undefined): LinkSession | undefined {
    return id === undefined ? undefined : this.context.sessions.find(id);
  }

  #retry(session: LinkSession, items: readonly Item[]): void {
    const ids = new Set(items.map(({ id }) => id));
    const failures = session.selection.failures.filter(({ item }) => ids.has(item.id));
    const isCurrent = session === this.context.sessions.current;
    const isLimited = isCurrent && failures.some(({ link }) => link);
    const retried = isLimited
      ? failures.slice(0, Math.max(this.config.rules.capacity(session), 0))
      : failures;
    session.retry(retried);
    if (retried.length < failures.length) this.config.editor.failOverLimit();
    if (isCurrent && retried.length) this.config.onUserChange();
  }

  #discard(session: LinkSession, items: readonly Item[], kind: DiscardableKind, draft?: LinkSession): void {
    const { value } = this.config;
    const before = value.output.value;
    if (kind === 'recovered') removeFromDrafts(session, items, draft);
    session.discard(items, kind);
    this.context.changed();
    if (value.output.value !== before) this.config.onUserChange();
  }
}
