import { badUrl } from '../model/errors.js';
import type { LoggedRequest, ServerReply } from './messages.js';

const CRLF = '\r\n';

export interface BatchRequestPart {
  request: LoggedRequest;
  contentId?: string;
}

/** A request on its own, or a changeset. */
export type BatchRequestEntry = BatchRequestPart | BatchRequestPart[];

const boundaryOf = (contentType = ''): string | undefined =>
  /^multipart\/mixed\s*;.*?boundary="?([^";]+)/i.exec(contentType)?.[1];

function splitHead(text: string): { lines: string[]; rest: string } {
  const end = text.indexOf(CRLF + CRLF);
  const lines = (end < 0 ? text : text.slice(0, end)).split(CRLF).filter(Boolean);
  if (lines.some((line) => line.includes('\n'))) throw badUrl('Each line of a batch must end in CRLF.');
  return { lines, rest: end < 0 ? '' : text.slice(end + 4) };
}

function headersOf(lines: string[]): Record<string, string> {
  return Object.fromEntries(
    lines.map((line) => {
      const [, name, value = ''] = /^([\w.-]+):(.*)$/.exec(line) ?? [];
      if (!name)
        throw badUrl(
          `The message header '${line.slice(0, 200)}' is invalid. The header value must be of the format '<header name>: <header value>'.`,
        );
      return [name.toLowerCase(), value.trim()];
    }),
  );
}

/** The text between boundaries. Whatever another boundary encloses is preamble, and so is skipped. */
function sectionsOf(body: string, boundary: string): string[] {
  const [, ...pieces] = (CRLF + body).split(`${CRLF}--${boundary}`);
  const end = pieces.findIndex((piece) => piece.startsWith('--'));
  const sections = end < 0 ? pieces : pieces.slice(0, end);
  if (sections.some((section) => section.startsWith('\n')))
    throw badUrl('Each line of a batch must end in CRLF.');
  if (end < 0 && pieces.length) throw badUrl(`The batch has no closing boundary --${boundary}--.`);
  return sections;
}

function parseSection(section: string, inChangeset: boolean): BatchRequestEntry {
  const { lines, rest } = splitHead(section);
  const headers = headersOf(lines);
  const boundary = boundaryOf(headers['content-type']);
  if (boundary && !inChangeset)
    return sectionsOf(rest, boundary).map((inner) => parseSection(inner, true) as BatchRequestPart);
  if (
    !/^application\/http\b/i.test(headers['content-type'] ?? '') ||
    headers['content-transfer-encoding'] !== 'binary'
  )
    throw badUrl(
      'Each request in a batch needs Content-Type: application/http and Content-Transfer-Encoding: binary.',
    );
  const message = splitHead(rest);
  const [requestLine = '', ...headerLines] = message.lines;
  const [, method, url] = /^([A-Z]+) (.+) HTTP\/1\.1$/.exec(requestLine) ?? [];
  if (!method || !url) throw badUrl(`The request line '${requestLine.slice(0, 200)}' is invalid.`);
  if (inChangeset && method === 'GET')
    throw badUrl("An invalid HTTP method 'GET' was detected for a request in a change set.");
  const request = { method, url, headers: headersOf(headerLines), body: message.rest.trim(), status: 0 };
  return { request, contentId: headers['content-id'] ?? request.headers['content-id'] };
}

export function parseBatch({ headers, body }: LoggedRequest): BatchRequestEntry[] {
  const boundary = boundaryOf(headers['content-type']);
  if (!boundary) throw badUrl("A batch needs the header 'Content-Type: multipart/mixed' with a boundary.");
  return sectionsOf(body, boundary).map((section) => parseSection(section, false));
}

const REASONS: Record<number, string> = {
  200: 'OK',
  201: 'Created',
  204: 'No Content',
  304: 'Not Modified',
  400: 'Bad Request',
  401: 'Unauthorized',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  412: 'Precondition Failed',
  429: 'Too Many Requests',
  500: 'Internal Server Error',
  501: 'Not Implemented',
  503: 'Service Unavailable',
};

export const reasonPhrase = (status: number): string => REASONS[status] ?? 'Error';

export function writePart({ status, headers = {}, body = '' }: ServerReply, contentId?: string): string {
  return [
    'Content-Type: application/http',
    'Content-Transfer-Encoding: binary',
    ...(contentId ? [`Content-ID: ${contentId}`] : []),
    '',
    `HTTP/1.1 ${status} ${reasonPhrase(status)}`,
    ...Object.entries(headers).map(([name, value]) => `${name}: ${value}`),
    '',
    typeof body === 'string' ? body : new TextDecoder().decode(body),
  ].join(CRLF);
}

export const writeMultipart = (boundary: string, sections: string[]): string =>
  `${sections.map((section) => `--${boundary}${CRLF}${section}${CRLF}`).join('')}--${boundary}--`;

export const writeChangeset = (boundary: string, sections: string[]): string =>
  `Content-Type: multipart/mixed; boundary=${boundary}${CRLF}${CRLF}${writeMultipart(boundary, sections)}`;
