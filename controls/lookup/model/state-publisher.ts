import type { PolyError } from '../../../src/errors.js';
import type { Item } from '../../../src/records/item.js';
import { readText } from '../../../src/settings.js';
import type { ModelContext } from './model-context.js';
import { deriveNotices, deriveProgress } from './notices.js';
import type { OptionProvider } from './option-provider.js';
import { deriveQuestion } from './questions.js';
import type { SelectionEditor } from './selection-editor.js';
import type { SelectionRules } from './selection-rules.js';
import type { SelectionValue } from './selection-value.js';
import { detachedSessions } from './sessions/detached-sessions.js';
import { draftPicksFor } from './sessions/drafts.js';
import type { LookupState, Tag } from './state.js';
import type { UserActions } from './user-actions.js';

export interface StateSources {
  readonly value: SelectionValue;
  readonly rules: SelectionRules;
  readonly editor: SelectionEditor;
  readonly options: OptionProvider;
  readonly userActions: UserActions;
}

function selectedOf(tags: readonly Tag[]): Map<string, Item> {
  const selected = tags.filter(({ status }) => status !== 'failed' && status !== 'recovered');
  return new Map(selected.map(({ item }) => [item.id, item]));
}

/** Takes snapshots of the model, and tells the delegate what is new in them. */
export class StatePublisher {
  #state?: LookupState;
  #isOutdated = true;
  #isPaused = false;
  #published?: LookupState;
  /** The messages of the set-up errors that the delegate has been told of. */
  #reportedMessages: readonly string[] = [];
  /** The `value` that the page has sent in a request of its own. Its held picks are then safe. */
  #submittedValue?: string;

  constructor(
    private readonly context: ModelContext,
    private readonly sources: StateSources,
  ) {}

  /** The same object until `invalidate`. */
  get state(): LookupState {
    if (!this.#state || this.#isOutdated) {
      this.#state = this.#takeSnapshot();
      this.#isOutdated = false;
    }
    return this.#state;
  }

  invalidate(): void {
    this.#isOutdated = true;
  }

  /** Call after a change that leaves the selection as it is. It is published with the next render. */
  requestUpdate(): void {
    this.invalidate();
    this.context.delegate.requestUpdate();
  }

  /** Call after a change that may affect the selection. It is published at once. */
  changed(): void {
    this.sources.value.invalidate();
    this.invalidate();
    if (this.#isPaused) return;
    this.context.delegate.requestUpdate();
    this.publish();
    detachedSessions.prune();
  }

  /** For a change in several steps, between which the state would be inconsistent. */
  withoutPublishing(change: () => void): void {
    this.#isPaused = true;
    try {
      change();
    } finally {
      this.#isPaused = false;
    }
  }

  publish(): void {
    const { delegate, sessions } = this.context;
    const { state } = this;
    const last = this.#published;
    const isSavedRecord = !!sessions.linkSession?.recordId;
    this.#published = state;
    // A question that has lapsed must not come back with its record.
    if (!state.question) this.sources.editor.question = undefined;
    delegate.onState(state);
    this.#reportNewErrors([...state.setupErrors, ...state.warnings]);
    if (state.links !== 'known') return;
    const { value, text } = state.output;
    const hasLoaded = last ? last.links !== 'known' : isSavedRecord;
    const hasChanged = value !== (last?.output.value ?? '') || text !== (last?.output.text ?? '');
    if (hasLoaded || hasChanged) delegate.onSelection(state.output);
  }

  /** Lets the error be reported again if it happens again. */
  forgetReported(error: PolyError): void {
    this.#reportedMessages = this.#reportedMessages.filter((message) => message !== error.message);
  }

  /** The page has sent the value, with its held picks, in a form submit or a create request. */
  markSubmitted(): void {
    this.#submittedValue = this.sources.value.output.value;
    this.invalidate();
    this.context.delegate.onState(this.state);
  }

  #reportNewErrors(errors: readonly PolyError[]): void {
    const unreported = errors.filter(({ message }) => !this.#reportedMessages.includes(message));
    this.#reportedMessages = errors.map(({ message }) => message);
    for (const error of unreported) this.context.delegate.onError(error);
  }

  #takeSnapshot(): LookupState {
    const { delegate, sessions } = this.context;
    const { value, rules, editor, options, userActions } = this.sources;
    const { linkSession } = sessions;
    const settings = this.context.settings();
    const { output } = value;
    const { tags } = rules;
    const setupErrors = [settings.error, value.error, options.error].filter((error) => !!error);
    const { viewError, warnings } = options;
    return {
      links: this.#linksStatus,
      tags,
      selected: tags === this.#state?.tags ? this.#state.selected : selectedOf(tags),
      recentIds: userActions.recentIds,
      output,
      options: options.state,
      targetLabel: linkSession?.binding.resolved?.strategy.target.pluralLabel,
      searchText: userActions.searchText,
      canAdd: rules.canAdd,
      canCreate: rules.canCreate,
      allowsSelectAll: !!delegate.inputs.allowSelectAll,
      isFull: rules.isFull,
      isDisabled: delegate.isDisabled,
      isRequired: !!delegate.inputs.required || settings.minItems > 0,
      isBusy: !!linkSession && (linkSession.isLoading || linkSession.isSaving),
      hasUnsavedWork: this.#hasUnsavedWork,
      notices: deriveNotices(this.context, {
        rules,
        setupErrors,
        warnings,
        viewError,
        actionNotices: editor.notices,
      }),
      setupErrors,
      warnings,
      question: deriveQuestion(this.context, rules, editor.question),
      progress: deriveProgress(this.context),
      placeholder: delegate.inputs.placeholder ?? undefined,
      helpText: readText(delegate.inputs.helpText),
      labelPosition: settings.labelPosition,
      confirmsRemoval: !!delegate.inputs.confirmRemove,
      itemLimit: settings.itemLimit,
      icon: settings.display.icon,
      details: settings.details,
      tagAction: settings.tagAction,
    };
  }

  get #linksStatus(): LookupState['links'] {
    const { linksKnown, loadError } = this.context.sessions.current;
    if (linksKnown) return 'known';
    return loadError ? 'failed' : 'loading';
  }

  get #hasUnsavedWork(): boolean {
    const { own, current, linkSession } = this.context.sessions;
    if (current.tasks.isBusy || own.some(({ tasks, isSaving }) => tasks.isBusy || isSaving)) return true;
    if (!this.context.delegate.isConnected || this.#submittedValue === this.sources.value.output.value)
      return false;
    if (own.some(({ hasWaitingChanges }) => hasWaitingChanges)) return true;
    return !!linkSession && draftPicksFor(linkSession).length > 0;
  }
}
