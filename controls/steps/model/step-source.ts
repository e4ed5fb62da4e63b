import type { DataverseClient } from '../../../src/dataverse/client.js';
import type { HostForm } from '../../../src/host/host.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { Step } from './types.js';

/** The record that the steps are bound to. */
export interface BoundRecord {
  readonly client: DataverseClient;
  readonly table: string;
  /** Nothing until it is saved. */
  readonly id: string | undefined;
  /** The host's form, if it shows this very record. */
  readonly form: HostForm | undefined;
  readonly readOnly: boolean;
}

/** Where a record stood when it was read, and how to move it on from there. */
export interface Standing {
  readonly label?: string;
  readonly steps: readonly Step[];
  readonly currentId?: string;
  readonly note?: Phrase;
  readonly readOnly?: boolean;
  readonly oneAtATime?: boolean;
  readonly finished?: boolean;
  /** Missing while there is nowhere to keep the value. */
  move?(id: string): Promise<void>;
  finish?(): Promise<void>;
}

export interface Source {
  read(signal: AbortSignal): Promise<Standing>;
  /** Calls `listener` when the record may have moved. Returns a function that stops it. */
  watch(listener: () => void): (() => void) | undefined;
}
