// Guesses a column's type from the way that views use it.
import { parseTime } from '../model/columns.js';
import { parseGuid } from '../model/ids.js';
import type { ColumnDefinition, ColumnType } from '../model/types.js';
import { isDateOperator } from '../query/dates.js';
import { isFiscalOperator } from '../query/fiscal.js';

/** One condition on the column, or one join. */
export interface ColumnUse {
  operator?: string;
  values: readonly string[];
  /** The table of a record that it is compared with, or joined to. */
  target?: string;
  /** The type of a column that it is compared with, or joined to. */
  type?: ColumnType;
}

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

function typeOfName(name: string): ColumnType {
  if (name.endsWith('id')) return 'guid';
  if (/(date|edon|senton)$/.test(name)) return 'datetime';
  return /(^|_)(is|donot)/.test(name) ? 'boolean' : 'string';
}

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

/** Undefined if no use says anything of its type. */
export function guessFromUses(name: string, uses: readonly ColumnUse[]): ColumnGuess | undefined {
  const targets = [...new Set(uses.flatMap((use) => targetOf(use) ?? []))];
  if (targets.length) return { type: 'lookup', targets };
  const types = uses.flatMap((use) => typeOfUse(name, use) ?? []);
  const type = PRECEDENCE.find((each) => types.includes(each)) ?? types[0];
  if (type !== 'choice' && type !== 'choices') return type && { type };
  const seen = uses.flatMap(({ values }) => values.map(Number)).filter(Number.isInteger);
  // One more than the views name, so that a row can also fail their conditions.
  const values = [...new Set([...seen, Math.max(0, ...seen) + 1])].sort((a, b) => a - b);
  return { type, options: values.map((value) => ({ value, label: `Option ${value}` })) };
}

export const guessFromName = (name: string): ColumnGuess => ({ type: typeOfName(name) });
