import type { SchemaContext } from '../model/server-schema.js';
import { hasGuesses, redefinedColumns, reportReplaced } from './changes.js';
import { lowerName } from './data-schema.js';
import { Files, type Source } from './files/files.js';
import { findSolutions } from './files/parts.js';
import { Reporter, type LoadReport } from './files/report.js';
import { loadData, readData, rereadData, type DataSet } from './load-data.js';
import { loadSolutions } from './load-solution.js';
import { MadeUpRows } from './made-up/made-up-rows.js';

/** Runs `read` on a source, and says in any error what was refused. `index` is its place among several. */
function withFiles<Result>(what: string, source: Source, read: (files: Files) => Result, index = 0): Result {
  try {
    return read(new Files(source));
  } catch (error) {
    const { message, code } = error as Error & { code?: string };
    throw Object.assign(
      new Error(`Cannot load the ${what}. ${message}`, { cause: error }),
      { index },
      code && { code },
    );
  }
}

/** Loads solutions and data into one environment, in any order. A source is read whole first, so a refusal changes nothing. */
export class Importer {
  private readonly madeUp = new MadeUpRows();
  /** Data that was read by guessed definitions, in order. A later solution may have the real ones. */
  private readonly provisional: DataSet[] = [];

  solutions(context: SchemaContext, sources: readonly Source[]): LoadReport {
    const { madeUp } = this;
    const reporter = new Reporter();
    if (!sources.length) throw new Error('Cannot load the solution. None was given.');
    const solutions = sources.flatMap((source, index) =>
      withFiles('solution', source, (files) => findSolutions(files, reporter), index),
    );
    const load = { context, reporter, madeUp };
    const before = new Map(context.schema.tables);
    loadSolutions(load, solutions);
    reportReplaced(load, before);
    const redefined = redefinedColumns(load, before);
    for (const data of this.provisional) rereadData(load, data, redefined);
    return reporter.report;
  }

  data(context: SchemaContext, source: Source): LoadReport {
    const reporter = new Reporter();
    const data = withFiles('data', source, (files) => readData(files, reporter));
    const load = { context, reporter, madeUp: this.madeUp };
    const before = new Map(context.schema.tables);
    loadData(load, data);
    reportReplaced(load, before);
    const tables = data.entities.flatMap((entity) => context.schema.tables.get(lowerName(entity)) ?? []);
    if (tables.some(hasGuesses)) this.provisional.push(data);
    return reporter.report;
  }
}
