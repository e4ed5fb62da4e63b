// What every control's entry point exports, so that using it does not bring in the other controls.
export type { TokenProvider } from './data/environment.js';
export { PolyError, type ErrorCode } from './errors.js';
export { registerLanguagePack, type LanguagePack } from './i18n/packs.js';
export type { PolyFinishDetail, PolyOpenRecordDetail, PolyStepChangeDetail } from './ui/events.js';
export type { PolyErrorDetail } from './ui/poly-element.js';
