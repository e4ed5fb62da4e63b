import { PolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { shortList } from '../../../../src/name-list.js';
import { excerpt } from '../../../../src/settings.js';
import type { OrgChartProblem } from '../types.js';
import type { Hierarchy } from './hierarchy.js';

const MOST_NAMED = 6;

const SENTENCES = {
  'several-tops': m.OrgChartProblemTops,
  'unknown-parent': m.OrgChartProblemUnknownParent,
  loop: m.OrgChartProblemLoop,
  'repeated-id': m.OrgChartProblemRepeatedId,
  'missing-name': m.OrgChartProblemMissingName,
  'missing-id': m.OrgChartProblemMissingId,
  'extra-cells': m.OrgChartProblemExtraCells,
};

/** A problem in words, with the first few ids. Its `cause` has them all. */
export function describeProblem(problem: OrgChartProblem, data: Hierarchy): PolyError {
  const { kind, ids } = problem;
  const withNames = kind === 'several-tops' || kind === 'unknown-parent' || kind === 'loop';
  const list = ids.slice(0, MOST_NAMED).map((id) => {
    const name = withNames && data.find(id)?.entry.name;
    return excerpt(name && name !== id ? `${name} (${id})` : id);
  });
  return new PolyError('data', SENTENCES[kind]({ list: shortList(list, MOST_NAMED, ids.length) }), {
    cause: problem,
  });
}
