/** What follows the `;` of a formula: Calc's modes, and a format. */
import { Decimal } from "../../deps/decimal.ts";
import { Arithmetic, Fault, quoted, unsupported } from "./arithmetic.ts";

export interface Modes {
  readonly math: Arithmetic;
  /** Normal, fixed, scientific or engineering, with a number of digits. Null for the default. */
  readonly display: { readonly style: string; readonly digits: number } | null;
  readonly radians: boolean;
  readonly duration: "T" | "U" | "t" | null;
  /** `E` */
  readonly keepEmpty: boolean;
  /** `N` */
  readonly numbers: boolean;
  readonly printf: string | null;
}

const MOST_PRECISION = 200;
const FLAG = /[pnfse]-?\d+|[DRFSuTtUENL]|[\s;]/gy;
/** Few enough that a unit, as in `%.2f EUR`, stays text. */
const TRAILING_FLAGS = /^\s?(?:[NE]{1,2}|[DRFTtU]|[pnfse]-?\d+)$/;

export function readModes(written: string, spend: Arithmetic["spend"]): Modes {
  const flags: string[] = written.match(FLAG) ?? [];
  let rest = written.slice(flags.join("").length);
  const directive = [...rest.matchAll(DIRECTIVE)].at(-1);
  if (rest !== "" && !directive) throw unsupported(`The mode ${quoted(rest)}`);
  const tail = directive ? rest.slice(directive.index + directive[0].length) : "";
  if (TRAILING_FLAGS.test(tail)) {
    flags.push(...tail.match(FLAG)!);
    rest = rest.slice(0, -tail.length);
  }
  if (flags.includes("S")) throw unsupported('The symbolic mode "S"');
  if (flags.includes("u")) throw unsupported('The units mode "u"');
  if (flags.includes("L")) throw unsupported('The Emacs Lisp mode "L"');

  const last = (letters: string) => flags.findLast((flag) => letters.includes(flag[0]));
  const precision = Number(last("p")?.slice(1) ?? 12);
  const display = last("nfse");
  const digits = Number(display?.slice(1) ?? 0);
  if (precision < 1 || Math.max(precision, Math.abs(digits)) > MOST_PRECISION) {
    throw new Fault(`The digits in ${quoted(written)} must be from 1 to ${MOST_PRECISION}`);
  }
  const duration = (last("TUt") ?? null) as Modes["duration"];
  if (rest !== "" && (duration === "T" || duration === "U")) {
    throw new Fault(`The mode "${duration}" takes no format`, 'Use "t" for hours as a number.');
  }
  return {
    math: new Arithmetic(precision, flags.includes("F"), spend),
    display: display ? { style: display[0], digits } : null,
    radians: last("DR") === "R",
    duration,
    keepEmpty: flags.includes("E"),
    numbers: flags.includes("N"),
    printf: rest === "" ? null : rest,
  };
}

const DIRECTIVE = /%%|%([-+ 0#]{0,5})(\d{0,3})(?:\.(\d{0,2}))?([dfegsxXo])/g;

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
