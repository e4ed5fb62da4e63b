/** Where hosts differ, or nobody has confirmed what they do. The harshest value comes first, and the gentlest last. */
export const SWITCHES = {
  /** What becomes of a control that is hidden, or whose tab is left. */
  hiddenControl: ['destroyed', 'kept'],
  /** Whether an instance's own properties are set to `undefined` after `destroy()`. */
  properties: ['wiped', 'kept'],
  /** `getOutputs` comes 100 ms after the notification. Only a `late` one is taken before a save or `destroy()`. */
  outputs: ['late or lost', 'late', 'at once'],
  /** With `late`, the first `updateView` has no values, or those of the previous record. */
  values: ['late', 'at once'],
  label: ['hidden', 'shown'],
  nextRecord: ['same control', 'new control'],
  firstSave: ['new control', 'same control'],
  /** Another new form lies beneath a dialog, and another record around a form component. */
  xrmPage: ['another new form', 'another record', 'missing', 'own'],
  /** Whether the next record has the same `Xrm.Page`, with the handlers of the previous one. */
  formContext: ['reused', 'new'],
  /** When the form's PostSave event comes: after the controls have been updated or destroyed, or before. */
  saveEvent: ['last', 'first'],
  /** The `type` of a property whose type group is mixed. */
  propertyType: ['wrong', 'right'],
  /** The modern one limits static text, and cannot bind an input to the primary key. */
  formDesigner: ['modern', 'classic'],
  clock: ['5 minutes slow', 'a day fast', 'right'],
  /** The column in whose place a control shows. A required one blocks the save while it is empty. */
  boundColumn: ['required', 'optional'],
  /** For an existing record, timed from its first change. */
  autosave: ['at once', 'after 30 seconds', 'off'],
} as const;

export type Switches = { -readonly [Name in keyof typeof SWITCHES]: (typeof SWITCHES)[Name][number] };

const allAt = (index: number): Switches =>
  Object.fromEntries(Object.entries(SWITCHES).map(([name, values]) => [name, values.at(index)])) as Switches;

export const HARSHEST = allAt(0);
export const GENTLEST = allAt(-1);
