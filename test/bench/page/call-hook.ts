/** Tells `listen` of every call of a method, once it has returned. */
export function after<Target extends object>(
  target: Target,
  name: keyof Target,
  listen: (self: Target, args: unknown[], result: unknown) => void,
) {
  const original = target[name] as (...args: unknown[]) => unknown;
  Reflect.set(target, name, function (this: Target, ...args: unknown[]) {
    const result = original.apply(this, args);
    listen(this, args, result);
    return result;
  });
}
