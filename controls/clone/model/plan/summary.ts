import type { Table } from '../../../../src/data/table.js';
import { inEnglish } from '../../../../src/i18n/format.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../../src/i18n/phrase.js';
import type { Copy, Findings, Omission } from './source-data.js';
import type { CloneCount, ClonePlan, CopiedRecord } from '../types.js';

function countByTable(tables: readonly Table[]): CloneCount[] {
  const counts = new Map<string, CloneCount>();
  for (const { name, pluralLabel } of tables)
    counts.set(name, { table: name, label: pluralLabel, count: (counts.get(name)?.count ?? 0) + 1 });
  return [...counts.values()];
}

export function describeOmission({ table: { pluralLabel: table }, reason, ids, ...rest }: Omission): Phrase {
  const columns = [...rest.columns].map(({ label }) => label);
  switch (reason) {
    case 'not-creatable':
      return m.CloneSkipNotCreatable({ table, columns });
    case 'unsupported':
      return m.CloneSkipUnsupported({ table, columns });
    case 'state':
      return m.CloneSkipState({ table, count: ids.size });
    case 'unreadable':
      return m.CloneSkipUnreadable({ table, count: ids.size });
    case 'not-followed':
      return m.CloneSkipNotFollowed({ table });
  }
}

export function toCopiedRecord({ table, id, sourceId, name }: Copy): CopiedRecord {
  return { table: table.name, id, sourceId, name };
}

export function summarize({ copies, pairs, omissions }: Findings, root: Copy, writes: number): ClonePlan {
  return {
    table: root.table.name,
    sourceId: root.sourceId,
    name: root.name,
    records: countByTable([...copies.values()].map(({ table }) => table)),
    links: countByTable([...pairs.values()].map(({ tables, near }) => tables[near ? 0 : 1])),
    skipped: [...omissions.values()].map((omission) => ({
      table: omission.table.name,
      reason: omission.reason,
      columns: [...omission.columns].map(({ name }) => name),
      count: omission.ids.size,
      message: inEnglish(describeOmission(omission)),
    })),
    writes,
  };
}
