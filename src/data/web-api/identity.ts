import { isRecord } from '../../collections.js';

function claimsOf(token: string): unknown {
  try {
    return JSON.parse(atob(token.split('.')[1]?.replaceAll('-', '+').replaceAll('_', '/') ?? ''));
  } catch {
    return undefined;
  }
}

/** Whom a bearer token stands for, so that a renewed one keeps its caches. An opaque token stands for itself. */
export function identityOf(token: string): string {
  const claims = claimsOf(token);
  return isRecord(claims) && claims.oid ? JSON.stringify([claims.tid, claims.oid]) : token;
}
