import { ENGLISH_LCID } from '../model/columns.js';
import type { ExecutionContext } from '../model/context.js';
import { stableId } from '../model/ids.js';
import type { JsonRecord, Label } from '../model/types.js';
import { userLanguage } from '../query/values.js';

/** What one metadata request is answered from. */
export class MetadataScope {
  private readonly language: number;

  /** `languages` trims labels to those LCIDs. */
  constructor(
    readonly context: ExecutionContext,
    private readonly languages?: readonly number[],
  ) {
    this.language = userLanguage(context);
  }

  label(label: Label = ''): JsonRecord {
    const all = Object.entries(typeof label === 'string' ? { [ENGLISH_LCID]: label } : label)
      .filter(([language, text]) => text && (!this.languages || this.languages.includes(Number(language))))
      .map(([language, text]) => ({
        Label: text,
        LanguageCode: Number(language),
        IsManaged: false,
        MetadataId: stableId(`label ${language} ${text}`),
        HasChanged: null,
      }));
    const inLanguage = (code: number): JsonRecord | undefined =>
      all.find(({ LanguageCode }) => LanguageCode === code);
    return {
      LocalizedLabels: all,
      UserLocalizedLabel: inLanguage(this.language) ?? inLanguage(ENGLISH_LCID) ?? null,
    };
  }
}

type Constant = string | number | boolean | null | JsonRecord | readonly unknown[];

/** By name: a value, or a function that works it out. Only what a request asks for is worked out. */
export type Properties<Source> = Readonly<
  Record<string, Constant | ((source: Source, scope: MetadataScope) => unknown)>
>;

/** A kind of definition, such as `StringAttributeMetadata`. */
export interface MetadataType<Source = never> {
  readonly name: string;
  /** The properties of the base type. */
  readonly common: Properties<Source>;
  /** The properties of the subtype, which a query can name only after a cast. */
  readonly specific: Properties<Source>;
}

/** One definition: a table, column, relationship, key or choice. */
export interface MetadataItem {
  readonly type: MetadataType;
  read(property: string): unknown;
  /** Returned only when expanded. */
  readonly collections?: Readonly<Record<string, () => MetadataItem[]>>;
  /** A column's `OptionSet`, which OData returns only when expanded. */
  readonly optionSet?: () => MetadataItem;
}

export function metadataItem<Source>(
  scope: MetadataScope,
  type: MetadataType<Source>,
  source: Source,
  related?: Pick<MetadataItem, 'collections' | 'optionSet'>,
): MetadataItem {
  const read = (name: string): unknown => {
    const value = Object.hasOwn(type.common, name) ? type.common[name] : type.specific[name];
    return (typeof value === 'function' ? value(source, scope) : value) ?? null;
  };
  return { type, read, ...related };
}

export const propertyNames = ({ common, specific }: MetadataType): string[] => [
  ...Object.keys(common),
  ...Object.keys(specific),
];

export const allProperties = (item: MetadataItem): JsonRecord =>
  Object.fromEntries(propertyNames(item.type).map((name) => [name, item.read(name)]));

/** The same value for each of the space-separated names. */
export const sameFor = <Value>(names: string, value: Value): Record<string, Value> =>
  Object.fromEntries(
    names
      .trim()
      .split(/\s+/)
      .map((name) => [name, value]),
  );

export const managedProperty = (name: string, Value: unknown): JsonRecord => ({
  Value,
  CanBeChanged: true,
  ManagedPropertyLogicalName: name.toLowerCase(),
});

export const managedProperties = (names: string, value: boolean): Record<string, JsonRecord> =>
  Object.fromEntries(Object.keys(sameFor(names, value)).map((name) => [name, managedProperty(name, value)]));

export const hasPrefix = (name: string): boolean =>
  /^(?!address\d_|entityimage_)[a-z\d]+_(?!base$)/.test(name);

export const INTRODUCED_VERSION = '1.0.0.0';
export const TIME_STAMPS = sameFor('CreatedOn ModifiedOn', '2025-01-01T00:00:00Z');
