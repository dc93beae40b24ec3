import type {JsonObject} from '@traffic-map/io/json';
import {merge} from '../scene/files/merge.ts';
import {compileRuleFilter, type Test} from './compile-filter.ts';
import type {RuleFeature, Subject} from './dynamic-values.ts';
import type {RuleNode, RuleSet} from './rule-plan.ts';

interface Branch {
  node: RuleNode;
  /** Its place in the document. */
  index: number;
  test: Test;
  /** The one that wins comes first. */
  exclusive: Branch[];
  others: Branch[];
}

/** What a set of matching layers draws. All features that match the same ones share it. */
export class Match {
  readonly groups = new Map<string, JsonObject>();
  /** What holds for every group. */
  readonly parameters: JsonObject;
  /** Where in the document the last of the layers stands. The one that has a look does not count, or it would hide the look's order. */
  readonly last: number;
  /** The same for all features whose dash or texture comes from the same layer. */
  readonly patternSource: number;

  /** `branches` are in the order in which they merge. */
  constructor(branches: Branch[]) {
    const merged = (parts: (JsonObject | undefined)[]) =>
      parts.reduce<JsonObject>((under, over) => (over ? merge(under, over) : under), {});
    for (const name of new Set(branches.flatMap(({node}) => Object.keys(node.draw)))) {
      this.groups.set(name, merged(branches.flatMap(({node}) => [node.parameters, node.draw[name]])));
    }
    this.parameters = merged(branches.map(({node}) => node.parameters));
    this.last = Math.max(0, ...branches.map(({index, node}) => (node.look ? 0 : index)));
    const setsPattern = (group: JsonObject) => group.dash !== undefined || group.texture !== undefined;
    this.patternSource = branches.findLast(({node}) => Object.values(node.draw).some(setsPattern))?.index ?? 0;
  }
}

const matchers = new WeakMap<RuleSet, Matcher>();

export function matchOf(subject: Subject): Match {
  let matcher = matchers.get(subject.rules);
  if (!matcher) matchers.set(subject.rules, (matcher = new Matcher(subject.rules)));
  return matcher.match(subject);
}

class Matcher {
  readonly #root: Branch;
  readonly #look?: Branch;
  readonly #bySignature = new Map<string, Match>();
  /** Every slot of a rule asks about the same features in turn. */
  readonly #lastMatches = new WeakMap<RuleFeature, {zoom: number; match: Match}>();

  constructor(rules: RuleSet) {
    let count = 0;
    function grow(node: RuleNode): Branch {
      const index = count++;
      const filter = compileRuleFilter(node.filter, rules);
      const {minZoom = -Infinity, maxZoom = Infinity} = node;
      const children = node.sublayers.map(grow);
      return {
        node,
        index,
        test: subject => subject.zoom >= minZoom && subject.zoom < maxZoom && filter(subject),
        exclusive: children.filter(child => child.node.exclusive).reverse(),
        others: children.filter(child => !child.node.exclusive),
      };
    }
    this.#look = rules.root.look && grow(rules.root.look);
    this.#root = grow(rules.root);
  }

  match(subject: Subject): Match {
    const known = this.#lastMatches.get(subject.feature);
    if (known?.zoom === subject.zoom) return known.match;
    const own = matchingBranches(this.#root, subject);
    const branches = this.#look && own.length > 0 ? [...matchingBranches(this.#look, subject), ...own] : own;
    let signature = '';
    for (const {index} of branches) signature += `${index} `;
    const match = this.#bySignature.get(signature) ?? new Match(branches);
    this.#bySignature.set(signature, match);
    this.#lastMatches.set(subject.feature, {zoom: subject.zoom, match});
    return match;
  }
}

/** Depth by depth, so that a deeper layer wins over a shallower one in any branch. */
function matchingBranches(root: Branch, subject: Subject): Branch[] {
  const found = root.test(subject) ? [root] : [];
  for (const {exclusive, others} of found) {
    const only = exclusive.find(child => child.test(subject));
    if (only) found.push(only);
    else for (const child of others) if (child.test(subject)) found.push(child);
  }
  return found;
}
