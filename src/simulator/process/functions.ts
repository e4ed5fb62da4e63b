import type { ApiFunction, Context } from '../model/context.js';
import { badRequest, badUrl, noRow } from '../model/errors.js';
import { idIn } from '../model/columns.js';
import { isGuid } from '../model/ids.js';
import { existingRow } from '../model/related.js';
import type { Process, Row, Table } from '../model/types.js';
import { activePath, lookupTo } from './rules.js';

function guidIn(name: string, value: unknown): string {
  if (!isGuid(value)) throw badUrl(`The parameter ${name} must be a GUID.`);
  return (value as string).toLowerCase();
}

function flowsOf({ schema }: Context): { table: Table; process: Process }[] {
  return [...schema.tables.values()].flatMap((table) =>
    table.process ? [{ table, process: table.process }] : [],
  );
}

/** Time stamps have whole seconds, so the version decides between writes in the same one. */
const lastModifiedFirst = (a: Row, b: Row): number =>
  String(b.modifiedon).localeCompare(String(a.modifiedon)) ||
  Number(b.versionnumber ?? 0) - Number(a.versionnumber ?? 0);

export const PROCESS_FUNCTIONS: Record<string, ApiFunction> = {
  RetrieveProcessInstances: {
    parameters: ['EntityId', 'EntityLogicalName'],
    run(context, { EntityId, EntityLogicalName }) {
      const { schema, store, security } = context;
      const id = guidIn('EntityId', EntityId);
      const owner = schema.tables.get(String(EntityLogicalName));
      if (!owner)
        throw badRequest(
          `The entity with a name = '${String(EntityLogicalName)}' was not found.`,
          '0x80041102',
        );
      security.demand(owner, 'Read', id);
      existingRow(context, owner, id);
      const instances = flowsOf(context).flatMap(({ table }) =>
        store
          .find(table, lookupTo(owner.name), id)
          .filter((row) => security.allows(table, 'Read', idIn(table, row)))
          .map((row): Row => ({ ...row, name: table.displayName as string })),
      );
      // Rows of the abstract base table: they do not tell which table holds them.
      const value = instances.sort(lastModifiedFirst).map((row) => ({
        businessprocessflowinstanceid: row.businessprocessflowinstanceid,
        name: row.name,
        _processid_value: row.processid,
        processstageid: row.activestageid,
        statecode: row.statecode,
        statuscode: row.statuscode,
        modifiedon: row.modifiedon,
      }));
      return { value };
    },
  },
  RetrieveActivePath: {
    parameters: ['ProcessInstanceId'],
    run(context, { ProcessInstanceId }) {
      const id = guidIn('ProcessInstanceId', ProcessInstanceId);
      const flow = flowsOf(context).find(({ table }) => context.store.get(table, id));
      if (!flow) throw noRow('businessprocessflowinstance', id);
      const { table, process } = flow;
      context.security.demand(table, 'Read', id);
      const value = activePath(context, process, existingRow(context, table, id)).map((stage) => ({
        processstageid: stage.id,
        stagename: stage.name,
        primaryentitytypecode: stage.table,
        _processid_value: process.id,
      }));
      return { value };
    },
  },
};
