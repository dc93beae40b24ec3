import {isList, isNumberList, isObject, type JsonObject, quote} from '@traffic-map/io/json';
import {DEEPEST_NESTING} from '@traffic-map/io/limits';
import {MapError} from '@traffic-map/io/map-error';
import type {Feature, FeatureCollection, Geometry, Position} from 'geojson';
import {Skipped} from './skipped.ts';

/** Arcs can be used any number of times, so a small file could stand for more than any GeoJSON that is allowed. */
const MOST_POSITIONS = 32_000_000;

/** Each object of a topology as a collection, under its name. `fault` says which geometries were left out. */
export function readTopology(json: JsonObject): {collections: Record<string, FeatureCollection>; fault?: MapError} {
  if (!isObject(json.objects)) throw new MapError('bad-topojson', 'its Topology has no "objects" map');
  const topology = new Topology(json);
  const skipped = new Skipped();
  const collections = Object.entries(json.objects).map(([name, object]): [string, FeatureCollection] => {
    const isCollection = isObject(object) && object.type === 'GeometryCollection' && isList(object.geometries);
    const features = (isCollection ? listOf(object.geometries) : [object]).flatMap((member, index) => {
      try {
        return topology.feature(member);
      } catch (error) {
        if (error instanceof MapError) throw error;
        skipped.add(`geometry ${index} of ${quote(name)}`, error);
        return [];
      }
    });
    return [name, {type: 'FeatureCollection', features}];
  });
  return {collections: Object.fromEntries(collections), fault: skipped.fault('bad-topojson')};
}

class Topology {
  readonly #arcs: unknown[];
  readonly #decoded: Position[][] = [];
  readonly #transform?: {scale: number[]; translate: number[]};
  #positions = 0;

  constructor({arcs, transform}: JsonObject) {
    this.#arcs = isList(arcs) ? arcs : [];
    if (transform === undefined || transform === null) return;
    if (!isObject(transform) || !isNumberList(transform.scale, 2) || !isNumberList(transform.translate, 2)) {
      throw new MapError('bad-topojson', `its "transform" needs a "scale" and a "translate" of two numbers each`);
    }
    this.#transform = {scale: transform.scale, translate: transform.translate};
  }

  /** None, for an object with no geometry. */
  feature(object: unknown): Feature[] {
    if (!isObject(object)) throw new Error(`expected a geometry, found ${quote(object)}`);
    if (object.type === null) return [];
    const {id, properties} = object;
    const identity = typeof id === 'string' || typeof id === 'number' ? {id} : {};
    const geometry = this.#geometry(object, 0);
    return [{type: 'Feature', ...identity, properties: isObject(properties) ? properties : {}, geometry}];
  }

  #geometry({type, arcs, coordinates, geometries}: JsonObject, nesting: number): Geometry {
    const lines = (list: unknown) => listOf(list).map(line => this.#line(line));
    switch (type) {
      case 'Point':
        return {type, coordinates: this.#place(positionOf(coordinates))};
      case 'MultiPoint':
        return {type, coordinates: listOf(coordinates).map(point => this.#place(positionOf(point)))};
      case 'LineString':
        return {type, coordinates: this.#line(arcs)};
      case 'MultiLineString':
      case 'Polygon':
        return {type, coordinates: lines(arcs)};
      case 'MultiPolygon':
        return {type, coordinates: listOf(arcs).map(lines)};
      case 'GeometryCollection': {
        if (nesting >= DEEPEST_NESTING)
          throw new Error(`it is nested deeper than the limit of ${DEEPEST_NESTING} levels`);
        const members = listOf(geometries)
          .filter(isObject)
          .filter(member => member.type !== null);
        return {type, geometries: members.map(member => this.#geometry(member, nesting + 1))};
      }
      default:
        throw new Error(`unknown geometry type ${quote(type)}`);
    }
  }

  /** Each arc starts where the last one ended. A negative index is the complement of one, and runs it backwards. */
  #line(indexes: unknown): Position[] {
    const line: Position[] = [];
    for (const index of listOf(indexes)) {
      if (typeof index !== 'number' || !Number.isInteger(index)) {
        throw new Error(`expected the index of an arc, found ${quote(index)}`);
      }
      const arc = this.#arc(index < 0 ? -index - 1 : index);
      if ((this.#positions += arc.length) > MOST_POSITIONS) {
        throw new MapError('too-large', `its geometries have more than the limit of ${MOST_POSITIONS} positions`);
      }
      for (let at = line.length > 0 ? 1 : 0; at < arc.length; at++)
        line.push(arc[index < 0 ? arc.length - 1 - at : at]);
    }
    return line;
  }

  #arc(index: number): Position[] {
    if (index >= this.#arcs.length) throw new Error(`it uses arc ${index}, and there are only ${this.#arcs.length}`);
    let [x, y] = [0, 0];
    return (this.#decoded[index] ??= listOf(this.#arcs[index]).map(item => {
      const position = positionOf(item);
      // With a transform, each position is a step from the one before.
      return this.#transform ? this.#place([(x += position[0]), (y += position[1])]) : position;
    }));
  }

  #place(position: Position): Position {
    if (!this.#transform) return position;
    const {scale, translate} = this.#transform;
    return [position[0] * scale[0] + translate[0], position[1] * scale[1] + translate[1]];
  }
}

function listOf(value: unknown): unknown[] {
  if (isList(value)) return value;
  throw new Error(`expected a list, found ${quote(value)}`);
}

function positionOf(value: unknown): Position {
  const position = isList(value) ? value.slice(0, 2) : undefined;
  if (isNumberList(position, 2)) return position;
  throw new Error(`expected [x, y], found ${quote(value)}`);
}
