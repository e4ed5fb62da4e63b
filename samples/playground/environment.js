// The environment that the playground reads. A token lives in the closure of `createEnvironment` and nowhere else.
const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])$/;
const TIMEOUT = 60_000;

/** By how the environment was reached: what to try when it does not answer, and when it refuses the caller. */
const ADVICE = {
  sample: ['Is npm start running?', 'refused the request.'],
  token: [
    'Check the address, and that the server allows requests from other sites (CORS).',
    'refused the token. It may have expired, or be for another environment.',
  ],
  host: [
    'Check your connection, or reload this page to sign in again.',
    'has signed you out. Reload this page.',
  ],
};

function createEnvironment(kind, orgUrl, token) {
  const [whenSilent, whenRefused] = ADVICE[kind];
  async function get(path) {
    const response = await fetch(`${orgUrl}/api/data/v9.2/${path}`, {
      headers: {
        Accept: 'application/json',
        'OData-MaxVersion': '4.0',
        'OData-Version': '4.0',
        ...(token && { Authorization: `Bearer ${token}` }),
      },
      redirect: 'error',
      signal: AbortSignal.timeout(TIMEOUT),
    }).catch((cause) => {
      throw new Error(`${orgUrl} did not answer. ${whenSilent}`, { cause });
    });
    if (response.status === 401) throw new Error(`${orgUrl} ${whenRefused}`);
    const json = await response.json().catch(() => undefined);
    if (response.ok && json) return json;
    throw new Error(
      json?.error?.message ?? `${orgUrl} did not answer as Dataverse does (${response.status}).`,
    );
  }
  return { orgUrl, get, isSample: kind === 'sample', ownTables: [], getToken: token && (() => token) };
}

/** Accepts a host name, an app's link, or the Web API's address. */
function parseOrgUrl(text) {
  const address = /^\w+:\/\//.test(text) ? text : `https://${text}`;
  const hasSpace = /\s/.test(address.split('?')[0]);
  if (hasSpace || !URL.canParse(address)) throw new Error(`“${text}” is not an address.`);
  const url = new URL(address);
  if (url.protocol !== 'https:' && !(url.protocol === 'http:' && LOOPBACK.test(url.hostname)))
    throw new Error('The address must start with https://, or others could read the token.');
  return url.origin + url.pathname.replace(/\/(api\/data\b.*|main\.aspx)$/i, '').replace(/\/+$/, '');
}

function parseToken(text) {
  // A terminal breaks a long token into lines.
  const token = text.replace(/^\s*Bearer\s/i, '').replace(/[\s"']/g, '');
  if (!/^[\w.~+/=-]+$/.test(token)) throw new Error('That is not an access token. Paste the token alone.');
  return token;
}

/** `ownTables` are those that a maker has loaded. `hasChanged` is for after a load on this page. */
export function sampleEnvironment(ownTables = [], hasChanged = false) {
  // The controls cache metadata for each token, and the simulator takes any.
  const token = hasChanged ? `load-${Date.now()}` : undefined;
  return { ...createEnvironment('sample', location.origin, token), ownTables };
}

/** The environment that serves this page as a web resource. Its address may have a version before `WebResources`. */
export function hostEnvironment() {
  const path = location.pathname.replace(/(\/(%7B|\{)[^/]*)?\/WebResources\/.*/i, '');
  return createEnvironment('host', location.origin + path);
}

/** Resolves once the environment has accepted the token. */
export async function connect(address, token) {
  const environment = createEnvironment('token', parseOrgUrl(address.trim()), parseToken(token));
  await environment.get('WhoAmI');
  return environment;
}
