import type { Switches } from './switches.js';

export type StandInValue = string | number | boolean | null;
export type StandInValues = Record<string, StandInValue>;

export interface StandInColumn {
  label?: string;
  maxLength?: number;
  /** A choice column's labels, by value. */
  options?: Record<number, string>;
  /** Exempts it from the switch `boundColumn`. */
  optional?: boolean;
  editable?: boolean;
  readable?: boolean;
}

export interface StandInOptions extends Switches {
  table?: string;
  entitySet?: string;
  id?: string;
  /** The columns that the form loads and saves. */
  columns?: Record<string, StandInColumn>;
  /** Further values that a new record is saved with. */
  defaults?: StandInValues;
  /** Values of fields that are on the form, but not saved by it. */
  fields?: Record<string, unknown>;
  /** Whether the context has its undocumented members. */
  undocumented?: boolean;
  canvas?: boolean;
  designer?: boolean;
  offline?: boolean;
  disabled?: boolean;
  hidden?: boolean;
  /** Passes `null` for every column, as before the form's data has loaded. */
  early?: boolean;
  formType?: number;
  languageId?: number;
  rtl?: boolean;
  pageSize?: number;
  height?: number;
  theme?: { tokenTheme: Partial<ComponentFramework.Theme>; isDarkTheme: boolean };
}

export const DEFAULT_MAX_LENGTH = 4000;

export const columnLabelOf = ({ columns }: StandInOptions, column: string): string =>
  columns?.[column]?.label ?? `The ${column}`;

export const isColumnRequired = ({ boundColumn, columns }: StandInOptions, column: string): boolean =>
  boundColumn === 'required' && !columns?.[column]?.optional;

export const braced = (id?: string): string => (id ? `{${id.toUpperCase()}}` : '');
