// The environment that the playground reads. A token lives in the closure of `createEnvironment` and nowhere else.
const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])$/;
const TIMEOUT = 60_000;

function createEnvironment(orgUrl, token) {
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
      const advice = 'Check the address, and that the server allows requests from other sites (CORS).';
      throw new Error(`${orgUrl} did not answer. ${token ? advice : 'Is npm start running?'}`, { cause });
    });
    if (response.status === 401)
      throw new Error(`${orgUrl} refused the token. It may have expired, or be for another environment.`);
    const json = await response.json().catch(() => undefined);
    if (response.ok && json) return json;
    throw new Error(
      json?.error?.message ?? `${orgUrl} did not answer as Dataverse does (${response.status}).`,
    );
  }
  return { orgUrl, get, isSample: !token, getToken: token && (() => token) };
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

export const sampleEnvironment = createEnvironment(location.origin);

/** Resolves once the environment has accepted the token. */
export async function connect(address, token) {
  const environment = createEnvironment(parseOrgUrl(address.trim()), parseToken(token));
  await environment.get('WhoAmI');
  return environment;
}
