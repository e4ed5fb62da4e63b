// The part of the model-driven client API that the kit calls.

type Handler = () => void;

export interface XrmSaveContext {
  getEventArgs?(): { getEntityReference?(): { id?: string | null } | null } | null;
}

export interface XrmAttribute {
  getValue(): unknown;
  setValue?(value: unknown): void;
  fireOnChange?(): void;
  getUserPrivilege?(): { canUpdate: boolean; canCreate: boolean };
  readonly controls?: { get(): { getDisabled?(): boolean }[] };
  getFormat?(): string | null;
  addOnChange(handler: Handler): void;
  removeOnChange(handler: Handler): void;
}

export interface XrmProcess {
  getInstanceId(): string | null;
  getActiveStage(): { getId(): string } | null;
  getStatus(): string | null;
  setStatus(status: string, done: (status: string) => void): void;
  moveNext(done: (result: string) => void): void;
  movePrevious(done: (result: string) => void): void;
  addOnStageChange(handler: Handler): void;
  removeOnStageChange(handler: Handler): void;
  addOnProcessStatusChange(handler: Handler): void;
  removeOnProcessStatusChange(handler: Handler): void;
}

export interface XrmFormContext {
  getAttribute(name: string): XrmAttribute | null;
  readonly ui?: { getFormType(): number } | null;
  readonly data?: {
    readonly process?: XrmProcess | null;
    addOnLoad?(handler: Handler): void;
    removeOnLoad?(handler: Handler): void;
    readonly entity?: {
      getId(): string;
      getEntityName(): string;
      addOnSave?(handler: Handler): void;
      removeOnSave?(handler: Handler): void;
      addOnPostSave?(handler: (context?: XrmSaveContext) => void): void;
      removeOnPostSave?(handler: (context?: XrmSaveContext) => void): void;
    } | null;
  } | null;
}

export interface XrmGlobalContext {
  getClientUrl(): string;
  readonly userSettings?: {
    readonly userId?: string;
    readonly languageId?: number;
    readonly dateFormattingInfo?: { readonly ShortDatePattern?: string };
    readonly roles?: { get(): { id: string; name: string }[] };
  };
}

export type XrmFormResult = { savedEntityReference?: { id: string }[] | null } | null | undefined;

export interface XrmApi {
  readonly Page?: XrmFormContext;
  readonly Utility: { getGlobalContext(): XrmGlobalContext };
  readonly Navigation: {
    openForm(options: object, values?: object): PromiseLike<XrmFormResult>;
    openAlertDialog?(strings: { text: string }): PromiseLike<unknown>;
    navigateTo(page: object, options?: object): PromiseLike<XrmFormResult>;
  };
}
