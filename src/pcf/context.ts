// The context that Power Apps gives a control, with the members that it has but does not document.
import { readText } from '../settings.js';
import type { XrmApi } from '../host/xrm-types.js';

/** A manifest's property. An optional one that the maker left alone may be missing, or have no column. */
export interface Parameter {
  readonly raw?: unknown;
  readonly type?: string | null;
  readonly security?: Partial<ComponentFramework.PropertyHelper.SecurityValues> | null;
  readonly attributes?: Partial<
    ComponentFramework.PropertyHelper.FieldPropertyMetadata.StringMetadata &
      ComponentFramework.PropertyHelper.FieldPropertyMetadata.OptionSetMetadata
  > | null;
}

export type Parameters = Readonly<Record<string, Parameter | undefined>>;

interface RecordInfo {
  readonly entityId?: string | null;
  readonly entityTypeName?: string | null;
}

type Documented = ComponentFramework.Context<Parameters>;

/** Hosts differ in what they leave out, so nearly all of it is optional. */
export interface PcfContext {
  readonly parameters: Parameters;
  readonly mode: Partial<Documented['mode']> & {
    readonly contextInfo?: RecordInfo | null;
    readonly isAuthoringMode?: boolean;
    /** The label, where the maker has hidden it. */
    readonly accessibilityLabel?: string | null;
  };
  readonly updatedProperties?: readonly string[];
  readonly client?: Partial<Documented['client']>;
  readonly userSettings?: Partial<Documented['userSettings']> & { readonly pagingLimit?: number };
  readonly resources?: Pick<Documented['resources'], 'getString'>;
  readonly fluentDesignLanguage?: { readonly tokenTheme?: object; readonly isDarkTheme?: boolean };
  readonly navigation?: Pick<XrmApi['Navigation'], 'openForm'> & Partial<XrmApi['Navigation']>;
  readonly page?: RecordInfo & { getClientUrl?(): string };
  readonly webAPI?: object;
}

/** `undefined` if `call` throws, as a host's stub for an unsupported member may. */
export function ifSupported<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}

/** Whether the control is shown in the form designer or in the canvas studio. */
export function isDesigner({ mode }: PcfContext): boolean {
  const parentOrigin = (location.ancestorOrigins as DOMStringList | undefined)?.[0] ?? '';
  return mode.isAuthoringMode ?? /^https:\/\/make\.(\w+\.)?powerapps\.com$/.test(parentOrigin);
}

export function boundColumnName(parameter: Parameter | undefined): string | undefined {
  return readText(parameter?.attributes?.LogicalName)?.toLowerCase();
}

/** The maker's settings, converted to what the elements take. */
export class Inputs {
  constructor(private readonly parameters: Parameters) {}

  text(name: string): string | undefined {
    const { raw } = this.parameters[name] ?? {};
    return typeof raw === 'string' || typeof raw === 'number' ? readText(raw) : undefined;
  }

  /** A yes/no property, or an enum whose yes is 1. */
  flag(name: string): boolean {
    return this.parameters[name]?.raw === true || /^(1|true)$/i.test(this.text(name) ?? '');
  }

  /** An enum, numbered from 0. Any other value passes as it is, so that the element says what is wrong with it. */
  keyword<T extends string>(name: string, keywords: readonly T[]): T | undefined {
    const text = this.text(name);
    return keywords[Number(text)] ?? (text as T | undefined);
  }

  /** The settings that have the same name on the element. */
  texts<Name extends string>(...names: Name[]): Record<Name, string | undefined> {
    const entries = names.map((name) => [name, this.text(name)]);
    return Object.fromEntries(entries) as Record<Name, string | undefined>;
  }
}
