import { check } from '../../lookup/saving/model/oracle.js';
import { namesIn } from './screen.js';
import { CLOSED, NAMES } from './server.js';

const OFFER = /not linked to this record|its saved text says/;
const FAILURE = /Could not (add|remove)/;
const NO_CARRY = /cannot link picks by itself/;
const COLUMN_FAILURE = /could not be updated/;
const HARMLESS = /required|must|Select at least/i;

const sorted = (names) => [...new Set(names)].sort().join();
const checkSame = (a, b, what) =>
  check(sorted(a) === sorted(b), `${what}: ${sorted(a)} against ${sorted(b)}`);

/** What the user has said of one record and one target. */
class Pair {
  /** The last word, `{ link, sure, isBulk }`. One that is not sure may go either way. */
  word;
  /** What may be written. */
  asked = new Set();
  /** Another user has changed it, and the control may not know. */
  stale = false;
  raced = false;
  /** A paste or the like may still pick it. */
  sought = false;
  wasPicked = false;
}

/** A record as the user knows it. A new one has no id until its form is saved. */
export class Subject {
  pairs = new Map(NAMES.map((name) => [name, new Pair()]));
  /** Whether the user has done anything in the control on it. */
  isTouched = false;
  /** Whether the user has changed it since anyone else did, so that its columns must be right. */
  isChanged = false;
  /** Whether the user has saved the form since that change. */
  isSaved = false;
  /** Whether that save had neither a control nor the form's events to notice it. */
  isSavedUnseen = false;
  /** Whether its own form was heard to save it, so that nothing needs asking. */
  isEvident = false;

  /** Whether its first save is under way, on a form whose events do not reach the control. */
  isSavingUnheard = false;
  /** Whether the user has been asked about its picks, which its columns may name meanwhile. */
  isUndecided = false;
  /** Pending picks that the user has discarded. */
  declined = new Set();
  /** Names that another user has unlinked, and left in the columns. */
  outdated = new Set();

  constructor(public id) {
    this.wasNew = !id;
  }
}

/** Says what must be true, from the user's actions, the screen and the server's rows. It knows nothing of the control. */
export class Oracle {
  subjects = [];
  /** Whether any request has met a fault. Without one, no error is an excuse. */
  hadFaults = false;

  constructor(private server) {}

  subject(id) {
    const known = id && this.subjects.find((each) => each.id === id);
    if (!known) this.subjects.push(new Subject(id));
    return known || this.subjects.at(-1);
  }

  say(subject, name, link, isBulk = false) {
    const pair = subject.pairs.get(name);
    // A word that takes back another, or that is so already as far as the control knows, writes nothing.
    const isBlind = pair.stale && (isBulk || !!pair.word);
    pair.word = { link, isBulk, sure: !isBlind && !(pair.sought && !link) };
    pair.sought ||= isBulk;
    pair.wasPicked ||= link;
    subject.isTouched = true;
    if (!subject.id && !pair.sought) pair.asked.clear();
    pair.asked.add(link);
    subject.declined.delete(name);
    if (!isBulk || (pair.word.sure && !(subject.id && this.server.has(subject.id, name))))
      this.change(subject);
    subject.isSaved = false;
  }

  change(subject) {
    Object.assign(subject, { isChanged: !subject.isSavingUnheard, isSaved: false });
  }

  /** The words no longer bind, though what was asked for may still be written. */
  excuse(subject, names = NAMES) {
    for (const name of names) if (subject.pairs.get(name).word) subject.pairs.get(name).word.sure = false;
  }

  /** The words on one new record may hold for the next. */
  carry(from, to) {
    for (const [name, { word, asked, sought, wasPicked }] of from.pairs)
      Object.assign(to.pairs.get(name), {
        word: word && { ...word },
        asked: new Set(asked),
        sought,
        wasPicked,
      });
    for (const subject of [from, to]) this.excuse(subject);
    from.isChanged = false;
    to.isTouched = from.isTouched;
  }

  otherUserChanged(subject, name, isBusy) {
    this.excuse(subject, [name]);
    const pair = subject.pairs.get(name);
    pair.stale = true;
    pair.raced ||= isBusy;
    subject.isChanged = false;
  }

