import { isAbort, toPolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Item } from '../../../src/records/item.js';
import type { ModelContext } from './model-context.js';
import { findKnownTwin, findTwin, quickCreate } from './quick-create.js';
import { withSummary } from './selection/error-messages.js';
import { ownOption } from './selection/items.js';
import type { TaskActionsConfig } from './task-runner.js';

function throwNotCreated(thrown: unknown): never {
  throw isAbort(thrown) ? thrown : withSummary(m.LookupNotCreated(), toPolyError(thrown));
}

/** The list's New button, and the answer to the question that it may raise. */
export class CreateActions {
  constructor(
    private readonly context: ModelContext,
    private readonly config: TaskActionsConfig,
  ) {}

  /** Asks first if a tag or one of the `listed` options has this name. */
  create(name: string, listed: readonly Item[]): void {
    const { current } = this.context.sessions;
    if (current.tasks.running.some(({ kind }) => kind === 'create')) return;
    const twin = findKnownTwin(current, listed, name);
    if (twin) this.config.editor.ask({ kind: 'twin', typedName: name, twin });
    else if (this.#isLeftToUs(name)) this.#start(name, false);
  }

  /** `wasOffered` says that the page has already left it to us. */
  createTwin(name: string, wasOffered: boolean): void {
    this.config.editor.ask(undefined);
    if (wasOffered || this.#isLeftToUs(name)) this.#start(name, true);
  }

  /** Fires `poly-quick-create`. */
  #isLeftToUs(name: string): boolean {
    const { delegate, sessions } = this.context;
    const table = sessions.linkSession?.binding.resolved?.strategy.target.name ?? '';
    return delegate.onQuickCreate({ table, name });
  }

  #start(name: string, allowsTwin: boolean): void {
    const { delegate, sessions } = this.context;
    const { editor, options, tasks } = this.config;
    const { linkSession } = sessions;
    const opensForm = !!linkSession && !!delegate.host.openCreateForm;
    if (!name && !opensForm) return editor.setNotices([{ kind: 'warning', phrase: m.LookupTypeNameFirst() }]);
    const { source } = options;
    tasks.start('create', async (session, signal) => {
      // The host's form has the platform's own duplicate detection.
      const isChecked = !allowsTwin && !opensForm;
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
      if (items.length) this.config.setSearchText('');
      this.config.pick(items, session);
      return items;
    });
  }
}
