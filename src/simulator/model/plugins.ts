import { ApiError } from './errors.js';
import type { StoredRow, StoredValues } from './types.js';

const MESSAGES = ['Create', 'Update', 'Delete', 'Associate', 'Disassociate'] as const;
export type PluginMessage = (typeof MESSAGES)[number];

/** A plug-in that refuses some writes to a table. */
export interface Plugin {
  table: string;
  /** Default: all five. A link runs the plug-ins of both its ends. */
  on?: PluginMessage | readonly PluginMessage[];
  /** Given the row as the write would leave it. Default: every row. */
  when?: (row: StoredValues) => boolean;
  /** What it tells the user. */
  message: string;
  /** Default 400. */
  status?: number;
}

const ISV_ABORTED = '0x80040265';
const ISV_ABORTED_NOT_FOUND = '0x80048d02';

export class Plugins {
  private readonly registered = new Set<Plugin>();

  /** Returns a function that removes the plug-in. */
  add(given: Plugin): () => void {
    const plugin = { ...given };
    const unknown = [plugin.on ?? []].flat().find((message) => !MESSAGES.includes(message));
    if (unknown) throw new Error(`There is no message "${unknown}". Choose from ${MESSAGES.join(', ')}.`);
    this.registered.add(plugin);
    return () => {
      this.registered.delete(plugin);
    };
  }

  /** Throws the first refusal. */
  run(message: PluginMessage, table: string, row: StoredRow): void {
    for (const plugin of this.registered) {
      const { on = MESSAGES, when, status = 400 } = plugin;
      if (plugin.table !== table || ![on].flat().includes(message)) continue;
      if (when && !when({ ...row } as StoredValues)) continue;
      throw new ApiError(status, status === 404 ? ISV_ABORTED_NOT_FOUND : ISV_ABORTED, plugin.message);
    }
  }
}
