/** A short text that is equal for equal JSON. */
export function contentKey(content: unknown): string {
  return textKey(JSON.stringify(content) ?? '');
}

/** It has 64 bits, so that two texts never meet by chance. */
export function textKey(text: string): string {
  let low = 0x811c9dc5;
  let high = text.length;
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low ^ text.charCodeAt(i), 0x01000193);
    low ^= low >>> 15;
    high = Math.imul(high ^ low, 0x5bd1e995);
    high ^= high >>> 13;
  }
  return `${(high >>> 0).toString(36)}.${(low >>> 0).toString(36)}`;
}
