import type { FormRecord } from '../../../src/host/form-record.js';
import type { Parameters } from '../../../src/pcf/context.js';
import type { Outputs } from '../../../src/pcf/control.js';
import { newRecords } from '../../../src/pcf/new-records.js';
import type { FormColumn, FormColumns, FormUpdate } from '../model/columns/form-columns.js';
import { readStoredOutput, type OutputItem } from '../model/selection/output.js';
import {
  isRequiredParameter,
  readBoundColumns,
  toBoundColumn,
  type BoundOutputColumn,
} from './bound-columns.js';

/** A script that clears a column whenever it changes would otherwise be answered for ever. */
const MAX_QUICK_CLEARS = 3;
const QUICK_CLEAR_MS = 1000;

/** Carries contents to the form's columns, which the host accepts some time later, and tracks what those hold. */
export class PcfColumns implements FormColumns {
  unfilledLabel?: string;
  #record?: FormRecord;
  #bound: readonly BoundOutputColumn[] = [];
  /** The last content given to each column, until the host has another value in it. */
  readonly #outputs = new Map<string, string>();
  /** Whether the host has called `getOutputs` since the last write. */
  #isAccepted = true;
  /** By column, the contents that the host has accepted and has yet to echo, the oldest first. */
  readonly #awaitedEchoes = new Map<string, string[]>();
  /** Columns that still show the value of the previous record. */
  readonly #outdated = new Set<string>();
  /** Columns that a script has emptied. */
  readonly #cleared = new Set<string>();
  #quickClearCount = 0;
  #writtenAt = -Infinity;

  constructor(private readonly notify: () => void) {}

  get columns(): FormColumn[] {
    return this.#bound
      .filter(({ editable }) => editable)
      .map((column) => ({
        ...column,
        value: this.#outputs.get(column.key) ?? column.raw,
        acceptedValue: this.#awaitedEchoes.get(column.key)?.at(-1) ?? column.raw,
        mayBeLate: this.#outdated.has(column.key) || !column.raw,
        refill: this.#refillReason(column),
      }));
  }

  write(contents: ReadonlyMap<string, string>): void {
    for (const [key, content] of contents) {
      this.#outputs.set(key, content);
      this.#cleared.delete(key);
      this.#outdated.delete(key);
    }
    this.#isAccepted = false;
    this.#writtenAt = performance.now();
    this.notify();
  }

  /** For `getOutputs`. */
  takeOutputs(): Outputs {
    this.#isAccepted = true;
    for (const { key, name } of this.#bound) {
      const content = this.#outputs.get(key);
      if (content === undefined) continue;
      this.#awaitedEchoes.set(key, [...(this.#awaitedEchoes.get(key) ?? []), content]);
      if (name && this.#record && !this.#record.id) newRecords.addToFingerprint(this.#record, name, content);
    }
    return Object.fromEntries([...this.#outputs].map(([key, content]) => [key, content || undefined]));
  }

  /** Takes in what the form holds, and says what of it did not come from this control. */
  update(parameters: Parameters, record: FormRecord): Omit<FormUpdate, 'mayBeSave'> {
    const before = this.#bound;
    const hasMoved = record !== this.#record;
    const awaited = [...this.#awaitedEchoes.values()].flat();
    if (hasMoved) this.#moveTo(record);
    this.#bound = readBoundColumns(parameters);
    this.unfilledLabel = this.#findUnfilledLabel(parameters);

    let stored: OutputItem[] | undefined;
    let hasNewValues = false;
    for (const column of this.#bound) {
      const oldValue = before.find(({ key }) => key === column.key)?.raw ?? '';
      const isOld = column.raw === oldValue || (hasMoved && awaited.includes(column.raw));
      if (isOld) {
        if (hasMoved && column.raw) this.#outdated.add(column.key);
        continue;
      }
      const isEcho = !hasMoved && this.#acceptValue(column) === 'echo';
      if (isEcho) continue;
      hasNewValues = true;
      if (column.format === 'json') stored = readStoredOutput(column.raw);
    }
    return { stored, hasNewValues };
  }

  #findUnfilledLabel({ boundField = {} }: Parameters): string | undefined {
    const isFilled = !!boundField.raw || this.#bound.some(({ key }) => key === 'boundField');
    if (isFilled || !isRequiredParameter(boundField)) return undefined;
    return toBoundColumn('boundField', 'text', boundField).label;
  }

  /** Notes a column's changed value, and says whether it is only the echo of an output. */
  #acceptValue({ key, raw }: BoundOutputColumn): 'echo' | 'new' {
    const awaited = this.#awaitedEchoes.get(key) ?? [];
    const isEcho = awaited.includes(raw);
    const wasOutdated = this.#outdated.has(key);
    this.#awaitedEchoes.set(key, awaited.slice(awaited.lastIndexOf(raw) + 1));
    this.#outdated.delete(key);
    if (this.#isAccepted && raw !== this.#outputs.get(key)) this.#outputs.delete(key);
    if (raw) this.#cleared.delete(key);
    else if (!isEcho && !wasOutdated) this.#onClearedByScript(key);
    return isEcho ? 'echo' : 'new';
  }

  #onClearedByScript(key: string): void {
    const isQuick = performance.now() - this.#writtenAt < QUICK_CLEAR_MS;
    this.#cleared.add(key);
    this.#quickClearCount = isQuick ? this.#quickClearCount + 1 : 0;
  }

  #refillReason({ key, required }: BoundOutputColumn): FormColumn['refill'] {
    if (this.#quickClearCount > MAX_QUICK_CLEARS) return undefined;
    if (this.#cleared.has(key)) return 'cleared';
    return required ? 'required' : undefined;
  }

  /** An output that the host has yet to accept must not reach the next record. */
  #moveTo(record: FormRecord): void {
    this.#record = record;
    this.#isAccepted = true;
    this.#quickClearCount = 0;
    for (const each of [this.#outputs, this.#awaitedEchoes, this.#outdated, this.#cleared]) each.clear();
  }
}
