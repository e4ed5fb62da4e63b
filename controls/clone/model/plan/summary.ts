import type { Table } from '../../../../src/data/table.js';
import { inEnglish } from '../../../../src/i18n/format.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../../src/i18n/phrase.js';
import type { RecordCopy, SourceData, SkippedData } from './source-data.js';
import type { CloneCount, ClonePlan, CopiedRecord } from '../types.js';

function countByTable(tables: readonly Table[]): CloneCount[] {
  const counts = new Map<string, CloneCount>();
  for (const { name, pluralLabel } of tables)
    counts.set(name, { table: name, label: pluralLabel, count: (counts.get(name)?.count ?? 0) + 1 });
  return [...counts.values()];
}

export function describeSkip({ table: { pluralLabel: table }, reason, ids, ...rest }: SkippedData): Phrase {
  const columns = [...rest.columns].map(({ label }) => label);
  switch (reason) {
    case 'not-creatable':
      return m.CloneSkipNotCreatable({ table, columns });
    case 'unsupported':
      return m.CloneSkipUnsupported({ table, columns });
    case 'masked':
      return m.CloneSkipMasked({ table, columns });
    case 'owner':
      return m.CloneSkipOwner({ table, columns });
    case 'state':
      return m.CloneSkipState({ table, count: ids.size });
    case 'unreadable':
      return m.CloneSkipUnreadable({ table, count: ids.size });
    case 'not-followed':
      return m.CloneSkipNotFollowed({ table });
  }
}

export function toCopiedRecord({ table, id, sourceId, name }: RecordCopy): CopiedRecord {
  return { table: table.name, id, sourceId, name };
}

export function summarizePlan(
  { copies, links, skips }: SourceData,
  root: RecordCopy,
  writes: number,
): ClonePlan {
  return {
    table: root.table.name,
    sourceId: root.sourceId,
    name: root.name,
    records: countByTable([...copies.values()].map(({ table }) => table)),
    links: countByTable([...links.values()].map(({ tables, near }) => tables[near === 0 ? 1 : 0])),
    skipped: [...skips.values()].map((skip) => ({
      table: skip.table.name,
      reason: skip.reason,
      columns: [...skip.columns].map(({ name }) => name),
      count: skip.ids.size,
      message: inEnglish(describeSkip(skip)),
    })),
    writes,
  };
}
