import { abortable } from '../../../src/async.js';
import { collapseSpaces, findTypedOption } from '../../../src/combobox/names.js';
import { isAbort, PolyError, toPolyError, withPhrase } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { Item } from '../../../src/records/item.js';
import type { EarlyEnter, FieldCommand } from './commands.js';
import type { ModelContext } from './model-context.js';
import type { OptionProvider } from './option-provider.js';
import { isSearchText, matchPastedNames, matchTextOutput, type NameMatches } from './options/match-names.js';
import { findAllMatches } from './options/select-all.js';
import { findKnownTwin, findTwin, quickCreate } from './quick-create.js';
import type { ActionNotice, SelectionEditor } from './selection-editor.js';
import type { SelectionRules } from './selection-rules.js';
import { listNames, withSummary } from './selection/error-messages.js';
import { ownOption } from './selection/items.js';
import { removeFromDrafts } from './sessions/drafts.js';
import type { LinkSession } from './sessions/link-session.js';
import { selectedIn, type Session } from './sessions/session.js';
import type { LookupState } from './state.js';
import { TaskRunner } from './task-runner.js';

const warning = (phrase: Phrase): ActionNotice => ({ kind: 'warning', phrase });

/** Undefined if it can be picked. */
function whyNotPickable(session: Session, item: Item): Phrase | undefined {
  if (session.certainlyHas(item.id)) return m.LookupAlreadySelected({ name: item.title ?? item.name });
  return item.disabled ? m.LookupUnavailable({ names: [item.name] }) : undefined;
}

function throwNotCreated(thrown: unknown): never {
  throw isAbort(thrown) ? thrown : withSummary(m.LookupNotCreated(), toPolyError(thrown));
}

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
  readonly #tasks: TaskRunner;

  constructor(
    private readonly context: ModelContext,
    private readonly config: UserActionsConfig,
  ) {
    this.#tasks = new TaskRunner(context, config.rules, config.editor);
  }

  run(command: FieldCommand): void {
    const { editor, options } = this.config;
    switch (command.type) {
      case 'pick':
        return this.#pickOption(command.item);
      case 'pick-typed':
        return this.#pickTyped(command);
      case 'cancel-typed':
        return this.context.sessions.current.tasks.cancel('typed');
      case 'ask-to-remove':
        return editor.ask({ kind: 'remove', item: command.item, name: command.name });
      case 'remove':
        return this.#remove(command.items);
      case 'paste':
        return this.#paste(command.text);
      case 'link-text':
        return this.#linkText(command.text);
      case 'select-all':
        return this.#selectAll(command.search);
      case 'create':
        return this.#createUnlessListed(command.name.trim(), command.listed ?? []);
      case 'create-twin':
        editor.ask(undefined);
        return this.#create(command.name, { isConfirmed: true, wasOffered: command.wasOffered });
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
    if (reason) return editor.setNotices([{ ...warning(reason), isHint: true }]);
    // "Use existing" uses up the text, as creating the record would have.
    if (editor.question?.kind === 'twin') this.searchText = { text: '' };
    this.pick([item]);
  }

  #pickTyped({ text, answer, isShown }: EarlyEnter): void {
    this.#tasks.start('typed', async (session, signal) => {
      const page = await abortable(answer, signal).catch((thrown: unknown) => {
        if (isShown() || isAbort(thrown)) return undefined;
        const error = toPolyError(thrown);
        throw withPhrase(error, m.LookupNotAdded({ names: [text.trim()], cause: error.phrase }));
      });
      if (!page) return [];
      // The user has not seen that the search was narrower than usual, so its only match may not be the one meant.
      const item = findTypedOption(
        text,
        { ...page, capped: page.capped || page.nameOnly },
        selectedIn(session),
      );
      const reason = item && whyNotPickable(session, item);
      if (item && !reason) {
        this.pick([item], session);
        return [item];
      }
      const noMatch = page.items.length
        ? m.LookupSeveralMatch({ text: text.trim() })
        : m.LookupPasteUnknown({ names: [text.trim()] });
      if (reason || !isShown())
        this.#tasks.notify(session, { ...warning(reason ?? noMatch), isHint: isShown() });
      return [];
    });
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
    this.#tasks.start('find', async (session, signal) => {
      const capacity = this.config.rules.capacity(session);
      const items = await findAllMatches(source, search, capacity, (id) => session.has(id), signal);
      signal.throwIfAborted();
      this.pick(items, session);
      return items;
    });
  }

  #paste(text: string): void {
    const { source } = this.config.options;
    this.#tasks.start('find', async (session, signal) => {
      const matches = await matchPastedNames(source, text, signal);
      const isSearch = await isSearchText(source, text, matches, signal);
      signal.throwIfAborted();
      if (!isSearch) return this.#pickMatches(session, matches);
      this.searchText = { text: collapseSpaces(text) };
      return [];
    });
  }

  #linkText(text: string): void {
    const { source } = this.config.options;
    this.#tasks.start('find', async (session, signal) => {
      const matches = await matchTextOutput(source, text, signal);
      signal.throwIfAborted();
      return this.#pickMatches(session, matches);
    });
  }

  #pickMatches(session: Session, { items, unknown, ambiguous }: NameMatches): Item[] {
    const enabled = items.filter((item) => !item.disabled);
    const disabled = items.filter((item) => item.disabled);
    const warn = (phrase: Phrase): void => this.#tasks.notify(session, warning(phrase));
    this.pick(enabled, session);
    if (unknown.length) warn(m.LookupPasteUnknown({ names: unknown }));
    if (ambiguous.length) warn(m.LookupPasteAmbiguous({ names: ambiguous }));
    if (disabled.length) warn(m.LookupUnavailable({ names: listNames(disabled) }));
    return enabled;
  }

  #createUnlessListed(name: string, listed: readonly Item[]): void {
    const twin = findKnownTwin(this.context.sessions.current, listed, name);
    if (twin) this.config.editor.ask({ kind: 'twin', typedName: name, twin });
    else this.#create(name, {});
  }

  /** `isConfirmed`: the user wants it although its name is taken. `wasOffered`: the page has already left it to us. */
  #create(name: string, { isConfirmed = false, wasOffered = false }): void {
    const { delegate, sessions } = this.context;
    const { editor, options } = this.config;
    const { linkSession } = sessions;
    const table = linkSession?.binding.resolved?.strategy.target.name ?? '';
    if (sessions.current.tasks.running.some(({ kind }) => kind === 'create')) return;
    if (!wasOffered && !delegate.onQuickCreate({ table, name })) return;
    const opensForm = !!linkSession && !!delegate.host.openCreateForm;
    if (!name && !opensForm) return editor.setNotices([warning(m.LookupTypeNameFirst())]);
    const { source } = options;
    this.#tasks.start('create', async (session, signal) => {
      // The host's form has the platform's own duplicate detection.
      const isChecked = !isConfirmed && !opensForm;
      const twin = isChecked
        ? await findTwin(session, source, name, signal).catch(throwNotCreated)
        : undefined;
      if (twin) {
        if (session === sessions.current)
          editor.ask({ kind: 'twin', typedName: name, twin, wasOffered: true });
        return [];
      }
      const items = linkSession
        ? await quickCreate(linkSession, delegate.host, name).catch(throwNotCreated)
        : [ownOption(name)];
      if (items.length) this.searchText = { text: '' };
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
}
