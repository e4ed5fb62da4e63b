// The context that a control is given.
import type { Properties } from './controls.js';
import type { Navigation } from './navigation.js';
import { isRequired, labelOf, MAX_LENGTH, type FormOptions, type Values } from './options.js';
import { checkPlacement, isPrimaryKey, type Placement } from './placement.js';

export type Context = ComponentFramework.Context<Properties>;
type Metadata = ComponentFramework.PropertyHelper.FieldPropertyMetadata.Metadata;

const BUSINESS_REQUIRED = 2;

function typeOf(types: readonly string[], isChoice: boolean, { propertyType }: FormOptions): string {
  const fitting = types.filter((type) => (type === 'OptionSet') === isChoice);
  const wrong = propertyType === 'wrong' ? types.find((type) => !fitting.includes(type)) : undefined;
  return wrong ?? fitting[0] ?? '';
}

function parameter(
  name: string,
  placement: Placement,
  options: FormOptions,
  values: Values,
): Properties[string] {
  const { usage, types = [] } = placement.properties[name] ?? {};
  const column = placement.bind[name];
  const base = { error: false, errorMessage: '' };
  if (!column || isPrimaryKey(options, column)) {
    const raw = column ? options.id : placement.inputs[name];
    const isUnbound = usage === 'bound' && !options.canvas;
    return { ...base, raw: raw ?? null, type: isUnbound ? (null as never) : (types[0] ?? '') };
  }
  const {
    maxLength = MAX_LENGTH,
    editable = true,
    readable = true,
    ...rest
  } = options.columns?.[column] ?? {};
  const level = name === 'boundField' && isRequired(options, column) ? BUSINESS_REQUIRED : 0;
  const metadata: Metadata = {
    ...{ LogicalName: column, DisplayName: labelOf(options, column), Description: '' },
    ...{ RequiredLevel: level, IsSecured: !editable, SourceType: 0 },
  };
  const choices = Object.entries(rest.options ?? {}).map(([value, Label]) => ({
    Value: Number(value),
    Label,
  }));
  const ofType = rest.options ? { Options: choices } : { MaxLength: maxLength, ImeMode: 0, Format: 'Text' };
  return {
    ...base,
    raw: options.early || !readable ? null : (values[column] ?? null),
    type: typeOf(types, !!rest.options, options),
    attributes: { ...metadata, ...ofType },
    security: { editable, readable, secured: !editable },
  };
}

/** `before` is the context that the control was given last. */
export function contextFor(
  placement: Placement,
  options: FormOptions,
  values: Values,
  navigation: Navigation,
  before: Context | undefined,
): Context {
  checkPlacement(placement, options);
  const { properties, strings, label = 'Field label' } = placement;
  const { languageId = 1033, canvas, undocumented = !canvas } = options;
  const record = { entityId: options.id, entityTypeName: options.table };
  const hidesLabel = options.label === 'hidden';
  const mode: Partial<Context['mode']> = {
    ...{ label: hidesLabel ? '' : label, isControlDisabled: !!options.disabled, isVisible: !options.hidden },
    ...{ allocatedHeight: options.height ?? -1, allocatedWidth: -1, trackContainerResize: () => undefined },
  };
  const userSettings: Partial<Context['userSettings']> = {
    languageId,
    isRTL: !!options.rtl,
    securityRoles: [],
  };
  const client: Partial<Context['client']> = { isOffline: () => !!options.offline };
  const resources: Partial<Context['resources']> = {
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
      (name) => before && before.parameters[name]?.raw !== parameters[name]?.raw,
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
  } as unknown as Context;
}
