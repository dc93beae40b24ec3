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
  /** The compiler's log for each shader that failed, by its name. */
  readonly #logs = new Map<string, string>();
  /** What is wrong with each style at the moment. */
  readonly #faults = new Map<string, string>();

  constructor(readonly report: (problem: Problem, owner?: string) => void) {}

  use(gpu: Gpu, slot: ShaderSlot, defines: string[]): {program: Program; shader: RuleShader} {
    const known = this.#shaders.get(slot);
    const shader = known ?? ruleShaderOf(slot);
    const {style} = slot;
    let log = this.#logs.get(shader.name);
    try {
      if (log === undefined) {
        const program = gpu.use(shader, defines);
        if (!known) this.#faults.delete(style.name);
        this.#shaders.set(slot, shader);
        return {program, shader};
      }
    } catch (error) {
      if (this.#logs.size >= MOST_REMEMBERED_FAILURES) this.#logs.clear();
      this.#logs.set(shader.name, (log = messageOf(error)));
    }
    const message = describeCompileError(log ?? '', style);
    if (this.#faults.get(style.name) !== message) this.report({code: 'shader', message}, style.owner);
    this.#faults.set(style.name, message);
    const plain = ruleShaderOf({...slot, style: withoutCode(style)});
    this.#shaders.set(slot, plain);
    return {program: gpu.use(plain, defines), shader: plain};
  }
}

function withoutCode(style: DrawStyle): DrawStyle {
  return {...style, blocks: [], defines: [], uniforms: [], attributes: []};
}
