import { evaluateLisp } from "../../lib/lisp/evaluate.ts";
import { printLisp } from "../../lib/lisp/print.ts";
import { type Form, readForms, readLisp } from "../../lib/lisp/read.ts";
import { Dotted, LispError, LispSymbol, Vector } from "../../lib/lisp/values.ts";
import { assert, assertEquals, assertThrows } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";

const pieces = (...units: string[]) =>
  fc.string({ unit: fc.constantFrom(...units), maxLength: 12 });
const atom = fc.oneof(
  fc.bigInt(),
  fc.double(),
  fc.string({ unit: "binary" }),
  pieces(..."ae1.-+?#;'` \n\"\\()é").map((name) => new LispSymbol(name)),
);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    atom,
    fc.array(tie("value"), { maxLength: 4 }),
    fc.array(tie("value"), { maxLength: 3 }).map((items) => new Vector(items)),
    fc.tuple(tie("value"), atom).map(([item, tail]) => new Dotted([item], tail)),
  ),
}));

Deno.test("a printed value reads back, and so does the text at each position", async () => {
  await fc.assert(
    fc.property(value, (original) => {
      const text = `; a comment (\n  ${printLisp(original)} ; another`;
      const [form, ...rest] = readForms(text);
      assertEquals([form.value, rest], [original, []]);
      const check = ({ start, end, value, parts }: Form) => {
        assertEquals(readLisp(text.slice(start, end)), value);
        parts.forEach(check);
      };
      check(form);
    }),
    runs(400),
  );
});

Deno.test("any text is read and evaluated, or refused; the reader names a line", async () => {
  const noise = pieces(
    ..."()[]\"\\?#'`,@.; \n1aex-=&^s😀",
    ...[
      "(",
      ")",
      "#1=",
      "#1#",
      "\\C-",
      "\\N{",
      "#s(",
      '#("',
      "(list ",
      "(let ",
      "(lambda ",
      "(format ",
    ],
  );
  await fc.assert(
    fc.property(noise, (text) => {
      let forms: Form[] | null = null;
      try {
        forms = readForms(text);
        forms.forEach(({ start, end }, i) =>
          assert((forms![i - 1]?.end ?? 0) <= start && start < end)
        );
        forms.forEach((form) => evaluateLisp(form.value));
      } catch (error) {
        assert(error instanceof LispError, String(error));
        if (!forms) assertEquals(error.place.excerpt, text.split("\n")[error.place.line! - 1]);
      }
    }),
    runs(3000),
  );
});

Deno.test("an error is placed where its cause starts", () => {
  for (
    const [text, message, line, column] of [
      ["(a)\n (b (c)\n(d)", "never closed", 2, 2],
      ['(a\n  "b)', "never closed", 2, 3],
      ["(a))", "closes nothing", 1, 4],
      ["(a . b c)", "Only one value", 1, 8],
      ["#o8", "digit", 1, 1],
      ["#<buffer>", "starts nothing", 1, 1],
      ["(".repeat(100_000), "levels deep", 1, 202],
    ] as const
  ) {
    const { place } = assertThrows(() => readForms(text), LispError, message);
    assertEquals([place.line, place.column], [line, column], message);
  }
});
