/** The number that a printed cell stands for, and how finely it is given. */
import type { Decimal } from "decimal.js";
import { decimals } from "../../numerics/decimal.ts";
import { multiplePrecision } from "../../numerics/multiple-precision.ts";
import { evaluateConstant } from "../../problems/compile.ts";
import type { ParameterValues } from "../../problems/definition.ts";
import { type Expression, substitute } from "../../problems/expression.ts";
import { parseConstant } from "../../problems/notation/parse.ts";
import type { Cell } from "../../problems/paper-cells.ts";

export interface PrintedFigure {
  readonly value: Decimal;
  /** One unit of its last digit. */
  readonly unit: Decimal;
}

/** More than any paper prints. */
const DIGITS = 60;
export const Real = decimals(DIGITS);

/** A fraction or formula must agree to ten significant digits, since long fractions are often rationalised decimals. */
const EXACT = 1e-10;
/** An exact zero must be this small beside the largest figure of its column: what a float64 solve can keep. */
const EXACT_ZERO = 1e-12;

const DECIMAL = /^[-+]?(?=\.?\d)\d*(?:\.(\d*))?(?:e([-+]?\d+))?$/i;

export const isDecimal = (printed: string): boolean => DECIMAL.test(printed);

/** Undefined for a whole number, fraction or formula. */
function lastDigit(printed: string): Decimal | undefined {
  const [, fraction, exponent] = DECIMAL.exec(printed) ?? [];
  if (fraction === undefined && exponent === undefined) return undefined;
  return new Real(`1e${Number(exponent ?? 0) - (fraction?.length ?? 0)}`);
}

function printedValue({ printed, coordinates }: Cell, defaults: ParameterValues): Decimal {
  if (isDecimal(printed)) return new Real(printed);
  const known = new Map<string, Expression>();
  const read = (text: string | number): Expression =>
    substitute(parseConstant(text, "a printed figure", [...known.keys()]), known);
  for (const [name, value] of Object.entries({ ...defaults, ...coordinates.parameters, ...coordinates.where }))
    known.set(name, read(value));
  return evaluateConstant(multiplePrecision(DIGITS), read(printed));
}

/**
 * The figures of one column; `defaults` are the problem's parameters. A zero or a whole number does not show its
 * precision (0.00 may stand above 2.22e-16, and 1 above 0.900316998), so it takes the finest in its column. Where the
 * column has no decimals it is exact.
 */
export function printedFigures(column: readonly Cell[], defaults: ParameterValues = {}): PrintedFigure[] {
  const values = column.map((cell) => printedValue(cell, defaults));
  const units = column.map(({ printed }) => lastDigit(printed));
  const shown = units.filter((unit) => unit !== undefined);
  const finest = shown.length > 0 ? Real.min(...shown) : undefined;
  const largest = Real.max(0, ...values.map((value) => value.abs()));
  const exactUnit = (value: Decimal): Decimal =>
    value.isZero() ? (largest.isZero() ? new Real(1) : largest).times(EXACT_ZERO) : value.abs().times(EXACT);
  return values.map((value, i) => {
    const own = value.isZero() ? undefined : units[i];
    return { value, unit: own ?? (isDecimal(column[i].printed) ? finest : undefined) ?? exactUnit(value) };
  });
}
