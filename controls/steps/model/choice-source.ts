import { getChoiceColumn } from '../../../src/data/choice-column.js';
import type { DataService } from '../../../src/data/data-service.js';
import type { Choice } from '../../../src/data/table.js';
import type { Values } from '../../../src/data/values.js';
import { PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { BoundRecord, RecordSteps, StepSource } from './step-source.js';
import type { Step } from './step.js';

/** What the classic editor gives every option whose maker chose no colour. */
const DEFAULT_COLOR = '#0000ff';

function toStep({ value, label, color }: Choice): Step {
  return {
    id: String(value),
    title: label,
    color: color?.toLowerCase() === DEFAULT_COLOR ? undefined : color,
  };
}

/** A state and its status reason only change as a pair. */
function valuesFor(column: string, { value, state, defaultStatus }: Choice): Values {
  return {
    ...(state !== undefined && { statecode: state }),
    ...(defaultStatus !== undefined && { statuscode: defaultStatus }),
    [column]: value,
  };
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
      const steps = choices.map(toStep);
      const common = { label: column.label, steps, readOnly: record.readOnly };

      const formValue = form?.read(column.name);
      if (form && formValue !== undefined)
        return {
          ...common,
          ...currentStepOf(formValue, steps),
          readOnly: record.readOnly || !form.canWrite?.(column.name),
          move(to) {
            form.write?.(column.name, Number(to));
            // A script or a business rule may have put the old value back.
            if (form.read(column.name) === Number(to)) return Promise.resolve();
            return Promise.reject(new PolyError('rejected', m.StepsFormRefused()));
          },
        };
      // A form would lose the value on its first save; a page can take it from `current`.
      if (!id) return form ? { ...common, readOnly: true, notice: m.StepsFormUnsaved() } : common;

      const { entitySet } = table;
      const row = await gateway.retrieve({ entitySet, id, select: [column.name] }, { signal });
      return {
        ...common,
        ...currentStepOf(row[column.name], steps),
        async move(to) {
          const choice = choices.find(({ value }) => String(value) === to);
          if (choice)
            await gateway.write({ kind: 'update', entitySet, id, values: valuesFor(column.name, choice) });
        },
      };
    },
  };
}
