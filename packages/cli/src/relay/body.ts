import {createHash} from 'node:crypto';
import {promisify} from 'node:util';
import {gzip} from 'node:zlib';

/** A response, ready to send. The tag depends on the content alone, so an unchanged tile keeps it across snapshots. */
export class Body {
  readonly plain: Buffer;
  readonly etag: string;
  #packed?: Promise<Buffer>;

  constructor(text: string) {
    this.plain = Buffer.from(text);
    this.etag = `W/"${createHash('sha256').update(this.plain).digest('base64url').slice(0, 22)}"`;
  }

  get packed(): Promise<Buffer> {
    return (this.#packed ??= promisify(gzip)(this.plain));
  }
}
