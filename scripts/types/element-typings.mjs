// The declarations of the elements: their classes without Lit's insides, and what each framework needs to check a tag.
import {commentText} from './declaration-file.mjs';

const comment = text => (text ? `/** ${text} */\n` : '');
const block = lines => `{\n${lines.join('\n').replace(/^/gm, '  ')}\n}`;

const listenerMethod = (name, options) => [
  `${name}<Type extends keyof MapEventMap>(type: Type, listener: (this: this, event: MapEventMap[Type]) => unknown, options?: boolean | ${options}): void;`,
  `${name}(type: string, listener: EventListenerOrEventListenerObject, options?: boolean | ${options}): void;`,
];

/** Adds the classes, and `ElementProps`: what can be written on each tag, as attributes or as properties. */
export function addElements(file, elements) {
  file.add(`export type MapEvents = {[Type in keyof MapEventDetails]: CustomEvent<MapEventDetails[Type]>};`);
  file.add(`type MapEventMap = Omit<HTMLElementEventMap, keyof MapEvents> & MapEvents;`);
  for (const {name, comment: about, nodes, members} of elements) {
    const body = [
      ...nodes.map(node => commentText(node) + file.print(node)),
      ...members.filter(member => member.isUndeclared).map(({name, type}) => `${name}?: ${type};`),
      ...listenerMethod('addEventListener', 'AddEventListenerOptions'),
      ...listenerMethod('removeEventListener', 'EventListenerOptions'),
    ];
    file.add(`${comment(about.text)}declare class ${name} extends HTMLElement ${block(body)}`);
  }
  file.add(`export interface ElementProps ${block(elements.map(each => `'${each.tag}': ${block(propsOf(each))};`))}`);
}

function propsOf({members, attributes}) {
  const props = new Map(members.filter(member => member.accepts).map(member => [member.name, member]));
  for (const {name, property, isFlag} of attributes) {
    // Under its attribute's name a value becomes text, which an object does not survive.
    const accepts = isFlag ? 'boolean' : 'string | number';
    if (!props.has(name)) props.set(name, {description: props.get(property)?.description, accepts});
  }
  const lines = [...props].map(([name, {description, accepts}]) => `${comment(description)}'${name}'?: ${accepts};`);
  return props.has('alpha') ? [...lines, '[custom: `attr${string}`]: unknown;'] : lines;
}

/** The other declaration files, by entry. */
export function tagTypings(elements) {
  const byTag = typeOf => block(elements.map(({tag, name}) => `'${tag}': ${typeOf(`'${tag}'`, `map.${name}`)};`));
  const head = `import type * as map from './elements.js';\n`;
  const handlers = key =>
    `type Handlers = {[Type in keyof map.MapEvents as ${key}]?: (event: map.MapEvents[Type]) => void};`;
  const merged = 'type Merged<Html, Own> = Omit<Html, keyof Own> & Own;';
  return {
    'traffic-map': `${head}export * from './elements.js';
declare global {
interface HTMLElementTagNameMap ${byTag((_tag, type) => type)}
interface GlobalEventHandlersEventMap extends Omit<map.MapEvents, 'change'> {}
}
`,
    jsx: `${head}import type {DetailedHTMLProps, HTMLAttributes} from 'react';
${handlers('`on${Type}`')}
${merged}
declare module 'react' {
namespace JSX {
interface IntrinsicElements ${byTag((tag, type) => `Merged<DetailedHTMLProps<HTMLAttributes<${type}>, ${type}>, map.ElementProps[${tag}] & Handlers>`)}
}
}
`,
    vue: `${head}import type {HTMLAttributes, PublicProps} from 'vue';
type Pascal<Name> = Name extends \`\${infer First}-\${infer Rest}\` ? \`\${Capitalize<First>}\${Pascal<Rest>}\` : Capitalize<Name & string>;
${handlers('`on${Pascal<Type>}`')}
${merged}
declare module 'vue' {
interface GlobalComponents ${byTag((tag, type) => `new () => ${type} & {$props: PublicProps & Merged<HTMLAttributes, map.ElementProps[${tag}] & Handlers>}`)}
}
`,
    svelte: `${head}import type {HTMLAttributes} from 'svelte/elements';
${handlers('`on${Type}`')}
${merged}
declare module 'svelte/elements' {
interface SvelteHTMLElements ${byTag((tag, type) => `Merged<HTMLAttributes<${type}>, map.ElementProps[${tag}] & Handlers>`)}
}
`,
  };
}
