import type { FormRecord } from '../host/form-record.js';

/** The latest last. A record is kept while it is unsaved and has a listener. */
const records = new Set<FormRecord>();

/** The new records that the page's controls have shown. */
export const newRecords = {
  add(record: FormRecord): void {
    records.add(record);
  },

  forTable(table: string): FormRecord[] {
    for (const record of records) if (record.id || !record.isWatched) records.delete(record);
    return [...records].filter((record) => record.table === table);
  },

  /** Call it when the host has read this output for a column of a new record. */
  addToFingerprint(record: FormRecord, column: string, value: string): void {
    for (const other of newRecords.forTable(record.table)) other.fingerprint.markAmbiguous(column, value);
    record.fingerprint.add(column, value);
  },
};
