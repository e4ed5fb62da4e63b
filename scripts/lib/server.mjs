import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { getResponse } from 'msw';
import { applyConditions, NORMAL_CONDITIONS, validateConditions } from './conditions.mjs';
import { Loads, MAX_LOAD_BYTES, TOO_LARGE } from './loads.mjs';
import { fromRoot } from './paths.mjs';

/** Room for the longest URL that Dataverse takes, so that the simulator is the one to refuse a longer one. */
const MAX_HEADER_SIZE = 128 * 1024;

const CONTENT_TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.map': 'application/json',
  '.csv': 'text/csv',
  '.xml': 'text/xml',
  '.resx': 'text/xml',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.ico': 'image/x-icon',
  '.zip': 'application/zip',
};

const errorResponse = (status, message) => new Response(message, { status });

async function serveFile(method, pathname) {
  if (method !== 'GET' && method !== 'HEAD') return errorResponse(405, 'Files can only be read.');
  let path;
  try {
    path = decodeURIComponent(
      pathname === '/main.aspx' ? '/record.html' : pathname.replace(/\/$/, '/index.html'),
    );
  } catch {
    return errorResponse(400, 'The path has a malformed escape.');
  }
  if (/\/\.|[\\\0]/.test(path)) return errorResponse(403, 'That path is not served.');
  const file = /^\/(dist|locales)\//.test(path) ? fromRoot(path) : fromRoot('samples', path);
  const body = await readFile(file).catch(() => undefined);
  // Browsers ask for an icon unprompted, and log a 404 as an error.
  if (!body && path === '/favicon.ico') return new Response(null, { status: 204 });
  if (!body) return errorResponse(404, `There is no file at ${path}.`);
  return new Response(body, {
    headers: { 'Content-Type': CONTENT_TYPES[extname(file)] ?? 'application/octet-stream' },
  });
}

/** Undefined for a body that is too large. It is read to its end all the same, or a browser would not show the reply. */
async function readBody(incoming) {
  const chunks = [];
  let length = 0;
  for await (const chunk of incoming) {
    length += chunk.length;
    if (length <= MAX_LOAD_BYTES) chunks.push(chunk);
  }
  return length <= MAX_LOAD_BYTES ? Buffer.concat(chunks) : undefined;
}

async function loadZip(loads, request) {
  const name = new URL(request.url).searchParams.get('name') ?? 'A zip';
  try {
    return Response.json(loads.addZip(name, await request.arrayBuffer()));
  } catch (error) {
    return errorResponse(422, error.message);
  }
}

/** Answers `/simulator/...`, which the samples' panel and the playground use. */
function simulatorRoutes(simulator, loads) {
  let conditions = NORMAL_CONDITIONS;
  return async (request, pathname) => {
    const route = `${request.method} ${pathname}`;
    if (route === 'GET /simulator/loads') return Response.json(loads.reports);
    if (route === 'POST /simulator/loads') return loadZip(loads, request);
    if (route === 'PUT /simulator/conditions') {
      const change = await request.json().catch(() => undefined);
      const error = validateConditions(change);
      if (error) return errorResponse(400, error);
      conditions = { ...conditions, ...change };
      applyConditions(simulator, conditions);
    } else if (route === 'POST /simulator/reset') {
      simulator.reset();
      loads.reload();
      conditions = NORMAL_CONDITIONS;
    } else if (route !== 'GET /simulator/conditions') return errorResponse(404, `There is no ${route}.`);
    return Response.json(conditions);
  };
}

/** Returns an error response for another web site's request, by DNS rebinding or a cross-site write. */
function checkCaller({ method, headers, url }, port) {
  const { host, origin } = headers;
  const ownHosts = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${port}`).host);
  if (!ownHosts.includes(host))
    return errorResponse(403, `This server answers only to ${ownHosts.join(' and ')}.`);
  if (!url.startsWith('/')) return errorResponse(400, 'The request must name a path.');
  const foreign = (origin && origin !== `http://${host}`) || /-site$/.test(headers['sec-fetch-site'] ?? '');
  return foreign && method !== 'GET' && method !== 'HEAD'
    ? errorResponse(403, 'Only pages of this server may write.')
    : undefined;
}

async function send(response, outgoing) {
  if (response.type === 'error') {
    // A browser silently repeats a request whose connection just closes. A garbled reply fails for certain.
    outgoing.socket?.end('HTTP/1.1 502 Bad Gateway\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\n');
    return;
  }
  const headers = {
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
    ...Object.fromEntries(response.headers),
  };
  outgoing.writeHead(response.status, headers).end(Buffer.from(await response.arrayBuffer()));
}

/**
 * Serves the samples, the built files and a fresh simulator on the loopback address. Port 0 takes any free port.
 * `paths` names the `solutions` and `data` to load, from the folder `base`.
 */
export async function startServer(port, paths = {}) {
  const { createSimulator } = await import(pathToFileURL(fromRoot('dist/esm/simulator.js')).href);
  const simulator = createSimulator();
  const loads = new Loads(simulator);
  loads.addPaths(paths);
  const server = createServer({ maxHeaderSize: MAX_HEADER_SIZE });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const ownPort = server.address().port;
  const url = `http://127.0.0.1:${ownPort}`;
  simulator.orgUrl = url;
  const handleSimulatorRoute = simulatorRoutes(simulator, loads);

  async function respond(incoming) {
    const { method, headers } = incoming;
    const address = new URL(`http://${headers.host}${incoming.url}`);
    const hasBody = method !== 'GET' && method !== 'HEAD';
    const body = hasBody ? await readBody(incoming) : undefined;
    if (hasBody && !body) return errorResponse(413, TOO_LARGE);
    const request = new Request(address, { method, headers, body });
    if (address.pathname.startsWith('/simulator/')) return handleSimulatorRoute(request, address.pathname);
    return (await getResponse(simulator.handlers, request)) ?? serveFile(method, address.pathname);
  }

  server.on('request', async (incoming, outgoing) => {
    const response =
      checkCaller(incoming, ownPort) ??
      (await respond(incoming).catch((error) => errorResponse(500, error.message)));
    await send(response, outgoing);
  });

  async function close() {
    simulator.clearFaults();
    server.close();
    server.closeAllConnections();
    await once(server, 'close');
  }

  return { url, simulator, loads, close };
}
