/** Resolves when `start` calls back, and rejects if aborted first. `start` returns its clean-up function. */
export async function waitFor(start: (done: () => void) => () => void, signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  await new Promise<void>((resolve) => {
    const finish = (): void => {
      cleanUp();
      signal?.removeEventListener('abort', finish);
      resolve();
    };
    const cleanUp = start(finish);
    signal?.addEventListener('abort', finish);
  });
  signal?.throwIfAborted();
}

export function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return waitFor((done) => {
    const timer = setTimeout(done, milliseconds);
    return () => clearTimeout(timer);
  }, signal);
}

export function isOffline(): boolean {
  return typeof navigator !== 'undefined' && navigator.onLine === false;
}

export function untilOnline(signal?: AbortSignal): Promise<void> {
  return waitFor((done) => {
    addEventListener('online', done);
    return () => removeEventListener('online', done);
  }, signal);
}

/** Stops waiting for work that cannot be aborted itself. */
export async function abortable<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  await waitFor((done) => {
    work.then(done, done);
    return () => undefined;
  }, signal);
  return work;
}
