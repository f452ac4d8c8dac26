/** Formulas in Emacs Lisp. As in Org, each reference is written into the text, which is then read. */
import { asList, isAbsent, isNumber } from "../../lisp/arguments.ts";
import { evaluateLisp } from "../../lisp/evaluate.ts";
import { excerptOf, printLisp } from "../../lisp/print.ts";
import { readLisp } from "../../lisp/read.ts";
import { stringToNumber } from "../../lisp/strings.ts";
import {
  isNil,
  type Lisp,
  LispError,
  type LispFunction,
  LispSymbol,
  NIL,
} from "../../lisp/values.ts";
import { Fault, isInteger } from "./arithmetic.ts";
import { display, type FieldView } from "./evaluate.ts";
import type { Modes } from "./modes.ts";
import type { LispFormula } from "./parse.ts";
import { asNumber, readCell } from "./values.ts";

const lookup = (find: "findIndex" | "findLastIndex"): LispFunction => [
  3,
  4,
  ([wanted, keys, results, test], evaluation) => {
    const predicate = isAbsent(test) ? new LispSymbol("equal") : test;
    const index = asList(keys)[find]((key) => !isNil(evaluation.call(predicate, [wanted, key])));
    return asList(isNil(results) ? keys : results)[index] ?? NIL;
  },
];

const FUNCTIONS = {
  "org-lookup-first": lookup("findIndex"),
  "org-lookup-last": lookup("findLastIndex"),
};

/** The text of a field. */
export function lispResult({ parts }: LispFormula, view: FieldView): string {
  const { modes } = view;
  const evaluate = (form: Lisp) =>
    evaluateLisp(form, { functions: FUNCTIONS, spend: modes.math.spend });
  try {
    const text = parts.map((part) => {
      if (typeof part === "string") return part;
      if (part.kind === "position") return `${view[part.of]}`;
      // Org writes a constant or a named field in as it stands.
      const isBare = modes.literal || part.table === null && view.isNamed(part.reference);
      const written = [view.text(part.reference, part.table)].flat()
        .map((cell) => spelled(cell, modes, isBare)).join(" ");
      modes.math.spend(written.length / 4);
      return written;
    }).join("");
    const value = evaluate(readLisp(text));
    if (typeof value === "object" && !(value instanceof LispSymbol) && !isNil(value)) {
      throw new Fault(
        `The result ${excerptOf(value)} does not fit a cell`,
        "Join it with mapconcat.",
      );
    }
    const shown = printLisp(value, { bare: true });
    const isText = typeof value === "string" || isNumber(value);
    if (modes.duration) {
      const seconds = isText ? stringToNumber(shown) : NaN;
      if (!Number.isFinite(Number(seconds))) throw new Fault(`The result ${shown} is not a time`);
      return display(modes.math.read(`${seconds}`), modes);
    }
    if (modes.printf && isText) {
      return evaluate([new LispSymbol("format"), modes.printf, stringToNumber(shown)]) as string;
    }
    // A computed date must not put its entry on the agenda.
    return shown.replace(/<(\d{4}-\d\d-\d\d(?: [^<>\n]*)?)>/g, "[$1]");
  } catch (error) {
    throw error instanceof LispError ? new Fault(error.message, error.remedy!) : error;
  }
}

/** A cell as Lisp. */
function spelled(cell: string, modes: Modes, isBare: boolean): string {
  const isNumeric = modes.duration !== null || modes.numbers && !isBare;
  if (isBare && (cell === "" || !isNumeric)) return cell;
  if (!isNumeric) return printLisp(cell);
  // This also refuses `1,5`, of which Emacs would read the 1.
  const number = asNumber(readCell(cell, modes), modes.math);
  if (!modes.duration) return printLisp(stringToNumber(cell));
  return printLisp(isInteger(number) ? number.n : modes.math.decimal(number).toNumber());
}
