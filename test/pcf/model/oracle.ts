import { check } from '../../lookup/saving/model/oracle.js';
import { namesIn } from './screen.js';
import { CLOSED, NAMES } from './server.js';

const OFFER = /not linked to this record|its saved text says/;
const FAILURE = /Could not (add|remove)/;
const CANNOT_LINK = /cannot link picks by itself/;
const COLUMN_FAILURE = /could not be updated/;
const HARMLESS = /required|must|Select at least/i;

const sorted = (names) => [...new Set(names)].sort().join();
const checkSame = (a, b, what) =>
  check(sorted(a) === sorted(b), `${what}: ${sorted(a)} against ${sorted(b)}`);

/** The user's intent for one record and one target. */
class PairState {
  /** The last intent, `{ link, isCertain, isBulk }`. If it is not certain, either outcome passes. */
  intent;
  /** The writes that are allowed: `true` to link, `false` to unlink. */
  allowedWrites = new Set();
  /** Another user has changed it, and the control may not know. */
  stale = false;
  raced = false;
  /** A paste, Select all or quick create may still pick it. */
  mayBeBulkPicked = false;
  wasPicked = false;
}

/** A record as the user knows it. A new one has no id until its form is saved. */
export class RecordState {
  pairs = new Map(NAMES.map((name) => [name, new PairState()]));
  /** Whether the user has done anything in the control on it. */
  isTouched = false;
  /** Whether the user has changed it since anyone else did, so that its columns must be right. */
  isChanged = false;
  /** Whether the user has saved the form since that change. */
  isSaved = false;
  /** Whether that save had neither a control nor the form's events to notice it. */
  isSaveUndetected = false;
  /** Whether the control got its form's save events, and so need not ask the user. */
  isSaveConfirmed = false;

  /** Whether its first save is in flight, on a form whose events do not reach the control. */
  isSavingWithoutEvents = false;
  /** Whether the user has been asked about its picks, which its columns may name meanwhile. */
  isUndecided = false;
  /** Pending picks that the user has discarded. */
  discarded = new Set();
  /** Names that another user has unlinked, and left in the columns. */
  outdated = new Set();

  constructor(public id) {
    this.wasNew = !id;
  }
}

/** Decides what must be true, from the user's actions, the screen and the server's rows. It knows nothing of the control. */
export class Oracle {
  recordStates = [];
  /** Whether any fault was injected. Without one, an error message excuses nothing. */
  hadFaults = false;

  constructor(private server) {}

  recordState(id) {
    const known = id && this.recordStates.find((each) => each.id === id);
    if (known) return known;
    const created = new RecordState(id);
    this.recordStates.push(created);
    return created;
  }

  recordIntent(recordState, name, link, isBulk = false) {
    const pair = recordState.pairs.get(name);
    // Nothing is written for an intent that undoes another, or that the control believes is already met.
    const mayWriteNothing = pair.stale && (isBulk || !!pair.intent);
    pair.intent = { link, isBulk, isCertain: !mayWriteNothing && !(pair.mayBeBulkPicked && !link) };
    pair.mayBeBulkPicked ||= isBulk;
    pair.wasPicked ||= link;
    recordState.isTouched = true;
    if (!recordState.id && !pair.mayBeBulkPicked) pair.allowedWrites.clear();
    pair.allowedWrites.add(link);
    recordState.discarded.delete(name);
    if (!isBulk || (pair.intent.isCertain && !(recordState.id && this.server.has(recordState.id, name))))
      this.change(recordState);
    recordState.isSaved = false;
  }

  change(recordState) {
    Object.assign(recordState, { isChanged: !recordState.isSavingWithoutEvents, isSaved: false });
  }

  /** Accepts either outcome for these intents. Their writes stay allowed. */
  allowEither(recordState, names = NAMES) {
    for (const name of names)
      if (recordState.pairs.get(name).intent) recordState.pairs.get(name).intent.isCertain = false;
  }

  /** The intents on one new record may apply to the next. */
  copyIntents(from, to) {
    for (const [name, { intent, allowedWrites, mayBeBulkPicked, wasPicked }] of from.pairs)
      Object.assign(to.pairs.get(name), {
        intent: intent && { ...intent },
        allowedWrites: new Set(allowedWrites),
        mayBeBulkPicked,
        wasPicked,
      });
    for (const recordState of [from, to]) this.allowEither(recordState);
    from.isChanged = false;
    to.isTouched = from.isTouched;
  }

  otherUserChanged(recordState, name, isBusy) {
    this.allowEither(recordState, [name]);
    const pair = recordState.pairs.get(name);
    pair.stale = true;
    pair.raced ||= isBusy;
    recordState.isChanged = false;
  }

