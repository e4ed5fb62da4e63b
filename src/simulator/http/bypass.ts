import type { ExecutionContext } from '../model/context.js';
import { notImplemented } from '../model/errors.js';
import { Plugins } from '../model/plugins.js';
import type { LoggedRequest } from './messages.js';

const LOGIC_KINDS = ['CustomSync', 'CustomAsync'];

/** Leaves out the plug-ins if the request asks to. They are all synchronous, so `CustomAsync` skips none. */
export function applyBypassHeaders(context: ExecutionContext, { headers }: LoggedRequest): ExecutionContext {
  const kinds = headers['mscrm.bypassbusinesslogicexecution']?.split(/[\s,]+/).filter(Boolean) ?? [];
  const unknown = kinds.find((kind) => !LOGIC_KINDS.includes(kind));
  if (unknown)
    throw notImplemented(`the value "${unknown}" of the header MSCRM.BypassBusinessLogicExecution`);
  const bypasses =
    kinds.includes('CustomSync') || headers['mscrm.bypasscustompluginexecution']?.toLowerCase() === 'true';
  return bypasses ? { ...context, plugins: new Plugins() } : context;
}
