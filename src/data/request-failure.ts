/** IsvAborted, IsvUnExpected, and IsvAborted with an HTTP status that the plug-in chose. */
const PLUG_IN_CODES = /^0x800(40265|40224|48d0.)$/;
/** Over 10,000 quick-find matches; or throttled or timed out for a leading wildcard, a computed column or the like. */
const COSTLY_QUERY_CODES = /^0x8004(e024|8644|874[45]|857[345])$/;
/** Throttled or timed out for no stated reason. A retry may get through. */
const SLOW_QUERY_CODES = /^0x8004(8544|4151)$/;

/** A request, or a part of a batch, that did not succeed. */
export class RequestFailure {
  constructor(
    /** An HTTP status, or what happened instead of one. `not-sent` is a local exception. */
    readonly status: number | 'network' | 'timeout' | 'incomplete' | 'not-dataverse' | 'not-sent',
    /** Dataverse's own code, in lower case. */
    readonly code = '',
    readonly message = '',
    readonly retryAfterSeconds?: number,
  ) {}

  /** A plug-in that uses a code of its own is not recognised here. */
  get fromPlugIn(): boolean {
    return PLUG_IN_CODES.test(this.code);
  }

  /** Whether the server refuses the query for what it asks, so that a retry would only add to the load. */
  get isCostlyQuery(): boolean {
    return COSTLY_QUERY_CODES.test(this.code);
  }

  /** Whether a narrower query might be answered. */
  get isTooBroad(): boolean {
    return (
      this.isCostlyQuery ||
      SLOW_QUERY_CODES.test(this.code) ||
      this.status === 'timeout' ||
      this.status === 504
    );
  }

  /** Whether the server may have applied the request despite the failure. */
  get inDoubt(): boolean {
    if (this.status === 'not-sent') return false;
    return typeof this.status !== 'number' || this.status >= 500 || this.status === 408;
  }
}
