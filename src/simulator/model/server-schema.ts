import type { ApiFunction, ExecutionContext, TableRules } from './context.js';
import { Schema } from './schema.js';
import type { InternalTable, TableModel } from './types.js';

/** For changing an environment's schema and its rows together. */
export type SchemaContext = ExecutionContext & { readonly schema: ServerSchema };

/** A schema plus its server-side logic: the write rules of its tables, and its Web API functions. */
export class ServerSchema extends Schema {
  /** By table name. */
  readonly rules: Map<string, TableRules>;
  readonly functions: Map<string, ApiFunction>;

  constructor(base?: ServerSchema) {
    super(base);
    this.rules = new Map(base?.rules);
    this.functions = new Map(base?.functions);
  }

  override addTable({ rules, ...definition }: InternalTable & { rules?: TableRules }): TableModel {
    const table = super.addTable(definition);
    if (rules) this.rules.set(table.name, rules);
    return table;
  }

  override defineTable(definition: InternalTable & { rules?: TableRules }): TableModel {
    return super.defineTable(definition);
  }

  override removeTable(name: string): void {
    super.removeTable(name);
    this.rules.delete(name);
  }
}
