import { braced, type FormOptions, type Values } from './options.js';

type Handler = (context: object) => void;

const CREATE_FORM = 1;
const UPDATE_FORM = 2;

/** One form's data, and the client API's view of it. */
export class FormContext {
  values: Values = {};
  /** What `Xrm.Page` is while this form is the app's. */
  readonly api: object;
  /** By event or field. */
  readonly #handlers = new Map<string, Set<Handler>>();

  constructor(
    options: Pick<FormOptions, 'table' | 'columns' | 'fields' | 'formType'>,
    public id?: string,
  ) {
    const attribute = (name: string, getValue: () => unknown): object => ({
      getValue,
      ...this.#event('Change', name),
    });
    this.api = {
      ui: { getFormType: () => options.formType ?? (this.id ? UPDATE_FORM : CREATE_FORM) },
      getAttribute: (name: string) => {
        if (name in (options.fields ?? {})) return attribute(name, () => options.fields?.[name]);
        return options.columns?.[name] ? attribute(name, () => this.values[name] ?? null) : null;
      },
      data: {
        ...this.#event('Load', 'load'),
        entity: {
          getId: () => braced(this.id),
          getEntityName: () => options.table,
          ...this.#event('Save', 'save'),
          ...this.#event('PostSave', 'postsave'),
        },
      },
    };
  }

  get handlerCount(): number {
    return [...this.#handlers.values()].reduce((sum, each) => sum + each.size, 0);
  }

  fire(event: string, eventArgs: object | null = null): void {
    for (const handler of [...(this.#handlers.get(event) ?? [])]) handler({ getEventArgs: () => eventArgs });
  }

  /** A save that failed is reported too. */
  firePostSave(id: string | undefined, isSuccess: boolean): void {
    this.fire('postsave', {
      getEntityReference: () => ({ id: braced(id) }),
      getIsSaveSuccess: () => isSuccess,
    });
  }

  #event(suffix: string, key: string): object {
    const handlers = this.#handlers;
    return {
      [`addOn${suffix}`]: (handler: Handler) =>
        void handlers.set(key, (handlers.get(key) ?? new Set()).add(handler)),
      [`removeOn${suffix}`]: (handler: Handler) => void handlers.get(key)?.delete(handler),
    };
  }
}
