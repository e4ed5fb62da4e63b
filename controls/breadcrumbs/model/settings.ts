import type { PolyError } from '../../../src/errors.js';
import { SettingsValidator } from '../../../src/settings-validator.js';
import { readCount, type Setting } from '../../../src/settings.js';

interface TrailAttributes {
  readonly mode?: Setting<string>;
  readonly maxItems?: Setting<number | string>;
}

export interface TrailSettings {
  /** Whether the trail lists the visited items, and not the ancestors. */
  readonly history: boolean;
  readonly maxItems: number;
  /** A bad setting is reported and its default used, so that the trail still shows. */
  readonly errors: readonly PolyError[];
}

export function readTrailSettings(attributes: TrailAttributes): TrailSettings {
  const validator = new SettingsValidator();
  const mode = validator.keyword('mode', attributes.mode, ['hierarchy', 'history']);
  const maxItems = validator.run(() => readCount('max-items', attributes.maxItems)) || Infinity;
  return { history: mode === 'history', maxItems, errors: validator.errors };
}
