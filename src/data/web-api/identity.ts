import { isRecord } from '../../collections.js';

function claimsOf(token: string): unknown {
  try {
    return JSON.parse(atob(token.split('.')[1]?.replaceAll('-', '+').replaceAll('_', '/') ?? ''));
  } catch {
    return undefined;
  }
}

/** The token's tenant and user, so that a renewed token keeps its caches. An opaque token is its own identity. */
export function identityOf(token: string): string {
  const claims = claimsOf(token);
  return isRecord(claims) && claims.oid ? JSON.stringify([claims.tid, claims.oid]) : token;
}
