import assert from 'node:assert/strict';
import {it} from 'node:test';
import {runInNewContext} from 'node:vm';
import fc from 'fast-check';
import {isFunctionText} from './function-text.ts';
import {compileFunction} from './scene-function.ts';

const FEATURE = {name: 'Rue de la Paix', ref: 'A1;E15', lanes: 3, height: '12.5', tags: ['a', 'b'], none: null};
const run = (body, global = {}, feature = FEATURE) =>
  compileFunction(`function() { ${body} }`, global).call({feature, $zoom: 14});

function outcome(compute) {
  try {
    return {value: structuredClone(compute())};
  } catch {
    return 'throws';
  }
}
function assertAsJavaScript(body) {
  const expected = outcome(() =>
    runInNewContext(`(function() { ${body} })()`, {feature: structuredClone(FEATURE), $zoom: 14}),
  );
  assert.deepEqual(
    outcome(() => run(body)),
    expected,
    body,
  );
  return expected;
}

it('tells functions from other text', () => {
  for (const text of ['function() {}', '\n function named (a) {}', 'f => f.a', '(a, b) => a'])
    assert.ok(isFunctionText(text));
  for (const text of ['function', 'functional(x)', 'name', 'rgb(1, 2, 3)', 3]) assert.ok(!isFunctionText(text));
});

it('runs the JavaScript that authors write as the engine does', () => {
  for (const body of [
    'return feature.name.split(" ").map(w => w[0].toUpperCase()).join("")',
    'switch (feature.lanes) { case 2: return 1; default: var a = 5; case 9: a++; break; case 10: a = 0 } return a',
    'var s = 0; out: for (var i = 0; i < 5; i++) for (let j = 0;; j++) { if (j > i) continue out; if (i == 4) break out; s += j } return s',
    'const fs = []; for (let i = 0; i < 3; i++) fs.push(() => i); return fs.map(f => f())',
    'let n = 0; do n += 2; while (n < 0); while (n < 9) n++; return n',
    'var keys = []; for (var k in feature) keys.push(k); for (const [i, t] of Object.entries(feature.tags)) keys.push(i + t); return keys',
    'const {name, lanes: n = 1, gone = 7, ...rest} = feature; return `${name}/${n + gone}/${Object.keys(rest)}`',
    'return {a: 1, ["b" + 1]: [...feature.tags, 2], ...{c: 3}}',
    'return [feature.gone?.a.b, feature.none ?? 4, feature.gone?.(), feature.name?.length]',
    'return f(5); function f(n) { return n < 2 ? 1 : n * f(n - 1) }',
    'return (function self(n) { return n ? self(n - 1) + arguments.length : 0 })(3)',
    'try { feature.gone.a } catch (e) { return e.name } finally { }',
    'try { throw new Error("no") } catch ({message}) { return message }',
    'var o = {n: 2, twice() { return this.n * 2 }}; o.n ||= 9; o.m ??= 1; o.n **= 3; delete o.m; return [o.twice(), "m" in o]',
    'undeclared = 3; return undeclared + typeof nothing + typeof Math.abs',
    'return [parseInt(feature.height), parseFloat(feature.height).toFixed(2), (255).toString(16), Number("x"), isNaN("x")]',
    'return [Math.max.apply(null, [1, 5]), Math.min(...[4, 2]), Math.round(Math.PI * $zoom)]',
    'return [/^A\\d/.test(feature.ref), feature.ref.replace(/(\\w)(\\d+)/g, "$2-$1$$$&"), feature.ref.split(/[;,]/)]',
    'return [feature.ref.match(/\\d+/g), /(?<n>\\d+)$/.exec(feature.ref).groups.n, feature.ref.replace(/\\d/g, d => d * 2)]',
    'return [new RegExp("rue", "i").test(feature.name), feature.name.replaceAll(" ", "$`").length, feature.name.search("la")]',
    'return JSON.stringify(JSON.parse(\'{"a": [3, 10, 2]}\').a.sort((a, b) => a - b))',
    'var a = new Array(3).fill(1); a[4] = 2; a.splice(1, 1, 8, 9); return [a.join(), a.reduce((s, x) => s + x), [[1], [2]].flat()]',
    'return [feature.hasOwnProperty("ref"), Array.isArray(feature.tags), [] instanceof Array, "7".padStart(3, "0")]',
    '{ let a = 1; { let a = 2 } return a }',
  ]) {
    assert.notEqual(assertAsJavaScript(body), 'throws', body);
  }
});

