import { expect } from '@esm-bundle/chai';
import { cloneRecord, type CloneError, type CloneOptions } from '../../controls/clone/index.js';
import { timing } from '../../src/data/retry.js';
import type { InputValues, LoggedRequest, Simulator } from '../../src/simulator/index.js';

export const fetchOf = (table: string, inside = '') =>
  `<fetch><entity name="${table}">${inside}</entity></fetch>`;
export const columns = (...names: string[]) => names.map((name) => `<attribute name="${name}"/>`).join('');
export const where = (column: string, value: string, operator = 'eq') =>
  `<filter><condition attribute="${column}" operator="${operator}" value="${value}"/></filter>`;
export const link = (table: string, from: string, to: string, inside = '', more = '') =>
  `<link-entity name="${table}" from="${from}" to="${to}" ${more}>${inside}</link-entity>`;

export const NAME = columns('kit_name');
export const lines = (inside = NAME, more = '') => link('kit_line', 'kit_planid', 'kit_planid', inside, more);
export const tags = (more = '', inside = NAME) =>
  link(
    'kit_plan_tag',
    'kit_planid',
    'kit_planid',
    link('kit_tag', 'kit_tagid', 'kit_tagid', inside, more),
    'intersect="true"',
  );
export const WHOLE_PLAN = fetchOf('kit_plan', NAME + lines() + tags());

export const isWrite = ({ method, parts }: LoggedRequest): boolean =>
  parts ? parts.some(isWrite) : method !== 'GET';

export async function failureOf(work: Promise<unknown>) {
  const outcome = await work.then(
    () => undefined,
    (error: CloneError) => error,
  );
  if (!outcome) throw new Error('It did not fail.');
  return outcome;
}

/** A plan with three lines and two tags, in an environment of its own for each test. */
export function usePlans(simulator: Simulator) {
  const usual = { ...timing };
  const kit = {
    simulator,
    id: '',
    lineIds: [] as string[],
    tagIds: [] as string[],
    add: (table: string, name: string, values: InputValues = {}) =>
      simulator.insert(table, { kit_name: name, ...values }),
    addLines(count: number) {
      for (let index = 0; index < count; index++)
        kit.add('kit_line', `Line ${index}`, { kit_planid: kit.id });
    },
    options: (config: string, more: Partial<CloneOptions> = {}) => ({
      orgUrl: simulator.orgUrl,
      table: 'kit_plan',
      recordId: kit.id,
      config,
      ...more,
    }),
    clone: (config: string, more: Partial<CloneOptions> = {}) =>
      cloneRecord({ ...kit.options(config, more), dryRun: false }),
    names: (table: string, values: InputValues) =>
      simulator
        .rows(table, values)
        .map((row) => row.kit_name)
        .sort(),
    count: (table: string) => simulator.rows(table).length,
    writes: () => simulator.requests.filter(isWrite),
    /** The message with which a copy is rejected before any write. */
    async planError(config: string, more: Partial<CloneOptions> = {}) {
      const { message } = await failureOf(kit.clone(config, more));
      expect(kit.writes()).to.be.empty;
      return message;
    },
  };

  beforeEach(() => {
    Object.assign(timing, { second: 1, backOff: [1, 1] });
    const plan = {
      kit_code: 'string',
      kit_size: 'integer',
      kit_open: 'boolean',
      kit_due: 'date',
      kit_days: { type: 'choices', options: { 1: 'Monday', 2: 'Tuesday', 3: 'Friday' } },
      kit_total: { type: 'decimal', validForCreate: false, displayName: 'Total' },
    } as const;
    simulator.defineTable({ name: 'kit_plan', connections: true, columns: plan });
    simulator.defineTable({ name: 'kit_line', columns: { kit_size: 'integer' } });
    simulator.defineTable({ name: 'kit_note' });
    simulator.defineTable({ name: 'kit_tag' });
    for (const [table, column, target, navigation] of [
      ['kit_line', 'kit_planid', 'kit_plan', 'kit_PlanId'],
      ['kit_line', 'kit_afterid', 'kit_line', 'kit_AfterId'],
      ['kit_line', 'kit_tagid', 'kit_tag', 'kit_TagId'],
      ['kit_plan', 'kit_firstlineid', 'kit_line', 'kit_FirstLineId'],
      ['kit_note', 'kit_aboutid', 'kit_plan', 'kit_AboutId_plan'],
      ['kit_note', 'kit_aboutid', 'kit_line', 'kit_AboutId_line'],
    ] as const)
      simulator.defineLookup({
        name: `${table}_${navigation}`,
        table,
        column,
        target,
        navigation,
        onDelete: 'Restrict',
      });
    simulator.defineManyToMany({
      name: 'kit_plan_tag',
      table1: 'kit_tag',
      table2: 'kit_plan',
      navigation1: 'kit_Plans',
      navigation2: 'kit_Tags',
    });
    kit.id = kit.add('kit_plan', 'Spring', { kit_code: 'S-1', kit_size: 0, kit_total: 12.5 });
    kit.lineIds = ['Dig', 'Sow', 'Water'].map((name, index) =>
      kit.add('kit_line', name, { kit_planid: kit.id, kit_size: index }),
    );
    kit.tagIds = ['Garden', 'Outdoors'].map((name) => kit.add('kit_tag', name));
    for (const tag of kit.tagIds) simulator.link('kit_plan_tag', tag, kit.id);
  });
  afterEach(() => {
    Object.assign(timing, usual);
  });
  return kit;
}
