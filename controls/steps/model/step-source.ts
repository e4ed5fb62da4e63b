import type { HostForm } from '../../../src/host/host.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { Step } from './step.js';

/** The record that the steps are bound to. */
export interface BoundRecord {
  readonly table: string;
  /** Undefined until it is saved. */
  readonly id: string | undefined;
  /** The host's form, if it shows this record. */
  readonly form: HostForm | undefined;
  readonly readOnly: boolean;
}

/** A record's steps as they were read, and how to move it on from there. */
export interface RecordSteps {
  readonly label?: string;
  readonly steps: readonly Step[];
  readonly currentId?: string;
  readonly notice?: Phrase;
  readonly readOnly?: boolean;
  readonly oneAtATime?: boolean;
  readonly finished?: boolean;
  /** Absent while there is nowhere to store the value. */
  readonly move?: (id: string) => Promise<void>;
  readonly finish?: () => Promise<void>;
}

/** Where a record's steps come from: a choice column or a business process flow. */
export interface StepSource {
  read(signal: AbortSignal): Promise<RecordSteps>;
  /** Calls `listener` when the record may have moved. Returns a function that unsubscribes. */
  subscribe(listener: () => void): (() => void) | undefined;
}

export interface StepWrite {
  send(): Promise<void>;
  /** Whether the record shows the write's effect. Asked when it fails, since only its reply may have been lost. */
  isApplied(steps: RecordSteps): boolean;
  /** Shown from the write's success until the record has been read again. */
  readonly expected: Partial<RecordSteps>;
}

/** The bound record, as the navigator uses it. */
export interface StepRecord {
  /** Undefined until it has been read, and for an element that is not bound. */
  readonly value: RecordSteps | undefined;
  write(write: StepWrite): Promise<void>;
}
