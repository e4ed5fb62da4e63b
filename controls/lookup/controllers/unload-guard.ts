const guarded = new Set<object>();

function askBeforeUnload(event: BeforeUnloadEvent): void {
  event.preventDefault();
}

/** Makes the browser ask before the tab closes, for as long as any owner has unsaved work. */
export function guardUnload(owner: object, hasUnsavedWork: boolean): void {
  if (hasUnsavedWork) guarded.add(owner);
  else guarded.delete(owner);
  // Only while needed, since the listener keeps a page out of the back-forward cache.
  if (guarded.size) addEventListener('beforeunload', askBeforeUnload);
  else removeEventListener('beforeunload', askBeforeUnload);
}
