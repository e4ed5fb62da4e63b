export { BEHAVIOURS, type Behaviours } from './model/behaviours.js';
export type { InputValues, Where } from './environment/environment.js';
export type { Fault } from './http/faults.js';
export type { LoggedRequest } from './http/messages.js';
export type { Privilege } from './model/security.js';
export type {
  ColumnDefinition,
  ColumnType,
  Label,
  LookupDefinition,
  ManyToManyDefinition,
  TableDefinition,
  Values,
} from './model/types.js';
export type { ProcessDefinition, StageDefinition } from './process/definition.js';
export { createSimulator, type Simulator, type SimulatorOptions } from './simulator.js';
