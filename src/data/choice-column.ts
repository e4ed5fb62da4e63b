import { badSetting } from '../settings.js';
import type { Column, Table } from './table.js';

const CHOICE_TYPES = ['Picklist', 'Status', 'State'];

/** A column that holds one choice, by its name in any case. Another is reported as a bad value of `setting`. */
export function getChoiceColumn(table: Table, name: string, setting: string): Column {
  const columns = [...table.columns.values()].filter(({ type }) => CHOICE_TYPES.includes(type));
  const column = columns.find((candidate) => candidate.name === name.trim().toLowerCase());
  if (column) return column;
  throw badSetting(setting, name, columns.map((candidate) => candidate.name).sort());
}
