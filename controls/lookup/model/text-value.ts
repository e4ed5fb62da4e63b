import { collapseSpaces, indexByName, type FindByName } from '../../../src/combobox/names.js';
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
import type { Session } from './sessions/session.js';

/** A text that was assigned, and has names that are not matched yet. */
interface Assignment {
  readonly text: string;
  readonly session: Session;
  /** The selected ids after the last attempt. If they change, the text no longer applies. */
  ids: ReadonlySet<string>;
  isLoading: boolean;
  /** Whether the options have been asked, and have answered. */
  isAnswered: boolean;
  error?: PolyError;
}

const idsOf = (session: Session): Set<string> => new Set(session.output.map(({ id }) => id));

function isEdited({ session: { output }, ids }: Assignment): boolean {
  return output.length !== ids.size || output.some(({ id }) => !ids.has(id));
}

/** A `value` that is a text output. It selects the options that its names match. */
export class TextValue {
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
    return assignment && !assignment.isAnswered ? assignment.text : undefined;
  }

  /** What a text would select among `items`. Undefined where that takes a request, or no name matches. */
  preview(text: string): readonly Item[] | undefined {
    const { known, instant } = this.options.plainSource;
    if (!instant || this.context.delegate.inputs.relationship) return undefined;
    try {
      const { items } = this.#match(text, this.context.sessions.current, indexByName(known));
      return items.length ? items : undefined;
    } catch {
      // `assign` meets the same error, and reports it.
      return undefined;
    }
  }

  assign(text: string): void {
    const session = this.context.sessions.current;
    this.#assignment = undefined;
    // On a saved record the links are the truth, and only a deferred field can have submitted more.
    const isSaved = session instanceof LinkSession && !!session.recordId && !session.isDeferred;
    if (isSaved || toOutput(session.output).text === text) return;
    this.#assignment = { text, session, ids: idsOf(session), isLoading: false, isAnswered: false };
    this.retry();
  }

  clear(): void {
    this.#assignment = undefined;
  }

  /** Matches the names again, since the options may have changed. */
  retry(): void {
    const assignment = this.#current;
    this.#assignment = assignment;
    if (!assignment || assignment.isLoading) return;
    const { session } = assignment;
    const { known, instant } = this.options.plainSource;
    if (session instanceof LinkSession || !instant) return this.#load(assignment);
    try {
      // A page may set `value` before its items have come.
      if (known.length || this.#allowsOwnOptions(session)) this.#apply(assignment, indexByName(known));
    } catch (thrown) {
      assignment.error = toPolyError(thrown);
    }
  }

  get #current(): Assignment | undefined {
    const assignment = this.#assignment;
    if (assignment?.session !== this.context.sessions.current) return undefined;
    return assignment.isLoading || !isEdited(assignment) ? assignment : undefined;
  }

  #allowsOwnOptions(session: Session): boolean {
    return !(session instanceof LinkSession) && !!this.context.delegate.inputs.allowQuickCreate;
  }

  #load(assignment: Assignment): void {
    const { session, text } = assignment;
    const { source } = this.options;
    const job = async (signal: AbortSignal): Promise<readonly Item[] | undefined> => {
      try {
        const find = await loadNamesInText(source, text, signal);
        signal.throwIfAborted();
        return this.#assignment === assignment ? this.#apply(assignment, find) : [];
      } catch (thrown) {
        if (isAbort(thrown)) {
          if (this.#assignment === assignment) this.clear();
          return [];
        }
        assignment.error = toPolyError(thrown);
        return undefined;
      } finally {
        assignment.isLoading = false;
      }
    };
    assignment.isLoading = true;
    void this.context.delegate.track(session.tasks.run('find', job));
  }

  /** A name is that of an option, else of a selected record, else an option's id, else the user's own. */
  #match(text: string, session: Session, findOption: FindByName<Item>): NameMatches {
    const findSelected = indexByName(session.output);
    const known = session instanceof LinkSession ? [] : this.options.plainSource.known;
    const find: FindByName<Item> = (name) => {
      const [options, selected] = [findOption(name), findSelected(name)];
      // Of namesakes, the selected one is meant.
      return options.length === 1 || !selected.length ? options : selected;
    };
    const findOrElse: FindByName<Item> = (name) => {
      if (find(name).length) return find(name);
      const byId = known.filter(({ id }) => id === normalizeId(name));
      return byId.length || !this.#allowsOwnOptions(session) ? byId : [ownOption(collapseSpaces(name))];
    };
    return matchEach(splitText(text, find), findOrElse);
  }

  #apply(assignment: Assignment, findOption: FindByName<Item>): readonly Item[] {
    const { session, text } = assignment;
    const { items, unknown, ambiguous } = this.#match(text, session, findOption);
    const pickedSince = session.output.filter(({ id }) => !assignment.ids.has(id));
    if (session instanceof LinkSession) session.setValue(items.map((item) => ({ ...item, pending: true })));
    else if (items.length) session.setValue([...items, ...pickedSince]);
    const names = [...unknown, ...ambiguous];
    const phrase = m.LookupValueUnmatched({ setting: 'value', names });
    assignment.error = names.length ? new PolyError('data', phrase) : undefined;
    assignment.ids = idsOf(session);
    assignment.isAnswered = true;
    if (!names.length && !this.#allowsOwnOptions(session)) this.clear();
    return items;
  }
}
