import type {Blend, RuleSlot, Stage} from '@traffic-map/style/rules/rule-plan';
import type {Frame} from '../frame.ts';
import {type Program, TEXTURE_UNITS, type Uniforms} from '../gl/program.ts';
import {Texture} from '../gl/texture.ts';
import type {RulePrograms} from './rule-programs.ts';
import {stageUniforms} from './stage-view.ts';

export const FIRST_RASTER_UNIT = Object.keys(TEXTURE_UNITS).length;

/** What the meshes and the labels of rules have in common in one frame: setting a program up for a slot. */
export class RuleFrame {
  readonly #stages = new Map<Stage, Uniforms>();

  constructor(
    readonly frame: Frame,
    readonly programs: RulePrograms,
    readonly seconds: number,
  ) {}

  use(slot: RuleSlot, defines: string[], moves = slot.style.isAnimated) {
    const {frame} = this;
    const {stage, blend} = slot;
    const used = this.programs.use(frame.gpu, slot, defines);
    const {program, shader} = used;
    if (!this.#stages.has(stage)) this.#stages.set(stage, stageUniforms(frame, stage, 0));
    program.setAll(this.#stages.get(stage) ?? {});
    const runs = moves && frame.animates && !stage.isFrozen;
    frame.isAnimated ||= runs;
    program.set('time', runs ? this.seconds : 0);
    program.set('ruleBlend', [
      Number(blend !== 'opaque' && blend !== 'add' && blend !== 'multiply'),
      Number(blend === 'add'),
    ]);
    for (const [key, numbers] of shader.numbers) program.set(key, numbers);
    this.#bindSamplers(program, shader.samplers, slot);
    this.blend(blend);
    return used;
  }

  /** As shaders read it: with straight alpha, and its bottom row first. White while it is missing. */
  texture({rules}: RuleSlot, name: string | undefined, alwaysRepeats = false): Texture {
    const {textures, images, gpu} = this.frame;
    const spec = name === undefined ? undefined : rules.textures[name];
    const image = spec && images.get(spec.image);
    if (!spec || !image) {
      return textures.get(
        'white',
        0,
        () => new Texture(gpu.gl, {width: 1, height: 1, pixels: new Uint8Array(4).fill(255)}),
      );
    }
    return textures.get(`${spec.image} ${alwaysRepeats}`, image, () => {
      const {data, width, height} = image.pixels();
      const pixels = new Uint8Array(data.length);
      for (let row = 0; row < height; row++) {
        pixels.set(data.subarray(4 * width * row, 4 * width * (row + 1)), 4 * width * (height - 1 - row));
      }
      const {repeats, filtering} = spec;
      const options = {repeatsX: repeats, repeatsY: repeats || alwaysRepeats, hasMipmaps: filtering === 'mipmap'};
      return new Texture(gpu.gl, {width, height, pixels, ...options, isPixelated: filtering === 'nearest'});
    });
  }

  #bindSamplers(program: Program, samplers: [key: string, textures: string[]][], slot: RuleSlot) {
    let unit = FIRST_RASTER_UNIT + slot.rasters.length;
    for (const [key, names] of samplers) {
      const units = names.map(name => {
        this.texture(slot, name).bind(unit);
        return unit++;
      });
      program.set(key, units);
    }
  }

  blend(blend: Blend) {
    const {gl} = this.frame.gpu;
    if (blend === 'add') gl.blendFunc(gl.ONE, gl.ONE);
    else if (blend === 'multiply') gl.blendFuncSeparate(gl.DST_COLOR, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE);
    else gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  }
}
