/** What one call of WebGL2 asks of a GPU. */

export interface GlCost {
  drawCalls: number;
  triangles: number;
  uploadedBytes: number;
}

const [TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN] = [4, 5, 6];
/** Where each call has its count of vertices, and of instances. */
const DRAWS: Partial<Record<string, [count: number, instances?: number]>> = {
  drawArrays: [2],
  drawElements: [1],
  drawRangeElements: [3],
  drawArraysInstanced: [2, 3],
  drawElementsInstanced: [1, 4],
};
const TEXTURE_UPLOAD = /^(compressedT|t)ex(Sub)?Image[23]D$/;
const UNIFORM = /^uniform(\d|Matrix)/;

export function isCostly(name: string): boolean {
  return (
    Object.hasOwn(DRAWS, name) || /^buffer(Sub)?Data$/.test(name) || TEXTURE_UPLOAD.test(name) || UNIFORM.test(name)
  );
}

export function costOf(name: string, args: unknown[]): GlCost {
  const draw = DRAWS[name];
  if (!draw) return {drawCalls: 0, triangles: 0, uploadedBytes: bytesOf(name, args)};
  const instances = draw[1] === undefined ? 1 : Number(args[draw[1]]);
  return {drawCalls: 1, triangles: instances * trianglesOf(args[0], Number(args[draw[0]])), uploadedBytes: 0};
}

export function sumOf(costs: GlCost[]): GlCost {
  const total = (key: keyof GlCost) => costs.reduce((sum, cost) => sum + cost[key], 0);
  return {drawCalls: total('drawCalls'), triangles: total('triangles'), uploadedBytes: total('uploadedBytes')};
}

function trianglesOf(mode: unknown, vertices: number): number {
  if (mode === TRIANGLES) return Math.floor(vertices / 3);
  return mode === TRIANGLE_STRIP || mode === TRIANGLE_FAN ? Math.max(0, vertices - 2) : 0;
}

function bytesOf(name: string, args: unknown[]): number {
  // Uniforms count too, since a library may send the same values in a buffer.
  if (UNIFORM.test(name) && !name.endsWith('v')) return 4 * (args.length - 1);
  const at = args.findIndex((arg, index) => index > 0 && typeof arg === 'object' && arg !== null);
  // Without data, a call only reserves memory.
  if (at < 0) return 0;
  const data = args[at] as ArrayBuffer | Uint8Array | number[] | {width: number; height: number};
  if ('width' in data) return 4 * data.width * data.height;
  if (!('length' in data)) return data.byteLength;
  const [offset = 0, length = 0] = args.slice(name === 'bufferData' ? 3 : at + 1) as number[];
  return (length || data.length - offset) * (Array.isArray(data) ? 4 : data.BYTES_PER_ELEMENT);
}
