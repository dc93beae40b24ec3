import {download} from '@traffic-map/io/download';
import {STYLE_LIMIT} from '@traffic-map/io/limits';
import type {RequestResolver} from '@traffic-map/io/request';
import {compileScene} from '@traffic-map/style/rules/compile-scene';
import {Notes} from '@traffic-map/style/rules/notes';
import {loadScene} from '@traffic-map/style/scene/files/load-scene';
import type {SceneRoot} from '@traffic-map/style/scene/files/scene-files';

/** Loads a scene with its imports, and compiles it. */
export async function readScene(root: SceneRoot, baseUrl: string, resolve: RequestResolver, signal: AbortSignal) {
  const read = async (url: string) => download(await resolve(url, 'style'), {limit: STYLE_LIMIT, signal});
  const {scene, errors, warnings} = await loadScene(root, baseUrl, read);
  const notes = new Notes();
  for (const problem of errors) notes.add({level: 'error', problem});
  for (const problem of warnings) notes.add({level: 'warning', problem});
  return {...(await compileScene(scene, baseUrl, notes)), notes: notes.all};
}
