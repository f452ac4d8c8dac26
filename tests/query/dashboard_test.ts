import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";
import { JIB, KEEL, NOTES, OIL, RING, SURVEY, TABLE } from "./notes.ts";

function withDashboard(...sections: unknown[]): Sandbox {
  return sandbox({
    ...NOTES,
    "daybook.config.json": JSON.stringify({ dashboards: { d: sections } }),
  });
}

async function placed(box: Sandbox, args = "dashboard"): Promise<string[]> {
  return (await box.rows(args)).map((row) => `${row.section}: ${row.title ?? row.key ?? row.text}`);
}

Deno.test("the default dashboard has each task once", async () => {
  using box = sandbox(NOTES);
  assertEquals(await placed(box), [
    `Late: ${JIB}`,
    `Late: ${OIL}`,
    `Coming up: ${KEEL}`,
    `Coming up: ${TABLE}`,
    `No date: ${SURVEY}`,
  ]);
  assertStringIncludes(await box.ok("dashboard"), "Today\n  Nothing\n");
});

Deno.test("sections hold lists, agendas, habits and clock reports", async () => {
  using box = withDashboard(
    { query: "tag:boat", sort: "-title", limit: 1 },
    { title: "Friday", agenda: "fri", query: "tag:boat" },
    { habits: true },
    { clock: "week", by: "file" },
  );
  assertEquals(await placed(box), [
    `tag:boat: ${SURVEY}`,
    `Friday: ${KEEL}`,
    "Time clocked: boat/refit.org",
  ]);
  assertStringIncludes(await box.ok("dashboard d"), "… and 2 more");
});

Deno.test("md-agenda's filter objects", async () => {
  using box = withDashboard(
    { title: "a", filters: [{ type: ["DONE"] }, { deadline: "past", tags: {} }] },
    { title: "b", filters: [{ tags: { AND: ["boat"], OR: ["hull", "sails"] }, deadline: "none" }] },
    { title: "c", filters: [{ deadline: "nearFuture", scheduled: "" }] },
    { title: "d", filters: [{ scheduled: "before-2026-03-13" }, { deadline: "after-2026-03-20" }] },
  );
  assertEquals(await placed(box), [
    `a: ${JIB}`,
    `a: ${RING}`,
    `b: ${KEEL}`,
    `c: ${TABLE}`,
    `d: ${OIL}`,
  ]);
});

Deno.test("a recipe's function gives items or text, and nothing else", async () => {
  using box = sandbox({
    ...NOTES,
    "c.ts": `export default { dashboards: {
      good: [{ title: "a", run: ({ notebook }) => notebook.items("jib") },
             { title: "b", run: ({ today }) => "week " + today.weekOfYear }],
      bad: [{ run: () => [1] }],
    } };`,
  });
  assertEquals(await placed(box, "dashboard good --config c.ts"), [`a: ${JIB}`, "b: week 11"]);
  const { code, stderr } = await box.run("dashboard bad --config c.ts");
  assertEquals(code, 1);
  assertStringIncludes(
    stderr,
    'c.ts:4:15: error: "dashboards.bad[0].run" must return items or text',
  );
});

Deno.test("a faulty section is named, and exits 2", async () => {
  const faults: [section: unknown, words: string][] = [
    [{ query: "is:lat" }, 'section 1 of the dashboard "d"'],
    [{ agenda: "week", habits: true }, "only one of"],
    [{ filters: [{ deadline: "before-2026-02-30" }] }, "deadline"],
    [{ qeury: "" }, "qeury"],
  ];
  for (const [section, words] of faults) {
    using box = withDashboard(section);
    const { code, stderr } = await box.run("dashboard d");
    assertEquals(code, 2);
    assertStringIncludes(stderr, words);
  }
});
