export interface RecordReference {
  readonly table: string;
  readonly id: string;
}

export type OpenMode = 'inline' | 'dialog';

export interface HostUser {
  readonly id?: string;
  /** The LCID of the user's interface language. */
  readonly languageId?: number;
  readonly pageSize?: number;
  /** The user's short date format, as a .NET pattern. */
  readonly datePattern?: string;
  readonly roles?: readonly { readonly id: string; readonly name: string }[];
}

/** Live values of a form's fields. */
export interface FieldSource {
  /** `undefined` when the form has no such field, and `null` when it is empty. */
  read(name: string): unknown;
  /** Calls `listener` when one of the fields may have changed. Returns a function that unsubscribes. */
  watch(names: readonly string[], listener: () => void): () => void;
}

/** How the form answered a request to move or finish its process. */
export type ProcessOutcome = 'done' | 'unsaved' | 'required' | 'other-table' | 'other-stage' | 'rejected';

/** The business process flow in a form's process bar. */
export interface HostProcess {
  /** Nothing while the form shows no flow. */
  readonly instanceId: string | undefined;
  readonly stageId: string | undefined;
  /** `active`, `aborted` or `finished`. */
  readonly status: string | undefined;
  move(direction: 'next' | 'previous'): Promise<ProcessOutcome>;
  finish(): Promise<ProcessOutcome>;
  /** Calls `listener` when the stage or the status has changed. Returns a function that unsubscribes. */
  watch(listener: () => void): () => void;
}

export type FormEvent = 'saving' | 'saved' | 'loaded';

export interface HostForm extends FieldSource {
  readonly table: string;
  /** Nothing until the record is saved. */
  readonly recordId: string | undefined;
  readonly readOnly: boolean;
  /** The form edits several records at once, and so has no id. */
  readonly bulkEdit?: boolean;
  /** Calls `listener` before and after each save, and after each reload of the form's data. Returns a function that unsubscribes. */
  watchRecord(listener: (event: FormEvent, savedId?: string) => void): () => void;
  readonly process?: HostProcess;
  /** False for a field that is locked, or secured against the user. */
  canWrite?(name: string): boolean;
  /** Sets a field as the user would: the form's handlers run, and the form saves it. */
  write?(name: string, value: unknown): void;
}

export interface CreateFormRequest {
  readonly table: string;
  readonly values: Readonly<Record<string, string>>;
  /** Whether the table has quick create turned on; otherwise its main form opens as a dialog. */
  readonly quickForm: boolean;
}

/** What the surrounding page or form provides. A plain page provides none of it. */
export interface Host {
  readonly orgUrl?: string;
  readonly user?: HostUser;
  readonly form?: HostForm;
  /** Resolves once a dialog has closed. */
  openRecord?(record: RecordReference, mode: OpenMode): Promise<void>;
  /** Shows a message in a dialog, for when the control is gone. */
  alert?(text: string): void;
  /** Resolves to the ids of the records that were saved: none if the user cancelled. */
  openCreateForm?(request: CreateFormRequest): Promise<string[]>;
}
