// Reads the output columns from the control's parameters.
import { boundColumnName, Inputs, type Parameter, type Parameters } from '../../../src/pcf/context.js';
import type { OutputColumn } from '../model/columns/form-columns.js';

/** System required and business required. */
const REQUIRED_LEVELS = [1, 2];

/** An output column as the host last gave it. */
export interface BoundOutputColumn extends OutputColumn {
  /** Its property in the manifest. */
  readonly key: 'boundField' | 'outputField';
  readonly editable: boolean;
  readonly required: boolean;
  readonly raw: string;
}

export function isRequiredParameter(parameter: Parameter | undefined): boolean {
  return REQUIRED_LEVELS.includes(parameter?.attributes?.RequiredLevel ?? 0);
}

export function toBoundColumn(
  key: BoundOutputColumn['key'],
  format: BoundOutputColumn['format'],
  parameter: Parameter,
): BoundOutputColumn {
  const { raw, attributes, security } = parameter;
  const isReadable = security?.readable !== false;
  const maxLength = attributes?.MaxLength ?? 0;
  return {
    key,
    format,
    name: boundColumnName(parameter),
    label: attributes?.DisplayName ?? boundColumnName(parameter) ?? key,
    maxLength: maxLength > 0 ? maxLength : undefined,
    editable: isReadable && security?.editable !== false,
    required: isRequiredParameter(parameter),
    raw: isReadable && typeof raw === 'string' ? raw : '',
  };
}

/** The columns that the maker has asked for. Where both are the same one, the JSON wins. */
export function readBoundColumns(parameters: Parameters): BoundOutputColumn[] {
  const { boundField = {}, outputField } = parameters;
  const jsonName = boundColumnName(outputField);
  // An optional property with no column has a type of null.
  const hasJson = outputField && (outputField.type !== null || jsonName);
  const columns = hasJson ? [toBoundColumn('outputField', 'json', outputField)] : [];
  if (jsonName && jsonName === boundColumnName(boundField))
    return [toBoundColumn('boundField', 'json', boundField), ...columns];
  const hasText = new Inputs(parameters).flag('outputSelected');
  return hasText ? [toBoundColumn('boundField', 'text', boundField), ...columns] : columns;
}
