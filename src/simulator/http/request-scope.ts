import { requireAccess } from '../model/access.js';
import type { ExecutionContext } from '../model/context.js';
import { methodNotAllowed } from '../model/errors.js';
import { requireRow } from '../model/related.js';
import type { JsonRecord, StoredRow } from '../model/types.js';
import type { ODataOptions } from '../odata/syntax.js';
import type { RowSerializer } from '../query/serializer.js';
import type { RowReference } from '../write/links.js';
import type { PayloadWriter } from '../write/payload.js';
import type { LoggedRequest } from './messages.js';
import type { ContentIds } from './urls.js';

/** One Web API request, with what its handlers share. */
export interface RequestScope {
  readonly context: ExecutionContext;
  readonly request: LoggedRequest;
  readonly options: ODataOptions;
  readonly contentIds?: ContentIds;
  /** Whether it has `UnMaskedData=true`. */
  readonly unmask: boolean;
  readonly serializer: RowSerializer;
  readonly writer: PayloadWriter;
}

export function allowMethods({ method }: LoggedRequest, ...methods: string[]): void {
  if (!methods.includes(method)) throw methodNotAllowed(method);
}

export function withODataContext({ root }: ExecutionContext, fragment: string, json: JsonRecord): JsonRecord {
  return { '@odata.context': `${root}/$metadata#${fragment}`, ...json };
}

export function requireReadableRow(context: ExecutionContext, { table, id }: RowReference): StoredRow {
  requireAccess(context, table, 'Read', id);
  return requireRow(context, table, id);
}
