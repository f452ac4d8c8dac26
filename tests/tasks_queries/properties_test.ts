import { UsageError } from "../../mod.ts";
import { assert, assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { rrule } from "../support/rrule.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";
import { picked } from "./support.ts";

const TAGS = ["a", "b", "c", "d"];
/** Task number n has the tags whose bits are set in n. */
const NUMBERS = Array.from({ length: 16 }, (_, n) => n);
const NOTE = NUMBERS.map((n) =>
  `- [ ] t${n} ${TAGS.filter((_, bit) => n >> bit & 1).map((tag) => `#${tag}`).join(" ")}\n`
).join("");

const OPERATORS = {
  OR: [0, (a, b) => a | b],
  AND: [1, (a, b) => a & b],
  XOR: [2, (a, b) => a ^ b],
};

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    fc.record({ bit: fc.nat(3) }),
    fc.record({ negated: tie("tree") }),
    fc.record({
      operator: fc.constantFrom("OR", "AND", "XOR"),
      left: tie("tree"),
      right: tie("tree"),
    }),
  ),
}));

function valueOf(node, n) {
  if (node.negated) return 1 - valueOf(node.negated, n);
  if (!node.operator) return n >> node.bit & 1;
  return OPERATORS[node.operator][1](valueOf(node.left, n), valueOf(node.right, n));
}

/** With no more brackets than the operators' precedence needs. */
function written(node, [open, close], gap, outer = 0) {
  if (node.negated) return `NOT${gap}${written(node.negated, [open, close], gap, 3)}`;
  if (!node.operator) return `${open}tags include #${TAGS[node.bit]}${close}`;
  const [rank] = OPERATORS[node.operator];
  const text = [node.left, node.right].map((side) => written(side, [open, close], gap, rank))
    .join(gap + node.operator + gap);
  return rank < outer ? open + text + close : text;
}

Deno.test("a combination of filters picks what its tree does", async () => {
  using box = sandbox({ "n.md": NOTE });
  const brackets = fc.constantFrom("()", "[]", "{}", '""');
  const gaps = fc.constantFrom(" ", "", "  ", " \\\n  ");
  const property = fc.asyncProperty(tree, brackets, gaps, async (node, pair, gap) => {
    // Two braces in a row would start a placeholder.
    const query = written(node, pair === "{}" ? ["{ ", " }"] : pair, gap);
    const expected = NUMBERS.filter((n) => valueOf(node, n)).map((n) => `t${n}`).join(" ");
    assertEquals(await picked(box, query), expected, query);
  });
  await fc.assert(property, runs(150));
});

Deno.test("any line after a filter narrows its tasks, or is refused and quoted", async () => {
  using box = sandbox({ "n.md": NOTE });
  const notebook = await box.open({ onWarning() {} });
  const starts =
    "due |starts before |tags include |(|NOT (|sort by |group by |limit |path regex matches /|";
  const words = '( ) [ " / * + { }} {{ AND NOT done tags id reverse in 2 days may 2026 -W09 next é'
    .split(" ").flatMap((word) => [word, `${word} `]);
  const lines = fc.tuple(
    fc.constantFrom(...starts.split("|")),
    fc.array(fc.constantFrom(...words), { maxLength: 5 }),
  )
    .map(([start, rest]) => (start + rest.join("")).trim());
  const seen = new Set();
  const property = fc.asyncProperty(lines, async (line) => {
    const result = await notebook.list({ tasksQuery: `tags include #a\n${line}` }).catch((e) => e);
    seen.add(result instanceof Error);
    if (result instanceof Error) {
      assert(result instanceof UsageError, result.stack);
      assert(result.message.startsWith(`Cannot run "${line}": `), result.message);
    } else assert(result.items.every(({ tags }) => tags.includes("a")));
  });
  await fc.assert(property, runs(400));
  assertEquals(seen.size, 2);
});

Deno.test("a rule's normal form is the one that rrule writes", async () => {
  const some = (...words) =>
    fc.shuffledSubarray(words, { minLength: 1 }).map((all) => all.join(", "));
  const step = (unit) => fc.constantFrom(unit, `1 ${unit}`, `3 ${unit}s`);
  const joined = (...parts) =>
    fc.tuple(...parts.map((part) => typeof part === "string" ? fc.constant(part) : part))
      .map((all) => all.join(" "));
  const weekdays = some("monday", "tuesday", "wednesday", "thursday", "friday", "sunday");
  const days = fc.oneof(some("1st", "22nd", "13th", "last"), some("2nd friday", "2nd last monday"));
  const rules = joined(
    "every",
    fc.oneof(
      fc.constantFrom("day", "week", "month", "year").chain(step),
      fc.constantFrom("weekday", "2 weeks on weekdays"),
      weekdays,
      joined(step("week"), "on", weekdays),
      joined(fc.oneof(step("month"), some("april", "january", "july")), "on the", days),
    ),
    fc.constantFrom("", "", "for 4 times", "until March 29, 2027"),
  );
  const sample = await Array.fromAsync(await fc.sample(rules, runs(200)));
  using box = sandbox({ "n.md": sample.map((rule) => `- [ ] x 🔁 ${rule}\n`).join("") });
  const rows = await box.rows(["list", "--tasks-query", "group by recurrence"]);
  assertEquals(rows.length, sample.length);
  for (const { group, repeat } of rows) {
    assertEquals(group, new rrule.RRule(rrule.RRule.parseText(repeat)).toText(), repeat);
  }
});
