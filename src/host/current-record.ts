// The one rule for which record a control is on. form-record.ts says when a form's record was first saved.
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
  /** The host's form, if it shows this very record. */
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
  const isFormsId = settings.recordId == null || (!!id && !!form?.recordId && asGuid(id) === form.recordId);
  if (!form || table?.toLowerCase() !== form.table || !isFormsId) return { table, id, readOnly: false };
  return { table, id: form.recordId, form, readOnly: form.readOnly };
}