  /** The user reads a message while `current` is open. One from the app's own dialog may be of any record. */
  read(text, current, isInDialog = false) {
    const isEarlier = /record that was open before/.test(text);
    const subjects = this.subjects.filter((each) => isInDialog || (each === current) !== isEarlier);
    if (NO_CARRY.test(text)) return this.excuse(Object.assign(current, { isUndecided: true }));
    if (OFFER.test(text)) {
      // The picks of any new record may be on offer.
      for (const subject of this.subjects.filter(({ isEvident, wasNew }) => wasNew && !isEvident)) {
        const isLinked = (name) => subject.id && this.server.has(subject.id, name);
        const offered = namesIn(text).filter((name) => subject.pairs.get(name).wasPicked && !isLinked(name));
        this.excuse(subject, offered);
        if (offered.length) subject.isUndecided = true;
      }
      return;
    }
    if (!this.hadFaults || HARMLESS.test(text)) return;
    for (const subject of subjects) {
      if (FAILURE.test(text)) this.excuse(subject, namesIn(text));
      else if (COLUMN_FAILURE.test(text)) subject.isChanged = false;
    }
    // A search that fails names no record.
    if (!FAILURE.test(text) && !COLUMN_FAILURE.test(text))
      for (const subject of this.subjects) {
        const sought = NAMES.filter((name) => subject.pairs.get(name).word?.isBulk);
        this.excuse(subject, sought);
        if (sought.length) subject.isChanged = false;
      }
  }

  /** Call before a control's request. Gives the check that it wrote nothing but the user's own changes. */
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
      const pair = this.subject(record).pairs.get(name);
      check(pair?.asked.has(is > was), `${name} was ${is > was ? 'linked' : 'unlinked'} unasked`);
      check(is < was || is === 1 || pair.raced, `${name} was doubled`);
    }
  }

  /** The sure words on a saved record that the server does not have. */
  unmet(subject) {
    return NAMES.filter((name) => {
      const { word } = subject.pairs.get(name);
      return subject.id && word?.sure && word.link !== this.server.has(subject.id, name);
    });
  }

  checkWords(subject) {
    const [name] = this.unmet(subject);
    check(!name, `The user's last word on ${name} is neither on the server nor in a message`);
  }

  /** `values` are the row's or the form's. */
  checkColumns(subject, values, where) {
    const { server } = this;
    const links = server.links(subject.id);
    for (const [column, format] of Object.entries(server.formats)) {
      if (format === 'text') {
        const isOnOffer = (name) => subject.isUndecided && subject.pairs.get(name)?.wasPicked;
        // Any name that no readable link accounts for may be that of the unreadable one.
        const isKept = (name) => links.includes(CLOSED) && subject.outdated.has(name);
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
        check(subject.wasNew && !subject.declined.has(name), `The ${where} JSON has ${name} as pending`);
    }
  }

  /** Call at rest, with a control that is up to date. */
  checkScreen(subject, screen) {
    const { tags, notices } = screen;
    const mentioned = notices.flatMap(({ text }) => namesIn(text));
    check(!screen.isBusy, 'Something still shows as under way');
    for (const name of NAMES.filter((each) => !mentioned.includes(each))) {
      const { word, asked } = subject.pairs.get(name);
      const isShown = tags.some((tag) => tag.name === name);
      const expected = subject.id ? this.server.has(subject.id, name) : !!word?.link;
      if (!subject.id && word && !word.sure) check(!isShown || asked.has(true), `${name} shows, wrongly`);
      else check(isShown === expected, `${name} ${isShown ? 'shows' : 'does not show'}, wrongly`);
    }
  }

  /** Forgets what is over. `current` is up to date, if there is one. */
  rested(current) {
    for (const subject of this.subjects)
      for (const [name, pair] of subject.pairs) {
        if (subject === current) pair.stale = false;
        if (!subject.id) continue;
        pair.sought = false;
        if (!pair.word?.sure || pair.word.link !== this.server.has(subject.id, name)) continue;
        Object.assign(pair, { word: undefined, raced: false, asked: new Set() });
      }
  }
}
