import type { ResolvedView, SchemaProvider } from '../data/schema-provider.js';
import { isFetchXml } from '../data/xml.js';
import { readText } from '../settings.js';

export const VIEW_SETTING = 'lookup-view';

export interface ViewOptions {
  /** The setting's name, for messages. */
  readonly setting?: string;
  /** Whether an unknown name gives the default view and a warning (the default), or an error. */
  readonly fallback?: boolean;
  /** Reads the view again even if it is cached. */
  readonly refresh?: boolean;
}

/** Finds the FetchXML that a `lookup-view` setting stands for. */
export function resolveView(
  schema: SchemaProvider,
  tableName: string,
  lookupView: string | undefined,
  { setting = VIEW_SETTING, fallback = true, refresh }: ViewOptions = {},
): Promise<ResolvedView> {
  if (lookupView && isFetchXml(lookupView)) return Promise.resolve({ fetchXml: lookupView });
  const table = tableName.trim().toLowerCase();
  return schema.getView({ table, source: readText(lookupView), setting, fallback, refresh });
}
