/**
 * Makes `instanceof` hold across copies of this package, so that a plugin may bring its own.
 * For the same reason, branded classes use no `#private` members: the other copy could not reach them.
 */
export function brand(type: { readonly prototype: object }, name: string): void {
  const mark = Symbol.for(`cueline.${name}`);
  Object.defineProperty(type.prototype, mark, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      // A subclass without a brand of its own inherits this method, and gets the ordinary test.
      if (this !== type) return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === 'object' && value !== null && mark in value;
    },
  });
}
