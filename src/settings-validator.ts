import { toPolyError, type PolyError } from './errors.js';
import { readKeyword, type Setting } from './settings.js';

/** Collects the errors of settings, so that the others are still read when one is invalid. */
export class SettingsValidator {
  readonly errors: PolyError[] = [];

  /** The result of `read`, or `undefined` if it throws. */
  run<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (thrown) {
      this.errors.push(toPolyError(thrown));
      return undefined;
    }
  }

  /** Falls back to the first of `allowed` for a blank or invalid value. */
  keyword<T extends string>(setting: string, value: Setting<string>, allowed: readonly [T, ...T[]]): T {
    return this.run(() => readKeyword(setting, value, allowed)) ?? allowed[0];
  }
}
