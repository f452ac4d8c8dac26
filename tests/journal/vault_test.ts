import { assertEquals } from "../support/deps.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";

const PERIODIC = ".obsidian/plugins/periodic-notes/data.json";

async function created(box: Sandbox, phrase: string) {
  const path = (await box.ok(`journal ${phrase}`)).trim();
  return [path, box.read(path)];
}

Deno.test("a daily note follows the vault's format and template", async () => {
  using box = sandbox({
    ".obsidian/daily-notes.json": '{ "folder": "Days", "format": "YYYY/MMM/D", "template": "T" }',
    "T.md": "{{title}} {{date}} {{time}} {{date:[W]ww}} 5%d <% tp.x %> {{previous}}\n",
  });
  assertEquals(await created(box, "sunday"), [
    "Days/2026/Mar/15.md",
    "15 2026-03-15 09:30 W12 5%d <% tp.x %> [[Days/2026/Mar/14|14]]\n",
  ]);
  assertEquals(await created(box, "year"), ["journal/2026/2026.md", "# 2026\n\n"]);
  assertEquals(await box.ok("journal --list day"), "Days/2026/Mar/15.md\n");
});

Deno.test("weekly notes have US weeks, or ISO weeks, as their format says", async () => {
  const weekly = (format: string) =>
    sandbox({
      [PERIODIC]: JSON.stringify({ weekly: { enabled: true, format, template: "T" } }),
      "T.md": "{{time}} {{Sunday:MM-DD}} {{monday}} {{date-1w}} {{yesterday}}\n",
    });
  using us = weekly("");
  assertEquals(await created(us, "week 1 2027"), [
    "2027-W01.md",
    "2027-W01 12-27 {{monday}} 2026-W52 {{yesterday}}\n",
  ]);
  using iso = weekly("GGGG-[W]WW");
  assertEquals(await created(iso, "week 2027-01-03"), [
    "2026-W53.md",
    "2026-W53 01-03 {{monday}} 2026-W52 {{yesterday}}\n",
  ]);
  assertEquals(await iso.ok("journal forward --relative-to 2026-W53.md --path"), "2027-W01.md\n");
});

Deno.test("the beta's variables, and a note that was moved within its folder", async () => {
  const month = { enabled: true, folder: "M", templatePath: "T.md" };
  using box = sandbox({
    [PERIODIC]: JSON.stringify({ calendarSets: [{ id: "Default", month }] }),
    "T.md": "{{date}} {{time}} {{month+1M:MMMM}} {{year}} {{date:YY}}\n",
    "M/old/2026-01.md": "Kept\n",
  });
  assertEquals(await created(box, "month"), [
    "M/2026-03.md",
    "2026-03 09:30 April {{year}} {{date:YY}}\n",
  ]);
  assertEquals(await created(box, "january"), ["M/old/2026-01.md", "Kept\n"]);
});

Deno.test("a vault's template is found by its name, and a missing one is a warning", async () => {
  const entryWith = async (template) => {
    using box = sandbox({
      ".obsidian/daily-notes.json": JSON.stringify({ template }),
      "Forms/Deep/day.md": "Far\n",
      "Forms/Day.md": "Near\n",
    });
    const { code, stderr } = await box.run("journal");
    return [code, box.read("2026-03-10.md"), stderr.includes(`"${template}"`)];
  };
  assertEquals(await entryWith("day"), [0, "Near\n", false]);
  assertEquals(await entryWith("Deep/Day.md"), [0, "Far\n", false]);
  assertEquals(await entryWith("Forms/Night"), [0, "", true]);
  assertEquals(await entryWith("[[Day]]"), [0, "", true]);
});
