import {messageOf, type Problem} from '@traffic-map/io/map-error';
import type {DrawStyle} from '@traffic-map/style/rules/rule-plan';
import type {Gpu} from '../gl/gpu.ts';
import type {Program} from '../gl/program.ts';
import {describeCompileError} from './compile-error.ts';
import {type RuleShader, ruleShaderOf, type ShaderSlot} from './rule-shader.ts';

const MOST_REMEMBERED_FAILURES = 256;

/** The programs of a map's rules. A style whose blocks do not compile is reported once, and drawn without them. */
export class RulePrograms {
  readonly #shaders = new WeakMap<ShaderSlot, RuleShader>();
  readonly #failed = new Set<string>();
  #reported = new Map<string, string>();

  constructor(readonly report: (problem: Problem, owner?: string) => void) {}

  use(gpu: Gpu, slot: ShaderSlot, defines: string[]): {program: Program; shader: RuleShader} {
    let shader = this.#shaders.get(slot) ?? ruleShaderOf(slot);
    if (this.#failed.has(shader.name)) shader = ruleShaderOf({...slot, style: withoutCode(slot.style)});
    this.#shaders.set(slot, shader);
    try {
      return {program: gpu.use(shader, defines), shader};
    } catch (error) {
      if (this.#failed.has(shader.name)) throw error;
      if (this.#failed.size >= MOST_REMEMBERED_FAILURES) this.#failed.clear();
      this.#failed.add(shader.name);
      const {style} = slot;
      const message = describeCompileError(messageOf(error), style);
      if (this.#reported.get(style.name) !== message) this.report({code: 'shader', message}, style.owner);
      this.#reported.set(style.name, message);
      return this.use(gpu, slot, defines);
    }
  }
}

function withoutCode(style: DrawStyle): DrawStyle {
  return {...style, blocks: [], defines: [], uniforms: [], attributes: []};
}
