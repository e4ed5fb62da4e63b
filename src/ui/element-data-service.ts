import type { DataService } from '../data/data-service.js';
import type { TokenProvider } from '../data/environment.js';
import { createDataService } from '../data/factory/create-data-service.js';
import type { PolyElement } from './poly-element.js';

/** A service that calls the element's latest `getToken`, since a page may pass a new function on each render. */
export function dataServiceOf(element: PolyElement): DataService {
  const { environment, orgUrl } = element;
  const original = environment.getToken;
  const getToken: TokenProvider = (request) => {
    // A function that came with another `org-url` gives tokens for that environment, not this one.
    const latest = element.orgUrl === orgUrl ? element.getToken : original;
    return latest?.(request) ?? '';
  };
  return createDataService({ ...environment, getToken: original && getToken });
}
