import { DEFAULT_PAGE_SIZE, type NamedOptionSource } from '../../../src/combobox/option-source.js';
import { PolyError, toPolyError } from '../../../src/errors.js';
import { VIEW_SETTING } from '../../../src/fetchxml/resolve-view.js';
import type { Item } from '../../../src/records/item.js';
import { createViewSource, type ViewContext } from '../../../src/records/view-source.js';
import type { ModelContext } from './model-context.js';
import { failingSource, functionSource, listSource, type PlainSource } from './options/plain-source.js';
import type { LinkSession } from './sessions/link-session.js';
import type { OptionsState } from './state.js';
import type { TemplateValues } from './template-values.js';

/** Where the field's options come from now: the lookup view, `source` or `items`. */
export class OptionProvider {
  #plainSource: PlainSource = listSource(undefined, () => undefined);
  /** The `source` or `items` that `#plainSource` was made from. */
  #plainInput?: { readonly value: unknown };
  #plainError?: PolyError;
  #generation = 0;
  #revision = 0;

  constructor(
    private readonly context: ModelContext,
    private readonly templateValues: TemplateValues,
  ) {}

  get state(): OptionsState {
    const pageSize = this.context.settings().pageSize ?? DEFAULT_PAGE_SIZE;
    return { source: this.source, pageSize, generation: this.#generation, revision: this.#revision };
  }

  get source(): NamedOptionSource<Item> {
    const session = this.context.sessions.linkSession;
    if (!session) return this.#plainSource;
    return createViewSource(session.binding.service, {
      loadContext: () => this.#loadViewContext(session),
      pageSize: () => this.#pageSize,
    });
  }

  get plainSource(): PlainSource {
    return this.#plainSource;
  }

  /** Why the lookup view could not be loaded. */
  get viewError(): PolyError | undefined {
    const view = this.context.sessions.linkSession?.binding.resolved?.mapper.view;
    return view instanceof PolyError ? view : undefined;
  }

  /** Why there are no options. */
  get error(): PolyError | undefined {
    return this.context.sessions.linkSession ? this.viewError : this.#plainError;
  }

  /** Reads `source` and `items`. True if they have changed. */
  syncPlainSource(): boolean {
    const { source, items } = this.context.delegate.inputs;
    const value = source ?? items;
    if (this.#plainInput && this.#plainInput.value === value) return false;
    const pageSize = (): number | undefined => this.#pageSize;
    this.#plainInput = { value };
    this.#plainError = undefined;
    try {
      this.#plainSource = source ? functionSource(source, pageSize) : listSource(items, pageSize);
    } catch (thrown) {
      this.#plainError = toPolyError(thrown);
      this.#plainSource = failingSource(this.#plainError);
    }
    return true;
  }

  /** Makes an open list start again. */
  markReplaced(): void {
    this.#generation += 1;
  }

  /** Makes an open list search again, and keep its place. */
  markUpdated(): void {
    this.#revision += 1;
  }

  get #pageSize(): number | undefined {
    return this.context.settings().pageSize ?? this.context.delegate.host.user?.pageSize;
  }

  async #loadViewContext(session: LinkSession): Promise<ViewContext> {
    // What is selected is not offered, so that must be known first.
    while (!session.linksKnown && session.isLoading) await session.loader.loading;
    if (!session.linksKnown && session.loadError) throw session.loadError;
    const { mapper, strategy } = await session.binding.resolve();
    const { view } = mapper;
    if (view instanceof PolyError) throw view;
    const { delegate, sessions } = this.context;
    const isCurrent = session === sessions.current;
    const viewFields = isCurrent
      ? await this.templateValues.read(session, view.fieldNames, VIEW_SETTING)
      : {};
    const isSelfRelationship = strategy.source.name === strategy.target.name;
    return {
      view,
      mapper,
      viewFields,
      itemFields: () => session.loader.fields,
      fieldLabel: (name) =>
        delegate.siblingFields.label(name) || (strategy.source.columns.get(name)?.label ?? name),
      excludedId: isSelfRelationship ? session.recordId : undefined,
    };
  }
}
