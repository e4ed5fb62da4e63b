// Columns that users, contacts and accounts share.
import { READ_ONLY, textColumn } from '../model/columns.js';
import type { TableRules } from '../model/context.js';
import type { ColumnDefinition, StoredValues } from '../model/types.js';
import { readOnly, texts } from './column-lists.js';

export const EMAIL = textColumn({ 1033: 'Email', 1031: 'E-Mail' }, 100);
export const CITY = textColumn({ 1033: 'City', 1031: 'Ort' }, 80);
export const IMAGE: ColumnDefinition = { type: 'image', displayName: 'Image' };
export const DESCRIPTION: ColumnDefinition = {
  type: 'memo',
  displayName: { 1033: 'Description', 1031: 'Beschreibung' },
};

export const PERSON = {
  fullname: { ...textColumn({ 1033: 'Full Name', 1031: 'Vollständiger Name' }, 160), ...READ_ONLY },
  firstname: textColumn({ 1033: 'First Name', 1031: 'Vorname' }, 50),
  lastname: { ...textColumn({ 1033: 'Last Name', 1031: 'Nachname' }, 50), required: true },
  entityimage: IMAGE,
  ...texts(50, { middlename: 'Middle Name', nickname: 'Nickname', salutation: 'Salutation' }),
  ...texts(150, { yomifirstname: 'Yomi First Name', yomilastname: 'Yomi Last Name' }),
  ...readOnly(texts(450, { yomifullname: 'Yomi Full Name' })),
};

export const personRules: TableRules = {
  derive(_, row, before): StoredValues {
    const changed = (name: string): boolean => row[name] !== before?.[name];
    // Only direct data access can set the full name itself.
    if (changed('fullname') || !(changed('firstname') || changed('lastname'))) return {};
    return { fullname: [row.firstname, row.lastname].filter(Boolean).join(' ') || null };
  },
};
