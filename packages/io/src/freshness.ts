/** `Expires` is compared with this machine's clock where `Date` is hidden from scripts, and that clock may be off. */
const SHORTEST_BY_OWN_CLOCK_MS = 5_000;

/** For how long the server says that its answer holds. Undefined if it does not say, or says not at all. */
export function freshForMs(headers: Headers, nowMs = Date.now()): number | undefined {
  const control = headers.get('cache-control') ?? '';
  if (/\bno-(cache|store)\b/i.test(control)) return undefined;
  const maxAge = /(?:^|[\s,])max-age="?(\d+)/i.exec(control)?.[1];
  const sentMs = Date.parse(headers.get('date') ?? '');
  // `Date.parse` would take the "0" that means "expired" for a year.
  const expires = headers.get('expires') ?? '';
  const lifeMs = maxAge ? Number(maxAge) * 1000 : (/GMT/.test(expires) ? Date.parse(expires) : 0) - (sentMs || nowMs);
  const leftMs = lifeMs - (Number(headers.get('age')) || 0) * 1000;
  if (!(leftMs > 0)) return undefined;
  return maxAge || sentMs ? leftMs : Math.max(leftMs, SHORTEST_BY_OWN_CLOCK_MS);
}
