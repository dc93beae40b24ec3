// What each element offers a page. The built classes know their tags and attributes, and the sources the rest.
import {pathToFileURL} from 'node:url';
import ts from 'typescript';
import {commentOf} from './declarations.mjs';

const LIT_MEMBER = /^(\w+Callback|requestUpdate|performUpdate)$/;
const NOT_PUBLIC = ts.ModifierFlags.Static | ts.ModifierFlags.Protected | ts.ModifierFlags.Private;

/** `exported` is what the entry's source exports, and `print` gives the text of a type. */
export async function describeElements(view, exported, builtFile, print) {
  const built = await import(pathToFileURL(builtFile));
  const domMembers = view.domMembers();
  return [...tagsOf(built)].map(([tag, type]) => {
    const name = Object.keys(built).find(key => built[key] === type);
    const [declaration] = exported.get(name).declarations;
    const nodes = publicMembersOf(view, declaration);
    const members = new Map();
    for (const node of nodes) {
      members.set(node.name.text, withMember(members.get(node.name.text), node, print));
    }
    const attributes = attributesOf(type);
    for (const {property, isFlag} of attributes) {
      if (members.has(property) || domMembers.has(property)) continue;
      const type = isFlag ? 'boolean' : 'string | number | boolean | object | null';
      members.set(property, {kind: 'field', name: property, type, accepts: type, isUndeclared: true});
    }
    return {tag, name, comment: commentOf(declaration), nodes, members: [...members.values()], attributes};
  });
}

function tagsOf({defineElements}) {
  const tags = new Map();
  globalThis.customElements = {get: tag => tags.get(tag), define: (tag, type) => tags.set(tag, type)};
  defineElements();
  delete globalThis.customElements;
  return tags;
}

/** Those of the class and of its ancestors, up to Lit's. The nearest declaration of a name wins. */
function publicMembersOf(view, declaration) {
  if (!declaration || declaration.getSourceFile().fileName.includes('/node_modules/')) return [];
  const own = declaration.members.filter(
    member =>
      member.name &&
      ts.isIdentifier(member.name) &&
      !LIT_MEMBER.test(member.name.text) &&
      !(ts.getCombinedModifierFlags(member) & NOT_PUBLIC),
  );
  const base = declaration.heritageClauses?.find(({token}) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  const inherited = publicMembersOf(view, base && view.symbolAt(base.expression)?.declarations?.[0]);
  return [...own, ...inherited.filter(({name}) => !own.some(member => member.name.text === name.text))];
}

/** `type` is what a field gives and `accepts` what it takes, which a read-only one lacks. */
function withMember(known, node, print) {
  const comment = commentOf(node);
  const member = {name: node.name.text, description: comment.text, default: comment.tags('default')[0]};
  if (ts.isMethodDeclaration(node)) {
    const parameters = node.parameters.map(({name, type, questionToken}) => ({
      name: ts.isIdentifier(name) ? name.text : 'options',
      type: {text: print(type)},
      optional: Boolean(questionToken),
    }));
    return {...member, kind: 'method', parameters, type: print(node.type)};
  }
  if (ts.isSetAccessor(node)) return {...member, ...known, kind: 'field', accepts: print(node.parameters[0].type)};
  const type = print(node.type);
  const isWritable = ts.isPropertyDeclaration(node) && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly);
  return {...known, ...member, kind: 'field', type, ...(isWritable && {accepts: type})};
}

function attributesOf(type) {
  const attributes = new Map();
  type.finalize();
  for (const [property, {attribute = property.toLowerCase(), type: form}] of type.elementProperties) {
    if (attribute) attributes.set(attribute, {name: attribute, property, isFlag: form === Boolean});
  }
  // A rule element makes its properties as it loads. Each is a view of one attribute, and so asks for it by name.
  for (let prototype = type.prototype; prototype; prototype = Object.getPrototypeOf(prototype)) {
    for (const [property, {get, set}] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      const attribute = get && set && attributeBehind(get);
      if (attribute && !attributes.has(attribute.name)) attributes.set(attribute.name, {...attribute, property});
    }
  }
  return [...attributes.values()];
}

function attributeBehind(getter) {
  let name;
  try {
    const absent = getter.call({getAttribute: asked => ((name = asked), null)});
    return name && {name, isFlag: absent === false};
  } catch {
    // It reads a private field.
    return undefined;
  }
}
