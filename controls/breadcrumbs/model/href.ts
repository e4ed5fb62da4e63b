const ALLOWED_SCHEMES = ['https:', 'http:', 'mailto:', 'tel:'];

/** Whether an address is relative or has an allowed scheme, read as a browser would read it. */
export function isSafeHref(href: string): boolean {
  try {
    return ALLOWED_SCHEMES.includes(new URL(href, 'https://base.invalid/').protocol);
  } catch {
    return false;
  }
}

/** Whether following the link keeps the page loaded, as one to a fragment does. */
export function staysOnPage(href: string, baseUrl: string, pageUrl: string): boolean {
  const [address, fragment] = new URL(href, baseUrl).href.split('#');
  return fragment !== undefined && address === pageUrl.split('#')[0];
}
