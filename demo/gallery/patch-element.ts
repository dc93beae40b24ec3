/**
 * Applies to a live element what differs between two versions of its HTML, and nothing else. So the map keeps its
 * tiles, and the camera stays where the reader has dragged it.
 */
export function patchElement(live: Element, before: Element, after: Element) {
  for (const name of new Set([...before.getAttributeNames(), ...after.getAttributeNames()])) {
    const value = after.getAttribute(name);
    if (value === null) live.removeAttribute(name);
    else if (value !== before.getAttribute(name)) live.setAttribute(name, value);
  }
  const tagsIn = (element: Element) => [...element.children].map(child => child.localName).join();
  if (after.childElementCount > 0 && tagsIn(before) === tagsIn(after)) {
    [...live.children].forEach((child, index) => patchElement(child, before.children[index], after.children[index]));
  } else if (before.innerHTML !== after.innerHTML) {
    live.replaceChildren(...document.importNode(after, true).childNodes);
  }
}
