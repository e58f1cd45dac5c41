import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { unaryFunctions } from "../../numerics/arithmetic.ts";
import { float64 } from "../../numerics/float64.ts";
import { multiplePrecision } from "../../numerics/multiple-precision.ts";
import { gamma, logGamma, reciprocalGamma } from "../../numerics/special/gamma.ts";
import { expectClose } from "../close.ts";

const { mittagLeffler, erfc } = float64;
const wide = multiplePrecision(90);
const exactly = (x) => wide.from(x.toPrecision(90));
const between = (low, high) => fc.noBias(fc.integer({ min: 1, max: 1e9 })).map((n) => low + ((high - low) * n) / 1e9);
const forAll = (numRuns, ...rest) => fc.assert(fc.property(...rest), { seed: 1, numRuns });

function expectDigits(actual, expected, digits) {
  const gap = wide.abs(wide.div(actual.minus(expected), expected));
  expect(gap.lte(`1e${1 - digits}`), `${actual} should be ${expected}`).toBe(true);
}

describe("arithmetics", () => {
  test.each(unaryFunctions)("%s agrees between precisions, NaN included", (name) => {
    const [coarse, fine] = [multiplePrecision(25), multiplePrecision(60)];
    for (const x of [-20.25, -0.75, 2 ** -20, 0.25, 0.96875, 1.5, 7, 23.5]) {
      const truth = fine[name](fine.from(x));
      if (truth.isNaN() || truth.isZero()) {
        expect([float64[name](x), coarse[name](coarse.from(x)).toNumber()]).toEqual([+truth, +truth]);
      } else {
        expectClose(float64[name](x), truth.toNumber(), 1e-15);
        expectDigits(coarse[name](coarse.from(x)), truth, 25);
      }
    }
  });

  test("extreme arguments neither throw nor disturb the precision", () => {
    for (const digits of [1, 200]) {
      const arithmetic = multiplePrecision(digits);
      for (const name of unaryFunctions) {
        for (const text of ["0", "1e-5000", "-1e5000", "Infinity"]) {
          expect(arithmetic.is(arithmetic[name](arithmetic.from(text)))).toBe(true);
        }
        expect(arithmetic[name](arithmetic.from("no number")).isNaN()).toBe(true);
      }
      expect(arithmetic.div(arithmetic.one, arithmetic.from(3)).precision()).toBe(digits);
    }
  });

  test("digits survive beside zeros and poles", () => {
    const { sin, tan, sinh, exp, div, from, pi } = multiplePrecision(30);
    const shortfall = wide.sub(wide.pi, pi);
    expectDigits(sin(pi), shortfall, 30);
    expectDigits(tan(wide.div(pi, from(2))), wide.div(from(2), shortfall), 30);
    expectDigits(sinh(from(1e6)), div(exp(from(1e6)), from(2)), 29);
  });

  test.each([float64, multiplePrecision(30)])("powers, comparison and vectors at $digits digits", (arithmetic) => {
    const { from, pow, compare, toNumber, toText, zeros, dot, addScaled, pi } = arithmetic;
    const powers = [0, -2, -2, 4, 0, 1e10].map((x, i) => toNumber(pow(from(x), from([0, 3, 0.5, -1.5, -1, 0.5][i]))));
    expect(powers).toEqual([1, -8, Number.NaN, 0.125, Infinity, 1e5]);
    expect([compare(from(Infinity), from(Infinity)), compare(pi, from(Number.NaN))]).toEqual([0, Number.NaN]);
    expect(compare(from(toText(pi)), pi)).toBe(0);
    const [x, y] = [[1, 2, 3].map(from), zeros(5)];
    addScaled(y, from(2), x, 1, 1);
    expect(y.map(toNumber)).toEqual([0, 0, 4, 6, 0]);
    expect(toNumber(dot(x, y))).toBe(12);
  });
});

describe("gamma", () => {
  test("is exact at whole numbers and knows its poles", () => {
    expect([1, 2, 6, 23, 172, 0, -3].map(gamma)).toEqual([
      1,
      1,
      120,
      Number(1124000727777607680000n),
      Infinity,
      Number.NaN,
      Number.NaN,
    ]);
    expect([reciprocalGamma(-3), logGamma(1), logGamma(2), logGamma(-3)]).toEqual([0, 0, 0, Infinity]);
    expect(wide.gamma(wide.from(26)).toFixed()).toBe("15511210043330985984000000");
  });

  test("holds a few units in the last place in float64", () => {
    forAll(200, fc.oneof(between(-3, 12), between(-170, 171)), (x) => {
      const truth = wide.gamma(exactly(x));
      expectClose(gamma(x), truth.toNumber(), 1e-15);
      expectClose(reciprocalGamma(x), truth.pow(-1).toNumber(), 1e-15);
      expectClose(logGamma(x), wide.log(truth.abs()).toNumber(), 2e-15, x < 0 ? 5e-15 : 0);
    });
  });

  test.each([20, 200])("obeys the duplication formula at %i digits", (digits) => {
    const { gamma, from } = multiplePrecision(digits);
    const { mul, pow, sqrt, pi } = multiplePrecision(digits + 10);
    for (const x of [0.5, 0.123, -7.3, 1e-12, 700.1, -700.1, 123456.7].map(from)) {
      const right = mul(mul(pow(from(2), from(1).minus(x.times(2))), sqrt(pi)), gamma(x.times(2)));
      expectDigits(mul(gamma(x), gamma(x.plus(0.5))), right, digits - 1);
    }
  });
});

