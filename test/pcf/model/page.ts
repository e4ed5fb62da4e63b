import { sim } from './server.js';

const blobUrl = (text, type) => URL.createObjectURL(new Blob([text], { type }));

/** A page that runs these scripts. */
export const pageWith = (...scripts) =>
  blobUrl(
    `<!doctype html><main></main>${scripts.map((script) => `<script src="${blobUrl(script, 'text/javascript')}"></script>`).join('')}`,
    'text/html',
  );

/** One load of the app's page, in a frame: the bundle's memory is discarded with it. */
export class Page {
  errors = [];
  #frame = Object.assign(document.createElement('iframe'), { hidden: true });

  constructor(private network) {}

  get window() {
    return this.#frame.contentWindow;
  }

  async load(url) {
    const { network } = this;
    document.body.append(Object.assign(this.#frame, { src: url }));
    await new Promise((resolve) => this.#frame.addEventListener('load', resolve, { once: true }));
    const { window } = this;
    network.serve(window);
    window.performance.now = () => network.now;
    // The jitter of retries.
    window.Math.random = () => 0.5;
    // The form's URLs are relative, and the controls' are absolute.
    const controlFetch = window.fetch;
    window.fetch = (url, init) => (url.startsWith('/') ? this.#fetch(url, init) : controlFetch(url, init));
    // A field that is off the page logs its errors.
    window.console.error = () => undefined;
    window.addEventListener('error', ({ error }) => this.errors.push(error));
    window.addEventListener('unhandledrejection', ({ reason }) => this.errors.push(reason));
  }

  /** Whether the browser would ask before it leaves. */
  warnsBeforeUnload() {
    return !this.window.dispatchEvent(new this.window.Event('beforeunload', { cancelable: true }));
  }

  close() {
    this.#frame.remove();
    this.network.waiting = [];
  }

  /** The form's own requests. One may fail, but the form always knows whether it has saved. */
  #fetch(path, { method, headers, body }) {
    const given = new Map(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]));
    const request = { method, url: sim.orgUrl + path, headers: given, text: async () => body ?? '' };
    return new this.window.Promise((resolve) => {
      const finish = ({ ok, status, headers }, text) =>
        resolve({ ok, status, headers, json: async () => JSON.parse(text) });
      const fateFor = (fate) => (fate === 'server error' ? fate : 'arrives');
      this.network.send({ finish, fateFor }, request);
    });
  }
}
