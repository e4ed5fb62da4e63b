import type { DataverseClient } from '../../../../src/dataverse/client.js';
import { DataverseError } from '../../../../src/data/dataverse-error.js';
import type { Pair } from './source-data.js';

const MOST_PROBED = 20;

/**
 * For a table related to itself: the side whose record leads to the other through the first navigation property.
 * Metadata does not tell, so it is read off the source's own links. One that runs both ways tells nothing.
 */
export async function leadingSide(
  client: DataverseClient,
  pairs: readonly Pair[],
  signal?: AbortSignal,
): Promise<0 | 1> {
  const paths = pairs.slice(0, MOST_PROBED).flatMap(({ relationship, tables: [table], ids }) =>
    [ids, [...ids].reverse()].map(([from, to]) => {
      const query = `$select=${table.primaryId}&$filter=${table.primaryId}%20eq%20${to}`;
      return `${table.entitySet}(${from})/${relationship.sides[0].navigation}?${query}`;
    }),
  );
  const leads = (await client.getEach<{ value: unknown[] }>(paths, { signal })).map((answer) => {
    if (answer instanceof DataverseError) throw answer;
    return answer.value.length > 0;
  });
  const telling = leads.findIndex((lead, index) => lead && !leads[index ^ 1]);
  return telling % 2 === 1 ? 1 : 0;
}
