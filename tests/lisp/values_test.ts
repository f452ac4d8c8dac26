import { evaluateLisp } from "../../lib/lisp/evaluate.ts";
import { printLisp } from "../../lib/lisp/print.ts";
import { readLisp } from "../../lib/lisp/read.ts";
import { LispError } from "../../lib/lisp/values.ts";
import { assertEquals, assertThrows } from "../support/deps.ts";
import { hasProgram, runProgram } from "../support/programs.ts";
import table from "./values.txt" with { type: "text" };

/** Each form is followed by the value that Emacs prints for it, or by `error`. */
const samples = table.trim().split("\n\n").map((pair) => pair.split("\n"));
const value = (text: string, options = {}) => printLisp(evaluateLisp(readLisp(text), options));

Deno.test("forms have the values that they have in Emacs", () => {
  for (const [form, expected] of samples) {
    if (expected === "error") assertThrows(() => value(form), LispError, "", form);
    else assertEquals(value(form), expected, form);
  }
});

Deno.test("the expected values are those of Emacs", { ignore: !hasProgram("emacs") }, async () => {
  const forms = samples.map(([form]) =>
    `(progn (prin1 (condition-case nil (eval (read ${
      printLisp(form)
    }) t) (error 'error))) (terpri))`
  );
  const { stdout } = await runProgram(
    "emacs",
    ["--batch", "-Q", "-l", "subr-x", ...forms.flatMap((form) => ["--eval", form])],
    { env: { LC_ALL: "C.UTF-8" } },
  );
  assertEquals(stdout.trim().split("\n"), samples.map(([, expected]) => expected));
});

Deno.test("an unknown function or variable is named, once it is reached", () => {
  assertThrows(() => value('(delete-file (oops) "a")'), LispError, 'function "delete-file"');
  assertThrows(() => value("(list user-name)"), LispError, 'variable "user-name"');
  assertThrows(() => value("(mapcar 'constructor '(1))"), LispError, 'function "constructor"');
  assertEquals(value("(if t 1 (delete-file user-name))"), "1");
});

Deno.test("a caller adds functions and variables", () => {
  const options = {
    functions: { twice: [2, 2, ([f, x], run) => run.call(f, [run.call(f, [x])])] },
    variable: (name) => name === "start" ? 5n : undefined,
  };
  assertEquals(value("(list (twice '1+ start) (let ((start 0)) start))", options), "(7 0)");
});

Deno.test("depth, steps and size have limits", () => {
  const doubled = (first: string, step: string) =>
    `(let* ((a ${first}) ${`(a ${step}) `.repeat(60)})`;
  for (
    const [form, message] of [
      ["(let ((f (lambda (f) (funcall f f)))) (funcall f f))", "levels deep"],
      [`(let* ((a 1) ${"(a (list a)) ".repeat(300)}) a)`, "levels deep"],
      [`${doubled('"x"', "(concat a a)")} 1)`, "longer than"],
      [`${doubled("1", "(list a a)")} a)`, "longer than"],
      [`${doubled("1", "(list a a)")} (equal a a))`, "steps"],
      [`${doubled("'(1)", "`(,@a ,@a)")} 1)`, "steps"],
      [`${doubled("2", "(* a a)")} 1)`, "digits"],
      ["(expt 10 (expt 10 12))", "digits"],
      ['(format "%999999999s" 1)', "longer than"],
      ['(split-string (format "%9000s" 1) " * * *x")', "steps"],
      ['(split-string "aaa" "\\\\(a*\\\\)*b")', "steps"],
    ]
  ) assertThrows(() => value(form), LispError, message, form);
});
