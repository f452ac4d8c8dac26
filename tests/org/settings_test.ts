import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Files, type Sandbox, sandbox } from "../support/sandbox.ts";
import { lines, STAMP } from "./support.ts";

const notebook = (settings: object, files: Files) =>
  sandbox({ "daybook.config.json": JSON.stringify(settings), ...files });

const titles = async (box: Sandbox, command: string | string[]) =>
  (await box.rows(command)).map(({ title }) => title);

const drawer = (...properties: string[]) => [":PROPERTIES:", ...properties, ":END:"];

function writes(name: string, org: object, command: string, before: string[], after: string[]) {
  Deno.test(name, async () => {
    using box = notebook({ org }, { "n.org": lines(...before) });
    for (const one of command.split(" && ")) await box.ok(one);
    assertEquals(box.read("n.org"), lines(...after));
  });
}

writes("logDone may ask for a note", { logDone: "note", logIntoDrawer: "LOG" }, "done mow", [
  "* TODO Mow",
], ["* DONE Mow", `CLOSED: ${STAMP}`, ":LOG:", `- CLOSING NOTE ${STAMP}`, ":END:"]);
writes(
  "a file's lines win over the settings",
  { logDone: false, logIntoDrawer: "LOG", priorities: { lowest: "B" } },
  "done mow && note mow Wet && priority mow E",
  ["#+STARTUP: logdone nologdrawer", "#+PRIORITIES: A E C", "* TODO Mow"],
  [
    ...["#+STARTUP: logdone nologdrawer", "#+PRIORITIES: A E C", "* DONE [#E] Mow"],
    ...[`CLOSED: ${STAMP}`, `- Note taken on ${STAMP} \\\\`, "  Wet"],
  ],
);
writes(
  "without a drawer a log line joins the old ones, and clocks keep theirs",
  { logIntoDrawer: false, logRedeadline: "time" },
  "deadline mow none && clock in mow",
  ["* TODO Mow", "  DEADLINE: <2026-03-12 Thu>", "  - Note taken on [2026-01-05 Mon 10:00]"],
  [
    ...["* TODO Mow", ":LOGBOOK:", `CLOCK: ${STAMP}`, ":END:"],
    `  - Removed deadline, was "[2026-03-12 Thu]" on ${STAMP}`,
    "  - Note taken on [2026-01-05 Mon 10:00]",
  ],
);
writes(
  "adaptIndentation aligns what is new with the title",
  { adaptIndentation: true },
  "add Rake --under lawn --scheduled today && done lawn && set rake Tool wide && clock in rake",
  ["* TODO Lawn"],
  [
    ...["* DONE Lawn", `  CLOSED: ${STAMP}`, "** TODO Rake", "   SCHEDULED: <2026-03-10 Tue>"],
    ...[...drawer(":Tool:     wide"), ":LOGBOOK:", `CLOCK: ${STAMP}`, ":END:"].map((l) =>
      `   ${l}`
    ),
  ],
);

Deno.test("the archive, priorities and tags follow the settings", async () => {
  using box = notebook({
    org: {
      archiveLocation: "old.org::* From %s",
      priorities: { highest: "1", lowest: "9", default: "5" },
      tagsExcludeFromInheritance: ["goal"],
    },
  }, { "n.org": lines("#+FILETAGS: :goal:", "* TODO [#7] Lawn :goal:out:", "** TODO Mow") });
  assertEquals((await box.rows("list")).map(({ tags }) => tags), [["out"], ["goal", "out"]]);
  assertEquals((await box.run("priority mow A")).code, 1);
  await box.ok("archive mow");
  assertStringIncludes(box.read("old.org"), "* From n.org\n");
  assertStringIncludes(box.read("old.org"), ":ARCHIVE_ITAGS: out\n");
});

Deno.test("inherited properties count in queries, but are not the item's own", async () => {
  const text = lines("#+PROPERTY: Site north", "* Farm", ...drawer(":Crop: oats", ":Acres: 9")) +
    lines("** TODO Sow", "** TODO Reap", ...drawer(":Crop+: rye", ":site: south"));
  using box = notebook({ org: { propertyInheritance: ["site", "CROP"] } }, { "n.org": text });
  assertEquals(await titles(box, "list prop.site:north prop.crop:oats"), ["Sow"]);
  assertEquals(await titles(box, ["list", "--match", 'Crop="oats rye"']), ["Reap"]);
  assertEquals(await titles(box, "list prop.acres:any"), []);
  assertEquals((await box.rows("list"))[0].properties, {});
  const { groups } = await (await box.open()).list({ group: "prop.site" });
  assertEquals(groups.map(({ key }) => key), ["north", "south"]);
  box.write({ "daybook.config.json": "{}" });
  assertEquals(await titles(box, "list prop.site:any"), ["Reap"]);
});

