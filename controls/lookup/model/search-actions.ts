import { abortable } from '../../../src/async.js';
import { collapseSpaces, findTypedOption } from '../../../src/combobox/names.js';
import { isAbort, toPolyError, withPhrase } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { Item } from '../../../src/records/item.js';
import type { EarlyEnter } from './commands.js';
import { isSearchText, matchPastedNames, matchTextOutput, type NameMatches } from './options/match-names.js';
import { findAllMatches } from './options/select-all.js';
import { whyNotPickable } from './selection-rules.js';
import { listNames } from './selection/error-messages.js';
import { selectedIn, type Session } from './sessions/session.js';
import type { TaskActionsConfig } from './task-runner.js';

/** The user's picks whose records must first be searched for. */
export class SearchActions {
  constructor(private readonly config: TaskActionsConfig) {}

  pickTyped({ text: typed, answer, isShown }: EarlyEnter): void {
    const { tasks } = this.config;
    const text = typed.trim();
    tasks.start('typed', async (session, signal) => {
      const page = await abortable(answer, signal).catch((thrown: unknown) => {
        if (isAbort(thrown)) throw thrown;
        if (isShown()) return undefined;
        const error = toPolyError(thrown);
        throw withPhrase(error, m.LookupNotAdded({ names: [text], cause: error.phrase }));
      });
      if (!page) return undefined;
      // The user has not seen that the search was narrower than usual, so its only match may not be the one meant.
      const capped = page.capped || page.nameOnly;
      const item = findTypedOption(text, { ...page, capped }, selectedIn(session));
      const reason = item && whyNotPickable(session, item);
      if (item && !reason) {
        this.config.pick([item], session);
        return [item];
      }
      const noMatch = page.items.length
        ? m.LookupSeveralMatch({ text })
        : m.LookupPasteUnknown({ names: [text] });
      if (reason || !isShown())
        tasks.notify(session, { kind: 'warning', phrase: reason ?? noMatch, isHint: isShown() });
      return [];
    });
  }

  selectAll(search: string): void {
    const { source } = this.config.options;
    this.config.tasks.start('find', async (session, signal) => {
      const capacity = this.config.rules.capacity(session);
      const items = await findAllMatches(source, search, capacity, (id) => session.has(id), signal);
      signal.throwIfAborted();
      this.config.pick(items, session);
      return items;
    });
  }

  paste(text: string): void {
    const { source } = this.config.options;
    this.config.tasks.start('find', async (session, signal) => {
      const matches = await matchPastedNames(source, text, signal);
      const isSearch = await isSearchText(source, text, matches, signal);
      signal.throwIfAborted();
      if (!isSearch) return this.#pickMatches(session, matches);
      this.config.setSearchText(collapseSpaces(text));
      return [];
    });
  }

  linkText(text: string): void {
    const { source } = this.config.options;
    this.config.tasks.start('find', async (session, signal) => {
      const matches = await matchTextOutput(source, text, signal);
      signal.throwIfAborted();
      return this.#pickMatches(session, matches);
    });
  }

  #pickMatches(session: Session, { items, unknown, ambiguous }: NameMatches): Item[] {
    const enabled = items.filter((item) => !item.disabled);
    const disabled = items.filter((item) => item.disabled);
    const warn = (phrase: Phrase): void => this.config.tasks.notify(session, { kind: 'warning', phrase });
    this.config.pick(enabled, session);
    if (unknown.length) warn(m.LookupPasteUnknown({ names: unknown }));
    if (ambiguous.length) warn(m.LookupPasteAmbiguous({ names: ambiguous }));
    if (disabled.length) warn(m.LookupUnavailable({ names: listNames(disabled) }));
    return enabled;
  }
}
