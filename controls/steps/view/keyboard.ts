import { hasModifier } from '../../../src/ui/dom.js';

/** Arrows, Home and End move the focus among the buttons of the list of steps. */
export function handleStepListKeydown(event: KeyboardEvent, rtl: boolean): void {
  if (hasModifier(event)) return;
  const buttons = [...(event.currentTarget as Element).querySelectorAll('button')];
  const index = buttons.indexOf(event.target as HTMLButtonElement);
  const right = rtl ? -1 : 1;
  const targets: Record<string, number> = {
    ArrowRight: index + right,
    ArrowLeft: index - right,
    ArrowDown: index + 1,
    ArrowUp: index - 1,
    Home: 0,
    End: buttons.length - 1,
  };
  const target = targets[event.key];
  if (target === undefined || index < 0) return;
  event.preventDefault();
  buttons[target]?.focus();
}

/** Whether the key is an Enter that would submit the surrounding form. */
export function isImplicitSubmit(event: KeyboardEvent): boolean {
  const composing = event.isComposing || event.keyCode === 229;
  if (event.key !== 'Enter' || composing || event.defaultPrevented) return false;
  const { target } = event;
  return target instanceof HTMLInputElement && !/^(button|submit|reset|image|file|color)$/.test(target.type);
}
