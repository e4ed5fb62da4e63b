import { braced } from './options.js';

/** Records the forms and alerts that a control opens. */
export class NavigationRecorder {
  /** Each call's method and arguments. */
  readonly calls: unknown[][] = [];
  readonly alerts: string[] = [];
  /** Simulates the opened form. Returns the id of the record that it creates. */
  onOpen?: (page: object, more?: object) => Promise<string | undefined> | string | undefined;
  onAlert?: (text: string) => void;

  readonly openForm = this.#opener('openForm');
  readonly navigateTo = this.#opener('navigateTo');

  readonly openAlertDialog = async ({ text }: { text: string }): Promise<void> => {
    this.alerts.push(text);
    this.onAlert?.(text);
  };

  #opener(method: string): (page: object, ...rest: object[]) => Promise<object> {
    return async (page, ...rest) => {
      this.calls.push([method, page, ...rest]);
      const id = await this.onOpen?.(page, rest[0]);
      return { savedEntityReference: id ? [{ id: braced(id) }] : null };
    };
  }
}
