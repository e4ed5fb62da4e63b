/** IsvAborted, IsvUnExpected, and IsvAborted with an HTTP status that the plug-in chose. */
const PLUG_IN_CODES = /^0x800(40265|40224|48d0.)$/;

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

  /** Whether the server may have applied the request despite the failure. */
  get inDoubt(): boolean {
    if (this.status === 'not-sent') return false;
    return typeof this.status !== 'number' || this.status >= 500 || this.status === 408;
  }
}
