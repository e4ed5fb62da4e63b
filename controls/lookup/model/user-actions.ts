import { PolyError, toPolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { Item } from '../../../src/records/item.js';
import type { FieldCommand } from './commands.js';
import { CreateActions } from './create-actions.js';
import type { ModelContext } from './model-context.js';
import type { OptionProvider } from './option-provider.js';
import { SearchActions } from './search-actions.js';
import type { SelectionEditor } from './selection-editor.js';
import { whyNotPickable, type SelectionRules } from './selection-rules.js';
import { removeFromDrafts } from './sessions/drafts.js';
import type { LinkSession } from './sessions/link-session.js';
import type { Session } from './sessions/session.js';
import type { LookupState } from './state.js';
import { TaskRunner, type TaskActionsConfig } from './task-runner.js';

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
  searchText: LookupState['searchText'];
  readonly #search: SearchActions;
  readonly #create: CreateActions;

  constructor(
    private readonly context: ModelContext,
    private readonly config: UserActionsConfig,
  ) {
    const shared: TaskActionsConfig = {
      ...config,
      tasks: new TaskRunner(context, config.rules, config.editor),
      pick: (items, from) => this.pick(items, from),
      setSearchText: (text) => {
        this.searchText = { text };
      },
    };
    this.#search = new SearchActions(shared);
    this.#create = new CreateActions(context, shared);
  }

  run(command: FieldCommand): void {
    const { editor, options } = this.config;
    switch (command.type) {
      case 'pick':
        return this.#pickOption(command.item);
      case 'pick-typed':
        return this.#search.pickTyped(command);
      case 'cancel-typed':
        return this.context.sessions.current.tasks.cancel('typed');
      case 'ask-to-remove':
        return editor.ask({ kind: 'remove', item: command.item, name: command.name });
      case 'remove':
        return this.#remove(command.items);
      case 'paste':
        return this.#search.paste(command.text);
      case 'link-text':
        return this.#search.linkText(command.text);
      case 'select-all':
        return this.#search.selectAll(command.search);
      case 'create':
        return this.#create.create(command.name.trim(), command.listed ?? []);
      case 'create-twin':
        return this.#create.createTwin(command.name, !!command.wasOffered);
      case 'open':
        return this.#open(command.item);
      case 'explain-blocked':
        return this.#explainBlocked();
      case 'dismiss-action-notices':
        return editor.setNotices([]);
      case 'dismiss-hints': {
        const kept = editor.notices.filter(({ isHint }) => !isHint);
        if (kept.length < editor.notices.length) editor.setNotices(kept);
        return;
      }
      case 'dismiss-question':
        return editor.ask(undefined);
      case 'report-error': {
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

  #pickOption(item: Item): void {
    const { rules, editor } = this.config;
    if (!rules.canAdd) return;
    const reason = whyNotPickable(this.context.sessions.current, item);
    if (reason) return editor.setNotices([{ kind: 'warning', phrase: reason, isHint: true }]);
    // "Use existing" uses up the text, as creating the record would have.
    if (editor.question?.kind === 'twin') this.searchText = { text: '' };
    this.pick([item]);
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
}
