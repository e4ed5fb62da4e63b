import { parseArgs } from 'node:util';
import { ensureBuilt, ensureInstalled } from './lib/ensure.mjs';
import { describeLoad } from './lib/loads.mjs';

const DEFAULT_PORT = 8000;

const OPTIONS = {
  port: { type: 'string' },
  solution: { type: 'string', multiple: true },
  data: { type: 'string', multiple: true },
};

function readPort(port) {
  if (port === undefined) return undefined;
  if (!/^\d+$/.test(port) || Number(port) > 65535)
    throw new Error(`--port takes a number from 0 to 65535, not "${port}".`);
  return Number(port);
}

try {
  const { values } = parseArgs({ options: OPTIONS });
  const port = readPort(values.port);
  // npm runs this in the project's root, wherever the command was typed.
  const paths = { solutions: values.solution, data: values.data, base: process.env.INIT_CWD };
  ensureInstalled();
  ensureBuilt();
  const { startServer } = await import('./lib/server.mjs');
  const { url, loads } = await startServer(port ?? DEFAULT_PORT, paths).catch((error) => {
    if (error.code !== 'EADDRINUSE') throw error;
    if (port === undefined) return startServer(0, paths);
    throw new Error(`Port ${port} is in use. Choose another: npm start -- --port ${port + 1}`);
  });
  for (const load of loads.reports) console.log(describeLoad(load));
  console.log(`PolyKit samples: ${url}/`);
  if (loads.reports.length) console.log(`Your tables are in the playground: ${url}/playground.html`);
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
