import { isAbort, PolyError, toPolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { normalizeId } from '../../../src/ids.js';
import type { Item } from '../../../src/records/item.js';
import type { FieldCommand } from './commands.js';
import type { ModelContext } from './model-context.js';
import type { OptionProvider } from './option-provider.js';
import { matchPastedNames, matchTextOutput } from './options/match-names.js';
import { findAllMatches } from './options/select-all.js';
import { quickCreate } from './quick-create.js';
import type { ActionNotice, SelectionEditor } from './selection-editor.js';
import type { SelectionRules } from './selection-rules.js';
import { withSummary } from './selection/error-messages.js';
import { removeFromDrafts } from './sessions/drafts.js';
import { LinkSession } from './sessions/link-session.js';
import type { Session } from './sessions/session.js';

const CREATING = m.LookupCreating();

export interface UserActionsConfig {
  readonly rules: SelectionRules;
  readonly editor: SelectionEditor;
  readonly options: OptionProvider;
  /** The user has changed the selection. */
  onUserChange(announcement?: Phrase): void;
}

/** Carries out what the user does to the current record. Only a user's action fires `change`. */
export class UserActions {
  /** The user's latest picks, which stay in sight when the tags collapse. */
  recentIds: readonly string[] = [];
  createdCount = 0;

  constructor(
    private readonly context: ModelContext,
    private readonly config: UserActionsConfig,
  ) {}

  run(command: FieldCommand): void {
    const { rules, editor, options } = this.config;
    switch (command.type) {
      case 'pick':
        if (rules.canAdd) this.pick([command.item]);
        return;
      case 'remove':
        return this.#remove(command.items);
      case 'paste':
        return this.#pickByNames(matchPastedNames, command.text);
      case 'link-text':
        return this.#pickByNames(matchTextOutput, command.text);
      case 'select-all':
        return this.#selectAll(command.search);
      case 'create':
        return this.#create(command.name.trim());
      case 'open':
        return this.#open(command.item);
      case 'explain-blocked':
        return this.#explainBlocked();
      case 'dismiss-action-notices':
        return editor.setNotices([]);
      case 'report-search-error': {
        const reported = [this.context.sessions.current.loadError, options.error];
        if (!reported.includes(command.error)) this.context.delegate.onError(command.error);
      }
    }
  }

  /**
   * Adds those that fit.
   * @param from The session that the picks were begun in, if they come later than the action that asked for them.
   * @param draft The new record that they were made on.
   */
  pick(items: readonly Item[], from?: Session, draft?: LinkSession): void {
    const { sessions } = this.context;
    const added = this.config.editor.add(items, from);
    const [first] = added;
    if (!first || (from && from !== sessions.current)) return;
    if (sessions.linkSession?.isShown) removeFromDrafts(sessions.linkSession, added, draft);
    if (added.length > 1) {
      this.recentIds = [];
      this.config.onUserChange(m.LookupAddedMany({ count: added.length }));
    } else {
      this.recentIds = [...this.recentIds, first.id];
      this.config.onUserChange(m.LookupAdded({ name: first.name }));
    }
  }

  #remove(items: readonly Item[]): void {
    const [first] = items;
    if (!first || !this.config.rules.isEditable) return;
    this.config.editor.remove(items.map(({ id }) => id));
    this.config.onUserChange(
      items.length > 1 ? m.LookupRemovedMany({ count: items.length }) : m.LookupRemoved({ name: first.name }),
    );
  }

  #explainBlocked(): void {
    const { rules, editor } = this.config;
    const cause = rules.missingPrivileges.add;
    if (cause && rules.isEditable && !editor.notices.length)
      editor.fail(new PolyError('forbidden', m.LookupCannotAdd({ cause })));
  }

  #selectAll(search: string): void {
    const { source } = this.config.options;
    this.#startTask(m.LookupFinding(), async (session, signal) => {
      const capacity = this.config.rules.capacity(session);
      const items = await findAllMatches(source, search, capacity, (id) => session.has(id), signal);
      signal.throwIfAborted();
      this.pick(items, session);
      return items;
    });
  }

  #pickByNames(match: typeof matchPastedNames, text: string): void {
    const { source } = this.config.options;
    this.#startTask(m.LookupFinding(), async (session, signal) => {
      const { items, unknown, ambiguous } = await match(source, text, signal);
      signal.throwIfAborted();
      this.pick(items, session);
      if (unknown.length)
        this.#notify(session, { kind: 'warning', phrase: m.LookupPasteUnknown({ names: unknown }) });
      if (ambiguous.length)
        this.#notify(session, { kind: 'warning', phrase: m.LookupPasteAmbiguous({ names: ambiguous }) });
      return items;
    });
  }

  #create(name: string): void {
    const { delegate, sessions } = this.context;
    const { linkSession } = sessions;
    const table = linkSession?.binding.resolved?.strategy.target.name ?? '';
    const isCreating = sessions.current.tasks.running.some(({ label }) => label === CREATING);
    if (isCreating || !delegate.onQuickCreate({ table, name })) return;
    const opensForm = !!linkSession && !!delegate.host.openCreateForm;
    if (!name && !opensForm)
      return this.config.editor.setNotices([{ kind: 'warning', phrase: m.LookupTypeNameFirst() }]);
    this.#startTask(CREATING, async (session) => {
      const items = linkSession
        ? await quickCreate(linkSession, delegate.host, name).catch((thrown: unknown) => {
            throw withSummary(m.LookupNotCreated(), toPolyError(thrown));
          })
        : [{ id: normalizeId(name), name, etn: '' }];
      this.createdCount += items.length;
      this.pick(items, session);
      return items;
    });
  }

  #open(item: Item): void {
    const { linkSession } = this.context.sessions;
    const { tagAction } = this.context.settings();
    const linkTable = linkSession?.binding.resolved?.strategy.linkTable;
    // A native N:N has no row to open, and nor has a pick that is not linked yet.
    const record =
      tagAction.endsWith('intersect') && linkTable && item.linkRowId
        ? { table: linkTable.name, id: item.linkRowId }
        : { table: item.etn, id: item.id };
    const mode = tagAction.includes('dialog') ? 'dialog' : 'inline';
    this.context.delegate.openRecord({ ...record, name: item.name, mode }).then(
      (wasInDialog) => {
        // It may have been renamed or unlinked there.
        if (wasInDialog) linkSession?.load();
      },
      (thrown: unknown) => this.config.editor.fail(toPolyError(thrown)),
    );
  }

  /** A Power Apps control may have gone since the user asked, or may go before an error has been read. */
  #notify(session: Session, notice: ActionNotice): void {
    const isOnForm = session instanceof LinkSession && session.columns.areOnForm;
    if (isOnForm && (notice.kind === 'error' || !session.columns.form))
      return session.addMissedNotice(notice.phrase);
    const { editor } = this.config;
    session.tasks.onNoticeShown(notice.phrase);
    editor.setNotices([...editor.notices, notice]);
  }

  /** The task is for the current record, wherever the field goes meanwhile. */
  #startTask(label: Phrase, job: (session: Session, signal: AbortSignal) => Promise<Item[]>): void {
    const { delegate, sessions } = this.context;
    const session = sessions.current;
    if (!this.config.rules.canAdd) return;
    const run = async (signal: AbortSignal): Promise<Item[] | undefined> => {
      try {
        return await job(session, signal);
      } catch (thrown) {
        if (isAbort(thrown)) return [];
        const error = toPolyError(thrown);
        this.#notify(session, { kind: 'error', phrase: error.phrase });
        delegate.onError(error);
        return undefined;
      }
    };
    delegate.announce(label);
    this.config.editor.notices = [];
    sessions.linkSession?.dismissMissedNotices();
    void delegate.track(session.tasks.run(label, run));
  }
}
