import { toPolyError, type PolyError } from '../../../src/errors.js';
import type { ModelContext } from './model-context.js';
import { nameFromList } from './options/plain-source.js';
import { readOutput, toOutput, type LookupOutput, type OutputItem } from './selection/output.js';
import type { TaggedItem } from './selection/selection.js';

interface Snapshot {
  readonly tags: readonly TaggedItem[];
  readonly output: LookupOutput;
}

/** The field's value: the current session's tags and outputs, and a `value` that was just assigned. */
export class SelectionValue {
  /** Why the last `value` could not be read. */
  error?: PolyError;
  /** A `value` that waits for the settings assigned along with it. */
  #assigned?: OutputItem[];
  #snapshot?: Snapshot;

  constructor(private readonly context: ModelContext) {}

  /** The same array until `invalidate`. */
  get tags(): readonly TaggedItem[] {
    return this.#current.tags;
  }

  get output(): LookupOutput {
    const { linkSession } = this.context.sessions;
    if (!this.#assigned || linkSession?.linksKnown) return this.#current.output;
    return toOutput(this.#withNames(this.#assigned));
  }

  /** Call after any change to a session. */
  invalidate(): void {
    this.#snapshot = undefined;
  }

  assign(value: unknown): void {
    try {
      const items = readOutput(value);
      const isOwnOutput =
        !!this.context.sessions.linkSession && toOutput(items).value === this.#current.output.value;
      this.error = undefined;
      // A page that hands the output back must not turn its pending picks into recovered ones.
      this.#assigned = isOwnOutput && items.some(({ pending }) => pending) ? undefined : items;
    } catch (thrown) {
      this.error = toPolyError(thrown);
    }
  }

  /** Hands an assigned `value` to the session. Call once that is the one that the settings name. */
  applyAssigned(): void {
    const items = this.#assigned;
    if (!items) return;
    this.#assigned = undefined;
    this.context.sessions.current.setValue(items);
    this.invalidate();
  }

  /** Names bare ids, where that needs no request. */
  #withNames(items: readonly OutputItem[]): readonly OutputItem[] {
    const { relationship, source, items: options } = this.context.delegate.inputs;
    if (relationship || !(source ?? options)) return items;
    return nameFromList(items, source ? [] : options);
  }

  get #current(): Snapshot {
    const session = this.context.sessions.current;
    this.#snapshot ??= { tags: session.tags, output: toOutput(session.output, session.restrictedText) };
    return this.#snapshot;
  }
}
