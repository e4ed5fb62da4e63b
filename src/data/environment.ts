import { badSetting, readText, type Setting } from '../settings.js';

/** Supplies a bearer token. `refresh` is true after the last one was rejected. */
export type TokenProvider = (request: { refresh: boolean }) => string | Promise<string>;

export interface Environment {
  /** Absolute, with no trailing slash. It may have a path. */
  readonly orgUrl: string;
  readonly apiVersion?: string;
  readonly getToken?: TokenProvider;
}

/** The environment's address as `Environment.orgUrl` needs it. A pasted Web API root or app link is accepted. */
export function readOrgUrl(value: string, pageUrl?: string): string {
  const text = value.trim();
  try {
    const url = new URL(text, text.startsWith('/') ? pageUrl : undefined);
    const path = url.pathname.replace(/\/(api\/data\/v[\d.]+\/?|main\.aspx)$/i, '').replace(/\/+$/, '');
    if (/^https?:$/.test(url.protocol)) return url.origin + path;
  } catch {
    // Reported below, like any other address that is not http or https.
  }
  throw badSetting('org-url', text);
}

export function readApiVersion(value: Setting<string>): string | undefined {
  const text = readText(value);
  if (text !== undefined && !/^v?\d+\.\d+$/i.test(text))
    throw badSetting('api-version', text, ['9.0', '9.1', '9.2']);
  return text?.replace(/^v/i, '');
}
