import { ANCHOR, CLOSED, NAMES } from './server.js';

/** The key of the record that is not saved yet. */
export const NEW = 'new';
const EARLIER = /^(On a|A) record that was open before/;

export function check(holds, message) {
  if (!holds) throw new Error(message);
}

const sorted = (names) => [...new Set(names)].sort().join();
const checkSame = (a, b, what) =>
  check(sorted(a) === sorted(b), `${what}: ${sorted(a)} against ${sorted(b)}`);

export const namesIn = (text) => NAMES.filter((name) => text.includes(name));
export const isEarlier = (text) => EARLIER.test(text);

/** What the user wants for one record and one target. An intent is `{ link, sure }`; an unsure one may go either way. */
class Pair {
  /** The last intent that is to be written. */
  intent;
  /** A later one that waits for a save. */
  held;
  /** What may be written. */
  asked = new Set();
  /** Another user has changed it, and the field may not know. */
  stale = false;
  /** The user has picked or removed it since the field last settled. */
  touched = false;
  /** A paste or select all may still pick it. */
  searched = false;

  release() {
    if (!this.held) return;
    this.asked.add(this.held.link);
    if (this.held.mayRemove) this.asked.add(false);
    [this.intent, this.held] = [this.held, undefined];
  }

  discard() {
    this.held = this.searched ? { link: true, sure: false } : undefined;
  }
}

/** Says what must be true, from the user's actions and the server's rows alone. It knows nothing of the field's code. */
export class Oracle {
  /** Picks of a new record that the field left. They must show until the user decides. */
  recovered = new Set();
  /** Records whose text column may differ: the user dismissed the error, or another user wrote at the same time. */
  textMayDiffer = new Set();
  #pairs = new Map();
  /** The names that a search has been after since the field last settled. */
  #searched = new Set();

  constructor(
    private server,
    private setUp,
  ) {}

  pair(record, name) {
    if (!this.#pairs.has(record + name)) this.#pairs.set(record + name, new Pair());
    return this.#pairs.get(record + name);
  }

  pairs(record) {
    return NAMES.map((name) => this.pair(record, name));
  }

  recordIntent(record, name, link) {
    const pair = this.pair(record, name);
    // An intent that takes back another writes nothing, so it does not undo what another user did unseen.
    pair.held = { link, sure: !(pair.stale && pair.touched) };
    if (pair.searched && !link) pair.held = { link: true, sure: false, mayRemove: true };
    pair.touched = true;
    this.recovered.delete(name);
    if (record !== NEW && !this.setUp.deferred) pair.release();
  }

  /** A paste or select all, whose picks come later. */
  recordSearch(record, name) {
    const pair = this.pair(record, name);
    // It skips what the field takes for linked.
    pair.touched ||= pair.stale;
    const mayRemove = pair.held && (pair.held.mayRemove || !pair.held.link);
    this.recordIntent(record, name, true);
    if (pair.held) pair.held.mayRemove = mayRemove;
    pair.searched = true;
    this.#searched.add(name);
  }

  /** A search has failed in sight of the user, or was cancelled. */
  allowEitherForSearches() {
    for (const name of this.#searched) {
      this.recovered.delete(name);
      for (const record of [...this.server.records, NEW])
        if (this.pair(record, name).searched) this.allowEither(record, name);
    }
  }

  /** The user has seen an error and let it go, or another user has changed it since. */
  allowEither(record, name) {
    const { intent, held } = this.pair(record, name);
    for (const each of [intent, held]) if (each) each.sure = false;
  }

  /** Takes the intents of the new record. */
  leaveNew() {
    const intents = NAMES.map((name) => [
      name,
      this.pair(NEW, name).held,
      this.pair(NEW, name).searched,
    ]).filter(([, held]) => held?.link);
    for (const name of NAMES) this.#pairs.delete(NEW + name);
    return intents;
  }

  /** Call before a request. Gives the check that it wrote nothing but the user's own changes. */
  watch() {
    const { server, setUp } = this;
    const untouchable = server.untouchable(setUp.textColumn);
    const before = server.records.map((record) => server.links(record));
    return () => this.#checkWrites(untouchable, before);
  }

  #checkWrites(untouchable, before) {
    const { server, setUp } = this;
    check(server.untouchable(setUp.textColumn) === untouchable, 'Something other than a link was written');
    for (const [index, record] of server.records.entries()) {
      const after = server.links(record);
      for (const name of [...NAMES, ANCHOR, CLOSED]) {
        const [was, is] = [before[index], after].map((links) => links.filter((each) => each === name).length);
        if (was === is) continue;
        const pair = this.pair(record, name);
        check(pair.asked.has(is > was), `${name} was ${is > was ? 'linked' : 'unlinked'} unasked`);
        // Two users who add the same junction row at the same moment make two: only an alternate key stops that.
        check(is < was || is === 1 || pair.raced, `${name} was doubled`);
      }
    }
  }

