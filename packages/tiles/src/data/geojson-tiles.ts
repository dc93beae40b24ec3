import {GeoJSONVT, type GeoJSONVTFeature, type SuperclusterOptions} from '@maplibre/geojson-vt';
import {mercatorX, mercatorY} from '@traffic-map/geo/mercator';
import {EXTENT, type TileId, UNITS_PER_PIXEL} from '@traffic-map/geo/tile-id';
import {isObject} from '@traffic-map/io/json';
import type {MapError} from '@traffic-map/io/map-error';
import type {GeoJsonSource} from '@traffic-map/style/plan';
import {evaluate} from '@traffic-map/style/value';
import type {Feature} from 'geojson';
import {lengthOf} from '../geometry/part.ts';
import {boxIndex} from './box-index.ts';
import {withCentroid} from './centroid.ts';
import {checkFeatures} from './geojson-features.ts';
import {pointIndex} from './point-index.ts';
import {asFeatureId, type DataTile, POINT, TileFeature} from './tile-feature.ts';

const SHARED = 'geojsonvt_shared';

export interface GeoJsonTiles {
  tile(id: TileId): DataTile;
  /** Says which features were left out, if any were. */
  fault?: MapError;
}

/** Cuts GeoJSON, a map of GeoJSON by layer name, or TopoJSON into tiles on demand. */
export async function tileJson(json: unknown, source: GeoJsonSource): Promise<GeoJsonTiles> {
  const members = isObject(json) && json.type === undefined ? Object.values(json) : [];
  const isNamed = members.length > 0 && members.every(member => isObject(member) && typeof member.type === 'string');
  if (!isObject(json) || !(isNamed || json.type === 'Topology')) return tileGeoJson(json, source);
  const {collections, fault} = isNamed ? {collections: json} : (await import('./topojson.ts')).readTopology(json);
  const layers = new Map(
    Object.entries(collections).map(([name, member]) => [name, tileGeoJson(member, source, name)]),
  );
  // A topology with one object needs no name for it.
  if (layers.size === 1 && !isNamed) return {...[...layers.values()][0], ...(fault && {fault})};
  return {
    fault: fault ?? [...layers.values()].find(layer => layer.fault)?.fault,
    tile(id) {
      const cut = new Map([...layers].map(([name, layer]) => [name, layer.tile(id)]));
      return {names: [...cut.keys()], layer: name => cut.get(name)?.layer(name)};
    },
  };
}

export function tileGeoJson(json: unknown, source: GeoJsonSource, name = ''): GeoJsonTiles {
  const checked = checkFeatures(json);
  if (source.reading?.hasCentroids) checked.features = checked.features.flatMap(withCentroid);
  for (const feature of checked.features) {
    if (source.promoteId !== undefined) feature.id = asFeatureId(feature.properties?.[source.promoteId]);
    else if (source.generateId) feature.id = feature.index;
  }
  const features = checked.features.filter(({id, properties, geometry}) => {
    const type = geometry.type === 'GeometryCollection' ? 'Unknown' : singular(geometry.type);
    return !source.filter || evaluate(source.filter, {zoom: 0}, {type, id, properties: properties ?? {}});
  });

  const isClustered = ({geometry}: Feature) => source.cluster && singular(geometry.type) === 'Point';
  const indexes = [false, true].flatMap(cluster => {
    const members = features.filter(feature => Boolean(isClustered(feature)) === cluster);
    if (members.length === 0) return [];
    const points = cluster ? undefined : pointIndex(members, source.bufferPixels * UNITS_PER_PIXEL);
    return [points ?? createIndex(members, source, cluster)];
  });
  return {
    fault: checked.fault,
    tile({z, x, y}) {
      const cut = indexes.flatMap(index => index.getTile(z, x, y)?.features ?? []);
      const layer = {features: cut.map(each => toTileFeature(each, z)), unbuffered: source.bufferPixels === 0};
      for (const feature of layer.features) feature.layer = name;
      return {layer: () => layer};
    },
  };
}

function singular(type: string) {
  return type.endsWith('Point') ? 'Point' : type.endsWith('Polygon') ? 'Polygon' : 'LineString';
}

function createIndex(features: Feature[], source: GeoJsonSource, cluster: boolean) {
  const members = source.lineMetrics && !cluster ? features.flatMap(measured) : features;
  const options = {
    extent: EXTENT,
    maxZoom: source.maxZoom,
    buffer: source.bufferPixels * UNITS_PER_PIXEL,
    tolerance: source.tolerancePixels * UNITS_PER_PIXEL,
    lineMetrics: source.lineMetrics,
  };
  return (
    (cluster ? undefined : boxIndex(members, options)) ??
    new GeoJSONVT(
      {type: 'FeatureCollection', features: members},
      {...options, cluster, clusterOptions: source.cluster && clusterOptions(source.cluster)},
    )
  );
}

/** Each piece of a measured line gets a copy of its properties, which holds those that the pieces share, and its length. */
function measured(feature: Feature): Feature[] {
  const {geometry, properties} = feature;
  if (geometry.type !== 'LineString' && geometry.type !== 'MultiLineString')
    return [{...feature, properties: {[SHARED]: properties}}];
  return (geometry.type === 'LineString' ? [geometry.coordinates] : geometry.coordinates).map(coordinates => {
    const worlds = lengthOf(coordinates.flatMap(([lng, lat]) => [mercatorX(lng), mercatorY(lat)]));
    return {...feature, geometry: {type: 'LineString', coordinates}, properties: {[SHARED]: properties, worlds}};
  });
}

function clusterOptions(cluster: NonNullable<GeoJsonSource['cluster']>): SuperclusterOptions {
  const rules = Object.entries(cluster.properties);
  return {
    extent: EXTENT,
    radius: cluster.radiusPixels * UNITS_PER_PIXEL,
    maxZoom: cluster.maxZoom,
    minPoints: Math.max(2, cluster.minPoints),
    ...(rules.length > 0 && {
      map(properties) {
        const point = {type: POINT, properties: properties ?? {}} as const;
        return Object.fromEntries(rules.map(([key, {map}]) => [key, evaluate(map, {zoom: 0}, point)]));
      },
      reduce(totals, properties) {
        for (const [key, {reduce}] of rules) {
          totals[key] = evaluate(reduce, {zoom: 0, accumulated: totals[key] as number}, {type: POINT, properties});
        }
      },
    }),
  };
}

function toTileFeature({type, id, tags, geometry}: GeoJSONVTFeature, z: number): TileFeature {
  const parts = geometry.map(part => part.flat());
  const feature = new TileFeature(type, id, tags?.[SHARED] ?? tags ?? {}, parts);
  if (tags?.geojsonvt_clip_start !== undefined) feature.span = [tags.geojsonvt_clip_start, tags.geojsonvt_clip_end];
  if (feature.span && tags?.worlds) feature.wholeLength = tags.worlds * EXTENT * 2 ** z;
  return feature;
}
