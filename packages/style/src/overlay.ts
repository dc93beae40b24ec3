/** What a child element adds to the map, spelled as a part of a style JSON. */
export interface Overlay {
  /** Names the element that problems with these sources and layers are reported on. */
  owner: string;
  /** As in a style. A tiled source may add `refresh`: the seconds after which its tiles are loaded again. */
  sources: Record<string, unknown>;
  /** As in a style. They draw over the basemap's roads and under its labels. */
  layers: unknown[];
}
