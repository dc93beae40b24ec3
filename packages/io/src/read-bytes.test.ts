import assert from 'node:assert/strict';
import {it} from 'node:test';
import {nextTask} from './next-task.ts';
import {type Bytes, readStream} from './read-bytes.ts';

it('lets other tasks run while it reads megabytes that have all arrived, and keeps their order', async () => {
  const chunks = [1, 2, 3, 4, 5].map(value => new Uint8Array(700_000).fill(value));
  const stream = new ReadableStream<Bytes>({
    start(controller) {
      for (const chunk of chunks) controller.enqueue(chunk);
      controller.close();
    },
  });
  let chunksRead = 0;
  const readByNextTask = nextTask().then(() => chunksRead);
  const bytes = await readStream(stream, {what: 'a test', bytes: Infinity}, () => chunksRead++);
  assert.ok((await readByNextTask) < chunks.length);
  assert.ok(Buffer.concat(chunks).equals(bytes));
});
