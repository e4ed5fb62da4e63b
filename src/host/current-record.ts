// Which record a control is on, and whether it is read-only. form-record.ts detects a new record's first save.
import { asGuid } from '../ids.js';
import { readText, type Setting } from '../settings.js';
import type { Host, HostForm } from './host.js';

export interface RecordSettings {
  readonly table?: Setting<string>;
  readonly recordId?: Setting<string>;
}

export interface CurrentRecord {
  readonly table?: string;
  /** As it was given, so not yet checked. Nothing for a record that is not saved. */
  readonly id?: string;
  /** The host's form, if it shows this record. */
  readonly form?: HostForm;
  readonly readOnly: boolean;
}

/**
 * A setting that is absent comes from the form. A blank `record-id` is not absent: it names an unsaved record, which the
 * page saves by itself.
 */
export function currentRecord({ form }: Host, settings: RecordSettings): CurrentRecord {
  const table = readText(settings.table) ?? readText(form?.table);
  const id = readText(settings.recordId);
  if (!form || table?.toLowerCase() !== form.table) return { table, id, readOnly: false };
  const isSameId = !!form.recordId && asGuid(id ?? '') === form.recordId;
  if (settings.recordId != null && !isSameId) return { table, id, readOnly: false };
  return { table, id: form.recordId, form, readOnly: form.readOnly };
}
