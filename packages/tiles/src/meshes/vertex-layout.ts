const BYTES_OF = {f32: 4, i16: 2, u16: 2, u8: 1};

export type ComponentType = keyof typeof BYTES_OF;

export interface Attribute {
  /** The shaders read it as `a_` and this name. */
  name: string;
  type: ComponentType;
  size: number;
  byteOffset: number;
}

export interface VertexLayout<Name extends string = string> {
  attributes: Attribute[];
  byteStride: number;
  /** Where each attribute starts within a vertex, counted in components of its own type. */
  at: Record<Name, number>;
}

/** Declares a vertex once, for its builder and its program. Every attribute fills whole four-byte words. */
export function vertexLayout<Name extends string>(declared: Record<Name, [ComponentType, number]>): VertexLayout<Name> {
  const attributes: Attribute[] = [];
  let byteStride = 0;
  for (const [name, [type, size]] of Object.entries<[ComponentType, number]>(declared)) {
    attributes.push({name, type, size, byteOffset: byteStride});
    byteStride += Math.ceil((BYTES_OF[type] * size) / 4) * 4;
  }
  const at = Object.fromEntries(attributes.map(({name, type, byteOffset}) => [name, byteOffset / BYTES_OF[type]]));
  return {attributes, byteStride, at: at as Record<Name, number>};
}

/** A growing list of vertices, with a view for each component type. The views change when it grows. */
export class VertexList {
  count = 0;
  f32 = new Float32Array(0);
  i16 = new Int16Array(0);
  u16 = new Uint16Array(0);
  u8 = new Uint8Array(0);

  constructor(readonly layout: VertexLayout) {}

  /** Makes room for one more vertex, and gives the byte at which it starts. */
  add(): number {
    const start = this.count++ * this.layout.byteStride;
    if (start + this.layout.byteStride > this.u8.length) {
      const bytes = new Uint8Array(Math.max(256 * this.layout.byteStride, 3 * start));
      bytes.set(this.u8);
      this.u8 = bytes;
      this.f32 = new Float32Array(bytes.buffer);
      this.i16 = new Int16Array(bytes.buffer);
      this.u16 = new Uint16Array(bytes.buffer);
    }
    return start;
  }

  get byteLength(): number {
    return this.count * this.layout.byteStride;
  }
}