const {expression} = fc.letrec(tie => {
  const part = tie('expression');
  const operator = fc.constantFrom(...'+ - * / % ** & | ^ << >> >>> < <= > >= == != === !== && || ??'.split(' '));
  const method = fc.constantFrom(...'slice indexOf includes concat at join split substring charAt replace'.split(' '));
  return {
    expression: fc.oneof(
      {maxDepth: 4},
      fc.constantFrom(
        ...'0 1 2.5 "" "3" "a" true null undefined NaN [] [1,2] ({}) $zoom'.split(' '),
        ...Object.keys(FEATURE).map(key => `feature.${key}`),
      ),
      fc.tuple(part, operator, part).map(([a, op, b]) => `((${a}) ${op} (${b}))`),
      fc.tuple(fc.constantFrom('-', '+', '!', '~', 'typeof '), part).map(([op, a]) => `(${op}(${a}))`),
      fc.tuple(part, part, part).map(([a, b, c]) => `(${a} ? ${b} : [${c}])`),
      fc.tuple(part, method, fc.array(part, {maxLength: 2})).map(([a, name, args]) => `(${a}).${name}(${args})`),
    ),
  };
});

it('agrees with the engine on any expression', () => {
  fc.assert(fc.property(expression, text => void assertAsJavaScript(`return ${text}`)));
});

it('calls helpers in global, which see their arguments and global but not the feature', () => {
  const global = {unit: ' m', text: {of: 'function(f) { return f.height + global.unit + typeof feature; }'}};
  assert.equal(run('return global.text.of(feature)', global), '12.5 mundefined');
});

it('never runs text that comes from a feature', () => {
  assert.throws(() => run('return feature.f()', {}, {f: 'function() { return 1; }'}), /feature.f is not a function/);
});

it('reaches no global', () => {
  for (const name of 'globalThis self window process fetch eval Function Reflect Symbol Proxy require importScripts'.split(
    ' ',
  )) {
    assert.throws(() => run(`return ${name}`), new RegExp(`${name} is not defined`));
  }
  assert.equal(run('return this'), undefined);
  assert.equal(run('return (function() { return this })()'), undefined);
  assert.throws(() => run('return import("node:fs")'), /import expression is not supported at line 1/);
});

it('reaches no constructor or prototype, from any value', () => {
  const values = [
    'feature',
    'global',
    '""',
    '1',
    'true',
    '[]',
    '({})',
    '/a/',
    '(() => 1)',
    'Math',
    'Math.abs',
    'Object',
    'Array',
    '"".trim',
    '/(?<a>a)/.exec("a")',
    'JSON.parse("{}")',
    'new Error("a")',
  ];
  const keys = [
    'constructor',
    '__proto__',
    'prototype',
    '__defineGetter__',
    '__lookupGetter__',
    'bind',
    'caller',
    'getPrototypeOf',
    'invoke',
    'stack',
  ];
  for (const value of values) {
    for (const key of keys) {
      const ways = `[(${value}).${key}, (${value})[["${key}"]], (({${key}: x}) => x)(${value})]`;
      assert.deepEqual(
        run(`return ${ways}.map(x => typeof x)`),
        ['undefined', 'undefined', 'undefined'],
        `${value}.${key}`,
      );
    }
  }
  assert.equal(run('try { null.a } catch (e) { return typeof e.constructor + typeof e.stack }'), 'undefinedundefined');
});

