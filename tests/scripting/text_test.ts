import { FileError, TrustError, UsageError } from "../../mod.ts";
import { assertEquals, assertRejects } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const READINGS: [file: string, text: string, title: string, properties: object][] = [
  [
    "trip.md",
    "---\ntitle: Rome\nnights: 3\nwith: [Ada, Bo]\nfrom: 2026-05-01\n---\n# Other\n",
    "Rome",
    { title: "Rome", nights: 3, with: ["Ada", "Bo"], from: "2026-05-01" },
  ],
  ["a.md", "---\nmade: <% now(): x %>\nkind: 'log'\n---\n\n# Log\n", "Log", {
    made: "<% now(): x %>",
    kind: "log",
  }],
  ["a.md", "---\nsame: *nowhere\n---\n", "a", { same: "*nowhere" }],
  ["a.md", '+++\ntitle = "Post"\n[extra]\nx = 1\n+++\n', "Post", { title: "Post" }],
  ["deep/v1.2.md", "Prose first.\n\n# Late\n", "v1.2", {}],
  [
    "a.org",
    ":PROPERTIES:\n:ID: 7\n:END:\n#+title: Long\n#+TITLE: walk\n* One\n#+name: t\n| 1 |\n",
    "Long walk",
    { TITLE: "Long walk", ID: "7" },
  ],
];

Deno.test("read gives a note's title and properties", async () => {
  for (const [file, text, title, properties] of READINGS) {
    using box = sandbox({ [file]: text });
    const { items: _, ...note } = await (await box.open()).read(file);
    assertEquals<unknown>(note, { file, text, title, properties });
  }
});

Deno.test("write keeps a note's encoding, mark and each line's end, and can be undone", async () => {
  const latin = (text: string) => Uint8Array.from(text, (char) => char.charCodeAt(0));
  const forms: [before: string | Uint8Array, after: string | Uint8Array][] = [
    ["\ufeffone\r\ntwo\r\n", "\ufeffone\r\né\r\ntwo\r\n"],
    ["one\r\ntwo\none\ntwo", "one\r\né\r\ntwo\none\ntwo"],
    [latin("one\ncafé\n"), latin("one\né\ncafé\n")],
  ];
  for (const [before, after] of forms) {
    using box = sandbox({ "a.md": before, "before": before, "after": after });
    const notebook = await box.open();
    await notebook.write("a.md", (text) => text.replace("one\n", "one\né\n"));
    assertEquals(box.bytes("a.md"), box.bytes("after"));
    await notebook.undo();
    assertEquals(box.bytes("a.md"), box.bytes("before"));
  }
});

Deno.test("write makes a new note from the root, and changes nothing for the same text", async () => {
  using box = sandbox({ "sub/a.md": "", "daybook.config.json": "{}" });
  const notebook = await box.open({ cwd: `${box.dir}/sub` });
  await notebook.write("b.org", (text) => `[${text}]`);
  await notebook.write("empty.md", "");
  await notebook.write("dry.md", "x", { dryRun: true });
  assertEquals([box.read("b.org"), box.read("empty.md"), box.exists("dry.md")], [
    "[]\n",
    "",
    false,
  ]);
  assertEquals((await notebook.write("b.org", "[]\n")).changes, []);
});

Deno.test("read and write stay in an untrusted notebook, and take only notes and text", async () => {
  using box = sandbox({ "../out.md": "Mine\n", "a.md": "Kept\n" });
  Deno.symlinkSync(`${box.home}/out.md`, `${box.dir}/link.md`);
  const notebook = await box.open();
  for (const path of ["../out.md", "link.md", ".git/x.md"]) {
    await assertRejects(() => notebook.write(path, "x"), TrustError);
  }
  await assertRejects(() => notebook.read("../out.md"), TrustError);
  await assertRejects(() => notebook.read("missing.md"), FileError);
  await assertRejects(() => notebook.write("daybook.config.ts", "x"), UsageError);
  await assertRejects(() => notebook.write("a.md", (() => {}) as never), UsageError);
  assertEquals([box.read("../out.md"), box.read("a.md")], ["Mine\n", "Kept\n"]);
});
