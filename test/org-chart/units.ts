import { useSimulator } from '../support/simulator.js';
import { mount, ROOMY } from './harness.js';

/** A simulator with a table of units, whose lookup to itself is not flagged hierarchical unless asked. */
export function useUnits() {
  const simulator = useSimulator();
  const ids = {};
  const lookup = (column, hierarchical = false) =>
    simulator.defineLookup({
      name: `${column}_units`,
      table: 'poly_unit',
      column,
      target: 'poly_unit',
      hierarchical,
    });

  function add(name, parent?, values = {}) {
    ids[name] = simulator.insert('poly_unit', { poly_name: name, poly_parentid: ids[parent], ...values });
    return ids[name];
  }

  return {
    simulator,
    ids,
    add,
    lookup,
    /** From a sketch such as `A(B(C) d)`. A name in lower case is inactive. */
    define(sketch = '', hierarchical = false) {
      simulator.defineTable({ name: 'poly_unit', columns: { poly_size: 'integer' } });
      lookup('poly_parentid', hierarchical);
      const above = [];
      let last;
      for (const [token] of sketch.matchAll(/\w+|[()]/g)) {
        if (token === '(') above.push(last);
        else if (token === ')') above.pop();
        else {
          add(token, above.at(-1), /^[a-z]/.test(token) ? { statecode: 1, statuscode: 2 } : {});
          last = token;
        }
      }
    },
    show: (properties = {}, size = ROOMY) =>
      mount({ table: 'poly_unit', orgUrl: simulator.orgUrl, ...properties }, size),
    /** How many requests for rows were sent since the last call. */
    takeRequests: () =>
      simulator.requests.splice(0).filter(({ url, body }) => (url + body).includes('fetchXml')).length,
  };
}

/** What an outline shows, in the notation of `define`. */
export function sketchOf(chart) {
  const levels = chart.cards.map((card) => Number(card.ariaLevel));
  const joint = (step) => (step > 0 ? '(' : `${')'.repeat(-step)} `);
  return chart.names
    .map((name, index) => name + joint((levels[index + 1] ?? 1) - levels[index]))
    .join('')
    .trim();
}

export const ACTIVE =
  '<fetch><entity name="poly_unit"><filter><condition attribute="statecode" operator="eq" value="0"/></filter></entity></fetch>';
