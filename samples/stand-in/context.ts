// Builds the PCF context that is passed to a control.
import type { ControlParameters } from './controls.js';
import type { NavigationRecorder } from './navigation.js';
import {
  isColumnRequired,
  columnLabelOf,
  DEFAULT_MAX_LENGTH,
  type StandInOptions,
  type StandInValues,
} from './options.js';
import { checkPlacement, isPrimaryKey, type ControlPlacement } from './placement.js';

export type StandInContext = ComponentFramework.Context<ControlParameters>;
type Metadata = ComponentFramework.PropertyHelper.FieldPropertyMetadata.Metadata;

const BUSINESS_REQUIRED = 2;

function reportedType(types: readonly string[], isChoice: boolean, { propertyType }: StandInOptions): string {
  const matching = types.filter((type) => (type === 'OptionSet') === isChoice);
  const wrong = propertyType === 'wrong' ? types.find((type) => !matching.includes(type)) : undefined;
  return wrong ?? matching[0] ?? '';
}

function parameter(
  name: string,
  placement: ControlPlacement,
  options: StandInOptions,
  values: StandInValues,
): ControlParameters[string] {
  const { usage, types = [] } = placement.properties[name] ?? {};
  const column = placement.bind[name];
  const base = { error: false, errorMessage: '' };
  if (!column || isPrimaryKey(options, column)) {
    const raw = column ? options.id : placement.inputs[name];
    const isUnbound = usage === 'bound' && !options.canvas;
    return { ...base, raw: raw ?? null, type: isUnbound ? (null as never) : (types[0] ?? '') };
  }
  const {
    maxLength = DEFAULT_MAX_LENGTH,
    editable = true,
    readable = true,
    ...rest
  } = options.columns?.[column] ?? {};
  const level = name === 'boundField' && isColumnRequired(options, column) ? BUSINESS_REQUIRED : 0;
  const metadata: Metadata = {
    LogicalName: column,
    DisplayName: columnLabelOf(options, column),
    Description: '',
    RequiredLevel: level,
    IsSecured: !editable,
    SourceType: 0,
  };
  const choices = Object.entries(rest.options ?? {}).map(([value, Label]) => ({
    Value: Number(value),
    Label,
  }));
  const typeMetadata = rest.options
    ? { Options: choices }
    : { MaxLength: maxLength, ImeMode: 0, Format: 'Text' };
  return {
    ...base,
    raw: options.early || !readable ? null : (values[column] ?? null),
    type: reportedType(types, !!rest.options, options),
    attributes: { ...metadata, ...typeMetadata },
    security: { editable, readable, secured: !editable },
  };
}

/** `previous` is the control's previous context. */
export function createStandInContext(
  placement: ControlPlacement,
  options: StandInOptions,
  values: StandInValues,
  navigation: NavigationRecorder,
  previous: StandInContext | undefined,
): StandInContext {
  checkPlacement(placement, options);
  const { properties, strings, label = 'Field label' } = placement;
  const { languageId = 1033, canvas, undocumented = !canvas } = options;
  const record = { entityId: options.id, entityTypeName: options.table };
  const hidesLabel = options.label === 'hidden';
  const mode: Partial<StandInContext['mode']> = {
    label: hidesLabel ? '' : label,
    isControlDisabled: !!options.disabled,
    isVisible: !options.hidden,
    allocatedHeight: options.height ?? -1,
    allocatedWidth: -1,
    trackContainerResize: () => undefined,
  };
  const userSettings: Partial<StandInContext['userSettings']> = {
    languageId,
    isRTL: !!options.rtl,
    securityRoles: [],
  };
  const client: Partial<StandInContext['client']> = { isOffline: () => !!options.offline };
  const resources: Partial<StandInContext['resources']> = {
    getString: (key) => (strings[languageId] ?? strings[1033])?.[key] ?? key,
  };
  const names = Object.keys(properties);
  const parameters = Object.fromEntries(
    names.map((name) => [name, parameter(name, placement, options, values)]),
  );
  const { openForm, openAlertDialog, navigateTo } = navigation;
  return {
    parameters,
    updatedProperties: names.filter(
      (name) => previous && previous.parameters[name]?.raw !== parameters[name]?.raw,
    ),
    mode: {
      ...mode,
      accessibilityLabel: hidesLabel && undocumented ? label : undefined,
      isAuthoringMode: !!options.designer,
      contextInfo: undocumented ? record : undefined,
    },
    userSettings: { ...userSettings, pagingLimit: undocumented ? options.pageSize : undefined },
    navigation: { openForm, openAlertDialog, navigateTo: undocumented ? navigateTo : undefined },
    page: undocumented ? { ...record, getClientUrl: () => location.origin } : undefined,
    webAPI: canvas ? undefined : {},
    fluentDesignLanguage: options.theme,
    client,
    resources,
  } as unknown as StandInContext;
}
