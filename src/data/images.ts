import type { DataverseClient } from '../dataverse/client.js';
import { rawText, type Row } from './rows.js';
import type { Table } from './table.js';

/** The column to ask for to show a row's picture. An `<img>` cannot send a token, so with one the picture itself is read. */
export function imageColumn(client: DataverseClient, { primaryImage }: Table): string | undefined {
  return primaryImage && (client.getToken ? primaryImage : `${primaryImage}_url`);
}

/** The picture of a row that was read with `imageColumn`. */
export function imageUrl(client: DataverseClient, { primaryImage }: Table, row: Row): string | undefined {
  if (!primaryImage) return undefined;
  const base64 = rawText(row, primaryImage);
  // Browsers tell the real format from the bytes.
  if (base64) return `data:image/png;base64,${base64}`;
  const path = rawText(row, `${primaryImage}_url`);
  return path.startsWith('/') ? client.orgUrl + path : undefined;
}

export function iconUrl(client: DataverseClient, { icon }: Table): string | undefined {
  return icon && `${client.orgUrl}/WebResources/${icon.split('/').map(encodeURIComponent).join('/')}`;
}
