import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import { renderText, type Template } from '../../../src/template/template.js';
import { safeImageUrl } from '../../../src/ui/avatar.js';
import { normalizeColumnName } from '../model/hierarchy/columns.js';
import type { ReadonlyHierarchy } from '../model/hierarchy/hierarchy.js';
import type { OrgEntry, ReadonlyNode } from '../model/hierarchy/node.js';
import type { ChartBox } from '../model/layout/scene.js';
import type { OrgChartCard } from '../model/types.js';

const MARK_LABELS = {
  'unknown-parent': m.OrgChartMarkUnknownParent,
  loop: m.OrgChartMarkLoop,
  'repeated-id': m.OrgChartMarkRepeatedId,
};

/** A template's field: a column by its exact name, then in any case and spacing, then a card's own field. */
function fieldOf({ row, id, parentId, name, title, status }: OrgEntry, field: string): unknown {
  const key = Object.hasOwn(row, field)
    ? field
    : Object.keys(row).find((each) => normalizeColumnName(each) === normalizeColumnName(field));
  return key ? row[key] : new Map(Object.entries({ id, parentId, name, title, status })).get(field);
}

/** The text of the cards, for the screen, for screen readers and for the export. */
export class CardText {
  constructor(
    readonly t: (phrase: Phrase) => string,
    private readonly template: Template | undefined,
  ) {}

  name({ name, id }: OrgEntry): string {
    return name || this.t(m.OrgChartNoName({ id: id || '–' }));
  }

  title(entry: OrgEntry): string {
    if (!this.template) return entry.title;
    const fields = this.template.names.map((field) => [field, fieldOf(entry, field)] as const);
    return renderText(this.template, Object.fromEntries(fields)).trim();
  }

  /** The short label on a card: what is wrong with its place, and its status. */
  badge({ mark, entry }: ReadonlyNode): string {
    return [mark && this.t(MARK_LABELS[mark]()), entry.status].filter(Boolean).join(' · ');
  }

  alsoReportsTo({ entry }: ReadonlyNode, data: ReadonlyHierarchy): string {
    const names = entry.dottedIds.map((id) => data.find(id)?.entry.name || entry.dottedName || id);
    return names.length ? this.t(m.OrgChartAlsoReportsTo({ names })) : '';
  }

  /** The end of a card's accessible name: its badge, count and second managers. */
  description(node: ReadonlyNode, hierarchy: ReadonlyHierarchy): string {
    const count = node.reportCount;
    return [
      this.badge(node),
      count ? this.t(m.OrgChartReports({ count })) : '',
      this.alsoReportsTo(node, hierarchy),
    ]
      .filter(Boolean)
      .join(', ');
  }

  stub({ node, shown }: ChartBox): string {
    const state = node.branch?.state;
    if (state === 'failed') return this.t(m.OrgChartBranchFailed());
    if (state === 'unloaded' || state === 'loading') return this.t(m.LoadingMessage());
    const number = (node.reportCount ?? 0) - shown;
    return this.t(number > 0 ? m.OrgChartMoreCount({ number }) : m.OrgChartMore());
  }

  card(node: ReadonlyNode): OrgChartCard {
    const { entry } = node;
    return {
      id: entry.id,
      parentId: node.parent?.entry.id || null,
      name: this.name(entry),
      title: this.title(entry),
      photo: safeImageUrl(entry.photo),
      status: entry.status || undefined,
      childCount: node.reportCount,
      item: entry.row,
    };
  }
}
