import {mkdir, readFile, rename, rm, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {deserialize, serialize} from 'node:v8';

/** The value kept in the file if it was made for this key. Otherwise makes it, and keeps it for the next time. */
export async function cached<Value>(file: string, key: string, make: () => Value | Promise<Value>): Promise<Value> {
  try {
    const entry: {key: string; value: Value} = deserialize(await readFile(file));
    if (entry.key === key) return entry.value;
  } catch {
    // A missing or unreadable file is a miss like any other.
  }
  const value = await make();
  await keep(file, serialize({key, value}));
  return value;
}

/** The file appears whole or not at all, even if this process is stopped or another one is writing it too. */
async function keep(file: string, bytes: Uint8Array): Promise<void> {
  const draft = `${file}.${process.pid}`;
  try {
    await mkdir(path.dirname(file), {recursive: true});
    await writeFile(draft, bytes);
    await rename(draft, file);
  } catch (error) {
    console.warn(`Going on without a cache: ${String(error)}`);
    await rm(draft, {force: true}).catch(() => undefined);
  }
}
