import { getChoiceColumn, getChoices, type Choice } from '../../../src/dataverse/choices.js';
import { getTable } from '../../../src/dataverse/metadata.js';
import type { Values } from '../../../src/dataverse/operations.js';
import type { Row } from '../../../src/data/rows.js';
import { PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { BoundRecord, Source, Standing } from './step-source.js';
import type { Step } from './types.js';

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

function placeOf(value: unknown, steps: readonly Step[]): Pick<Standing, 'currentId' | 'note'> {
  if (typeof value !== 'number') return {};
  const id = String(value);
  return steps.some((step) => step.id === id)
    ? { currentId: id }
    : { note: m.StepsUnknownValue({ value: id }) };
}

/** A choice column's options as steps. A column that is on the host's form is read and set there. */
export function choiceSource(record: BoundRecord, columnName: string, locale: () => string): Source {
  const { client, form, id } = record;
  return {
    watch: (listener) => form?.watch([columnName.toLowerCase()], listener),
    async read(signal) {
      const table = await getTable(client, record.table);
      const column = getChoiceColumn(table, columnName, 'choice-column');
      const choices = await getChoices(client, table, column, locale());
      const steps = choices.map(toStep);
      const known = { label: column.label, steps, readOnly: record.readOnly };

      const onForm = form?.read(column.name);
      if (form && onForm !== undefined)
        return {
          ...known,
          ...placeOf(onForm, steps),
          readOnly: record.readOnly || !form.canWrite?.(column.name),
          move(to) {
            form.write?.(column.name, Number(to));
            // A script or a business rule may have put the old value back.
            if (form.read(column.name) === Number(to)) return Promise.resolve();
            return Promise.reject(new PolyError('rejected', m.StepsFormRefused()));
          },
        };
      // A form would lose the value on its first save; a page can take it from `current`.
      if (!id) return form ? { ...known, readOnly: true, note: m.StepsFormUnsaved() } : known;

      const { entitySet } = table;
      const row = await client.get<Row>(`${entitySet}(${id})?$select=${column.name}`, { signal });
      return {
        ...known,
        ...placeOf(row[column.name], steps),
        async move(to) {
          const choice = choices.find(({ value }) => String(value) === to);
          if (choice)
            await client.send({ kind: 'update', entitySet, id, values: valuesFor(column.name, choice) });
        },
      };
    },
  };
}
