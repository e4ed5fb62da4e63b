import { toPolyError, type PolyError } from '../../../src/errors.js';
import type { ModelContext } from './model-context.js';
import type { OptionProvider } from './option-provider.js';
import { withOptions } from './selection/items.js';
import { readAssignedValue, toOutput, type LookupOutput, type OutputItem } from './selection/output.js';
import type { TaggedItem } from './selection/selection.js';
import { TextValue } from './text-value.js';

interface Snapshot {
  readonly tags: readonly TaggedItem[];
  readonly output: LookupOutput;
}

/** The field's value: the current session's tags and outputs, and a `value` that was just assigned. */
export class SelectionValue {
  readonly text: TextValue;
  #readError?: PolyError;
  /** A `value` that waits for the settings assigned along with it. */
  #assigned?: OutputItem[] | string;
  #snapshot?: Snapshot;

  constructor(
    private readonly context: ModelContext,
    private readonly options: OptionProvider,
  ) {
    this.text = new TextValue(context, options);
  }

  /** Why the last `value` could not be used in full. */
  get error(): PolyError | undefined {
    return this.#readError ?? this.text.error;
  }

  /** The same array until `invalidate`. */
  get tags(): readonly TaggedItem[] {
    return this.#current.tags;
  }

  get output(): LookupOutput {
    const assigned = this.#assigned;
    if (!assigned || this.context.sessions.linkSession?.linksKnown) return this.#current.output;
    const items = typeof assigned === 'string' ? this.text.preview(assigned) : this.#withNames(assigned);
    return items ? toOutput(items) : this.#current.output;
  }

  /** An assigned text whose names have not been looked up yet. */
  get waitingText(): string | undefined {
    const assigned = this.#assigned;
    if (typeof assigned !== 'string') return assigned ? undefined : this.text.waitingText;
    return this.text.preview(assigned) ? undefined : assigned;
  }

  /** Call after any change to a session. */
  invalidate(): void {
    this.#snapshot = undefined;
  }

  assign(value: unknown): void {
    try {
      const read = readAssignedValue(value);
      this.#readError = undefined;
      this.#assigned = typeof read !== 'string' && this.#isOwnPendingOutput(read) ? undefined : read;
    } catch (thrown) {
      this.#readError = toPolyError(thrown);
    }
  }

  /** Hands an assigned `value` to the session. Call once that is the one that the settings name. */
  applyAssigned(): void {
    const assigned = this.#assigned;
    if (!assigned) return;
    this.#assigned = undefined;
    this.text.clear();
    if (typeof assigned === 'string') this.text.assign(assigned);
    else this.context.sessions.current.setValue(assigned);
    this.invalidate();
  }

  /** A page that hands the output back must not turn its pending picks into recovered ones. */
  #isOwnPendingOutput(items: readonly OutputItem[]): boolean {
    if (!this.context.sessions.linkSession || !items.some(({ pending }) => pending)) return false;
    return toOutput(items).value === this.#current.output.value;
  }

  /** Names bare ids, where that needs no request. */
  #withNames(items: readonly OutputItem[]): readonly OutputItem[] {
    const { relationship, source, items: options } = this.context.delegate.inputs;
    if (relationship || !(source ?? options) || !items.some(({ nameless }) => nameless)) return items;
    return withOptions(items, this.options.plainSource.known);
  }

  get #current(): Snapshot {
    const session = this.context.sessions.current;
    this.#snapshot ??= { tags: session.tags, output: toOutput(session.output, session.restrictedText) };
    return this.#snapshot;
  }
}
