/** Tells a style JSON from a scene by its content, without loading any code for scenes. */
import {isZip} from '@traffic-map/io/bytes';
import {decodeText} from '@traffic-map/io/decode-text';
import {isList, isObject, parseJson} from '@traffic-map/io/json';
import type {Bytes} from '@traffic-map/io/read-bytes';

const SCENE_KEYS = ['import', 'layers', 'sources', 'scene', 'styles', 'global', 'cameras', 'camera', 'lights'];

export function isSceneObject(json: unknown): boolean {
  return isObject(json) && json.version === undefined && !isList(json.layers) && SCENE_KEYS.some(key => key in json);
}

/** The JSON of a file, or undefined for YAML or a bundle. Throws for what starts as JSON or HTML and is not valid. */
export function jsonOf(bytes: Bytes, url: string): unknown {
  if (isZip(bytes)) return undefined;
  const text = decodeText(bytes);
  // A slash starts a comment that someone has put into JSON.
  const isYaml = /^\s*[^\s{[</]/.test(text) || (/^\s*[{/]/.test(text) && /\.ya?ml([?#]|$)/.test(url));
  return isYaml ? undefined : parseJson(text);
}
