import type { Gateway } from './gateway.js';
import { rawText, type Row } from './rows.js';
import type { Table } from './table.js';

/** The column to ask for to show a row's picture. An `<img>` cannot send a token, so with one the picture itself is read. */
export function imageColumn(
  gateway: Pick<Gateway, 'usesToken'>,
  { primaryImage }: Table,
): string | undefined {
  return primaryImage && (gateway.usesToken ? primaryImage : `${primaryImage}_url`);
}

/** The picture of a row that was read with `imageColumn`. */
export function imageUrl(
  gateway: Pick<Gateway, 'orgUrl'>,
  { primaryImage }: Table,
  row: Row,
): string | undefined {
  if (!primaryImage) return undefined;
  const base64 = rawText(row, primaryImage);
  // Browsers tell the real format from the bytes.
  if (base64) return `data:image/png;base64,${base64}`;
  const path = rawText(row, `${primaryImage}_url`);
  return path.startsWith('/') ? gateway.orgUrl + path : undefined;
}

export function iconUrl(gateway: Pick<Gateway, 'orgUrl'>, { icon }: Table): string | undefined {
  return icon && `${gateway.orgUrl}/WebResources/${icon.split('/').map(encodeURIComponent).join('/')}`;
}
