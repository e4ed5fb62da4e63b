import { isList } from '../../../src/collections.js';
import type { Values } from '../../../src/data/values.js';
import { PolyError, toPolyError } from '../../../src/errors.js';
import type { FormEvent } from '../../../src/host/host.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Item } from '../../../src/records/item.js';
import { readRecordId } from '../../../src/settings.js';
import type { FormUpdate } from './columns/form-columns.js';
import type { LookupCommand } from './commands.js';
import { deriveFormState, type FormState } from './form-state.js';
import type { ModelDelegate } from './model-delegate.js';
import { createModelParts, type ModelParts } from './model-parts.js';
import { readItem, type LookupItem } from './selection/items.js';
import type { LookupOutput } from './selection/output.js';
import { detachedSessions } from './sessions/detached-sessions.js';
import { awaitPickTasks } from './sessions/pick-tasks.js';
import type { LookupState } from './state.js';

/** The work that removed fields have left to the page. */
export const detachedWork: Pick<typeof detachedSessions, 'hasUnsavedWork' | 'subscribe'> = detachedSessions;

function readArgument(method: string, given: unknown): Item[] {
  return (isList(given) ? given : [given]).map((entry) => readItem(method, entry));
}

/** One lookup field, without the DOM. It takes commands, and publishes an immutable `state`. */
export class LookupModel {
  readonly #delegate: ModelDelegate;
  readonly #parts: ModelParts;
  #unsubscribe?: () => void;

  constructor(delegate: ModelDelegate) {
    this.#delegate = delegate;
    this.#parts = createModelParts(delegate);
  }

  get state(): LookupState {
    return this.#parts.publisher.state;
  }

  /** As `state.output`, but with the names that a page has given since the last render. */
  get output(): LookupOutput {
    return this.#parts.value.output;
  }

