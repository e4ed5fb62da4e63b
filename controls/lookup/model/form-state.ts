// What a `<form>` gets from the field. It can ask at any moment, so this goes by the inputs and not by the last render.
import { currentRecord } from '../../../src/host/current-record.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { ModelContext } from './model-context.js';
import type { SelectionValue } from './selection-value.js';
import { toOutput, type LookupOutput } from './selection/output.js';
import { linkSettingsKey } from './sessions/binding.js';
import { readLookupSettings, type LookupSettings } from './settings.js';

/** Why a form must not be submitted. */
export interface LookupValidation {
  readonly reason: 'not-loaded' | 'missing' | 'too-few';
  readonly message: Phrase;
}

export interface FormState {
  /** What the form submits. Null while the selection is not known, since an empty value would mean an empty one. */
  readonly value: string | null;
  /** What the browser keeps to restore the form. Null where the links are read anew. */
  readonly restorableValue: string | null;
  readonly validation?: LookupValidation;
}

interface KnownSelection {
  readonly output: LookupOutput;
  readonly isKnown: boolean;
  readonly loadError?: Phrase;
}

/** The selection under these settings, which may name a record whose session has yet to start. */
function selectionFor(
  { sessions }: ModelContext,
  value: SelectionValue,
  settings: LookupSettings,
): KnownSelection {
  const { current, linkSession } = sessions;
  const { linkSettings, recordId } = settings;
  const key = linkSettings && linkSettingsKey(linkSettings);
  const currentKey = linkSession && linkSettingsKey(linkSession.binding.linkSettings);
  if (key === currentKey && recordId === linkSession?.recordId)
    return { output: value.output, isKnown: current.linksKnown, loadError: current.loadError?.phrase };
  const output = linkSession ? toOutput([]) : value.output;
  return { output, isKnown: !recordId && !linkSettings?.error, loadError: linkSettings?.error?.phrase };
}

function validate(
  selection: KnownSelection,
  required: boolean,
  minItems: number,
): LookupValidation | undefined {
  const count = selection.output.selectedItems.length;
  const minCount = Math.max(minItems, Number(required));
  if (count >= minCount) return undefined;
  if (!selection.isKnown) return { reason: 'not-loaded', message: selection.loadError ?? m.LoadingMessage() };
  return { reason: required && !count ? 'missing' : 'too-few', message: m.LookupTooFew({ count: minCount }) };
}

/** It changes nothing and starts no request, since the inputs may be only half set. */
export function deriveFormState(context: ModelContext, value: SelectionValue): FormState {
  const { inputs, host, isConnected, isDisabled } = context.delegate;
  const record = currentRecord(isConnected ? host : {}, inputs);
  const settings = readLookupSettings(inputs, record);
  const selection = selectionFor(context, value, settings);
  const { output } = selection;
  const isText = settings.output === 'text';
  const isLocked = !!inputs.readonly || isDisabled || (!!settings.linkSettings && record.readOnly);
  const waitingText = settings.recordId ? undefined : value.waitingText;
  const isKnown = selection.isKnown && waitingText === undefined;
  const loadError = selection.loadError ?? value.text.error?.phrase;
  const formValue = isText ? (waitingText ?? output.text) : output.value;
  // With a relationship, the page's `save()` waits for it. Here nothing else would.
  const awaitsEnter = context.sessions.plainSession?.tasks.running.some(({ kind }) => kind === 'typed');
  const validation: LookupValidation | undefined = awaitsEnter
    ? { reason: 'not-loaded', message: m.LookupFinding() }
    : validate({ output, isKnown, loadError }, !!inputs.required, settings.minItems);
  return {
    value: isKnown || (isText && waitingText) ? formValue : null,
    restorableValue: settings.linkSettings ? null : (waitingText ?? output.value),
    validation: isLocked ? undefined : validation,
  };
}
