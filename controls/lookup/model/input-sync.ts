import { currentRecord, type CurrentRecord } from '../../../src/host/current-record.js';
import { getFormRecord, type FormRecord } from '../../../src/host/form-record.js';
import type { ModelContext } from './model-context.js';
import { readLookupSettings, type LookupSettings } from './settings.js';
import type { StatePublisher, StateSources } from './state-publisher.js';
import type { TemplateValues } from './template-values.js';

export interface InputSyncParts extends Pick<StateSources, 'value' | 'editor' | 'options'> {
  readonly templateValues: TemplateValues;
  readonly publisher: StatePublisher;
}

/** Reads the element's inputs, and brings the model's parts in line with them. */
export class InputSync {
  #record: CurrentRecord = { readOnly: false };
  #settings?: LookupSettings;

  constructor(
    private readonly context: ModelContext,
    private readonly parts: InputSyncParts,
  ) {}

  /** As they were last read. */
  get settings(): LookupSettings {
    const { inputs } = this.context.delegate;
    this.#settings ??= readLookupSettings(inputs, currentRecord({}, inputs));
    return this.#settings;
  }

  /** Runs before each render, and before each method, so that those see what was just set. */
  sync(): void {
    const { delegate, sessions } = this.context;
    const { value, editor, options, publisher } = this.parts;
    const before = {
      settings: this.#settings,
      session: sessions.current,
      binding: sessions.linkSession?.binding,
    };
    const formRecord = this.#syncRecord();
    const settings = readLookupSettings(delegate.inputs, this.#record);
    this.#settings = settings;
    const plainChange = settings.linkSettings ? undefined : options.takePlainChange();
    const hasNewOptions = plainChange === 'replaced';
    publisher.withoutPublishing(() => {
      const isDeferred = settings.error ? undefined : settings.isDeferred;
      sessions.sync({ ...settings, isDeferred, formRecord, formColumns: delegate.formColumns });
      const hasNewSaveMode = before.settings?.isDeferred !== settings.isDeferred;
      if (before.session !== sessions.current || hasNewSaveMode || hasNewOptions) value.invalidate();
      if (hasNewOptions) sessions.plainSession?.onOptionsReplaced();
      value.applyAssigned();
      if (hasNewOptions) sessions.current.load();
      if (plainChange === 'renewed') sessions.plainSession?.retryNames();
      if (plainChange) value.text.retry();
    });
    const hasMoved = before.session !== sessions.current;
    if (hasMoved) {
      editor.clearMessages();
      delegate.onPristine();
    }
    if (hasMoved || before.binding !== sessions.linkSession?.binding) options.markReplaced();
    else if (hasNewOptions || before.settings?.pageSize !== settings.pageSize) options.markUpdated();
    this.syncTemplateValues();
    publisher.invalidate();
  }

  /** Renames the tags and reloads the options, if a value that their templates read has changed. */
  syncTemplateValues(): void {
    const { delegate, sessions } = this.context;
    if (!this.parts.templateValues.detectChanges()) return;
    const renaming = sessions.linkSession?.loader.rename();
    if (renaming) void delegate.track(renaming);
    this.parts.options.markReplaced();
    this.parts.publisher.requestUpdate();
  }

  /** Finds the current record. Returns it if it is that of the host's form. */
  #syncRecord(): FormRecord | undefined {
    const { delegate, sessions } = this.context;
    const { inputs, isConnected } = delegate;
    // Off the page, the field keeps the form's record that it had.
    if (!isConnected && this.#record.form && inputs.recordId == null) return sessions.linkSession?.formRecord;
    this.#record = currentRecord(isConnected ? delegate.host : {}, inputs);
    return this.#record.form && getFormRecord(this.#record.form);
  }
}
