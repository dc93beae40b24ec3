import {MapError} from './map-error.ts';

const MEGABYTE = 1024 * 1024;

export interface SizeLimit {
  /** What the limit is for, as it reads in an error message. */
  what: string;
  bytes: number;
}

/** Sizes count after decompression. */
export const STYLE_LIMIT: SizeLimit = {what: 'a style', bytes: 20 * MEGABYTE};
export const METADATA_LIMIT: SizeLimit = {what: 'a TileJSON or sprite index', bytes: 20 * MEGABYTE};
export const TILE_LIMIT: SizeLimit = {what: 'a tile', bytes: 32 * MEGABYTE};
export const ASSET_LIMIT: SizeLimit = {what: 'an image or font', bytes: 64 * MEGABYTE};
export const GEOJSON_LIMIT: SizeLimit = {what: 'GeoJSON', bytes: 256 * MEGABYTE};

export const DEEPEST_NESTING = 128;

export function tooLarge({what, bytes}: SizeLimit, subject = 'it'): MapError {
  return new MapError('too-large', `${subject} is larger than the limit of ${bytes / MEGABYTE} MB for ${what}`);
}

export function tooDeep(subject = 'it'): MapError {
  return new MapError('too-deep', `${subject} is nested deeper than the limit of ${DEEPEST_NESTING} levels`);
}
