import { assertEquals } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { edits, itemsOf, lines, refuses, STAMP } from "./support.ts";

edits("siblings of unlike levels stay siblings", "move n.org:2 down", [
  "* Boat",
  "*** Deep",
  "**** Deeper",
  "** Shallow",
], ["* Boat", "*** Shallow", "** Deep", "*** Deeper"]);

edits("with odd levels a step is two stars", "demote n.org:3", [
  "#+STARTUP: odd",
  "* Boat",
  "* Mast",
  "*** Stay",
], ["#+STARTUP: odd", "* Boat", "*** Mast", "***** Stay"]);

edits("logrefile logs the move", "refile n.org:3 n.org:2", [
  "#+STARTUP: logrefile",
  "* Boat",
  "* Mast",
], ["#+STARTUP: logrefile", "* Boat", "** Mast", ":LOGBOOK:", `- Refiled on ${STAMP}`, ":END:"]);

edits("an entry archived in its own file keeps its inherited tags", "archive n.org:5", [
  "#+ARCHIVE: ::* Old",
  "* Old :ARCHIVE:",
  "",
  "* Boat :sea:",
  "** Mast  :wood:",
], [
  "#+ARCHIVE: ::* Old",
  "* Old :ARCHIVE:",
  "",
  "** Mast  :sea:wood:",
  ":PROPERTIES:",
  ":ARCHIVE_TIME: 2026-03-10 Tue 09:30",
  ":ARCHIVE_FILE: n.org",
  ":ARCHIVE_OLPATH: Boat",
  ":ARCHIVE_CATEGORY: n",
  ":ARCHIVE_ITAGS: sea",
  ":END:",
  "* Boat :sea:",
]);

refuses("the archive heading itself", "archive n.org:2", ["#+ARCHIVE: ::* Old", "* Old"], "holds");
refuses("a location without ::", "archive n.org:2", ["#+ARCHIVE: old.org", "* Mast"], "::");

Deno.test("a date tree files entries by the day they were closed, in order", async () => {
  const closed = (title: string, day: string) => [`* DONE ${title}`, `CLOSED: [${day}]`];
  using box = sandbox({
    "n.org": lines(
      "#+ARCHIVE: log/old.org::datetree/",
      ...closed("A", "2026-03-02"),
      ...closed("B", "2026-01-09"),
      ...closed("C", "2026-01-09"),
    ),
  });
  await box.ok("archive n.org:2 n.org:4 n.org:6");
  const items = await itemsOf(box.read("log/old.org"));
  assertEquals(items.map(({ level, title }) => `${level} ${title}`), [
    "1 2026",
    "2 2026-01 January",
    "3 2026-01-09 Friday",
    "4 B",
    "4 C",
    "2 2026-03 March",
    "3 2026-03-02 Monday",
    "4 A",
  ]);
});

Deno.test("a captured list item joins its heading's own text", async () => {
  const captures = { buy: { file: "n.org", heading: "Shop", template: "- [ ] %?" } };
  using box = sandbox({
    "daybook.config.json": JSON.stringify({ captures }),
    "n.org": lines("* Shop", "- [ ] Rope", "", "** Later"),
  });
  await box.ok("capture buy Tar");
  assertEquals(box.read("n.org"), lines("* Shop", "- [ ] Rope", "- [ ] Tar", "", "** Later"));
});

Deno.test("an archived path names a link by its text", async () => {
  using box = sandbox({ "n.org": lines("* See [[id:7][the loft]]", "** DONE Sweep") });
  await box.ok("archive n.org:2");
  assertEquals(/OLPATH: (.*)/.exec(box.read("n.org_archive"))?.[1], "See the loft");
});
