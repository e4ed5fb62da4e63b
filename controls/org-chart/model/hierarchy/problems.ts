import { PolyError } from '../../../../src/errors.js';
import * as m from '../../../../src/i18n/generated/messages.js';
import { shortList } from '../../../../src/name-list.js';
import { excerpt } from '../../../../src/settings.js';
import type { OrgChartProblem } from '../types.js';
import type { Hierarchy } from './hierarchy.js';

const MAX_LISTED_IDS = 6;

const MESSAGES = {
  'several-tops': m.OrgChartProblemTops,
  'unknown-parent': m.OrgChartProblemUnknownParent,
  loop: m.OrgChartProblemLoop,
  'repeated-id': m.OrgChartProblemRepeatedId,
  'missing-name': m.OrgChartProblemMissingName,
  'missing-id': m.OrgChartProblemMissingId,
  'extra-cells': m.OrgChartProblemExtraCells,
};

/** A problem in words, with the first few ids. Its `cause` has them all. */
export function describeProblem(problem: OrgChartProblem, hierarchy: Hierarchy): PolyError {
  const { kind, ids } = problem;
  const withNames = kind === 'several-tops' || kind === 'unknown-parent' || kind === 'loop';
  const list = ids.slice(0, MAX_LISTED_IDS).map((id) => {
    const name = withNames && hierarchy.find(id)?.entry.name;
    return excerpt(name && name !== id ? `${name} (${id})` : id);
  });
  return new PolyError('data', MESSAGES[kind]({ list: shortList(list, MAX_LISTED_IDS, ids.length) }), {
    cause: problem,
  });
}
