import {joinBytes} from '@traffic-map/io/bytes';
import {STYLE_LIMIT, tooLarge} from '@traffic-map/io/limits';
import {MapError, messageOf} from '@traffic-map/io/map-error';
import type {Bytes} from '@traffic-map/io/read-bytes';
import {Unzip, UnzipInflate} from 'fflate';

/** Each slice is unpacked whole, so small ones let a huge result be refused before it fills memory. */
const SLICE_BYTES = 8 * 1024;
/** Folders, and what macOS adds to an archive. */
const NOT_A_FILE = /\/$|(^|\/)(__MACOSX\/|\._)/;

export interface Bundle {
  /** The path of the scene among the files. */
  root: string;
  files: Map<string, Bytes>;
}

/** Unpacks a zip archive that holds one scene and what the scene needs. */
export function openBundle(archive: Bytes): Bundle {
  const files = new Map<string, Bytes>();
  for (const [path, chunks] of unpack(archive)) files.set(path, joinBytes(chunks));
  // Zipping a folder, rather than its contents, puts everything one level down.
  const folder = /^[^/]*\//.exec([...files.keys()][0] ?? '')?.[0] ?? '';
  const top = [...files.keys()].every(path => path.startsWith(folder)) ? folder : '';
  const scenes = [...files.keys()].filter(path => /^[^/]*\.ya?ml$/i.test(path.slice(top.length)));
  if (scenes.length === 1) return {root: scenes[0], files};
  const found = scenes.length > 0 ? scenes.slice(0, 5).join(', ') : 'none';
  throw new MapError('bad-bundle', `a zip bundle must hold exactly one .yaml file at its top level, and has ${found}`);
}

function unpack(archive: Bytes): Map<string, Bytes[]> {
  const files = new Map<string, Bytes[]>();
  let unpacked = 0;
  const unzip = new Unzip(file => {
    const path = file.name.replaceAll('\\', '/');
    const chunks: Bytes[] = [];
    if (!NOT_A_FILE.test(path)) files.set(path, chunks);
    file.ondata = (error, chunk) => {
      if (error) throw error;
      if ((unpacked += chunk.length) > STYLE_LIMIT.bytes) throw tooLarge(STYLE_LIMIT, 'unpacked, it');
      chunks.push(chunk.slice());
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  try {
    for (let at = 0; at < archive.length; at += SLICE_BYTES) {
      unzip.push(archive.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= archive.length);
    }
  } catch (error) {
    if (error instanceof MapError) throw error;
    throw new MapError('bad-bundle', `its zip data is cut short or corrupt: ${messageOf(error)}`);
  }
  return files;
}
