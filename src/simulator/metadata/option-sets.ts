import { defaultStatusOf, stateOf } from '../model/columns.js';
import { stableId } from '../model/ids.js';
import type { ChoiceModel, ColumnModel, JsonRecord, OptionDefinition, TableModel } from '../model/types.js';
import { CRM } from '../query/serializer.js';
import {
  hasPrefix,
  INTRODUCED_VERSION,
  managedProperty,
  metadataItem,
  type MetadataItem,
  type MetadataScope,
  type MetadataType,
  type Properties,
} from './item.js';

/** A global choice, or with `table` the options of one column. */
interface OptionSet extends ChoiceModel {
  kind: string;
  table?: TableModel;
}

const KINDS: Record<string, string> = { boolean: 'Boolean', state: 'State', status: 'Status' };

function transitionData({ value, transitions }: OptionDefinition): string | null {
  if (!transitions) return null;
  const allowed = transitions.map(
    (to) => `<allowedtransition sourcestatusid="${value}" tostatusid="${to}" />`,
  );
  return `<allowedtransitions xmlns="http://schemas.microsoft.com/crm/2009/WebServices">${allowed.join('')}</allowedtransitions>`;
}

function describeOptions({ options, kind, table }: OptionSet, scope: MetadataScope): JsonRecord[] {
  return options.map((option) => ({
    ...((kind === 'State' || kind === 'Status') && { '@odata.type': `#${CRM}.${kind}OptionMetadata` }),
    Value: option.value,
    Color: option.color ?? null,
    IsManaged: false,
    ExternalValue: null,
    ParentValues: [],
    Tag: null,
    IsHidden: !!option.hidden,
    MetadataId: null,
    HasChanged: null,
    ...(table &&
      kind === 'State' && {
        DefaultStatus: defaultStatusOf(table, option.value),
        InvariantName: typeof option.label === 'string' ? option.label : option.label[1033],
      }),
    ...(kind === 'Status' && { State: stateOf(option), TransitionData: transitionData(option) }),
    Label: scope.label(option.label),
    Description: scope.label(),
  }));
}

const COMMON: Properties<OptionSet> = {
  IsCustomOptionSet: ({ name, table }) => hasPrefix(table ? name.slice(table.name.length + 1) : name),
  IsGlobal: ({ table }) => !table,
  IsManaged: false,
  Name: ({ name }) => name,
  ExternalTypeName: null,
  OptionSetType: ({ kind }) => kind,
  IntroducedVersion: INTRODUCED_VERSION,
  MetadataId: ({ name }) => stableId(`options ${name}`),
  HasChanged: null,
  Description: (_, scope) => scope.label(),
  DisplayName: ({ displayName }, scope) => scope.label(displayName),
  IsCustomizable: managedProperty('IsCustomizable', true),
};

export const OPTION_SET: MetadataType<OptionSet> = {
  name: 'OptionSetMetadata',
  common: COMMON,
  specific: { ParentOptionSetName: null, Options: describeOptions },
};

export const BOOLEAN_OPTION_SET: MetadataType<OptionSet> = {
  name: 'BooleanOptionSetMetadata',
  common: COMMON,
  specific: {
    TrueOption: (set, scope) => describeOptions(set, scope).find(({ Value }) => Value === 1),
    FalseOption: (set, scope) => describeOptions(set, scope).find(({ Value }) => Value === 0),
  },
};

export function globalChoiceItems(scope: MetadataScope): MetadataItem[] {
  const choices = [...scope.context.schema.choices.values()];
  return choices.map((choice) => metadataItem(scope, OPTION_SET, { ...choice, kind: 'Picklist' }));
}

export function optionSetItem(scope: MetadataScope, table: TableModel, column: ColumnModel): MetadataItem {
  const { name, displayName, options, type } = column;
  const global = scope.context.schema.choices.get(column.choice ?? '');
  const set = global ?? { name: `${table.name}_${name}`, displayName, options, table };
  return metadataItem(scope, type === 'boolean' ? BOOLEAN_OPTION_SET : OPTION_SET, {
    ...set,
    kind: KINDS[type] ?? 'Picklist',
  });
}
