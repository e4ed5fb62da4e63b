import type { FormRecord } from '../../../src/host/form-record.js';
import { boundColumnName, Inputs, type Parameter, type Parameters } from '../../../src/pcf/context.js';
import type { Outputs } from '../../../src/pcf/control.js';
import { newRecords } from '../../../src/pcf/new-records.js';
import type { OutputItem } from '../output.js';
import { storedItems, type FormColumn, type FormColumns, type OutputColumn } from '../selection/columns.js';

/** System required and business required. */
const REQUIRED_LEVELS = [1, 2];
/** A script that clears a column whenever it changes would otherwise be answered for ever. */
const MAX_QUICK_CLEARS = 3;
const QUICK_CLEAR_MS = 1000;

/** An output column as the host last gave it. */
export interface BoundColumn extends OutputColumn {
  /** Its property in the manifest. */
  readonly key: 'boundField' | 'outputField';
  readonly editable: boolean;
  readonly required: boolean;
  readonly raw: string;
}

export const isRequired = (parameter: Parameter | undefined): boolean =>
  REQUIRED_LEVELS.includes(parameter?.attributes?.RequiredLevel ?? 0);

function toColumn(key: BoundColumn['key'], format: BoundColumn['format'], parameter: Parameter): BoundColumn {
  const { raw, attributes, security } = parameter;
  return {
    key,
    format,
    name: boundColumnName(parameter),
    label: attributes?.DisplayName ?? boundColumnName(parameter) ?? key,
    maxLength: Math.max(attributes?.MaxLength ?? 0, 0) || undefined,
    editable: security?.editable !== false && security?.readable !== false,
    required: isRequired(parameter),
    raw: typeof raw === 'string' && security?.readable !== false ? raw : '',
  };
}

/** The columns that the maker has asked for. Where both are the same one, the JSON wins. */
export function readColumns(parameters: Parameters): BoundColumn[] {
  const { boundField = {}, outputField } = parameters;
  // An optional property with no column has a type of null.
  const json =
    outputField && (outputField.type !== null || boundColumnName(outputField)) ? outputField : undefined;
  const columns = json ? [toColumn('outputField', 'json', json)] : [];
  if (boundColumnName(json) && boundColumnName(json) === boundColumnName(boundField))
    return [toColumn('boundField', 'json', boundField), ...columns];
  const wantsText = new Inputs(parameters).flag('outputSelected');
  return wantsText ? [toColumn('boundField', 'text', boundField), ...columns] : columns;
}

/** What an `updateView` has brought. */
export interface ColumnNews {
  /** The records in a value of the JSON column that did not come from this control. */
  readonly stored?: readonly OutputItem[];
  /** Whether any column has such a value. */
  readonly isChanged: boolean;
}

/** Carries contents to the form's columns, which the host takes some time later, and tracks what those hold. */
export class PcfColumns implements FormColumns {
  unfilled?: string;
  #record?: FormRecord;
  #bound: readonly BoundColumn[] = [];
  /** The last content given to each column, until the host has another value in it. */
  readonly #outputs = new Map<string, string>();
  #isTaken = true;
  /** By column, the contents that the host has taken and has yet to give back, the oldest first. */
  readonly #taken = new Map<string, string[]>();
  /** Columns that still show the value of the record before. */
  readonly #leftOver = new Set<string>();
  readonly #cleared = new Set<string>();
  #quickClears = 0;
  #writtenAt = -Infinity;

  constructor(private readonly notify: () => void) {}

  get columns(): FormColumn[] {
    return this.#bound
      .filter(({ editable }) => editable)
      .map((column) => ({
        ...column,
        value: this.#outputs.get(column.key) ?? column.raw,
        taken: this.#taken.get(column.key)?.at(-1) ?? column.raw,
        mayBeLate: this.#leftOver.has(column.key) || !column.raw,
        refill: this.#refillOf(column),
      }));
  }

  write(contents: ReadonlyMap<string, string>): void {
    for (const [key, content] of contents) {
      this.#outputs.set(key, content);
      this.#cleared.delete(key);
      this.#leftOver.delete(key);
    }
    this.#isTaken = false;
    this.#writtenAt = performance.now();
    this.notify();
  }

  /** For `getOutputs`. */
  take(): Outputs {
    this.#isTaken = true;
    for (const { key, name } of this.#bound) {
      const content = this.#outputs.get(key);
      if (content === undefined) continue;
      this.#taken.set(key, [...(this.#taken.get(key) ?? []), content]);
      if (name && this.#record && !this.#record.id) newRecords.addToFingerprint(this.#record, name, content);
    }
    return Object.fromEntries([...this.#outputs].map(([key, content]) => [key, content || undefined]));
  }

  /** Takes in what the form holds. */
  update(parameters: Parameters, record: FormRecord): ColumnNews {
    const before = this.#bound;
    const hasMoved = record !== this.#record;
    const taken = [...this.#taken.values()].flat();
    if (hasMoved) this.#moveTo(record);
    this.#bound = readColumns(parameters);
    const { boundField } = parameters;
    const isFilled = !!boundField?.raw || this.#bound.some(({ key }) => key === 'boundField');
    this.unfilled =
      isRequired(boundField) && !isFilled
        ? toColumn('boundField', 'text', boundField ?? {}).label
        : undefined;

    let stored: OutputItem[] | undefined;
    let isChanged = false;
    for (const column of this.#bound) {
      const old = before.find(({ key }) => key === column.key)?.raw ?? '';
      const isSame = column.raw === old || (hasMoved && taken.includes(column.raw));
      if (hasMoved && isSame && column.raw) this.#leftOver.add(column.key);
      const isNews = !isSame && (hasMoved || this.#noteChange(column));
      if (isNews && column.format === 'json') stored = storedItems(column.raw);
      isChanged ||= isNews;
    }
    return { stored, isChanged };
  }

  /** False if the value is only the echo of an output. */
  #noteChange({ key, raw }: BoundColumn): boolean {
    const taken = this.#taken.get(key) ?? [];
    const isOwn = taken.includes(raw);
    this.#taken.set(key, taken.slice(taken.lastIndexOf(raw) + 1));
    const wasLeftOver = this.#leftOver.delete(key);
    if (this.#isTaken && raw !== this.#outputs.get(key)) this.#outputs.delete(key);
    if (raw) this.#cleared.delete(key);
    else if (!isOwn && !wasLeftOver) {
      this.#cleared.add(key);
      this.#quickClears = performance.now() - this.#writtenAt < QUICK_CLEAR_MS ? this.#quickClears + 1 : 0;
    }
    return !isOwn;
  }

  #refillOf({ key, required }: BoundColumn): FormColumn['refill'] {
    if (this.#quickClears > MAX_QUICK_CLEARS) return undefined;
    if (this.#cleared.has(key)) return 'cleared';
    return required ? 'required' : undefined;
  }

  /** An output that the host has yet to take must not reach the next record. */
  #moveTo(record: FormRecord): void {
    this.#record = record;
    this.#isTaken = true;
    this.#quickClears = 0;
    for (const each of [this.#outputs, this.#taken, this.#leftOver, this.#cleared]) each.clear();
  }
}
