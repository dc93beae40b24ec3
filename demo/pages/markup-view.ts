const LINE_COLUMNS = 42;

type Printer = () => (Node | string)[];

/** Shows an element's HTML, and keeps it current as its attributes change. `masks` stand in for secret values. */
export function showMarkup(element: Element, code: Element, masks: Partial<Record<string, string>>): void {
  const print = printer(element, '', masks);
  const update = () => code.replaceChildren(...scriptTag(), '\n\n', ...print());
  new MutationObserver(update).observe(element, {attributes: true, subtree: true});
  update();
}

function scriptTag(): (Node | string)[] {
  const attributes = [' type=', span('value', '"module"'), '\n  src=', span('value', '"/dist/traffic-map.js"')];
  return [span('tag', '<script'), ...attributes, span('tag', '></script>')];
}

/** Prints only the attributes and children that are there now, which are the ones that the page's author wrote. */
function printer(element: Element, indent: string, masks: Partial<Record<string, string>>): Printer {
  const names = element.getAttributeNames();
  const children = [...element.children].map(child => printer(child, `${indent}  `, masks));
  return () => {
    const parts: (Node | string)[] = [indent, span('tag', `<${element.localName}`)];
    let column = indent.length + element.localName.length + 1;
    for (const name of names) {
      const value = masks[name] ?? element.getAttribute(name);
      const quoted = value ? `"${value}"` : '';
      const length = name.length + quoted.length + 2;
      const fits = column + length <= LINE_COLUMNS;
      column = (fits ? column : indent.length + 1) + length;
      parts.push(fits ? ' ' : `\n${indent}  `, name, quoted && '=', span('value', quoted));
    }
    const inside = children.flatMap(print => ['\n', ...print()]);
    return [...parts, span('tag', '>'), ...inside, `\n${indent}`, span('tag', `</${element.localName}>`)];
  };
}

function span(className: string, textContent: string): HTMLElement {
  return Object.assign(document.createElement('span'), {className, textContent});
}
