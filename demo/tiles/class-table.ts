import type {Tags} from '../osm/read-extract.ts';

export interface Classification {
  class: string;
  /** The tag's own value. */
  subclass: string;
}

/** Makes a classifier from a table of classes, each with its tags as `key=value|value key=value`. */
export function classifier(table: Record<string, string>): (tags: Tags) => Classification | undefined {
  const rules = Object.entries(table).flatMap(([name, tagList]) =>
    tagList.split(' ').map(tag => {
      const [key, values] = tag.split('=');
      return {name, key, values: new Set(values.split('|'))};
    }),
  );
  return tags => {
    for (const {name, key, values} of rules) {
      const value = tags[key];
      if (value !== undefined && (values.has(value) || values.has('*'))) return {class: name, subclass: value};
    }
    return undefined;
  };
}
