// What the field asks before it removes a record, or creates one whose name is taken.
import * as m from '../../../src/i18n/generated/messages.js';
import type { Item } from '../../../src/records/item.js';
import type { ModelContext } from './model-context.js';
import type { Twin } from './quick-create.js';
import type { SelectionRules } from './selection-rules.js';
import type { Answer, LookupQuestion, Tag } from './state.js';

interface TwinQuestion {
  readonly kind: 'twin';
  readonly typedName: string;
  readonly twin: Twin;
  /** Whether `poly-quick-create` has fired for it. */
  readonly wasOffered?: boolean;
}

export type PendingQuestion =
  { readonly kind: 'remove'; readonly item: Item; readonly name: string } | TwinQuestion;

const cancel = (isDefault: boolean): Answer => ({
  part: 'cancel',
  label: m.Cancel(),
  command: { type: 'dismiss-question' },
  isDefault,
});

function askToRemove(
  { sessions }: ModelContext,
  { item, status }: Tag,
  name: string,
): Omit<LookupQuestion, 'key'> {
  const table = sessions.linkSession?.binding.resolved?.strategy.linkTable?.label;
  const question = m.LookupConfirmRemove({ name });
  const deletesRow = table && (status === 'saved' || status === 'saving');
  const command = { type: 'remove', items: [item] } as const;
  return {
    phrase: deletesRow
      ? m.TwoSentences({ first: question, second: m.LookupRowDeleted({ table }) })
      : question,
    answers: [{ part: 'confirm-remove', label: m.LookupRemoveAll(), command }, cancel(true)],
  };
}

function askToCreate({ typedName, twin, wasOffered }: TwinQuestion): Omit<LookupQuestion, 'key'> {
  const { name, place, option, hasSameId } = twin;
  const command = { type: 'create-twin', name: typedName, wasOffered } as const;
  const create = hasSameId ? [] : [{ part: 'confirm-create', label: m.LookupCreateTwin(), command }];
  const answers = [...create, cancel(!option)];
  const useExisting = (item: Item): Answer => ({
    part: 'use-existing',
    label: m.LookupPickExisting(),
    command: { type: 'pick', item },
    isDefault: true,
  });
  return {
    phrase: { selection: m.LookupAlreadySelected, options: m.LookupTwin, table: m.LookupTwinNotOffered }[
      place
    ]({ name }),
    answers: option ? [useExisting(option), ...answers] : answers,
  };
}

/** Undefined once the question can no longer be acted on. */
export function deriveQuestion(
  context: ModelContext,
  rules: SelectionRules,
  question: PendingQuestion | undefined,
): LookupQuestion | undefined {
  if (!question) return undefined;
  if (question.kind === 'twin')
    return rules.canCreate ? { ...askToCreate(question), key: question } : undefined;
  const tag = rules.tags.find(({ item }) => item.id === question.item.id);
  return tag?.removable ? { ...askToRemove(context, tag, question.name), key: question } : undefined;
}
