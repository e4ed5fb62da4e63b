import type { ApiFunction, TableRules } from './context.js';
import { Schema } from './schema.js';
import type { TableModel, TableDefinition, TableInternals } from './types.js';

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

  override defineTable({
    rules,
    ...definition
  }: TableDefinition & TableInternals & { rules?: TableRules }): TableModel {
    const table = super.defineTable(definition);
    if (rules) this.rules.set(table.name, rules);
    return table;
  }
}
