// The `Criteria` of a RetrieveMetadataChanges query.
import { badRequest } from '../model/errors.js';
import { isJsonObject } from '../model/json.js';
import type { MetadataItem } from './item.js';

interface Condition {
  PropertyName: string;
  ConditionOperator: string;
  Value?: { Type?: string; Value?: unknown };
}

export interface Criteria {
  FilterOperator?: string;
  Conditions?: Condition[];
  Filters?: Criteria[];
}

type Scalar = string | number | boolean | null;
type Test = (item: MetadataItem) => boolean;

/** A condition's value is always text. Booleans compare without case. */
function isEqual(actual: Scalar, expected: unknown): boolean {
  if (actual === null) return expected === null;
  if (typeof actual === 'boolean') return String(expected).toLowerCase() === String(actual);
  return String(expected) === String(actual);
}

/** An array, or its JSON. */
function listOf({ PropertyName, Value }: Condition): unknown[] {
  try {
    const list: unknown = typeof Value?.Value === 'string' ? JSON.parse(Value.Value) : Value?.Value;
    if (Value?.Type?.endsWith('[]') && Array.isArray(list)) return list;
  } catch {
    // Refused below, like any other value that is no list.
  }
  throw badRequest(
    `The condition on ${PropertyName} needs a Type such as System.String[], and a list as its Value.`,
  );
}

function valueTest(condition: Condition): (actual: Scalar) => boolean {
  const { PropertyName, ConditionOperator: operator, Value } = condition;
  if (operator === 'In' || operator === 'NotIn') {
    const list = listOf(condition);
    return (actual) => list.some((each) => isEqual(actual, each)) === (operator === 'In');
  }
  if (!Value?.Type || (typeof Value.Value !== 'string' && Value.Value !== null))
    throw badRequest(
      `The condition on ${PropertyName} needs a Value with a Type, and a Value that is a string.`,
    );
  if (operator === 'Equals') return (actual) => isEqual(actual, Value.Value);
  if (operator === 'NotEquals') return (actual) => !isEqual(actual, Value.Value);
  if (operator === 'GreaterThan') return (actual) => Number(actual) > Number(Value.Value);
  if (operator === 'LessThan') return (actual) => Number(actual) < Number(Value.Value);
  throw badRequest(`There is no metadata condition operator '${operator}'.`);
}

/** `checkName` throws for a property that the queried kind of definition does not have. */
export function compileCriteria(
  criteria: Criteria | null | undefined,
  checkName: (name: string) => void,
): Test {
  const { FilterOperator = 'And', Conditions, Filters } = criteria ?? {};
  if (FilterOperator !== 'And' && FilterOperator !== 'Or')
    throw badRequest('FilterOperator is "And" or "Or".');
  const tests = (Conditions ?? []).map((condition): Test => {
    checkName(condition.PropertyName);
    const test = valueTest(condition);
    return (item) => {
      const stored = item.read(condition.PropertyName);
      return test((isJsonObject(stored) ? stored.Value : stored) as Scalar);
    };
  });
  tests.push(...(Filters ?? []).map((filter) => compileCriteria(filter, checkName)));
  if (FilterOperator === 'Or' && tests.length) return (item) => tests.some((test) => test(item));
  return (item) => tests.every((test) => test(item));
}
