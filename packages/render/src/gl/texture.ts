import {TEXTURE_UNITS} from './program.ts';

type Format = 'color' | 'values' | 'slopes' | 'density';

export interface TextureOptions {
  width: number;
  height: number;
  format?: Format;
  /** Colours are premultiplied, except in an `ImageData`. */
  pixels?: ImageBitmap | ImageData | ArrayBufferView;
  repeatsX?: boolean;
  repeatsY?: boolean;
  hasMipmaps?: boolean;
  isPixelated?: boolean;
}

export class Texture {
  readonly handle: WebGLTexture;
  readonly width: number;
  readonly height: number;
  readonly bytes: number;
  readonly #gl: WebGL2RenderingContext;
  readonly #layout: {format: number; type: number};

  constructor(gl: WebGL2RenderingContext, options: TextureOptions) {
    const {width, height, format = 'color', pixels, hasMipmaps} = options;
    const [storage, channels, type, texelBytes] = {
      color: [gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, 4],
      values: [gl.RGBA32F, gl.RGBA, gl.FLOAT, 16],
      slopes: [gl.RG16F, gl.RG, gl.FLOAT, 4],
      density: [gl.R16F, gl.RED, gl.FLOAT, 2],
    }[format];
    this.#gl = gl;
    this.#layout = {format: channels, type};
    this.width = width;
    this.height = height;
    this.bytes = width * height * texelBytes;
    this.handle = gl.createTexture();

    this.bind('image');
    gl.texStorage2D(
      gl.TEXTURE_2D,
      hasMipmaps ? 1 + Math.floor(Math.log2(Math.max(width, height))) : 1,
      storage,
      width,
      height,
    );
    const filter = format === 'values' || options.isPixelated ? gl.NEAREST : gl.LINEAR;
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, hasMipmaps ? gl.LINEAR_MIPMAP_NEAREST : filter);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, options.repeatsX ? gl.REPEAT : gl.CLAMP_TO_EDGE);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, options.repeatsY ? gl.REPEAT : gl.CLAMP_TO_EDGE);
    if (pixels) this.write(pixels);
    if (hasMipmaps) gl.generateMipmap(gl.TEXTURE_2D);
  }

  bind(unit: keyof typeof TEXTURE_UNITS | number) {
    this.#gl.activeTexture(this.#gl.TEXTURE0 + (typeof unit === 'number' ? unit : TEXTURE_UNITS[unit]));
    this.#gl.bindTexture(this.#gl.TEXTURE_2D, this.handle);
  }

  write(
    pixels: NonNullable<TextureOptions['pixels']>,
    {x, y, width, height} = {x: 0, y: 0, width: this.width, height: this.height},
  ) {
    const gl = this.#gl;
    const {format, type} = this.#layout;
    this.bind('image');
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, pixels instanceof ImageData);
    if (ArrayBuffer.isView(pixels)) gl.texSubImage2D(gl.TEXTURE_2D, 0, x, y, width, height, format, type, pixels);
    else gl.texSubImage2D(gl.TEXTURE_2D, 0, x, y, width, height, format, type, pixels);
  }

  dispose() {
    this.#gl.deleteTexture(this.handle);
  }
}
