import type { Switches } from './switches.js';

export type Value = string | number | boolean | null;
export type Values = Record<string, Value>;

export interface Column {
  label?: string;
  maxLength?: number;
  /** A choice column's labels, by value. */
  options?: Record<number, string>;
  /** Exempts it from the switch `boundColumn`. */
  optional?: boolean;
  editable?: boolean;
  readable?: boolean;
}

export interface FormOptions extends Switches {
  table?: string;
  entitySet?: string;
  id?: string;
  /** The columns that the form loads and saves. */
  columns?: Record<string, Column>;
  /** What a new record is saved with, besides those. */
  defaults?: Values;
  /** Values of fields that are on the form, but not saved by it. */
  fields?: Record<string, unknown>;
  /** Whether the context has its undocumented members. */
  undocumented?: boolean;
  canvas?: boolean;
  designer?: boolean;
  offline?: boolean;
  disabled?: boolean;
  hidden?: boolean;
  /** Keeps the columns' values from the controls. */
  early?: boolean;
  formType?: number;
  languageId?: number;
  rtl?: boolean;
  pageSize?: number;
  height?: number;
  theme?: { tokenTheme: Partial<ComponentFramework.Theme>; isDarkTheme: boolean };
}

export const MAX_LENGTH = 4000;

export const labelOf = ({ columns }: FormOptions, column: string): string =>
  columns?.[column]?.label ?? `The ${column}`;

export const isRequired = ({ boundColumn, columns }: FormOptions, column: string): boolean =>
  boundColumn === 'required' && !columns?.[column]?.optional;

export const braced = (id?: string): string => (id ? `{${id.toUpperCase()}}` : '');