  /** Each output of a saved record is whole, and keeps the order of the one before. */
  checkEvent(record, names, before) {
    if (record !== NEW && !this.setUp.withoutAnchor.has(record))
      check(names.includes(ANCHOR), `An output lacks the links: ${names}`);
    const common = (list, other) => list.filter((name) => name && other.includes(name)).join();
    check(common(names, before) === common(before, names), `The order changed from ${before} to ${names}`);
  }

  /** `seen` is what the field shows and gives out, on the record `current`. */
  checkSettled(current, seen) {
    const { server, setUp } = this;
    const told = (record, pattern, name = '') =>
      seen.alerts.some(
        (text) => isEarlier(text) === (record !== current) && pattern.test(text) && text.includes(name),
      );
    const failed = (record, name) => told(record, /Could not (add|remove)/, name);

    for (const record of server.records) {
      for (const name of NAMES) {
        const { intent, held } = this.pair(record, name);
        const linked = server.has(record, name);
        if (intent?.sure && intent.link !== linked && !held)
          check(
            failed(record, name),
            `The user's last word on ${name} is neither on the server nor an error`,
          );
        if (held?.sure && held.link !== linked && record !== current)
          check(told(record, /unsaved changes|Could not/, name), `The held change to ${name} was lost`);
      }
      if (
        setUp.textColumn &&
        !this.textMayDiffer.has(record) &&
        !told(record, /Could not|could not be updated/)
      )
        checkSame(
          server.text(record).split(', ').filter(Boolean),
          server.links(record),
          'Text column and links',
        );
    }

    const withState = (...states) =>
      seen.tags.filter(({ state }) => states.includes(state)).map(({ name }) => name);
    const unsaved = seen.alerts.filter((text) => /not linked to this record/.test(text)).flatMap(namesIn);
    for (const name of NAMES) {
      const { held } = this.pair(current, name);
      const linked = current !== NEW && server.has(current, name);
      const shown = withState('saved', 'pending').includes(name) && !unsaved.includes(name);
      if (this.recovered.has(name))
        check(unsaved.includes(name), `The pick of ${name} for a new record was lost`);
      if (failed(current, name) || (held && !held.sure)) continue;
      check(shown === (held?.link ?? linked), `${name} ${shown ? 'shows' : 'does not show'}, wrongly`);
      // A pick of what turns out to be linked may still wait for the save.
      if (shown && !(held && linked))
        check(withState('saved').includes(name) === linked, `${name} has the wrong mark`);
    }
    if (current !== NEW && !setUp.withoutAnchor.has(current)) {
      check(withState('saved').includes(ANCHOR), 'A link does not show');
      if (seen.stored) check(seen.names.includes(CLOSED), 'The unreadable link left the output');
    }

    const tagged = withState('saved', 'pending').filter(
      (name) => NAMES.includes(name) && !unsaved.includes(name),
    );
    checkSame(
      seen.names.filter((name) => NAMES.includes(name)),
      tagged,
      'Output and tags',
    );
    check(new Set(seen.names).size === seen.names.length, 'The output has a record twice');
    check(seen.valueNames.join() === seen.names.join(), 'value and selectedItems differ');
    checkSame(
      seen.pendingNames,
      withState('pending').filter((name) => tagged.includes(name)),
      'Pending marks',
    );
    check(seen.text.startsWith(seen.names.filter(Boolean).join(', ')), 'text and selectedItems differ');
    check(seen.lastEventValue === seen.value, 'poly-selection missed a change');
    check(!seen.busy, 'Something still shows as being saved');
  }

  /** Forgets what is over, once the field has settled and up to date on `current`. */
  onSettled(current, hasAlerts) {
    this.#searched.clear();
    for (const pair of this.#pairs.values()) pair.searched = false;
    for (const record of this.server.records)
      for (const pair of this.pairs(record)) {
        if (hasAlerts || pair.held) continue;
        Object.assign(pair, { intent: undefined, touched: false, raced: false, asked: new Set() });
        if (record === current) pair.stale = false;
      }
  }
}
