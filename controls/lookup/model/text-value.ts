import { indexByName, type FindByName } from '../../../src/combobox/names.js';
import { isAbort, PolyError, toPolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { normalizeId } from '../../../src/ids.js';
import type { Item } from '../../../src/records/item.js';
import type { ModelContext } from './model-context.js';
import type { OptionProvider } from './option-provider.js';
import { loadNamesInText, matchEach, splitText, type NameMatches } from './options/match-names.js';
import { ownOption } from './selection/items.js';
import { toOutput } from './selection/output.js';
import { LinkSession } from './sessions/link-session.js';
import { RequestLimiter } from './sessions/request-limiter.js';
import type { Session } from './sessions/session.js';

/** A text that was assigned, and has names that are not matched yet. */
interface Assignment {
  readonly text: string;
  readonly session: Session;
  /** Whether the record was unsaved then. It may get its id before the names are matched. */
  readonly isForNewRecord: boolean;
  /** The selected ids that the matches replace: those from before the text, and its own earlier matches. */
  readonly replacedIds: Set<string>;
  /** `waiting` is before the options have come, and after they failed to. */
  status: 'waiting' | 'loading' | 'matched';
  /** The selected ids after the last attempt. Once the selection is another, the text no longer applies. */
  lastIds: string;
  error?: PolyError;
}

const idsOf = ({ output }: Session): string[] => output.map(({ id }) => id);

/** A `value` that is a text output. It selects the options that its names match. */
export class TextValue {
  readonly #limiter = new RequestLimiter();
  #assignment?: Assignment;

  constructor(
    private readonly context: ModelContext,
    private readonly options: OptionProvider,
  ) {}

  get error(): PolyError | undefined {
    return this.#current?.error;
  }

  /** The text, for as long as the selection does not yet stand for it. */
  get waitingText(): string | undefined {
    const assignment = this.#current;
    return assignment?.status === 'matched' ? undefined : assignment?.text;
  }

  /** What a text would leave selected. Undefined where that cannot be known at once. */
  preview(text: string): readonly Item[] | undefined {
    const session = this.context.sessions.current;
    if (toOutput(session.output).text === text) return session.output;
    const find = this.#findAtOnce(session);
    try {
      const items = find && this.#match(text, session, find).items;
      return items?.length === 0 ? session.output : items;
    } catch {
      // `assign` meets the same error, and reports it.
      return session.output;
    }
  }

  assign(text: string): void {
    const session = this.context.sessions.current;
    const isLinked = session instanceof LinkSession;
    const isForNewRecord = isLinked && !session.recordId;
    // A saved record's links are read from the server. Only a deferred field's text may also name unsaved picks.
    const isIgnored = isLinked && !isForNewRecord && !session.isDeferred;
    this.clear();
    if (isIgnored || toOutput(session.output).text === text) return;
    const ids = idsOf(session);
    const replacedIds = new Set(ids);
    this.#assignment = { text, session, isForNewRecord, replacedIds, status: 'waiting', lastIds: ids.join() };
    this.#limiter.reset();
    this.#attempt();
  }

  clear(): void {
    this.#assignment = undefined;
  }

  /** Matches the names again, since the options may have changed. */
  retry(): void {
    if (!this.#current) return;
    if (this.options.source.instant) this.#attempt();
    else this.#limiter.repeat(() => this.#attempt());
  }

  get #current(): Assignment | undefined {
    const assignment = this.#assignment;
    if (assignment?.session !== this.context.sessions.current) return undefined;
    const isEdited =
      assignment.status !== 'loading' && assignment.lastIds !== idsOf(assignment.session).join();
    if (isEdited) this.clear();
    return this.#assignment;
  }

  #allowsOwnOptions(session: Session): boolean {
    return !(session instanceof LinkSession) && !!this.context.delegate.inputs.allowQuickCreate;
  }

  /** Undefined if the options take a request, or if a page has yet to give its items. */
  #findAtOnce(session: Session): FindByName<Item> | undefined {
    if (session instanceof LinkSession || this.context.delegate.inputs.relationship) return undefined;
    const { known, instant } = this.options.plainSource;
    return instant && (known.length || this.#allowsOwnOptions(session)) ? indexByName(known) : undefined;
  }

  #attempt(): void {
    const assignment = this.#current;
    if (!assignment) return;
    if (!this.options.source.instant) return this.#load(assignment);
    const find = this.#findAtOnce(assignment.session);
    try {
      if (find) this.#apply(assignment, find);
    } catch (thrown) {
      assignment.error = toPolyError(thrown);
    }
  }

  #load(assignment: Assignment): void {
    const { session, text, status } = assignment;
    const { source } = this.options;
    const job = async (signal: AbortSignal): Promise<readonly Item[] | undefined> => {
      try {
        const find = await loadNamesInText(source, text, signal);
        signal.throwIfAborted();
        return this.#assignment === assignment ? this.#apply(assignment, find) : [];
      } catch (thrown) {
        assignment.status = status;
        assignment.error = isAbort(thrown) ? undefined : toPolyError(thrown);
        return assignment.error ? undefined : [];
      }
    };
    assignment.status = 'loading';
    void this.context.delegate.track(this.#limiter.track(session.tasks.run('find', job)));
  }

  /** A name is that of an option, else of a selected record, else an option's id, else the user's own. */
  #match(text: string, session: Session, findOption: FindByName<Item>): NameMatches {
    const findSelected = indexByName(session.output);
    const known = session instanceof LinkSession ? [] : this.options.plainSource.known;
    const findByName: FindByName<Item> = (name) => {
      const [options, selected] = [findOption(name), findSelected(name)];
      // Of namesakes, the selected one is meant.
      return options.length === 1 || !selected.length ? options : selected;
    };
    return matchEach(splitText(text, findByName), (name) => {
      const byName = findByName(name);
      const found = byName.length ? byName : known.filter(({ id }) => id === normalizeId(name));
      return found.length || !this.#allowsOwnOptions(session) ? found : [ownOption(name)];
    });
  }

  #apply(assignment: Assignment, findOption: FindByName<Item>): readonly Item[] {
    const { session, text } = assignment;
    const { items, unknown, ambiguous } = this.#match(text, session, findOption);
    this.#select(assignment, items);
    const names = [...unknown, ...ambiguous];
    const phrase = m.LookupValueUnmatched({ setting: 'value', names });
    assignment.error = names.length ? new PolyError('data', phrase) : undefined;
    assignment.status = 'matched';
    assignment.lastIds = idsOf(session).join();
    // An own option may yet turn out to be one of the items.
    if (!names.length && !this.#allowsOwnOptions(session)) this.clear();
    return items;
  }

  /** With a relationship, the matches count as the pending picks of a JSON output do. */
  #select({ session, isForNewRecord, replacedIds }: Assignment, items: readonly Item[]): void {
    if (session instanceof LinkSession) {
      if (!isForNewRecord) return session.setValue(items.map((item) => ({ ...item, pending: true })));
      const picks = session.selection.undecided(items);
      return this.context.sessions.addTo(
        session,
        picks.filter(({ id }) => !session.has(id)),
      );
    }
    if (!items.length) return;
    const userPicks = session.output.filter(({ id }) => !replacedIds.has(id));
    for (const { id } of items) replacedIds.add(id);
    session.setValue([...items, ...userPicks]);
  }
}
