import type { Host } from './host.js';
import { xrmHost } from './xrm-host.js';
import type { XrmApi } from './xrm-types.js';

function xrmOf(frame: Window): XrmApi | undefined {
  try {
    const { Xrm } = frame as { Xrm?: Partial<XrmApi> };
    return Xrm?.Utility?.getGlobalContext ? (Xrm as XrmApi) : undefined;
  } catch {
    // Reading a cross-origin frame throws.
    return undefined;
  }
}

/** The model-driven app around a window, if there is one. A web resource finds the form in a parent frame. */
export function findHost(start: Window): Host {
  const apis: XrmApi[] = [];
  for (let frame = start; ; frame = frame.parent) {
    const api = xrmOf(frame);
    if (api) apis.push(api);
    if (!frame.parent || frame.parent === frame) break;
  }
  const api = apis.find((candidate) => candidate.Page?.data?.entity) ?? apis[0];
  return api ? xrmHost(api) : {};
}
