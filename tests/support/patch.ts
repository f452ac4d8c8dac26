/** Replaces a function for the length of a block. `wrap` gets the real call, then the arguments. */
export function patch(owner, name: string, wrap) {
  const real = owner[name];
  owner[name] = function (...args) {
    return wrap(() => real.apply(this, args), ...args);
  };
  return { [Symbol.dispose]: () => owner[name] = real };
}
