// GeoJSON features in few words. Coordinates are [lng, lat].

const feature = (type, coordinates, properties = {}, id) => ({
  type: 'Feature',
  ...(id !== undefined && {id}),
  properties,
  geometry: {type, coordinates},
});

export const point = (...args) => feature('Point', ...args);
export const line = (...args) => feature('LineString', ...args);

export function box([west, south, east, north], ...args) {
  const corners = [west, east, east, west, west].map((lng, index) => [lng, index === 2 || index === 3 ? north : south]);
  return feature('Polygon', [corners], ...args);
}

export const geojsonSource = (...features) => ({type: 'geojson', data: {type: 'FeatureCollection', features}});

export const style = (layers, sources = {}, rest = {}) => ({version: 8, sources, layers, ...rest});

export const plainStyle = (color, rest) =>
  style([{id: 'ground', type: 'background', paint: {'background-color': color}}], {}, rest);
