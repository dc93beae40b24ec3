/** Adds up what the thread that imports this asks of the GPU from then on. */
import {after} from './call-hook.ts';
import {costOf, isCostly, sumOf} from './gl-cost.ts';

export let total = sumOf([]);

const gl = WebGL2RenderingContext.prototype;
for (const name of Object.getOwnPropertyNames(gl).filter(isCostly)) {
  after(gl, name as keyof typeof gl, (_, args) => (total = sumOf([total, costOf(name, args)])));
}
