import { Rational } from '@cueline/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { codeOf } from '../model/build.js';

type Pair = [top: bigint, bottom: bigint];

/** Sizes on both sides of 32 and 53 bits, where the arithmetic changes its way. */
const size = fc
  .constantFrom(4, 16, 30, 33, 45, 53, 54, 80)
  .chain((bits) => fc.noBias(fc.bigInt(1n, 1n << BigInt(bits))));
const pair: fc.Arbitrary<Pair> = fc
  .tuple(
    size,
    fc.constantFrom(1n, 1n, -1n, -1n, 0n),
    fc.oneof(size, fc.constantFrom(1n, 1000n, 24000n, 30000n)),
  )
  .map(([top, sign, bottom]) => [top * sign, bottom]);
const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));
const lowest = ([top, bottom]: Pair): Pair => {
  const divisor = gcd(top, bottom) * (bottom < 0n ? -1n : 1n);
  return [top / divisor, bottom / divisor];
};
const partsOf = ({ numerator, denominator }: Rational): Pair => [numerator, denominator];
const many = { numRuns: 20 * (fc.readConfigureGlobal().numRuns ?? 100) };

describe('Rational', () => {
  it('reckons as schoolbook fractions of bigints do, in lowest terms', () => {
    fc.assert(
      fc.property(pair, pair, ([a, b], [c, d]) => {
        const [x, y] = [Rational.of(a, b), Rational.of(c, d)];
        expect(partsOf(x.add(y))).toEqual(lowest([a * d + c * b, b * d]));
        expect(partsOf(x.subtract(y))).toEqual(lowest([a * d - c * b, b * d]));
        expect(partsOf(x.multiply(y))).toEqual(lowest([a * c, b * d]));
        if (c !== 0n) expect(partsOf(x.divide(y))).toEqual(lowest([a * d, b * c]));
        expect(x.compare(y)).toBe(Math.sign(Number(a * d - c * b)));
        expect(x.add(y).subtract(y).equals(x)).toBe(true);
        expect(x.subtract(x)).toEqual(Rational.ZERO);
      }),
      many,
    );
  });

  it('rounds down, up and to the nearest', () => {
    fc.assert(
      fc.property(pair, ([top, bottom]) => {
        const floor = (a: bigint, b: bigint) => Number((a - (((a % b) + b) % b)) / b);
        const x = Rational.of(top, bottom);
        expect([x.floor(), x.ceil(), x.round()]).toEqual([
          floor(top, bottom),
          floor(top + bottom - 1n, bottom),
          floor(2n * top + bottom, 2n * bottom),
        ]);
      }),
      many,
    );
  });

  it('gives every double back', () => {
    fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (number) => {
        expect(Rational.from(number).toNumber()).toBe(number + 0);
      }),
      many,
    );
  });

  it('finds the fraction that a quotient of small numbers came from', () => {
    fc.assert(
      fc.property(fc.integer({ min: -1e7, max: 1e7 }), fc.integer({ min: 1, max: 1e7 }), (top, bottom) => {
        expect(partsOf(Rational.from(top / bottom))).toEqual(lowest([BigInt(top), BigInt(bottom)]));
      }),
    );
  });

  it.each([
    [0.1, '1/10'],
    [24000 / 1001, '24000/1001'],
    [29.97, '2997/100'],
    [-1 / 3, '-1/3'],
    [2 ** 70, '1180591620717411303424'],
  ])('takes %d for %s', (number, text) => {
    expect(Rational.from(number).toString()).toBe(text);
  });

  it('orders fractions whose doubles are equal', () => {
    const big = Number.MAX_SAFE_INTEGER;
    expect(Rational.of(big - 1, big).compare(Rational.of(big - 2, big - 1))).toBe(1);
  });

  it('refuses what is no number', () => {
    const actions = [() => Rational.from(NaN), () => Rational.from(-Infinity), () => Rational.of(1, 0)];
    expect(actions.map(codeOf)).toEqual(['INVALID_NUMBER', 'INVALID_NUMBER', 'INVALID_NUMBER']);
  });
});
