export { BEHAVIOURS, type Behaviours } from './model/behaviours.js';
export type { Where } from './environment/environment.js';
export type { InputValues } from './environment/row-values.js';
export type { Fault } from './http/faults.js';
export type { LoggedRequest } from './http/messages.js';
export type { Plugin } from './model/plugins.js';
export type { ColumnRight, Depth, PrivilegeType as Privilege } from './model/security.js';
export type {
  ChoiceDefinition,
  ColumnDefinition,
  ColumnType,
  Label,
  LookupDefinition,
  ManyToManyDefinition,
  TableDefinition,
  StoredValues as Values,
} from './model/types.js';
export type {
  BusinessProcessDefinition as ProcessDefinition,
  StageDefinition,
} from './process/definition.js';
export type { Source as SolutionSource } from './solution/files/files.js';
export type { LoadReport } from './solution/files/report.js';
export { createSimulator, type Simulator, type SimulatorOptions } from './simulator.js';
