import { extract, type ExtractEntry } from "../../lib/compat/extract/mod.ts";
import { commonmark } from "../support/commonmark.ts";
import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

/** A note's tasks by line, and its warnings. `´` stands for a backtick. */
async function read(text: string, locale?: string) {
  using box = sandbox({ "a.md": text.replaceAll("´", "`") });
  const warnings: string[] = [];
  const tasks = await extract({
    cwd: box.dir,
    env: box.env,
    agenda: "tasks",
    locale,
    onWarning: ({ line, message }) => warnings.push(`${line}: ${message}`),
  });
  return { tasks: tasks.sort((a, b) => a.line - b.line), warnings };
}

async function under(body: string, locale?: string): Promise<ExtractEntry> {
  return (await read(`# TODO Task\n${body}\n`, locale)).tasks[0];
}

Deno.test("a heading is flattened before its keyword and priority are read", async () => {
  const { tasks } = await read(
    [
      "# **TODO** [#3] Tune the *old* ´harp´",
      "# TODO ![icon](i.png)Salt &amp; <kbd>pepper</kbd> \\*too\\*",
      "# TODO Read [the map][m] and [no map][x] at <https://example.org>",
      "TODO Two\n  lines [#Q]\n===",
      "> [m]: map.md",
    ].join("\n"),
  );
  assertEquals(tasks.map(({ heading, priority }) => [heading, priority]), [
    ["Tune the old harp", "3"],
    ["Salt & pepper *too*", undefined],
    ["Read the map and [no map][x] at https://example.org", undefined],
    ["Two lines [#Q]", "Q"],
  ]);
});

Deno.test("content joins lines with a space, and drops code, definitions and other blocks", async () => {
  const body = "One  \n   two ´x´ *three ´y´*\n\n[d]: d.md\nSee [d].\n\n<div>\nno\n</div>\n\n1. no";
  assertEquals((await under(body)).content, "One two  three\n\nSee d.");
});

Deno.test("text without markup is flattened as CommonMark does it", async () => {
  const words = ["a", " ", "  ", "`", "``", "\n", "[", "]", "!", "`*`", "`` ` ``"];
  let seed = 7;
  const word = () => words[(seed = seed * 48271 % 2147483647) % words.length];
  const texts = Array.from(
    { length: 400 },
    () => `TODO ${Array.from({ length: 9 }, word).join("")}`,
  )
    .map((text) => `${text.replaceAll("\n", "\n b")}.\n===\n`);
  const expected = texts.map((text) => {
    const walker = new commonmark.Parser().parse(text).firstChild.walker();
    let flat = "";
    for (let step; (step = walker.next());) {
      flat += step.node.type.endsWith("break") ? " " : step.node.literal ?? "";
    }
    return flat.slice(4).trim();
  });
  assertEquals((await read(texts.join("\n"))).tasks.map((task) => task.heading), expected);
});

Deno.test("a timestamp must open a span or block at the top level", async () => {
  const cases: [string, string | undefined][] = [
    ["Due ´ DEADLINE:<2027-01-05> or so´", "DEADLINE:<2027-01-05>"],
    ["´by <2027-01-05>´", undefined],
    ["*see ´<2027-01-05>´ there*", undefined],
    ["[´<2027-01-05>´](x)", undefined],
    ["- ´<2027-01-05>´", undefined],
    ["´[2027-01-05]---[2027-01-06]´", "[2027-01-05]--[2027-01-06]"],
    ["´SCHEDULED: <2027-01-05>--<2027-01-06>´", "SCHEDULED: <2027-01-05>"],
    ["~~~text\n\n´´<2027-01-05>´´\n~~~", "<2027-01-05>"],
    ["~~~\nnote\n<2027-01-05>\n~~~", undefined],
    ["´<2027-01-05>´\n~~~\n<2027-01-06>\n<2027-01-07>", "<2027-01-06>"],
    ["´<2027-02-30>´", "<2027-02-30>"],
    [`´<2027-01-05${" ".repeat(256)}>´`, `<2027-01-05${" ".repeat(256)}>`],
    [`´<2027-01-05${" ".repeat(257)}>´`, undefined],
  ];
  for (const [body, stamp] of cases) assertEquals((await under(body)).timestamp, stamp, body);
});

