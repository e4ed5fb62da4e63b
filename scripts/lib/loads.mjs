// The solutions and data that the sample server's simulator holds beside the college.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';

/** The simulator's own limit on what a zip unpacks to. Checked here too, so that nothing larger is read at all. */
export const MAX_LOAD_BYTES = 200 * 1024 * 1024;
const MAX_FILES = 50_000;
const IGNORED_FOLDERS = /^(\.|node_modules$)/;

export const TOO_LARGE = `It is larger than ${MAX_LOAD_BYTES / 1024 / 1024} MB, which is the most that is loaded.`;

/** Links are not followed. */
function* filesBelow(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isFile()) yield join(folder, entry.name);
    else if (entry.isDirectory() && !IGNORED_FOLDERS.test(entry.name))
      yield* filesBelow(join(folder, entry.name));
  }
}

/** A zip's bytes, or a folder's files by path. */
function readPath(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile() && !stats?.isDirectory()) throw new Error('There is no such file or folder.');
  const files = [];
  let total = 0;
  for (const file of stats.isFile() ? [path] : filesBelow(path)) {
    total += statSync(file).size;
    if (total > MAX_LOAD_BYTES) throw new Error(TOO_LARGE);
    if (files.push(file) > MAX_FILES)
      throw new Error(`It has more than ${MAX_FILES} files, so it is no solution.`);
  }
  return stats.isFile()
    ? readFileSync(path)
    : new Map(files.map((file) => [relative(path, file), readFileSync(file)]));
}

function named(name, work) {
  try {
    return work();
  } catch (error) {
    throw new Error(`${name}: ${error.message}`, { cause: error });
  }
}

export class Loads {
  /** Each has a `name`, its `report`, and `run`, which loads it again. */
  #all = [];

  constructor(simulator) {
    this.simulator = simulator;
  }

  get reports() {
    return this.#all.map(({ name, report }) => ({ name, report }));
  }

  /** `base` is the folder that relative paths start from. Solutions load together, so their order does not matter. */
  addPaths({ solutions = [], data = [], base = '.' }) {
    const { simulator } = this;
    const read = (path) => named(path, () => readPath(resolve(base, path)));
    const sources = solutions.map(read);
    if (sources.length)
      try {
        this.#add(solutions.map((path) => basename(resolve(base, path))).join(', '), () =>
          simulator.loadSolution(sources),
        );
      } catch (error) {
        throw new Error(`${solutions[error.index ?? 0]}: ${error.message}`, { cause: error });
      }
    for (const path of data) {
      const source = read(path);
      named(path, () => this.#add(basename(resolve(base, path)), () => simulator.loadData(source)));
    }
  }

  /** A zip that holds either a solution or data. */
  addZip(name, bytes) {
    try {
      return this.#add(name, () => this.simulator.loadSolution(bytes));
    } catch (error) {
      if (error.code !== 'DATA_NOT_SOLUTION') throw error;
      return this.#add(name, () => this.simulator.loadData(bytes));
    }
  }

  /** After a reset, which empties the simulator of them. */
  reload() {
    for (const { run } of this.#all) run();
  }

  #add(name, run) {
    const report = run();
    this.#all.push({ name, run, report });
    return report;
  }
}

/** What was loaded in numbers, and each thing that was inferred or skipped. */
export function describeLoad({ name, report }) {
  const counts = new Map();
  for (const { kind, count = 1 } of report.loaded) counts.set(kind, (counts.get(kind) ?? 0) + count);
  const plural = (kind, count) => (count === 1 ? kind.replace(/s$/, '') : kind.replace(/s?$/, 's'));
  const summary = [...counts].map(([kind, count]) => `${count} ${plural(kind, count)}`).join(', ');
  const line = (list) => (entry) => `  ${list} ${entry.kind} ${entry.name}: ${entry.note}`;
  return [
    `Loaded ${name}: ${summary || 'nothing'}.`,
    ...report.inferred.map(line('Inferred')),
    ...report.skipped.map(line('Skipped')),
  ].join('\n');
}