  /** By the inputs as they stand, with no wait for a render. */
  get formState(): FormState {
    return deriveFormState(this.#parts.context, this.#parts.value);
  }

  // What the user does.

  dispatch(command: LookupCommand): void {
    if (command.type === 'refresh') this.refresh();
    else if ('sessionId' in command) this.#parts.noticeActions.run(command);
    else this.#parts.userActions.run(command);
  }

  // What a script does. poly-lookup.ts describes each.

  setValue(value: unknown): void {
    this.#parts.value.assign(value);
    this.#parts.publisher.requestUpdate();
  }

  select(ids: unknown): void {
    this.#runMethod(({ sessions, editor }) => {
      const items = readArgument('select()', ids);
      // A record's name comes from the server, whatever the caller calls it.
      editor.add(sessions.linkSession ? items.map((item) => ({ ...item, nameless: true })) : items);
    });
  }

  deselect(ids: unknown): void {
    this.#runMethod(({ editor }) => editor.remove(readArgument('deselect()', ids).map(({ id }) => id)));
  }

  /** A field with no relationship goes back to `defaultValue`. */
  reset(defaultValue: string | null): void {
    this.#runMethod(({ context, sessions, value, editor }) => {
      sessions.current.tasks.cancel();
      value.text.clear();
      sessions.linkSession?.reset();
      // First, since a default that cannot be read leaves the selection as it is.
      sessions.plainSession?.setValue([]);
      value.invalidate();
      if (sessions.plainSession) value.assign(defaultValue);
      value.applyAssigned();
      this.#delegate.onPristine();
      editor.clearMessages();
      context.changed();
    });
  }

  refresh(): void {
    this.#runMethod(({ sessions, options, value, templateValues, publisher }) => {
      // Only the view is read again. To report other errors anew would hang a page that refreshes on every error.
      if (options.viewError) publisher.forgetReported(options.viewError);
      sessions.linkSession?.binding.expire();
      templateValues.expireSaved();
      sessions.current.load();
      value.text.retry();
      options.markReplaced();
      publisher.requestUpdate();
    });
  }

  /** Never rejects. `newRecordId` says that the new record now exists. */
  async save(newRecordId?: string): Promise<boolean> {
    const { sessions, inputSync, rules, editor } = this.#parts;
    try {
      const id = readRecordId(newRecordId);
      inputSync.sync();
      if (id) this.#setNewRecordId(id);
      const { current, linkSession } = sessions;
      if (linkSession?.recordId) return await linkSession.save(rules.capacity(linkSession));
      if (linkSession) throw new PolyError('configuration', m.CreateFormNotSupportedMessage());
      const tasks = current.tasks.running;
      await awaitPickTasks(tasks);
      return !tasks.some(({ failed }) => failed);
    } catch (thrown) {
      editor.fail(toPolyError(thrown));
      return false;
    }
  }

  /** The held picks, as values for the request that creates the record. */
  async createValues(linkValues?: (item: LookupItem) => Values | undefined): Promise<Values> {
    this.#parts.inputSync.sync();
    const { current, linkSession } = this.#parts.sessions;
    if (!linkSession) await awaitPickTasks(current.tasks.running);
    const values = await linkSession?.held.createValues(({ id, name, etn }) =>
      linkValues?.({ id, name, etn }),
    );
    this.onSubmit();
    return values ?? {};
  }

  // What happens to the element.

  onConnected(): void {
    const { sessions, value, publisher } = this.#parts;
    this.#unsubscribe = detachedSessions.subscribe(() => publisher.requestUpdate());
    sessions.setOnPage(true);
    // Leaving the page cancelled its request.
    value.text.retry();
    value.invalidate();
    publisher.invalidate();
  }

  onDisconnected(): void {
    const { sessions, publisher } = this.#parts;
    this.#unsubscribe?.();
    sessions.setOnPage(false);
    publisher.invalidate();
    // A Power Apps control goes at each change of tab, and its form still expects the picks.
    if (sessions.linkSession?.columns.areOnForm) return;
    // Not at once, since a field that is only being moved comes back in the same task.
    queueMicrotask(() => {
      if (this.#delegate.isConnected) return;
      for (const { tasks } of [sessions.current, ...sessions.own]) tasks.cancel();
    });
  }

  beforeRender(): void {
    // Off the page it starts nothing new, and its form is out of reach.
    if (this.#delegate.isConnected) this.#parts.inputSync.sync();
    else this.#parts.publisher.invalidate();
  }

  afterRender(): void {
    this.#parts.publisher.publish();
    this.#parts.fillForm();
  }

  /** The page has sent the value, with its held picks, in a request of its own. */
  onSubmit(): void {
    this.#parts.publisher.markSubmitted();
  }

  onSiblingFieldChange(): void {
    this.#parts.inputSync.syncTemplateValues();
  }

  /** A session on the form's record hears of the save by itself. A field on another saved record calls `save()`. */
  onFormEvent(event: FormEvent): void {
    const { sessions, templateValues, publisher } = this.#parts;
    const session = sessions.linkSession;
    if (event === 'saving') return;
    if (session?.recordId && !session.formRecord) {
      templateValues.expireSaved();
      session.load();
      if (event === 'saved') void this.save();
    }
    publisher.requestUpdate();
  }

  /** A Power Apps control has had an `updateView`. */
  onFormUpdate({ stored, hasNewValues, mayBeSave }: FormUpdate): void {
    const { sessions, inputSync, templateValues, publisher } = this.#parts;
    const before = sessions.current;
    publisher.requestUpdate();
    // The control's container may not be on the page yet.
    if (!this.#delegate.isConnected) {
      if (stored) this.setValue(stored);
      return;
    }
    inputSync.sync();
    const session = sessions.linkSession;
    if (stored) publisher.withoutPublishing(() => session?.setValue(stored));
    if (!(hasNewValues || mayBeSave) || session !== before || !session.recordId) return;
    templateValues.expireSaved();
    session.formSync.onPossibleReload(mayBeSave);
  }

  #setNewRecordId(id: string): void {
    const { sessions, inputSync } = this.#parts;
    const session = sessions.linkSession;
    this.#delegate.setRecordId(id);
    if (session && !session.recordId) session.setRecordId(id);
    inputSync.sync();
    sessions.linkNewRecordPicks();
  }

  /** Errors show under the field, and never reach the script. */
  #runMethod(method: (parts: ModelParts) => void): void {
    try {
      this.#parts.inputSync.sync();
      method(this.#parts);
    } catch (thrown) {
      this.#parts.editor.fail(toPolyError(thrown));
    }
  }
}
