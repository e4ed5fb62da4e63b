// Makes the parts of one `LookupModel`, and wires them together.
import type { Phrase } from '../../../src/i18n/phrase.js';
import { InputSync } from './input-sync.js';
import type { ModelContext } from './model-context.js';
import type { ModelDelegate } from './model-delegate.js';
import { NoticeActions } from './notice-actions.js';
import { OptionProvider } from './option-provider.js';
import { SelectionEditor } from './selection-editor.js';
import { SelectionRules } from './selection-rules.js';
import { SelectionValue } from './selection-value.js';
import { prepareSavedRecordSearch } from './sessions/drafts.js';
import type { OptionsById } from './sessions/plain-session.js';
import { SessionManager } from './sessions/session-manager.js';
import type { SessionOwner } from './sessions/session.js';
import { StatePublisher, type StateSources } from './state-publisher.js';
import { TemplateValues } from './template-values.js';
import { UserActions } from './user-actions.js';

export interface ModelParts extends StateSources {
  readonly context: ModelContext;
  readonly sessions: SessionManager;
  readonly templateValues: TemplateValues;
  readonly noticeActions: NoticeActions;
  readonly publisher: StatePublisher;
  readonly inputSync: InputSync;
  /** Gives a Power Apps form's columns the selection. */
  readonly fillForm: () => void;
}

export function createModelParts(delegate: ModelDelegate): ModelParts {
  const owner: SessionOwner = {
    changed: () => publisher.changed(),
    report: (error) => delegate.onError(error),
    track: (work) => delegate.track(work),
    readFields(session, names, setting) {
      const current = sessions.linkSession;
      return session === current ? templateValues.read(current, names, setting) : undefined;
    },
    userId: () => delegate.host.user?.id,
    isShowing: (session) => delegate.isConnected && session === sessions.current,
    capacity: (session) => rules.capacity(session),
    onFormRecordLoaded: () => templateValues.expireSaved(),
    alert(phrase) {
      if (delegate.formColumns && !delegate.isConnected) delegate.alert(phrase);
    },
  };

  function fillForm(): void {
    const session = sessions.linkSession;
    if (!session || !delegate.formColumns || rules.isLocked) return;
    prepareSavedRecordSearch(session);
    session.formSync.fill();
  }

  function onUserChange(announcement?: Phrase): void {
    fillForm();
    publisher.requestUpdate();
    if (announcement) delegate.announce(announcement);
    delegate.onUserChange();
  }

  const sessions = new SessionManager(
    owner,
    (): OptionsById => options.plainSource,
    (environment) => delegate.createDataService(environment),
  );
  const context: ModelContext = {
    delegate,
    sessions,
    settings: () => inputSync.settings,
    changed: () => publisher.changed(),
  };
  const templateValues = new TemplateValues(context);
  const options: OptionProvider = new OptionProvider(context, templateValues);
  const value = new SelectionValue(context, options);
  const rules = new SelectionRules(context, value);
  const editor = new SelectionEditor(context, rules);
  const userActions = new UserActions(context, { rules, editor, options, onUserChange });
  const noticeActions = new NoticeActions(context, { rules, editor, value, userActions, onUserChange });
  const sources = { value, rules, editor, options, userActions };
  const publisher = new StatePublisher(context, sources);
  const inputSync = new InputSync(context, { value, editor, options, templateValues, publisher });
  return { ...sources, context, sessions, templateValues, noticeActions, publisher, inputSync, fillForm };
}
