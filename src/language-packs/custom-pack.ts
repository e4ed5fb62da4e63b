import type { Environment } from '../data/environment.js';
import * as m from '../i18n/generated/messages.js';
import { lcidsOf, readLanguage, type Language } from '../i18n/language.js';
import type { Pack, Texts } from '../i18n/phrase.js';
import { checkPackSize, hasKnownKey, packLoadError, readResx, packError } from './resx.js';

const TIMEOUT_MS = 15_000;
const LCID_PLACEHOLDER = /\{lcid\}|%7Blcid%7D/gi;

/** A pack's texts, or the HTTP status of a failed request. */
type DownloadResult = Texts | number;

/** Controls that name one pack share one download. Failures are not cached. */
const downloads = new Map<string, Promise<DownloadResult>>();

/** Where a `language-pack-path` points. */
export function packUrl(path: string, orgUrl: string, pageUrl: string): URL {
  if (/^([a-z][a-z\d+.-]*:|\/\/|\.\.?\/)/i.test(path)) return new URL(path, pageUrl);
  const relative = path.replace(/^\//, '');
  // A web resource's name begins with its publisher's prefix. `/my_site/` is a folder, and `/new_/` is not.
  if (/^[a-z][a-z\d]{1,7}_|^\/[a-z][a-z\d]{1,7}_\//i.test(path))
    return new URL(`${orgUrl}/WebResources/${relative}`);
  // On premises the environment's address has a path, which a maker may have copied along.
  const onServer = new URL(`/${relative}`, orgUrl);
  return isWithin(onServer, orgUrl) ? onServer : new URL(`${orgUrl}/${relative}`);
}

function isWithin(url: URL, orgUrl: string): boolean {
  return url.href.toLowerCase().startsWith(`${orgUrl.toLowerCase()}/`);
}

/** Stops reading at the size limit, whatever length the server announced. */
async function readBody({ body }: Response): Promise<Uint8Array> {
  if (!body) return new Uint8Array();
  const reader = body.getReader();
  const parts: BlobPart[] = [];
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    checkPackSize(size);
    parts.push(chunk.value);
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

async function request(
  url: URL,
  getToken: Environment['getToken'],
  signal: AbortSignal,
): Promise<DownloadResult> {
  const send = async (refresh: boolean): Promise<Response> => {
    const token = await getToken?.({ refresh });
    return fetch(url, { signal, headers: token ? { Authorization: `Bearer ${token}` } : {} });
  };
  let response = await send(false);
  if (response.status === 401 && getToken) response = await send(true);
  return response.ok ? readResx(await readBody(response)) : response.status;
}

/** The time limit also covers a `getToken` that never answers. */
function requestWithTimeout(url: URL, getToken: Environment['getToken']): Promise<DownloadResult> {
  const controller = new AbortController();
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(packError(m.LanguagePackTimeout()));
      controller.abort();
    }, TIMEOUT_MS);
    request(url, getToken, controller.signal)
      .then(resolve, (thrown: Error) => {
        reject(thrown);
        controller.abort();
      })
      .finally(() => clearTimeout(timer));
  });
}

function download(url: URL, environment: Environment): Promise<DownloadResult> {
  const getToken = isWithin(url, environment.orgUrl) ? environment.getToken : undefined;
  const key = `${!!getToken} ${url.href}`;
  const cached = downloads.get(key);
  if (cached) return cached;

  const started = requestWithTimeout(url, getToken);
  downloads.set(key, started);
  started.then(
    (result) => {
      if (typeof result === 'number') downloads.delete(key);
    },
    () => downloads.delete(key),
  );
  return started;
}

/** The paths to try in turn: with `{lcid}`, the user's region and then the language's main one. */
export function packPaths(path: string, language: Language): string[] {
  if (path.search(LCID_PLACEHOLDER) < 0) return [path];
  return lcidsOf(language).map((lcid) => path.replace(LCID_PLACEHOLDER, String(lcid)));
}

/**
 * The first of `paths` that the server has. Its `tag` is set if its name ends like `.1031.resx`.
 * Rejects with a `PolyError` that names the path and the cause.
 */
export async function loadCustomPack(
  [path = '', ...others]: readonly string[],
  environment: Environment,
  pageUrl: string,
): Promise<Partial<Pack>> {
  try {
    const url = packUrl(path, environment.orgUrl, pageUrl);
    const result = await download(url, environment);
    if (typeof result !== 'number') {
      if (!hasKnownKey(result)) throw packError(m.LanguagePackNoKnownKey());
      const lcid = /\.(\d{4,5})\.resx$/i.exec(url.pathname)?.[1];
      return { tag: readLanguage(lcid)?.tag, texts: result };
    }
    if (result !== 404 || !others.length) throw packError(m.LanguagePackStatus({ status: String(result) }));
  } catch (thrown) {
    throw packLoadError(path, thrown);
  }
  return loadCustomPack(others, environment, pageUrl);
}
