// The elements as a Custom Elements Manifest, which editors and documentation tools read.

const MODULE = 'dist/elements.js';

/** Tags of the form `@slot name - description`. */
function named(comment, tag) {
  return comment.tags(tag).map(text => {
    const [name, ...description] = text.split(' - ');
    return {name, description: description.join(' - ')};
  });
}

function declarationOf({tag, name, comment, members, attributes}, events) {
  const firedHere = comment.tags('fires').flatMap(text => text.split(/,\s*/));
  const described = new Map(members.map(member => [member.name, member]));
  const plain = named(comment, 'attribute');
  return {
    kind: 'class',
    name,
    tagName: tag,
    customElement: true,
    description: comment.text,
    superclass: {name: 'HTMLElement', package: 'global:'},
    attributes: [
      ...attributes
        .filter(attribute => !plain.some(({name}) => name === attribute.name))
        .map(({name, property}) => {
          const member = described.get(property);
          const about = {description: member?.description || undefined, default: member?.default};
          return {name, fieldName: member?.name, type: {text: member?.accepts ?? 'string'}, ...about};
        }),
      ...plain,
    ],
    members: members.map(({kind, name, description, type, accepts, parameters}) => ({
      kind,
      name,
      description: description || undefined,
      ...(kind === 'method'
        ? {parameters, return: {type: {text: type}}}
        : {type: {text: type}, readonly: accepts ? undefined : true}),
    })),
    // The events of its children bubble through the map.
    events: events
      .filter(event => tag === 'traffic-map' || firedHere.includes(event.name))
      .map(({name, description, detail}) => ({name, description, type: {text: `CustomEvent<${detail}>`}})),
    slots: named(comment, 'slot'),
    cssParts: named(comment, 'csspart'),
    cssProperties: named(comment, 'cssproperty'),
  };
}

export function manifestOf(elements, events) {
  const reference = name => ({name, module: MODULE});
  return {
    schemaVersion: '2.1.0',
    modules: [
      {
        kind: 'javascript-module',
        path: MODULE,
        declarations: elements.map(element => declarationOf(element, events)),
        exports: elements.map(({name}) => ({kind: 'js', name, declaration: reference(name)})),
      },
      {
        kind: 'javascript-module',
        path: 'dist/traffic-map.js',
        declarations: [],
        exports: elements.map(({tag, name}) => ({
          kind: 'custom-element-definition',
          name: tag,
          declaration: reference(name),
        })),
      },
    ],
  };
}
