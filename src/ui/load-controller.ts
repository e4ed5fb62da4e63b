import { initialState, shallowArrayEquals, Task } from '@lit/task';
import type { ReactiveController } from 'lit';
import { toPolyError, type PolyError } from '../errors.js';
import type { PolyElement } from './poly-element.js';

/** The signal stays in force after the load has finished, so subscriptions can end with it too. */
export type LoadFunction<T> = (signal: AbortSignal) => T | Promise<T>;

export interface LoadOptions<T> {
  /** What the load depends on, compared item by item with `===` on each update. It must not throw. */
  inputs(): readonly unknown[];
  readonly load: LoadFunction<T>;
  /** Whether to load now that the inputs have changed. Defaults to true. `reload()` does not ask. */
  autoLoad?(): boolean;
  /** Whether a finished load is dropped when the element is removed. An unfinished one always is. */
  resetOnDisconnect?(): boolean;
  /** The last result no longer applies: the inputs have changed, or it was dropped on removal. */
  onReset?(): void;
  onLoad(value: T): void;
  /** Called once for each failed load. Defaults to firing `poly-error`. */
  onError?(error: PolyError): void;
}

type LoadHost = Pick<
  PolyElement,
  | 'addController'
  | 'removeController'
  | 'requestUpdate'
  | 'updateComplete'
  | 'isConnected'
  | 'track'
  | 'report'
>;

/**
 * Loads something for an element, and again when its inputs change. Only the latest load reaches `onLoad` or
 * `onError`, `whenSettled()` waits for it, and none starts while the element is disconnected.
 */
export class LoadController<T> implements ReactiveController {
  readonly #task: Task<[LoadFunction<T>, AbortSignal], T>;
  /** Undefined before the first update, and after a reset. */
  #inputs: readonly unknown[] | undefined;
  /** Not the task's own, which is never aborted once the load has finished. */
  #abort = new AbortController();
  #loading = false;

  constructor(
    private readonly host: LoadHost,
    private readonly options: LoadOptions<T>,
  ) {
    this.#task = new Task(host, {
      autoRun: false,
      // The race ends the wait for a load that ignores its signal. `async` defers a synchronous throw.
      task: async ([load, signal]) => Promise.race([whenAborted(signal), load(signal)]),
      onComplete: (value) => this.#complete(value),
      onError: (thrown) => this.#fail(thrown),
    });
    host.addController(this);
  }

  get loading(): boolean {
    return this.#loading;
  }

  /** Loads if the inputs have changed. Each update does this; call it in `willUpdate` to see the effect there. */
  sync(): void {
    if (!this.host.isConnected || !this.#resetIfChanged()) return;
    if (this.options.autoLoad?.() ?? true) void this.#run(this.options.load);
  }

  /**
   * Loads again now, and resolves when that load has finished, failed or been aborted. `load` replaces the usual
   * function this once, as for a next page, unless the inputs have changed meanwhile.
   */
  async reload(load: LoadFunction<T> = this.options.load): Promise<void> {
    if (!this.host.isConnected) {
      this.invalidate();
      return;
    }
    const changed = this.#resetIfChanged();
    await this.#run(changed ? this.options.load : load);
  }

  /** Aborts, and makes the next update behave as if the inputs had changed. */
  invalidate(): void {
    this.abort();
    this.#inputs = undefined;
  }

  /** Aborts the latest load's signal. If that load is unfinished, its outcome is dropped. */
  abort(): void {
    this.#loading = false;
    this.#abort.abort();
    this.host.requestUpdate();
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostUpdate(): void {
    this.sync();
  }

  hostDisconnected(): void {
    // Deferred, because an element that is only being moved is connected again by then.
    queueMicrotask(() => {
      if (this.host.isConnected) return;
      if (!this.#loading && !this.options.resetOnDisconnect?.()) return;
      this.invalidate();
      this.options.onReset?.();
    });
  }

  #resetIfChanged(): boolean {
    const inputs = this.options.inputs();
    if (this.#inputs && shallowArrayEquals(this.#inputs, inputs)) return false;
    this.#inputs = inputs;
    this.abort();
    this.options.onReset?.();
    return true;
  }

  #run(load: LoadFunction<T>): Promise<void> {
    this.#abort.abort();
    this.#abort = new AbortController();
    this.#loading = true;
    return this.host.track(this.#task.run([load, this.#abort.signal]));
  }

  #complete(value: T): void {
    if (this.#abort.signal.aborted) return;
    this.#loading = false;
    try {
      this.options.onLoad(value);
    } catch (thrown) {
      // The task would swallow it.
      this.#fail(thrown);
    }
  }

  #fail(thrown: unknown): void {
    if (this.#abort.signal.aborted) return;
    this.#loading = false;
    const error = toPolyError(thrown);
    if (this.options.onError) this.options.onError(error);
    else this.host.report(error);
  }
}

function whenAborted(signal: AbortSignal): Promise<typeof initialState> {
  return new Promise((resolve) => signal.addEventListener('abort', () => resolve(initialState)));
}
