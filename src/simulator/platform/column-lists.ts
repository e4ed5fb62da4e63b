// Short ways to write the many columns of the system tables.
import { READ_ONLY, textColumn } from '../model/columns.js';
import type { ColumnDefinition, ColumnType } from '../model/types.js';

export type Columns = Record<string, ColumnDefinition>;
type Labels = Readonly<Record<string, string>>;

const mapLabels = (labels: Labels, define: (label: string) => ColumnDefinition): Columns =>
  Object.fromEntries(Object.entries(labels).map(([name, label]) => [name, define(label)]));

export const ofType = (type: ColumnType, labels: Labels): Columns =>
  mapLabels(labels, (displayName) => ({ type, displayName }));

export const texts = (maxLength: number, labels: Labels): Columns =>
  mapLabels(labels, (label) => textColumn(label, maxLength));

export const flags = (labels: Labels): Columns =>
  mapLabels(labels, (displayName) => ({ type: 'boolean', displayName, defaultValue: false }));

export const readOnly = (columns: Columns): Columns =>
  Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, { ...column, ...READ_ONLY }]));

/** `options` are joined by `|`, and numbered from `first`. */
export function numbered(displayName: string, options = 'Default Value', first = 1): ColumnDefinition {
  const list = options.split('|').map((label, index) => ({ value: first + index, label }));
  return { type: 'choice', displayName, options: list };
}

/** Each amount, and its twin in the base currency. */
export function amounts(labels: Labels): Columns {
  const inBase = Object.entries(labels).map(([name, label]) => [`${name}_base`, `${label} (Base)`] as const);
  return { ...ofType('money', labels), ...readOnly(ofType('money', Object.fromEntries(inBase))) };
}

export function address(number: number): Columns {
  const columns: Columns = {
    ...texts(250, { line1: 'Street 1', line2: 'Street 2', line3: 'Street 3' }),
    ...texts(80, { city: 'City', country: 'Country/Region' }),
    ...texts(50, {
      stateorprovince: 'State/Province',
      county: 'County',
      fax: 'Fax',
      telephone1: 'Phone',
      telephone2: 'Telephone 2',
      telephone3: 'Telephone 3',
    }),
    ...texts(20, { postalcode: 'ZIP/Postal Code', postofficebox: 'Post Office Box', upszone: 'UPS Zone' }),
    ...texts(200, { name: 'Name', primarycontactname: 'Primary Contact Name' }),
    ...ofType('double', { latitude: 'Latitude', longitude: 'Longitude' }),
    ...readOnly(ofType('memo', { composite: 'Full Address' })),
    utcoffset: { type: 'integer', displayName: 'UTC Offset' },
    addressid: { type: 'guid', displayName: 'ID' },
    addresstypecode: numbered('Address Type', 'Bill To|Ship To|Primary|Other'),
    freighttermscode: numbered('Freight Terms', 'FOB|No Charge'),
    shippingmethodcode: numbered('Shipping Method', 'Airborne|DHL|FedEx|UPS|Postal Mail|Full Load|Will Call'),
  };
  return Object.fromEntries(
    Object.entries(columns).map(([name, column]) => [
      `address${number}_${name}`,
      { ...column, displayName: `Address ${number}: ${column.displayName as string}` },
    ]),
  );
}
