/** What follows the `;` of a formula: Calc's modes, and a format. */
import { DIRECTIVE } from "../../text/printf.ts";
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
  /** `L` */
  readonly literal: boolean;
  readonly printf: string | null;
}

const MOST_PRECISION = 200;
const FLAG = /[pnfse]-?\d+|[DRFSuTtUENL]|[\s;]/gy;
/** Few enough that a unit, as in `%.2f EUR`, stays text. */
const TRAILING_FLAGS = /^\s?(?:[NE]{1,2}|[DRFTtUL]|[pnfse]-?\d+)$/;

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
    literal: flags.includes("L"),
    printf: rest === "" ? null : rest,
  };
}