it('changes neither the feature, nor global, nor a built-in, whatever it tries', () => {
  const target = fc.constantFrom(
    'feature',
    'feature.tags',
    'global',
    'global.list',
    'Math',
    'Object',
    'JSON',
    '({})',
    '[]',
  );
  const key = fc.constantFrom('__proto__', 'constructor', 'prototype', 'length', 'abs', 'name', '0', 'polluted');
  const attempt = fc.tuple(target, fc.array(key, {maxLength: 2}), key, fc.nat(5)).map(([start, path, last, way]) => {
    const object = start + path.map(part => `["${part}"]`).join('');
    return [
      `${object}["${last}"] = {polluted: 1}`,
      `delete ${object}["${last}"]`,
      `Object.assign(${object}, JSON.parse('{"${last}": {"polluted": 1}}'))`,
      `[].push.call(${object}, 1)`,
      `${object}.reverse()`,
      `[${object}["${last}"]] = [1]`,
    ][way];
  });
  fc.assert(
    fc.property(attempt, code => {
      const feature = structuredClone(FEATURE);
      const seen = run(
        `try { ${code} } catch (e) {} return [global, Math.abs(-1), Math.polluted, ({}).polluted]`,
        {list: [1, 2]},
        feature,
      );
      assert.deepEqual(seen, [{list: [1, 2]}, 1, undefined, undefined]);
      assert.deepEqual(feature, FEATURE);
      assert.equal([].polluted ?? Object.polluted, undefined);
    }),
  );
});

it('stops a runaway function, which cannot catch that', () => {
  const doubled = 'var a = [1]; for (var i = 0; i < 60; i++) a = [a, a];';
  for (const body of [
    'while (true) {}',
    'for (;;) try { for (;;); } catch (e) {}',
    'try { for (;;); } finally { return 1 }',
    'function f() { return f() } return f()',
    'function f(n) { try { f(n); } catch (e) { f(n) } } f(1)',
    'return global.forever()',
    'var s = "x"; for (;;) s += s',
    'return "x".repeat(1e9)',
    'return "x".padEnd(1e9)',
    'var s = "x".repeat(9e4); return s.replace(/x/g, "$`")',
    'return new Array(1e9)',
    'return Array.from({length: 1e9})',
    'var a = []; a[1e9] = 1',
    'var a = [1]; for (;;) a = a.concat(a)',
    'var a = []; a.push(a); return a',
    ...['a', '"" + a', 'JSON.stringify(a)', 'a.flat(99)', 'a == 1', 'feature[a]', '[a, a].sort()'].map(
      use => `${doubled} return ${use}`,
    ),
    'return /(a+)+$/.test("a".repeat(50) + "!")',
    'return ("a".repeat(50) + "!").split(new RegExp("(a|a)*$x"))',
    'return [...("a".repeat(50) + "!").matchAll(/(a*)*b/g)]',
    'return "a".repeat(5000).match(".*.*.*b")',
  ]) {
    const global = {forever: 'function() { return global.forever(); }'};
    assert.throws(
      () => run(body, global),
      {code: 'runaway-function', message: /stopped: .*(limit of \d+|too often)/},
      body,
    );
  }
});

it('still serves ordinary features after running away on others, and stops those sooner', () => {
  const {call} = compileFunction('function() { while (feature.spin); return 1; }');
  for (let i = 0; i < 4; i++) assert.throws(() => call({feature: {spin: true}}), /500000 steps/);
  assert.throws(() => call({feature: {spin: true}}), /2000 steps/);
  assert.equal(call({feature: {}}), 1);
});

it('names the line and column of a fault', () => {
  assert.throws(() => compileFunction('function() {\n  return 1 +;\n}'), {
    code: 'bad-function',
    message: /line 2, column 13/,
  });
  assert.throws(() => compileFunction('function() {}; alert(1)'), /text follows the function/);
  assert.throws(() => compileFunction('function() { class A {} }'), /class declaration is not supported/);
  assert.throws(() => compileFunction(`function() { return ${'['.repeat(20_000)} }`), {code: 'bad-function'});
  assert.equal(compileFunction('function() { return 1 } // one').call({feature: {}}), 1);
});

it('gives its own error for any text that it cannot read', () => {
  const token = fc.constantFrom(
    ...'a ( ) { } [ ] , ; => . ? : = + ... ` / var return new class yield 1n #a'.split(' '),
  );
  fc.assert(
    fc.property(fc.array(token), tokens => {
      try {
        assert.equal(typeof compileFunction(`function() { ${tokens.join(' ')} }`).call, 'function');
      } catch (error) {
        assert.equal(error.code, 'bad-function');
      }
    }),
  );
});
