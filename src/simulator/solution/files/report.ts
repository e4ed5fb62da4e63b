export interface ReportEntry {
  kind:
    | 'solution'
    | 'file'
    | 'table'
    | 'column'
    | 'choice'
    | 'relationship'
    | 'view'
    | 'variable'
    | 'web resource'
    | 'rows'
    | 'links';
  /** A column's is `table.column`. Rows have their table's, and links their relationship's. */
  name: string;
  /** How many rows or links. */
  count?: number;
  /** What was assumed, or why it was skipped. */
  note?: string;
}

/** What a load did. */
export interface LoadReport {
  loaded: ReportEntry[];
  /** What the export names and does not define. */
  inferred: ReportEntry[];
  skipped: ReportEntry[];
}

/** Collects a report. An entry that recurs is listed once, and its counts add up. */
export class Reporter {
  readonly report: LoadReport = { loaded: [], inferred: [], skipped: [] };
  private readonly entries = new Map<string, ReportEntry>();

  add(list: keyof LoadReport, entry: ReportEntry): void {
    const key = JSON.stringify([list, entry.kind, entry.name, entry.note]);
    const earlier = this.entries.get(key);
    if (earlier?.count !== undefined) earlier.count += entry.count ?? 0;
    if (earlier) return;
    this.entries.set(key, entry);
    this.report[list].push(entry);
  }

  /** Runs one step of a load. If it throws, the load goes on without it. */
  attempt<Result>(kind: ReportEntry['kind'], name: string, step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      this.add('skipped', { kind, name, note: (error as Error).message });
      return undefined;
    }
  }
}
