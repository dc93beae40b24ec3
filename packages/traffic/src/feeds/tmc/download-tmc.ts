import {download, downloadIfPresent, cannotRead} from '@traffic-map/io/download';
import type {RequestResolver} from '@traffic-map/io/request';
import {withSuffix} from '@traffic-map/io/url';
import {readTmcFiles, readTmcZip, TMC_FILES, TMC_LIMIT} from './read-tmc.ts';
import type {TmcTable} from './tmc-table.ts';

/** A URL whose path ends in a slash is a folder, and any other a zip archive. */
export async function downloadTmc(url: string, resolve: RequestResolver): Promise<TmcTable> {
  const options = {limit: TMC_LIMIT};
  const fileNamed = async (name: string) =>
    [name, await downloadIfPresent(await resolve(withSuffix(url, name), 'source'), options)] as const;
  const content = /^[^?#]*\/([?#]|$)/.test(url)
    ? Object.fromEntries(await Promise.all(TMC_FILES.map(fileNamed)))
    : await download(await resolve(url, 'source'), options);
  try {
    return content instanceof Uint8Array ? readTmcZip(content) : readTmcFiles(content);
  } catch (error) {
    throw cannotRead(error, url, 'bad-tmc');
  }
}