test("the error functions keep their relative accuracy", () => {
  expectDigits(wide.erf(wide.one), "0.84270079294971486934122063508260925929606699796630", 49);
  expectClose(erfc(10), 2.088487583762545e-45, 1e-15);
  const precise = multiplePrecision(20);
  forAll(100, fc.oneof(between(-2, 2), between(0, 26)), (x) => {
    expectClose(float64.erf(x), precise.erf(exactly(x)).toNumber(), 5e-16);
    expectClose(erfc(x), precise.erfc(exactly(x)).toNumber(), 1.5e-15);
  });
});

describe("the Mittag-Leffler function", () => {
  const precise = multiplePrecision(20);

  test("is exp, cos, sin and erfc where it should be", () => {
    forAll(100, between(-700, 700), (z) => expectClose(mittagLeffler(1, 1, z), Math.exp(z), 1e-13));
    forAll(100, between(-100, 100), (z) => expectClose(mittagLeffler(1, 2, z), Math.expm1(z) / z, 1e-13));
    forAll(100, between(0, 300).map(Math.fround), (t) => {
      expectClose(mittagLeffler(2, 1, -t * t), Math.cos(t), 1e-13);
      expectClose(mittagLeffler(2, 2, -t * t), Math.sin(t) / t, 1e-13);
    });
    forAll(100, between(-26, 26).map(Math.fround), (z) => {
      expectClose(mittagLeffler(0.5, 1, z), Math.exp(z * z) * erfc(-z), 1e-13);
    });
  });

  test("is its power series, summed plainly at 90 digits", () => {
    forAll(25, between(0.5, 3), between(-8, 30), between(-60, 60), (a, b, signedRadius) => {
      const z = Math.sign(signedRadius) * Math.abs(signedRadius) ** a;
      let sum = wide.zero;
      for (let k = Math.ceil(260 / a); k >= 0; k--) {
        sum = sum.times(exactly(z)).plus(wide.gamma(exactly(a).times(k).plus(exactly(b))).pow(-1));
      }
      expectClose(mittagLeffler(a, b, z), sum.toNumber(), 1e-13);
      expectDigits(precise.mittagLeffler(exactly(a), exactly(b), exactly(z)), sum, 20);
    });
  });

  test("holds 1e-13 in float64 for small a, a near 1 and 2, and any b", () => {
    const orders = fc.oneof(between(0.05, 2), fc.constantFrom(0.05, 1 - 1e-9, 1, 1 + 1e-13, 2 - 1e-9, 2, 3, 5.5));
    const shifts = fc.oneof(between(-20, 60), fc.constantFrom(-3, 0, 1, 2));
    const radii = fc.oneof(between(-60, 60), between(-2000, 600));
    forAll(200, orders, shifts, radii, between(-300, 0), (a, b, r, far) => {
      for (const z of [Math.sign(r) * Math.abs(r) ** a, far]) {
        const truth = precise.mittagLeffler(exactly(a), exactly(b), exactly(z)).toNumber();
        if (Number.isFinite(truth)) expectClose(mittagLeffler(a, b, z), truth, 1e-13, 1e-307);
        else expect(Math.abs(mittagLeffler(a, b, z))).toBe(Infinity);
      }
    });
  });

  test.each([30, 100])("holds %i digits", (digits) => {
    const { mittagLeffler, from, one } = multiplePrecision(digits);
    const { exp, erfc, cos, mul } = multiplePrecision(digits + 10);
    for (const z of [-224, -12, -1, 3, 40]) {
      expectDigits(mittagLeffler(from(0.5), one, from(z)), mul(exp(from(z * z)), erfc(from(-z))), digits);
      expectDigits(mittagLeffler(one, one, from(z)), exp(from(z)), digits);
      expectDigits(mittagLeffler(from(2), one, from(-z * z)), cos(from(z)), digits);
    }
  });

  test("overflows to infinity and declines what it cannot do", () => {
    expect([mittagLeffler(0.05, 1, 70), mittagLeffler(1, 1, 711), mittagLeffler(0.5, 0, 0)]).toEqual([
      Infinity,
      Infinity,
      0,
    ]);
    for (const a of [0, -1, 1e-7, Number.NaN]) expect(mittagLeffler(a, 1, -1)).toBeNaN();
  });
});
