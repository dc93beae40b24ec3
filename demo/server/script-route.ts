import {build} from 'esbuild';
import {contentReply, readOnly, type Route} from './route.ts';

/** Serves a TypeScript module and its relative imports as one script, as they are on disk now. */
export function scriptRoute(pathname: string, entryFile: string): Route {
  return readOnly(async ({url}) => {
    if (url.pathname !== pathname) return undefined;
    const options = {bundle: true, packages: 'external', format: 'esm', target: 'es2022'} as const;
    const {outputFiles} = await build({...options, entryPoints: [entryFile], write: false});
    return contentReply('text/javascript', outputFiles[0].contents);
  });
}