  /** The user reads a message while `current` is open. One from the app's own dialog may be of any record. */
  read(text, current, isInDialog = false) {
    const isEarlier = /record that was open before/.test(text);
    const recordStates = this.recordStates.filter((each) => isInDialog || (each === current) !== isEarlier);
    if (CANNOT_LINK.test(text)) {
      current.isUndecided = true;
      this.allowEither(current);
      return;
    }
    if (OFFER.test(text)) {
      // The picks of any new record may be on offer.
      for (const recordState of this.recordStates.filter(
        ({ isSaveConfirmed, wasNew }) => wasNew && !isSaveConfirmed,
      )) {
        const isLinked = (name) => recordState.id && this.server.has(recordState.id, name);
        const offered = namesIn(text).filter(
          (name) => recordState.pairs.get(name).wasPicked && !isLinked(name),
        );
        this.allowEither(recordState, offered);
        if (offered.length) recordState.isUndecided = true;
      }
      return;
    }
    if (!this.hadFaults || HARMLESS.test(text)) return;
    for (const recordState of recordStates) {
      if (FAILURE.test(text)) this.allowEither(recordState, namesIn(text));
      else if (COLUMN_FAILURE.test(text)) recordState.isChanged = false;
    }
    // A search that fails names no record.
    if (!FAILURE.test(text) && !COLUMN_FAILURE.test(text))
      for (const recordState of this.recordStates) {
        const bulkNames = NAMES.filter((name) => recordState.pairs.get(name).intent?.isBulk);
        this.allowEither(recordState, bulkNames);
        if (bulkNames.length) recordState.isChanged = false;
      }
  }

  /** Call before a control's request. Returns a check that it wrote nothing but the user's own changes. */
  watch() {
    const { server } = this;
    const untouchable = server.untouchable();
    const before = server.records.map((record) => server.links(record));
    return () => {
      check(server.untouchable() === untouchable, 'Something other than a link or an output was written');
      for (const [index, links] of before.entries()) this.#checkWrites(server.records[index], links);
    };
  }

  #checkWrites(record, before) {
    const after = this.server.links(record);
    for (const name of [...NAMES, CLOSED]) {
      const [was, is] = [before, after].map((links) => links.filter((each) => each === name).length);
      if (was === is) continue;
      const pair = this.recordState(record).pairs.get(name);
      check(pair?.allowedWrites.has(is > was), `${name} was ${is > was ? 'linked' : 'unlinked'} unasked`);
      check(is < was || is === 1 || pair.raced, `${name} was doubled`);
    }
  }

  /** The certain intents on a saved record that the server does not reflect. */
  unmetIntents(recordState) {
    return NAMES.filter((name) => {
      const { intent } = recordState.pairs.get(name);
      return recordState.id && intent?.isCertain && intent.link !== this.server.has(recordState.id, name);
    });
  }

  checkIntents(recordState) {
    const [name] = this.unmetIntents(recordState);
    check(!name, `The user's last word on ${name} is neither on the server nor in a message`);
  }

  /** `values` are the row's or the form's. */
  checkColumns(recordState, values, where) {
    const { server } = this;
    const links = server.links(recordState.id);
    for (const [column, format] of Object.entries(server.formats)) {
      if (format === 'text') {
        const isOnOffer = (name) => recordState.isUndecided && recordState.pairs.get(name)?.wasPicked;
        // Any name that no readable link accounts for may be that of the unreadable one.
        const isKept = (name) => links.includes(CLOSED) && recordState.outdated.has(name);
        const names = (values[column] ?? '')
          .split(', ')
          .filter((name) => name && (links.includes(name) || !(isOnOffer(name) || isKept(name))));
        checkSame(names, links, `The ${where} text and the links`);
        continue;
      }
      const entries = JSON.parse(values[column] ?? '[]').map(({ id, pending }) => [
        server.nameOf(id),
        pending,
      ]);
      // A pending pick that is not linked is one that the user has yet to decide on.
      const named = entries
        .filter(([name, pending]) => !pending || links.includes(name))
        .map(([name]) => name);
      checkSame(named, links, `The ${where} JSON and the links`);
      const undecided = entries.map(([name]) => name).filter((name) => !named.includes(name));
      for (const name of undecided)
        check(
          recordState.wasNew && !recordState.discarded.has(name),
          `The ${where} JSON has ${name} as pending`,
        );
    }
  }

  /** Call when idle, with a control that is up to date. */
  checkScreen(recordState, screen) {
    const { tags, notices } = screen;
    const mentioned = notices.flatMap(({ text }) => namesIn(text));
    check(!screen.isBusy, 'Something still shows as under way');
    for (const name of NAMES.filter((each) => !mentioned.includes(each))) {
      const { intent, allowedWrites } = recordState.pairs.get(name);
      const isShown = tags.some((tag) => tag.name === name);
      const expected = recordState.id ? this.server.has(recordState.id, name) : !!intent?.link;
      if (!recordState.id && intent && !intent.isCertain)
        check(!isShown || allowedWrites.has(true), `${name} shows, wrongly`);
      else check(isShown === expected, `${name} ${isShown ? 'shows' : 'does not show'}, wrongly`);
    }
  }

  /** Forgets the intents that are met. `current` is up to date, if there is one. */
  settle(current) {
    for (const recordState of this.recordStates)
      for (const [name, pair] of recordState.pairs) {
        if (recordState === current) pair.stale = false;
        if (!recordState.id) continue;
        pair.mayBeBulkPicked = false;
        if (!pair.intent?.isCertain || pair.intent.link !== this.server.has(recordState.id, name)) continue;
        Object.assign(pair, { intent: undefined, raced: false, allowedWrites: new Set() });
      }
  }
}
