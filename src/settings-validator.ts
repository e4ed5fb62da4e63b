import { toPolyError, type PolyError } from './errors.js';
import { readKeyword, type Setting } from './settings.js';

/** Reads settings to the end and collects the mistakes, so that one bad setting does not take the others with it. */
export class SettingsValidator {
  readonly errors: PolyError[] = [];

  /** Nothing if `read` throws. */
  run<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (thrown) {
      this.errors.push(toPolyError(thrown));
      return undefined;
    }
  }

  /** The first of `allowed` stands in for a blank or a wrong value. */
  keyword<T extends string>(setting: string, value: Setting<string>, allowed: readonly [T, ...T[]]): T {
    return this.run(() => readKeyword(setting, value, allowed)) ?? allowed[0];
  }
}
