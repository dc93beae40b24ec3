export const partOf = (map, name) => map.shadowRoot.querySelector(`[part~="${name}"]`);

/** The text of a part, with its white space collapsed. */
export const textOf = (map, name) => partOf(map, name)?.textContent.replace(/\s+/g, ' ').trim();
