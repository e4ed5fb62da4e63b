// What the service does and the simulator does not. Each gets a 501 that names it, and is never ignored.
import { notImplemented } from '../model/errors.js';
import type { LoggedRequest } from './messages.js';

/** By lower-case name. */
const HEADERS: Record<string, string> = {
  mscrmcallerid: 'impersonation',
  callerobjectid: 'impersonation',
  'mscrm.bypassbusinesslogicexecutionstepids': 'the header MSCRM.BypassBusinessLogicExecutionStepIds',
  'x-ms-file-name': 'uploading a file',
  'x-ms-transfer-mode': 'uploading a file in chunks',
  range: 'downloading a file in chunks',
};

/** Any other preference is honoured or unknown, and OData has a service ignore an unknown one. */
const PREFERENCES = ['odata.track-changes', 'respond-async', 'odata.callback', 'wait'];

export function rejectUnsupportedHeaders(
  { headers }: LoggedRequest,
  preferences: ReadonlyMap<string, string>,
): void {
  for (const [name, feature] of Object.entries(HEADERS))
    if (headers[name] && headers[name] !== 'false') throw notImplemented(feature);
  for (const name of preferences.keys())
    if (PREFERENCES.includes(name)) throw notImplemented(`the preference ${name}`);
}

/** `name` is the first segment below the Web API root. */
export function rejectUnsupportedResource(name: string): void {
  if (!name || name === '$metadata') throw notImplemented('the service document or $metadata');
  if (/^search(query|suggest|autocomplete|status|statistics)$/.test(name))
    throw notImplemented(`Dataverse search (${name})`);
  if (/^(\$all|\$crossjoin|\$entity|ManagedPropertyDefinitions)$/.test(name)) throw notImplemented(name);
}

/** `path` starts below the organization. */
export function rejectUnsupportedService(path: string): void {
  if (/^\/api\/search\//i.test(path)) throw notImplemented('Dataverse search');
  if (/^\/api\/discovery\//i.test(path)) throw notImplemented('the discovery service');
  if (/^\/XRMServices\//i.test(path)) throw notImplemented('the SOAP and OData 2 services (XRMServices)');
}
