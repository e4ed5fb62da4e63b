import { enforcesTransitions } from '../model/columns.js';
import { badRequest } from '../model/errors.js';
import type { StoredRow, TableModel } from '../model/types.js';

/** Throws for a status reason that belongs to another state, or that may not follow the row's last one. */
export function checkStatus(table: TableModel, row: StoredRow, before?: StoredRow): void {
  const { statecode, statuscode } = row;
  if (before && statuscode === before.statuscode && statecode === before.statecode) return;
  const options = table.columns.get('statuscode')?.options ?? [];
  const state = options.find(({ value }) => value === statuscode)?.state;
  if (state !== undefined && state !== statecode)
    throw badRequest(
      `${statuscode} is not a valid status code for state code ${statecode} on ${table.name}.`,
      '0x80048408',
    );
  const allowed = options.find(({ value }) => value === before?.statuscode)?.transitions;
  if (allowed && enforcesTransitions(table) && !allowed.includes(statuscode as number))
    throw badRequest(
      `The status of this ${table.name} cannot go from ${before?.statuscode} to ${statuscode}.`,
      '0x80044000',
    );
}
