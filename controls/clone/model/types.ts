import type { TokenProvider } from '../../../src/data/environment.js';

/** Gives the FetchXML that a `merge-config-id` stands for, or nothing if it does not know the id. */
export type ConfigResolver = (id: string) => string | null | undefined | Promise<string | null | undefined>;

/** What to copy. `<poly-clone>` has each of these as a property. */
export interface CloneSettings {
  /** Needed only when neither `recordId` nor the configuration's text names it. */
  readonly table?: string;
  /** An id, or the record's URL. */
  readonly recordId?: string;
  /** FetchXML, the URL of a column that holds it, an environment variable, or a view's name or id. */
  readonly config?: string;
  /** The table whose rows `merge-config-id` names. */
  readonly configTable?: string;
  /** The column of `configTable` that holds FetchXML. */
  readonly configColumn?: string;
  /** Asked before `configTable`. */
  readonly resolveConfig?: ConfigResolver;
  /** The copy's name, as a template over the record's columns. */
  readonly nameTemplate?: string;
  /** The column that takes the name. Default: the primary name. */
  readonly nameColumn?: string;
  /** A larger plan is rejected. Default: 20,000. */
  readonly maxWrites?: number | string;
}

export interface CloneOptions extends CloneSettings {
  readonly recordId: string;
  readonly config: string;
  /** Default: the host's environment, else the page's origin. */
  readonly orgUrl?: string;
  readonly apiVersion?: string;
  readonly getToken?: TokenProvider;
  /** Plans, and writes nothing. */
  readonly dryRun?: boolean;
  /** Cancels the copy, and deletes what it has created. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: CloneProgress) => void;
}

export type RunOptions = Pick<CloneOptions, 'signal' | 'onProgress'>;

export interface CloneProgress {
  readonly phase: 'reading' | 'writing' | 'removing';
  readonly done: number;
  /** Not known while reading. */
  readonly total?: number;
}

export interface CloneCount {
  readonly table: string;
  /** The table's plural display name. */
  readonly label: string;
  readonly count: number;
}

export type SkipReason =
  'not-creatable' | 'unsupported' | 'state' | 'unreadable' | 'not-followed' | 'masked' | 'owner';

/** Something that the configuration asks for and the copy does not get. */
export interface CloneSkip {
  readonly table: string;
  readonly reason: SkipReason;
  /** Empty when the reason concerns whole records. */
  readonly columns: readonly string[];
  /** How many records it concerns; 0 for `not-followed`, whose records are not read. */
  readonly count: number;
  /** In English. */
  readonly message: string;
}

/** What a copy will create and skip. */
export interface ClonePlan {
  readonly table: string;
  readonly sourceId: string;
  /** The copy's name. */
  readonly name: string;
  /** New records by table, the root's first. */
  readonly records: readonly CloneCount[];
  /** New many-to-many links, by the table that they lead to. */
  readonly links: readonly CloneCount[];
  readonly skipped: readonly CloneSkip[];
  readonly writes: number;
}

export interface CopiedRecord {
  readonly table: string;
  readonly id: string;
  readonly sourceId: string;
  readonly name: string;
}

export interface CloneResult extends ClonePlan {
  /** The copy's id. */
  readonly id: string;
  readonly url: string;
  readonly copies: readonly CopiedRecord[];
}
