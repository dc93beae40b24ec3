import {type ChildContext, childrenOf} from '../children/child-protocol.ts';

/** HTML ignores the slash of `<map-source />`, and the elements that follow end up inside it, where they do nothing. */
export function checkClosed(element: Element, {report}: ChildContext) {
  const [inside] = childrenOf(element);
  if (inside) report({code: 'bad-child', message: `holds a <${inside.localName}>. Is its closing tag missing?`});
}
