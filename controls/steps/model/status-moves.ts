// Which changes of a record's state and status reason an update can make.
import type { Choice, Column, Table } from '../../../src/data/table.js';
import type { Values } from '../../../src/data/values.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Step } from './step.js';

/** The states that Dataverse enters only by a message of their own, such as `CloseIncident`. */
const FORM_ONLY_STATES = new Map([
  ['incident', [1]],
  ['opportunity', [1, 2]],
  ['quote', [2, 3]],
  ['salesorder', [2, 3, 4]],
]);

/** A case's status reason that only the `Merge` message sets. */
const MERGED = 2000;

export class StatusMoves {
  /** The only status reasons that may follow the record's, if the table limits them. */
  readonly #allowed?: readonly number[];

  /** `reasons` are the table's status reasons, and `current` is the record's. */
  constructor(
    private readonly table: Table,
    private readonly column: Column,
    private readonly reasons: readonly Choice[],
    current: unknown,
  ) {
    this.#allowed = table.enforcesTransitions
      ? reasons.find(({ value }) => value === current)?.transitions
      : undefined;
  }

  /** What to say of an option that the record cannot be moved to from here. */
  obstacleTo(choice: Choice): Pick<Step, 'blockedReason' | 'note'> | undefined {
    const { statecode, statuscode } = this.valuesFor(choice);
    if (this.#allowed && statuscode !== undefined && !this.#allowed.includes(statuscode as number))
      return { blockedReason: m.StepsNoTransition() };
    const isMerge = this.table.name === 'incident' && statuscode === MERGED;
    const isFormOnly = isMerge || FORM_ONLY_STATES.get(this.table.name)?.includes(statecode as number);
    return isFormOnly ? { blockedReason: m.StepsUseForm(), note: m.StepsFormOnly() } : undefined;
  }

  /** A state and its status reason only change as a pair. */
  valuesFor({ value, state, defaultStatus }: Choice): Values {
    const status = this.column.type === 'State' ? this.#reasonFor(value, defaultStatus) : undefined;
    return {
      ...(state !== undefined && { statecode: state }),
      ...(status !== undefined && { statuscode: status }),
      [this.column.name]: value,
    };
  }

  /** The state's default status reason, or else one that is allowed. */
  #reasonFor(state: number, defaultStatus: number | undefined): number | undefined {
    const allowed = this.reasons.filter(
      (each) => each.state === state && this.#allowed?.includes(each.value),
    );
    const isDefaultAllowed = allowed.some(({ value }) => value === defaultStatus);
    return isDefaultAllowed ? defaultStatus : (allowed[0]?.value ?? defaultStatus);
  }
}
