import { unique } from '../../../src/collections.js';
import { getChoiceColumn } from '../../../src/data/choice-column.js';
import type { DataService } from '../../../src/data/data-service.js';
import { DataverseError } from '../../../src/data/dataverse-error.js';
import type { Choice } from '../../../src/data/table.js';
import { PolyError, withPhrase } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { StatusMoves } from './status-moves.js';
import type { BoundRecord, RecordSteps, StepSource } from './step-source.js';
import type { Step } from './step.js';

/** What the classic editor gives every option whose maker chose no colour. */
const DEFAULT_COLOR = '#0000ff';

const STATUS = 'statuscode';

/** `current` is the record's value. A hidden option is a step only while the record has it. */
function toSteps(choices: readonly Choice[], moves: StatusMoves, current: unknown): Step[] {
  return choices
    .filter(({ hidden, value }) => !hidden || value === current)
    .map((choice) => ({
      id: String(choice.value),
      title: choice.label,
      color: choice.color?.toLowerCase() === DEFAULT_COLOR ? undefined : choice.color,
      ...(choice.value !== current && moves.obstacleTo(choice)),
    }));
}

/** For a state that has a message of its own, and that we did not know to have one. */
function rewordRefusal(thrown: unknown): never {
  const isFormOnly =
    thrown instanceof DataverseError && /can ?not be used to set the state/i.test(thrown.cause.message);
  throw isFormOnly ? withPhrase(thrown, m.StepsUseForm()) : thrown;
}

function currentStepOf(value: unknown, steps: readonly Step[]): Pick<RecordSteps, 'currentId' | 'notice'> {
  if (typeof value !== 'number') return {};
  const id = String(value);
  return steps.some((step) => step.id === id)
    ? { currentId: id }
    : { notice: m.StepsUnknownValue({ value: id }) };
}

/** A choice column's options as steps. A column that is on the host's form is read and set there. */
export function choiceSource(
  { gateway, schema }: DataService,
  record: BoundRecord,
  columnName: string,
  locale: () => string,
): StepSource {
  const { form, id } = record;
  return {
    subscribe: (listener) => form?.watch([columnName.toLowerCase()], listener),
    async read(signal) {
      const table = await schema.getTable(record.table);
      const column = getChoiceColumn(table, columnName, 'choice-column');
      const choices = await schema.getChoices(table, column, locale());
      const statusColumn =
        table.enforcesTransitions && column.type !== 'Picklist' && table.columns.get(STATUS);
      const reasons = statusColumn ? await schema.getChoices(table, statusColumn, locale()) : [];
      const movesFrom = (status: unknown): StatusMoves => new StatusMoves(table, column, reasons, status);
      const stepsAt = (value?: unknown, status?: unknown): RecordSteps => {
        const steps = toSteps(choices, movesFrom(status), value);
        return { label: column.label, steps, readOnly: record.readOnly, ...currentStepOf(value, steps) };
      };

      const formValue = form?.read(column.name);
      if (form && formValue !== undefined)
        return {
          ...stepsAt(formValue, form.read(STATUS)),
          readOnly: record.readOnly || !form.canWrite?.(column.name),
          move(to) {
            form.write?.(column.name, Number(to));
            // A script or a business rule may have put the old value back.
            if (form.read(column.name) === Number(to)) return Promise.resolve();
            return Promise.reject(new PolyError('rejected', m.StepsFormRefused()));
          },
        };
      // A form would lose the value on its first save; a page can take it from `current`.
      if (!id) return form ? { ...stepsAt(), readOnly: true, notice: m.StepsFormUnsaved() } : stepsAt();

      const { entitySet } = table;
      const select = unique([column.name, ...(statusColumn ? [STATUS] : [])]);
      const row = await gateway.retrieve({ entitySet, id, select }, { signal });
      return {
        ...stepsAt(row[column.name], row[STATUS]),
        async move(to) {
          const choice = choices.find(({ value }) => String(value) === to);
          if (!choice) return;
          const values = movesFrom(row[STATUS]).valuesFor(choice);
          await gateway.write({ kind: 'update', entitySet, id, values }).catch(rewordRefusal);
        },
      };
    },
  };
}
