/** The page's list of the incidents in view. A click on one opens its popup, and a click on the map marks it here. */

const SEVERITIES = ['major', 'undefined', 'moderate', 'minor', 'unknown'];

interface Incident {
  properties: {id: string; category: string; magnitude?: string; description?: string; delaySeconds?: number};
}

export interface IncidentsElement extends Element {
  incidents?: Incident[];
  select(id: string): boolean;
}

export function showIncidents(map: Element, layer: IncidentsElement, list: HTMLElement, count: HTMLElement): void {
  /** Kept from one update to the next, and with them the focus. */
  let items = new Map<string, HTMLElement>();

  function itemFor({properties: {id, category, magnitude = 'unknown', description, delaySeconds}}: Incident) {
    const item = items.get(id) ?? newItem(() => layer.select(id));
    const [name, delay] = item.querySelectorAll('span');
    item.dataset.magnitude = magnitude;
    name.textContent = description ?? category;
    delay.textContent = delaySeconds ? `+${Math.max(1, Math.round(delaySeconds / 60))} min` : '';
    return [id, item] as const;
  }

  function update() {
    const rank = ({properties}: Incident) => SEVERITIES.indexOf(properties.magnitude ?? 'unknown');
    const incidents = (layer.incidents ?? []).sort(
      (a, b) => rank(a) - rank(b) || a.properties.id.localeCompare(b.properties.id),
    );
    const focused = document.activeElement;
    items = new Map(incidents.map(itemFor));
    list.replaceChildren(...items.values());
    count.textContent = String(incidents.length);
    if (focused instanceof HTMLElement && list.contains(focused)) focused.focus({preventScroll: true});
  }

  layer.addEventListener('traffic-update', update);
  map.addEventListener('change', update);
  layer.addEventListener('incident-select', event => {
    const selected = event instanceof CustomEvent ? items.get(event.detail.incident.properties.id) : undefined;
    for (const item of items.values()) item.classList.toggle('selected', item === selected);
    selected?.scrollIntoView({block: 'nearest'});
  });
}

function newItem(onClick: () => void): HTMLElement {
  const [item, button, name, delay] = ['li', 'button', 'span', 'span'].map(tag => document.createElement(tag));
  button.addEventListener('click', onClick);
  button.append(name, delay);
  item.append(button);
  return item;
}