Deno.test("a timestamp's parts come in any order, and times stay as written", async () => {
  const task = await under("´<2027-01-05 -2d ++3wd 7:05-25:00 Fri>´");
  assertEquals(
    [task.timestamp_time, task.timestamp_end_time, task.timestamp_repeater],
    ["7:05", "25:00", "++3wd"],
  );
  assertEquals((await under("´<2027-01-05 +1x>´")).timestamp_repeater, undefined);
});

Deno.test("Russian weekdays are translated in their exact case, and not in clocks", async () => {
  const body = "´CREATED: [2027-01-03 Воскресенье]´ ´<2027-01-05 Вт>--<2027-01-06 ср>´\n" +
    "´CLOCK: [2027-01-04 Пн 08:00]´";
  const { created, timestamp, clocks } = await under(body);
  assertEquals(created, "CREATED: [2027-01-03 Sunday]");
  assertEquals(timestamp, "<2027-01-05 Tue>--<2027-01-06 ср>");
  assertEquals(clocks, [{ start: "2027-01-04 Пн 08:00" }]);
  assertEquals((await under(body, ",en,")).created, "CREATED: [2027-01-03 Воскресенье]");
});

Deno.test("clocks are found anywhere in code, and impossible durations are not added", async () => {
  const closed = "CLOCK: [2027-01-04]--<2027-01-05>";
  const { clocks, total_clock_time } = await under(
    `´did ${closed}=>10000:01, ${closed} => 1:60 ${closed} => 10001:00 CLOCK:[2027-01-06] => 0:09´`,
  );
  assertEquals(clocks!.map((clock) => clock.duration), ["10000:01", "1:60", "10001:00", "0:09"]);
  assertEquals(clocks![3], { start: "2027-01-06", duration: "0:09" });
  assertEquals(total_clock_time, "10000:10");
  const padded = (length: number) => under(`´CLOCK: [${"2027-01-04".padEnd(length)}]´`);
  assertEquals([(await padded(128)).clocks?.length, (await padded(129)).clocks], [1, undefined]);
});

Deno.test("properties merge, and what cannot be read is quoted in a warning", async () => {
  const { tasks: [task], warnings } = await read(
    "# TODO Task\n~~~org-properties\nurl: a\nstray\n: bare\n\nEXDATE: 9:00 2027-01-05\n~~~\n" +
      "~~~org-properties\n url : http://b \n__proto__:\nRECURRENCE_ID: 2027-01-05 noon\n~~~\n" +
      "~~~org-properties more\nnot: one\n~~~\n",
  );
  assertEquals(Object.entries(task.properties!).slice(2), [["__proto__", ""], ["url", "http://b"]]);
  assertEquals([task.excluded_dates, task.recurrence_id], [["2027-01-05"], "2027-01-05"]);
  assertEquals(warnings, [
    '4: The property line "stray" has no colon',
    '5: The property line ": bare" has no key',
    '1: Cannot read "9:00" in EXDATE',
    '1: RECURRENCE_ID "2027-01-05 noon" replaces nothing without a SERIES_ID',
    '1: Cannot read the time of RECURRENCE_ID "2027-01-05 noon"',
  ]);
});

Deno.test("a paragraph too tangled to flatten keeps its text and its timestamp", async () => {
  for (const tangle of ["[a](b".repeat(5000), `*a*${" ".repeat(9000)}b`]) {
    const { tasks: [task], warnings } = await read(`# TODO Task\n´<2027-01-05>´ ${tangle}\n`);
    assertEquals([task.timestamp, task.content], ["<2027-01-05>", tangle]);
    assertStringIncludes(warnings[0], "too large to flatten");
  }
});
