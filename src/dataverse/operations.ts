export type { Write } from '../data/requests.js';
export type { Values } from '../data/values.js';
export { odataText } from '../data/web-api/queries.js';

export function bindTo(entitySet: string, id: string): string {
  return `/${entitySet}(${id})`;
}
