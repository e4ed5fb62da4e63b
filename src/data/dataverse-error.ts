import { PolyError, type ErrorCode } from '../errors.js';
import * as m from '../i18n/generated/messages.js';
import type { Phrase } from '../i18n/phrase.js';
import type { RequestFailure } from './request-failure.js';
import type { Privilege } from './table.js';

const PRIVILEGES: Record<Privilege, () => Phrase> = {
  Create: m.PrivilegeCreate,
  Read: m.PrivilegeRead,
  Write: m.PrivilegeWrite,
  Delete: m.PrivilegeDelete,
  // Before Append, which it starts with.
  AppendTo: m.PrivilegeAppendTo,
  Append: m.PrivilegeAppend,
  Assign: m.PrivilegeAssign,
  Share: m.PrivilegeShare,
};

const PRIVILEGE_NAMES = Object.keys(PRIVILEGES) as Privilege[];
/** A duplicate key, alternate key and connection. */
const DUPLICATE_CODES = ['0x80040237', '0x80060892', '0x80048208'];
const NO_SUCH_ROW = '0x80040217';
const NO_ACCESS_TO_ROW = '0x80048306';
/** The other platform errors that get our own message: no privilege, no such path or key, a stale ETag, throttling. */
const PLATFORM_CODES = /^0x800(40220|6088[28]|60891|7232.)$/;
/** What a proxy says in place of a message. */
const STATUS_TEXT =
  /^(error|forbidden|not found|precondition failed|too many requests|bad gateway|service unavailable|(gateway|request) time-?out)\.?$/i;
const MAX_REASON_LENGTH = 400;

/** A failure of the Web API. `cause` has its `status`, and Dataverse's own `code` and `message`. */
export class DataverseError extends PolyError {
  override readonly name = 'DataverseError';
  declare readonly cause: RequestFailure;

  constructor(
    code: ErrorCode,
    phrase: Phrase,
    cause: RequestFailure,
    /** Whether the server may have applied one of the attempts despite the failure. */
    readonly inDoubt: boolean,
  ) {
    super(code, phrase, { cause });
  }
}

/** Gives a `DataverseError` as a value. Anything else that is thrown still rejects. */
export async function resultOrError<T>(request: Promise<T>): Promise<T | DataverseError> {
  try {
    return await request;
  } catch (thrown) {
    if (thrown instanceof DataverseError) return thrown;
    throw thrown;
  }
}

export function missingPrivilege(privilege: Privilege, table: string): Phrase {
  return m.ErrorPrivilege({ privilege: PRIVILEGES[privilege](), table });
}

export interface ErrorContext {
  readonly orgUrl: string;
  /** A table's display name, if it is known. */
  tableLabel(name: string): string | undefined;
}

const rightsIn = (text = ''): Privilege[] => PRIVILEGE_NAMES.filter((name) => text.includes(`${name}Access`));

/** The right that a refusal says is missing. Its message may list those that the user holds too. */
export function missingRight(reason: string): Privilege | undefined {
  const [, asked, checked] = /does not have ([\w, ]+?) right|RightsToCheck\W+([\w, ]+)/.exec(reason) ?? [];
  const held = rightsIn(/GrantedAccessRights\W+([\w, ]+)/.exec(reason)?.[1]);
  const stated = rightsIn(asked ?? checked);
  const candidates = (stated.length ? stated : rightsIn(reason)).filter((right) => !held.includes(right));
  // Among several that nothing tells apart, a guess could name one that the user has.
  return stated.length || candidates.length === 1 ? candidates.at(-1) : undefined;
}

function forbidden({ code, message: reason }: RequestFailure, context: ErrorContext): Phrase {
  const right = missingRight(reason);
  const name = code === NO_ACCESS_TO_ROW && right ? undefined : /\bprv(\w+)/.exec(reason)?.[1];
  const privilege = PRIVILEGE_NAMES.find((candidate) => name?.startsWith(candidate));
  if (name && privilege) {
    const table = name.slice(privilege.length);
    return missingPrivilege(privilege, context.tableLabel(table.toLowerCase()) ?? table);
  }
  return right
    ? m.ErrorRecordAccess({ privilege: PRIVILEGES[right]() })
    : m.ErrorForbidden({ reason: reason.slice(0, MAX_REASON_LENGTH) });
}

function describe(failure: RequestFailure, context: ErrorContext): [ErrorCode, Phrase] {
  const { status, code, message } = failure;
  if (status === 'not-sent') return ['unexpected', m.ErrorUnexpected({ reason: message })];
  if (DUPLICATE_CODES.includes(code)) return ['duplicate', m.ErrorDuplicate()];
  if (status === 403 || code === NO_ACCESS_TO_ROW) return ['forbidden', forbidden(failure, context)];
  if (status === 'not-dataverse' || ((status === 404 || status === 405) && !code && !message))
    return ['configuration', m.ErrorNoService({ url: context.orgUrl })];
  if (status === 404 || code === NO_SUCH_ROW) return ['not-found', m.ErrorNotFound()];
  if (status === 'network') return ['network', m.ErrorNetwork()];
  if (status === 'incomplete') return ['unavailable', m.ErrorIncomplete()];
  if (status === 'timeout' || status === 408 || status === 504) return ['timeout', m.ErrorTimeout()];
  if (status === 401) return ['unauthorized', m.ErrorUnauthorized()];
  if (status === 412) return ['conflict', m.ErrorConflict()];
  if (status === 429) return ['throttled', m.ErrorThrottled()];
  if (status === 502 || status === 503) return ['unavailable', m.ErrorUnavailable()];
  return ['rejected', serverMessage(failure)];
}

/** Quotes the server's message. */
export function serverMessage({ status, message }: RequestFailure): Phrase {
  return m.ErrorRejected({ reason: message.slice(0, MAX_REASON_LENGTH) || `HTTP ${status}` });
}

/** A plug-in may use any status and code, so a message counts as a plug-in's unless it is a known platform error. */
function hasCustomMessage({ status, code, message }: RequestFailure): boolean {
  if (status === 'not-sent') return false;
  if (!message || STATUS_TEXT.test(message) || (status === 401 && !code)) return false;
  return !PLATFORM_CODES.test(code) && ![...DUPLICATE_CODES, NO_SUCH_ROW, NO_ACCESS_TO_ROW].includes(code);
}

export function toDataverseError(
  failure: RequestFailure,
  context: ErrorContext,
  mayBeApplied = false,
): DataverseError {
  const [code, standard] = describe(failure, context);
  // `forbidden` has already passed on a message that names no privilege.
  const isCustom = hasCustomMessage(failure) && (code !== 'forbidden' || failure.fromPlugIn);
  const phrase = isCustom ? serverMessage(failure) : standard;
  return new DataverseError(
    code,
    failure.isCostlyQuery ? m.ErrorTooCostly() : phrase,
    failure,
    mayBeApplied || failure.inDoubt,
  );
}
