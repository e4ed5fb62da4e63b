// Guesses a column's type from the way that views use it.
import { isTextColumn, parseTime } from '../../model/columns.js';
import { parseGuid } from '../../model/ids.js';
import type { ColumnDefinition, ColumnModel, ColumnType } from '../../model/types.js';
import { isDateOperator } from '../../query/dates.js';
import { isFiscalOperator } from '../../query/fiscal.js';

/** One condition on the column, or one join. */
export interface ColumnUse {
  operator?: string;
  values: readonly string[];
  /** The table of a record that it is compared with, or joined to. */
  target?: string;
  /** The type of a column that it is compared with, or joined to. */
  type?: ColumnType;
}

/** A lookup has no `targets` if its uses do not show them. */
export type ColumnGuess = ColumnDefinition & { targets?: string[] };

/** What the placeholders of a quick find view stand for. */
const PLACEHOLDERS = new Map<string, ColumnType>([
  ['{1}', 'integer'],
  ['{2}', 'money'],
  ['{3}', 'datetime'],
]);

function targetOf({ operator = '', target }: ColumnUse): string | undefined {
  if (operator === 'eq-userteams') return 'team';
  if (operator.endsWith('-businessid')) return 'businessunit';
  return /^(eq|ne)-user(?!language)/.test(operator) ? 'systemuser' : target;
}

function typeOfValues(name: string, { operator = '', values }: ColumnUse): ColumnType | undefined {
  const all = (test: (value: string) => boolean): boolean => values.length > 0 && values.every(test);
  if (all((value) => value === '{0}')) return undefined;
  if (/like|begin|end/.test(operator)) return 'string';
  if (all((value) => !!parseGuid(value))) return 'guid';
  if (all((value) => !Number.isNaN(parseTime(value)))) return 'datetime';
  if (all((value) => /^(true|false)$/i.test(value))) return 'boolean';
  if (all((value) => /^[01]$/.test(value)) && /(^|_)(is|has|donot|can)/.test(name)) return 'boolean';
  if (all((value) => /^-?\d+$/.test(value)))
    return /^(eq|neq?|in|not-in)$/.test(operator) ? 'choice' : 'integer';
  if (all((value) => /^-?\d+\.\d+$/.test(value))) return 'decimal';
  return values.length ? (PLACEHOLDERS.get(values[0] ?? '') ?? 'string') : undefined;
}

function typeOfUse(name: string, use: ColumnUse): ColumnType | undefined {
  const { operator = '' } = use;
  if (isDateOperator(operator) || isFiscalOperator(operator)) return 'datetime';
  if (operator.endsWith('contain-values')) return 'choices';
  if (operator === 'eq-userlanguage') return 'integer';
  return use.type ?? typeOfValues(name, use);
}

const MONEY_NAMES =
  /(amount|price|cost|revenue|budget|fee|salary|creditlimit|(estimated|actual)value|totaltax|_base)$/;
const INTEGER_NAMES =
  /((?<!ac|dis)count|quantity|duration|minutes|days|year|sequence|sortorder|numberof\w+)$/;

function typeOfName(name: string): ColumnType {
  if (/(?<!pa|val)id$/.test(name)) return 'guid';
  if (/(date|edon|senton)$/.test(name)) return 'datetime';
  if (/(^|_)(is|donot)/.test(name)) return 'boolean';
  if (MONEY_NAMES.test(name)) return 'money';
  return INTEGER_NAMES.test(name) ? 'integer' : 'string';
}

/** A quick find view looks for text in it. */
const isSearch = ({ operator, values }: ColumnUse): boolean => operator === 'like' && values[0] === '{0}';
/** The types that are text, or that have a name to search. */
const SEARCHABLE: ColumnType[] = ['string', 'lookup', 'choice', 'choices', 'boolean', 'state', 'status'];
/** Each takes the values of those after it. */
const NUMBERS: ColumnType[] = ['decimal', 'money', 'integer', 'choice'];

/** Where uses disagree, the first of these wins: it takes the values of those after it. */
const PRECEDENCE: ColumnType[] = [
  'string',
  'guid',
  'datetime',
  'choices',
  'decimal',
  'money',
  'integer',
  'choice',
  'boolean',
];

function typeOfUses(name: string, uses: readonly ColumnUse[]): ColumnType | undefined {
  const types = uses.flatMap((use) => typeOfUse(name, use) ?? []);
  const type = PRECEDENCE.find((each) => types.includes(each)) ?? types[0];
  const named = typeOfName(name);
  if (uses.some(isSearch)) {
    if ((type ?? named) === 'guid') return 'lookup';
    return type && !SEARCHABLE.includes(type) ? 'string' : type;
  }
  // A whole number in a condition fits an amount as well as a choice.
  return (type === 'choice' || type === 'integer') && NUMBERS.includes(named) ? named : type;
}

/** Undefined if no use says anything of its type. */
export function guessFromUses(name: string, uses: readonly ColumnUse[]): ColumnGuess | undefined {
  const targets = [...new Set(uses.flatMap((use) => targetOf(use) ?? []))];
  if (targets.length) return { type: 'lookup', targets };
  const type = typeOfUses(name, uses);
  if (type !== 'choice' && type !== 'choices') return type && { type };
  const seen = uses.flatMap(({ values }) => values.map(Number)).filter(Number.isInteger);
  // One more than the views name, so that a row can also fail their conditions.
  const values = [...new Set([...seen, Math.max(0, ...seen) + 1])].sort((a, b) => a - b);
  return { type, options: values.map((value) => ({ value, label: `Option ${value}` })) };
}

export const guessFromName = (name: string, uses: readonly ColumnUse[] = []): ColumnGuess => ({
  type: uses.some(isSearch) ? 'string' : typeOfName(name),
});

/** Whether a column of this type can be used so. */
function allows({ name, type }: ColumnModel, use: ColumnUse): boolean {
  if (isSearch(use)) return SEARCHABLE.includes(type);
  const wanted = targetOf(use) ? 'guid' : typeOfUse(name, use);
  if (!wanted || wanted === type) return true;
  if (wanted === 'guid' || wanted === 'datetime') return type === (wanted === 'guid' ? 'lookup' : 'date');
  const { values } = use;
  if (wanted === 'string' || wanted === 'choices' || !values.length) return false;
  if (type === 'boolean') return values.every((value) => /^[01]$/.test(value));
  if (type === 'decimal' || type === 'money')
    return values.every((value) => /^(-?[\d.]+|\{[12]\})$/.test(value));
  const isWhole = values.every((value) => /^(-?\d+|\{[12]\})$/.test(value));
  return isWhole && /^(integer|choices?|state|status)$/.test(type);
}

/** What a column that was guessed from earlier uses must become for later ones. Undefined if it can stay. */
export function reviseGuess(earlier: ColumnModel, uses: readonly ColumnUse[]): ColumnGuess | undefined {
  const later = guessFromUses(earlier.name, uses);
  if (earlier.type === 'guid' && later?.type === 'lookup') return later;
  const isSearchedId = earlier.type === 'guid' && uses.some(isSearch) && (later?.type ?? 'guid') === 'guid';
  if (isSearchedId) return { type: 'lookup' };
  if (isTextColumn(earlier) || uses.every((use) => allows(earlier, use))) return undefined;
  return { type: later?.type === 'decimal' && NUMBERS.includes(earlier.type) ? 'decimal' : 'string' };
}
