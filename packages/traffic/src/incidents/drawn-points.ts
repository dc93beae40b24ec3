import type {Category} from './incident.ts';

/** What a drawn feature is to its incident. `second` is the small icon of a second category. */
export type Role = 'line' | 'area' | 'start' | 'end' | 'standalone' | 'cluster' | 'second';

export const ICON_PREFIX = 'incident-';

/** The properties of the features that are drawn at one point of an incident, each with its `role` and `icon`. */
export function drawnPoints<Properties extends {category: Category; categories?: Category[]; heading?: unknown}>(
  properties: Properties,
  role: Exclude<Role, 'line'>,
): (Properties & {role: Role; icon: string})[] {
  const drawn = (role: Role, name: string) => ({...properties, role, icon: ICON_PREFIX + name});
  if (role === 'end') return [drawn(role, properties.heading === undefined ? 'end' : 'heading')];
  if (role === 'cluster') return [drawn(role, 'cluster')];
  const second = properties.categories?.at(1);
  return [drawn(role, properties.category), ...(second ? [drawn('second', second)] : [])];
}
