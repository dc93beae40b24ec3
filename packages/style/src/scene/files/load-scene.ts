import {cannotRead} from '@traffic-map/io/download';
import type {JsonObject} from '@traffic-map/io/json';
import {type Problem, toProblem, withoutSecrets} from '@traffic-map/io/map-error';
import {checkScene} from './check-keys.ts';
import {substituteGlobals} from './globals.ts';
import {ImportResolver} from './imports.ts';
import {type ReadUrl, SceneFiles, type SceneRoot} from './scene-files.ts';
import {type Locate, settleUrls} from './scene-urls.ts';

const MOST_PROBLEMS = 100;

export interface LoadedScene {
  /** Imports are merged, globals are substituted, and URLs are absolute. Its parts may be shared: do not change them. */
  scene: JsonObject;
  warnings: Problem[];
  errors: Problem[];
}

/** Reads a scene with everything it imports. Rejects only if the root itself is unreadable or the whole is too large. */
export async function loadScene(root: SceneRoot, baseUrl: string, read: ReadUrl): Promise<LoadedScene> {
  const warnings: Problem[] = [];
  const errors: Problem[] = [];
  const collectIn = (problems: Problem[]) => (problem: Problem) => {
    if (problems.length < MOST_PROBLEMS) problems.push({...problem, message: withoutSecrets(problem.message)});
  };
  const files = new SceneFiles(read);
  const locateUrl: Locate = (url, base) => {
    try {
      return files.locate(url, base);
    } catch (error) {
      collectIn(errors)(toProblem(error, 'bad-url'));
      return '';
    }
  };
  try {
    const file = await files.parse(root, baseUrl);
    const trail = ['object' in root ? '(the scene object)' : baseUrl];
    const merged = await new ImportResolver(files, locateUrl, collectIn(errors)).resolve(file, trail);
    const scene = settleUrls(substituteGlobals(merged, collectIn(warnings)), file.url, locateUrl);
    checkScene(scene, collectIn(warnings));
    return {scene, warnings, errors};
  } catch (error) {
    throw 'object' in root ? error : cannotRead(error, baseUrl, 'bad-scene');
  }
}
