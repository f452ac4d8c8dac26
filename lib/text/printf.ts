import { Decimal } from "../deps/decimal.ts";

export const DIRECTIVE = /%%|%([-+ 0#]{0,5})(\d{0,3})(?:\.(\d{0,2}))?([dfegsxXo])/g;

/**
 * C's `printf` for one number. `shown` is the number with fewer digits: it serves wherever the
 * format asks for no more.
 */
export function printf(format: string, full: Decimal, shown = full): string {
  return format.replace(DIRECTIVE, (directive, flags: string, width, places, letter: string) => {
    if (directive === "%%") return "%";
    const precision = places === undefined ? ("feg".includes(letter) ? 6 : 0) : Number(places);
    const needed = "eg".includes(letter) ? precision : full.e + 1 + precision;
    const value = needed < 8 ? shown : full;
    const isNegative = "fegs".includes(letter) ? value.lt(0) : value.lte(-1);
    const sign = isNegative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
    const body = digits(value.abs(), letter, precision);
    if (flags.includes("-")) return (sign + body).padEnd(Number(width));
    return flags.includes("0")
      ? sign + body.padStart(Number(width) - sign.length, "0")
      : (sign + body).padStart(Number(width));
  });
}

function digits(value: Decimal, letter: string, precision: number): string {
  if (letter === "s") return value.toFixed();
  if (!"feg".includes(letter)) {
    const radix = letter === "d" ? 10 : letter === "o" ? 8 : 16;
    const text = BigInt(value.trunc().toFixed()).toString(radix).padStart(precision, "0");
    return letter === "X" ? text.toUpperCase() : text;
  }
  // C rounds the nearest binary number, so 1.005 is 1.00 and 2.5 is 2.
  const fits = value.sd() <= 15 && Math.abs(value.e) < 15;
  const binary = fits ? new Decimal(value.toNumber().toPrecision(100)) : value;
  const even = Decimal.ROUND_HALF_EVEN;
  const twoDigitExponent = (text: string) => text.replace(/e([-+])(\d)$/, "e$10$2");
  if (letter === "f") return binary.toFixed(precision, even);
  if (letter === "e") return twoDigitExponent(binary.toExponential(precision, even));
  const short = binary.toSignificantDigits(precision || 1, even);
  return short.e < -4 || short.e >= (precision || 1)
    ? twoDigitExponent(short.toExponential())
    : short.toFixed();
}
