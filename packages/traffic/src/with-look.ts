import type {Rule} from '@traffic-map/style/overlay';

/** These never take the `alpha` beside them. But here they are built in, and who fades traffic means all of it. */
const FADED_WITH_ALPHA = ['outline-alpha', 'text-font-alpha', 'text-font-stroke-alpha'];
/** A mistake is reported once, where it was made. */
const READABLE_ALPHA = /^\s*([\d.]+\s*$|null\s*$|\[|feature\.|function\b)/;

/** An element's own rule over its built-in look. Traffic that is too old loses the element's colours, and so is grey. */
export function withLook(rule: Rule, look: Rule, isStale: boolean): Rule {
  return {...adapted(rule, isStale), look};
}

function adapted({markup, sublayers, ...rule}: Rule, isStale: boolean): Rule {
  const written = Object.entries(markup?.attributes ?? {}).filter(
    ([name]) => !(isStale && /^(?!attr-).*color$/.test(name)),
  );
  const alpha = markup?.attributes.alpha ?? '';
  const faded = READABLE_ALPHA.test(alpha) ? FADED_WITH_ALPHA.map(name => [name, alpha]) : [];
  return {
    ...rule,
    ...(markup && {markup: {...markup, attributes: Object.fromEntries([...faded, ...written])}}),
    ...(sublayers && {sublayers: sublayers.map(sublayer => adapted(sublayer, isStale))}),
  };
}
