/** What can happen to a request, as a fault of the simulator. Those with `part` strike one request of a batch. */
export const FATES = {
  arrives: undefined,
  'request lost': { drop: 'request' },
  'reply lost': { drop: 'reply' },
  throttled: { status: 429, retryAfter: 1 },
  unavailable: { status: 503 },
  'proxy page': { status: 502, body: '<html><body>Bad gateway</body></html>' },
  'gateway gives up': { status: 504, after: true },
  'server error': { status: 500 },
  'server error afterwards': { status: 500, after: true },
  'sign-in page': { status: 200, body: '<html><body>Sign in</body></html>' },
  'reply cut short': { status: 200, body: '{"value":[', contentType: 'application/json', after: true },
  'part throttled': { status: 429, retryAfter: 1, part: true },
  'part forbidden': { status: 403, part: true },
  'part fails afterwards': { status: 500, after: true, part: true },
};

/** Requests' own time limits are longer than this, and never run out here. */
const MAX_TIMER_DELAY = 5000;

/** In a browser, a timer would be slow, and `Network` replaces it. */
function messageScheduler() {
  const { port1, port2 } = new MessageChannel();
  const callbacks = [];
  port1.onmessage = () => callbacks.shift()();
  return (callback) => {
    callbacks.push(callback);
    port2.postMessage(0);
  };
}

const inNextTask = globalThis.setImmediate ?? messageScheduler();

/** Resolves once every promise that can settle has. */
function quiet() {
  return new Promise((resolve) => inNextTask(resolve));
}

/**
 * Stands in for fetch and timers. Nothing happens until `step` says what is next, so any order of
 * requests, replies and timers can be chosen, and the same order can be had again.
 */
export class Network {
  /** What may happen next: a request arrives, a reply arrives, a timer fires. */
  waiting = [];
  /** Called before each request reaches the simulator. What it returns is called afterwards. */
  watch = () => () => undefined;
  /** What `performance.now` says in a window that is served for good. A timer that fires moves it on. */
  now = 0;
  #timers = 0;

  constructor(
    private sim,
    private log,
  ) {}

  /** Takes over a window's requests and timers. Returns a function that gives them back. */
  serve(target) {
    const { fetch, setTimeout, clearTimeout } = target;
    Object.assign(target, {
      fetch: (url, init) =>
        String(url).includes('/api/data/') ? this.#fetch(target, url, init) : fetch.call(target, url, init),
      setTimeout: (run, delay = 0) => {
        const [timer, due] = [--this.#timers, this.now + delay];
        const fire = () => {
          this.now = Math.max(this.now, due);
          this.log(`  timer of ${delay} ms`);
          run();
        };
        if (delay <= MAX_TIMER_DELAY) this.waiting.push({ timer, delay, run: fire });
        return timer;
      },
      clearTimeout: (id) => {
        if (id < 0) this.waiting = this.waiting.filter(({ timer }) => timer !== id);
        else clearTimeout.call(target, id);
      },
    });
    return () => Object.assign(target, { fetch, setTimeout, clearTimeout });
  }

  /** `receiver.finish` gets the reply. `receiver.fateFor` may put a milder fate in the place of one. */
  send(receiver, request) {
    const run = (fate) => this.#arrive(receiver, request, receiver.fateFor?.(fate) ?? fate);
    this.waiting.push({ request, run });
  }

  quiet = quiet;

  async step(choice = 0, fate = 'arrives') {
    if (!this.waiting.length) return;
    await this.waiting.splice(choice % this.waiting.length, 1)[0].run(fate);
    await quiet();
  }

  /** Fires the timers that were set to this delay. */
  fireTimers(delay) {
    const due = this.waiting.filter((each) => each.delay === delay);
    this.waiting = this.waiting.filter((each) => !due.includes(each));
    for (const { run } of due) run();
  }

  async drain() {
    await quiet();
    for (let steps = 0; this.waiting.length; steps++) {
      if (steps > 2000) throw new Error('The field never comes to rest.');
      await this.step();
    }
  }

  #fetch(target, url, { method, headers, body, signal }) {
    return new target.Promise((resolve, reject) => {
      const finish = ({ status, headers }, text) => {
        if (status) resolve({ status, headers, text: async () => text });
        else reject(new TypeError('Failed to fetch'));
      };
      signal.addEventListener('abort', () => reject(signal.reason));
      // All that the simulator reads of a Request, at a fraction of the cost.
      this.send({ finish }, { method, url, headers, text: async () => body ?? '' });
    });
  }

  async #arrive(receiver, request, fate) {
    const { sim } = this;
    if (FATES[fate]) sim.addFault(FATES[fate]);
    const checkEffect = this.watch();
    const response = await sim.handle(request);
    sim.clearFaults();
    const text = response.body ? await response.text() : '';
    const logged = sim.requests.pop();
    const line = (logged.parts ?? [logged])
      .map(({ method, url, status }) => `${method} ${/v9\.2\/([^?]*)/.exec(url)[1]} ${status}`)
      .join(' + ');
    this.log(`  ${fate}: ${line}`);
    this.waiting.push({
      run: () => {
        this.log(`  reply to ${line}`);
        receiver.finish(response, text);
      },
    });
    // Last, so that a failed check leaves no request unanswered for the next sequence to wait on.
    checkEffect(request, response);
  }
}
