import { DataverseError } from '../../../../src/data/dataverse-error.js';
import type { Gateway } from '../../../../src/data/gateway.js';
import { queryEach } from '../../../../src/data/reads.js';
import type { SelectQuery } from '../../../../src/data/requests.js';
import type { SourceLink } from './source-data.js';

const MAX_PROBED_LINKS = 20;

/** Gives a row if the first navigation property leads from one record to the other. */
function probe({ relationship, tables: [table] }: SourceLink, fromId: string, toId: string): SelectQuery {
  return {
    entitySet: table.entitySet,
    related: { id: fromId, navigation: relationship.sides[0].navigation },
    select: [table.primaryId],
    filter: { column: table.primaryId, equalsId: toId },
  };
}

/**
 * For a table related to itself: the side whose record leads to the other through the first navigation property.
 * Metadata does not say, so the source's own links are probed in both directions.
 */
export async function findLeadingSide(
  gateway: Gateway,
  links: readonly SourceLink[],
  signal?: AbortSignal,
): Promise<0 | 1> {
  const queries = links.slice(0, MAX_PROBED_LINKS).flatMap((link) => {
    const [first, second] = link.ids;
    return [probe(link, first, second), probe(link, second, first)];
  });
  const found = (await queryEach(gateway, queries, { signal })).map((page) => {
    if (page instanceof DataverseError) throw page;
    return page.rows.length > 0;
  });
  for (let index = 0; index < found.length; index += 2) {
    const [fromFirst, fromSecond] = [found[index], found[index + 1]];
    // A link that runs both ways says nothing about the direction.
    if (fromFirst !== fromSecond) return fromFirst ? 0 : 1;
  }
  return 0;
}
