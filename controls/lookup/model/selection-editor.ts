import { uniqueById } from '../../../src/collections.js';
import { PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { Item } from '../../../src/records/item.js';
import type { ModelContext } from './model-context.js';
import type { PendingQuestion } from './questions.js';
import type { SelectionRules } from './selection-rules.js';
import type { Session } from './sessions/session.js';

/** What the field has to say about the last action. */
export interface ActionNotice {
  readonly kind: 'error' | 'warning';
  readonly phrase: Phrase;
  /** It is about the search text, and goes when that does. */
  readonly isHint?: boolean;
}

/** Adds and removes records within `item-limit`, for the user and for scripts alike. */
export class SelectionEditor {
  notices: readonly ActionNotice[] = [];
  question?: PendingQuestion;

  constructor(
    private readonly context: ModelContext,
    private readonly rules: SelectionRules,
  ) {}

  /**
   * Adds as many as fit, and returns them.
   * @param from The session that the picks were begun in, if they come later than the action that asked for them.
   */
  add(items: readonly Item[], from?: Session): Item[] {
    if (!this.#checkSettings()) return [];
    const session = from ?? this.context.sessions.current;
    const wanted = uniqueById(items).filter(({ id }) => !session.certainlyHas(id));
    const capacity = Math.max(this.rules.capacity(session), 0);
    const overLimit = new Set(wanted.filter(({ id }) => !session.has(id)).slice(capacity));
    const added = wanted.filter((item) => !overLimit.has(item));
    // Picks from a paste or Select all must not clear newer notices.
    if (!from) this.clearMessages();
    this.context.sessions.addTo(session, added);
    if (overLimit.size) this.failOverLimit();
    this.context.changed();
    return added;
  }

  remove(ids: readonly string[]): void {
    if (!this.#checkSettings()) return;
    this.clearMessages();
    this.context.sessions.current.remove(ids);
    this.context.changed();
  }

  /** Drops the notices and the question, with the next change. */
  clearMessages(): void {
    this.notices = [];
    this.question = undefined;
  }

  ask(question: PendingQuestion | undefined): void {
    this.question = question;
    this.context.changed();
  }

  setNotices(notices: readonly ActionNotice[]): void {
    this.notices = notices;
    this.context.changed();
  }

  /** Shows the error, and reports it. */
  fail(error: PolyError): void {
    this.setNotices([{ kind: 'error', phrase: error.phrase }]);
    this.context.delegate.onError(error);
  }

  failOverLimit(): void {
    this.fail(new PolyError('limit', m.LookupOverLimit({ count: this.context.settings().itemLimit })));
  }

  /** A mistyped `save-mode` or `item-limit` must not let a script write what the maker meant to hold back. */
  #checkSettings(): boolean {
    const { error } = this.context.settings();
    if (error) this.context.delegate.onError(error);
    return !error;
  }
}
