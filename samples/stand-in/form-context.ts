import { braced, type StandInOptions, type StandInValues } from './options.js';

type Handler = (context: object) => void;

const CREATE_FORM = 1;
const UPDATE_FORM = 2;

/** One form's data, and the client API's view of it. */
export class StandInFormContext {
  values: StandInValues = {};
  /** The value of `Xrm.Page` while this is the app's main form. */
  readonly api: object;
  /** By event or field. */
  readonly #handlers = new Map<string, Set<Handler>>();

  constructor(
    options: Pick<StandInOptions, 'table' | 'columns' | 'fields' | 'formType'>,
    public id?: string,
  ) {
    const attribute = (name: string, getValue: () => unknown): object => ({
      getValue,
      ...this.#eventMethods('Change', name),
    });
    this.api = {
      ui: { getFormType: () => options.formType ?? (this.id ? UPDATE_FORM : CREATE_FORM) },
      getAttribute: (name: string) => {
        if (name in (options.fields ?? {})) return attribute(name, () => options.fields?.[name]);
        return options.columns?.[name] ? attribute(name, () => this.values[name] ?? null) : null;
      },
      data: {
        ...this.#eventMethods('Load', 'load'),
        entity: {
          getId: () => braced(this.id),
          getEntityName: () => options.table,
          ...this.#eventMethods('Save', 'save'),
          ...this.#eventMethods('PostSave', 'postsave'),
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

  /** PostSave also fires after a failed save. */
  firePostSave(id: string | undefined, isSuccess: boolean): void {
    this.fire('postsave', {
      getEntityReference: () => ({ id: braced(id) }),
      getIsSaveSuccess: () => isSuccess,
    });
  }

  #eventMethods(suffix: string, key: string): object {
    const handlers = this.#handlers;
    return {
      [`addOn${suffix}`]: (handler: Handler) => {
        if (!handlers.has(key)) handlers.set(key, new Set());
        handlers.get(key)?.add(handler);
      },
      [`removeOn${suffix}`]: (handler: Handler) => {
        handlers.get(key)?.delete(handler);
      },
    };
  }
}