Deno.test("enforced dependencies block tasks, until they close together", async () => {
  const text = lines("* TODO Wall", ...drawer(":ORDERED: t"), "** Base", "*** TODO Dig") +
    lines("** TODO Lay", "*** TODO Mix", "** TODO Rest", ...drawer(":NOBLOCKING: t"));
  using box = notebook({ org: { enforceDependencies: true } }, { "n.org": text });
  assertEquals(await titles(box, "list is:blocked"), ["Wall", "Lay", "Mix"]);
  for (const command of ["done mix", "cancel mix", "state mix next", "done n.org:7 n.org:8"]) {
    const { code, stderr } = await box.run(command);
    assertEquals([code, stderr.includes('"Dig" at n.org:6')], [1, true], command);
  }
  assertEquals(box.read("n.org"), text);
  await box.ok("done --where is:open");
  assertEquals(await titles(box, "list"), []);
});

Deno.test("agenda.files narrows the views, but not --all or refs", async () => {
  const task = (title: string) =>
    lines(`* TODO ${title}`, "SCHEDULED: <2026-03-10 Tue .+1d>", ...drawer(":STYLE: habit")) +
    lines("CLOCK: => 0:10");
  using box = notebook({
    agenda: { files: ["*.org", "work"] },
    dashboards: { d: [{ all: true }, { clock: true }] },
  }, { "a.org": task("Top"), "work/x/b.org": task("Work"), "ref/c.org": task("Ref") });
  for (const view of ["agenda", "habits", "list", "list is:task"]) {
    assertEquals(await titles(box, view), ["Top", "Work"], view);
  }
  assertEquals(await titles(box, "dashboard"), ["Top", "Work", "Top", "Work"]);
  assertEquals(await titles(box, "tag --where is:open x"), ["Top", "Work"]);
  assertEquals(await titles(box, "list --all"), ["Top", "Ref", "Work"]);
  assertEquals(await titles(box, "show ref"), ["Ref"]);
  assertEquals(await titles(box, "list --dir ref/c.org"), ["Ref"]);
  assertEquals(await titles(box, "list --dir work"), ["Work"]);
  assertStringIncludes(await box.ok("agenda --where tag:none"), "the 2 of 3 notes");
  assertStringIncludes((await box.run("list tag:none")).stderr, "the 2 of 3 notes");
  assertStringIncludes((await box.run("list --all tag:none")).stderr, "in 3 notes");
});

Deno.test("archiveFromRoot gives the notes of every folder one archive", async () => {
  using box = notebook({ org: { archiveLocation: "past/%s::", archiveFromRoot: true } }, {
    "work/a.org": "* DONE Filed\n",
    "work/b.org": "#+ARCHIVE: own.org::\n* DONE Kept near\n",
  });
  await box.ok("archive work/a.org:1 work/b.org:2");
  assertStringIncludes(box.read("past/a.org"), "* DONE Filed\n");
  assertStringIncludes(box.read("work/own.org"), "* DONE Kept near\n");
});

Deno.test("a bare agenda of whole weeks starts on agenda.startOn", async () => {
  const from = async (days: number, options = {}) => {
    using box = notebook({ agenda: { startOn: "wednesday", days } }, {});
    return (await (await box.open()).agendaWindow(options)).from.slice(5);
  };
  assertEquals([await from(7), await from(14), await from(10)], ["03-04", "03-04", "03-10"]);
  assertEquals(await from(7, { days: 7 }), "03-10");
});

Deno.test("agenda.hideDone leaves out closed tasks, but not their log", async () => {
  const text = lines(
    "* DONE Mow",
    `CLOSED: ${STAMP} DEADLINE: <2026-03-12> SCHEDULED: <2026-03-11>`,
  );
  const reasons = async (hideDone: unknown) => {
    using box = notebook({ agenda: { hideDone } }, { "n.org": text });
    return (await box.rows("agenda --log")).map(({ reason }) => reason);
  };
  assertEquals(await reasons(["deadline"]), ["completed", "scheduled"]);
  assertEquals(await reasons(true), ["completed"]);
});

Deno.test("categories pick, sort and group, and are a column once one is declared", async () => {
  const task = (title: string) => lines(`* TODO ${title}`, "SCHEDULED: <2026-03-10 Tue>");
  using box = sandbox({ "yard.org": task("Mow"), "zoo.v2.md": "- [ ] Feed\n" });
  assertEquals((await box.ok("agenda")).includes("yard "), false);
  box.write({ "yard.org": `#+CATEGORY: yard\n${task("Mow")}` });
  assertStringIncludes(await box.ok("agenda"), "yard  TODO  Mow");
  assertEquals(await titles(box, "list category:ZOO.v2"), ["Feed"]);
  assertEquals(await titles(box, "list --sort -category"), ["Feed", "Mow"]);
  const { groups } = await (await box.open()).list({ group: "category" });
  assertEquals(groups.map(({ key }) => key), ["yard", "zoo.v2"]);
});

Deno.test("a day's heading adds up the effort of its open tasks", async () => {
  const task = (heading: string, planning: string, effort: string) =>
    lines(`* ${heading}`, planning, ...drawer(`:Effort: ${effort}`));
  using box = sandbox({
    "n.org": task("TODO Mow", "SCHEDULED: <2026-03-03> DEADLINE: <2026-03-10>", "0:40") +
      task("DONE Rake", "SCHEDULED: <2026-03-10>", "1:00") +
      task("TODO Sow", "DEADLINE: <2026-03-11>", "2h"),
  });
  assertEquals((await box.ok("agenda")).match(/effort .*/g), ["effort 0:40", "effort 2:00"]);
});
