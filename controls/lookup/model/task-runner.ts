import { isAbort, toPolyError } from '../../../src/errors.js';
import type { Item } from '../../../src/records/item.js';
import type { ModelContext } from './model-context.js';
import type { OptionProvider } from './option-provider.js';
import type { ActionNotice, SelectionEditor } from './selection-editor.js';
import type { SelectionRules } from './selection-rules.js';
import { LinkSession } from './sessions/link-session.js';
import { taskLabel, type TaskKind } from './sessions/pick-tasks.js';
import type { Session } from './sessions/session.js';

/** What the actions that run as tasks are given. */
export interface TaskActionsConfig {
  readonly rules: SelectionRules;
  readonly editor: SelectionEditor;
  readonly options: OptionProvider;
  readonly tasks: TaskRunner;
  pick(items: readonly Item[], from: Session): void;
  setSearchText(text: string): void;
}

/** Resolves to the records that it found, or to undefined after a failure that is shown elsewhere. */
export type PickJob = (session: Session, signal: AbortSignal) => Promise<readonly Item[] | undefined>;

/** Runs the user's pick tasks, and says what came of them. */
export class TaskRunner {
  constructor(
    private readonly context: ModelContext,
    private readonly rules: SelectionRules,
    private readonly editor: SelectionEditor,
  ) {}

  /** The task is for the current record, wherever the field goes meanwhile. */
  start(kind: TaskKind, job: PickJob): void {
    const { delegate, sessions } = this.context;
    const session = sessions.current;
    if (!this.rules.canAdd) return;
    const run = async (signal: AbortSignal): Promise<readonly Item[] | undefined> => {
      try {
        return await job(session, signal);
      } catch (thrown) {
        if (isAbort(thrown)) return [];
        const error = toPolyError(thrown);
        this.notify(session, { kind: 'error', phrase: error.phrase });
        delegate.onError(error);
        return undefined;
      }
    };
    const label = taskLabel(kind);
    if (label) {
      delegate.announce(label);
      this.editor.clearMessages();
      sessions.linkSession?.dismissMissedNotices();
    }
    void delegate.track(session.tasks.run(kind, run));
  }

  /** A Power Apps control may have gone since the user asked, or may go before an error has been read. */
  notify(session: Session, notice: ActionNotice): void {
    const isOnForm = session instanceof LinkSession && session.columns.areOnForm;
    if (isOnForm && (notice.kind === 'error' || !session.columns.form))
      return session.addMissedNotice(notice.phrase);
    if (!notice.isHint) session.tasks.onNoticeShown(notice.phrase);
    this.editor.setNotices([...this.editor.notices, notice]);
  }
}
