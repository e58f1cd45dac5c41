/** Printed figures as cells, and computed ones written to be read beside them. */
import { isDecimal, Real } from "../../harness/literature/printed-figure.ts";
import { type Cell, type PrintedCell, textCell } from "../tables/table.ts";

export function printedCell(printed: string, more: Omit<PrintedCell, "type" | "text"> = {}): Cell {
  return isDecimal(printed) || /^-?\d+\/\d+$/.test(printed)
    ? { type: "printed", text: printed, ...more }
    : textCell(printed, more);
}

/** Beside a whole number, a fraction or a formula. */
const EXACT_DIGITS = 10;

/** In the notation of the printed figure, with `extra` more digits; but never so few that it would read as zero. */
export function writtenLike(printed: string, computed: number | string, extra: number): string {
  const value = new Real(computed);
  if (value.isZero()) return "0";
  const scientific = (digits: number): string => value.toExponential(digits - 1).replace("e+", "e");
  const [, mantissa, exponent] = /^[-+]?(\d*\.\d*|\d+(?=e))(e.*)?$/i.exec(printed) ?? [];
  if (mantissa === undefined) {
    const isNoise = Number(printed) === 0 && value.abs().lt(1e-4);
    return isNoise ? scientific(2 + extra) : value.toSignificantDigits(EXACT_DIGITS).toString();
  }
  const significant = mantissa.replace(".", "").replace(/^0+/, "").length;
  // Float64 has no more digits to give, and zeros in their place would be false.
  if (typeof computed === "number" && significant + extra > 16) return String(computed);
  const places = mantissa.length - 1 - mantissa.indexOf(".") + extra;
  const isTooSmall = value.abs().lt(`1e${1 - places}`);
  return exponent !== undefined || significant === 0 || isTooSmall || value.abs().gte(1e9)
    ? scientific(Math.max(exponent === undefined ? 0 : significant, 2) + extra)
    : value.toFixed(places);
}
