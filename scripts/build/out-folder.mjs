import {mkdir, readdir, readFile, rm, writeFile} from 'node:fs/promises';
import path from 'node:path';

/** The folders in the output that hold nothing but what a build has put there. */
const OWN_FOLDERS = ['chunks', 'unsplit'];

/** The folder that a build goes to. A file that is right already is not touched, since a server may be reading it. */
export class OutFolder {
  #written = new Set();

  constructor(folder) {
    this.path = folder;
  }

  async write(name, text) {
    const file = path.join(this.path, name);
    this.#written.add(file);
    if ((await readFile(file, 'utf8').catch(() => undefined)) === text) return;
    await mkdir(path.dirname(file), {recursive: true});
    await writeFile(file, text, {mode: text.startsWith('#!') ? 0o755 : 0o644});
  }

  /** Removes the chunks of earlier builds. */
  async sweep() {
    for (const folder of OWN_FOLDERS.map(name => path.join(this.path, name))) {
      const written = [...this.#written];
      if (!written.some(file => file.startsWith(folder))) continue;
      for (const file of (await readdir(folder, {recursive: true})).map(name => path.join(folder, name))) {
        if (!written.some(each => each.startsWith(file))) await rm(file, {recursive: true, force: true});
      }
    }
  }
}
