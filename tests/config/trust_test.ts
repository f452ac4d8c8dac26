import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";

const LEAVES_A_MARK = 'Deno.writeTextFileSync(new URL("ran", import.meta.url), "");\n';

async function refused(box: Sandbox, args: string) {
  const { code, stderr } = await box.run(args);
  assertEquals(code, 1, stderr);
  assertStringIncludes(stderr, "daybook trust");
  return stderr;
}

Deno.test("found TypeScript settings run only between trust and --revoke", async () => {
  using box = sandbox({ "daybook.config.ts": `${LEAVES_A_MARK}export default {};\n` });
  await refused(box, "config");
  for (const args of ["--help", "config --no-config", "trust"]) await box.ok(args);
  assertEquals(box.exists("ran"), false);
  await box.ok("config");
  assertEquals(box.exists("ran"), true);
  await box.ok("trust --revoke");
  await refused(box, "config");
});

const IMPORTS = {
  "an import": 'import "./lib/inner.ts";',
  "an import through another module": 'import { a } from /* why */ "./outer.ts";',
  "a dynamic import": 'await import("./lib/inner.ts");',
  "an import worked out at run time": 'await import(["./lib", "inner.ts"].join("/"));',
  "an import spelled with an escape": 'import "./lib/\\x69nner.ts";',
};

for (const [kind, line] of Object.entries(IMPORTS)) {
  Deno.test(`a module changed behind ${kind} needs trust again, and has not run`, async () => {
    using box = sandbox({
      "daybook.config.ts": `${line}\nexport default {};\n`,
      "outer.ts": 'export * from "./lib/inner.ts";\n',
      "lib/inner.ts": "export const a = 1;\n",
    });
    await box.ok("trust");
    box.write({ "lib/inner.ts": `${LEAVES_A_MARK}export const a = 1;\n` });
    assertStringIncludes(await refused(box, "config"), "lib/inner.ts changed");
    assertEquals(box.exists("lib/ran"), false);
  });
}

Deno.test("on a terminal, a yes is trust", async () => {
  using box = sandbox({ "daybook.config.ts": 'export default { locale: "de" };\n' });
  await box.open({ ask: { confirm: () => Promise.resolve(true) } });
  assertEquals((await box.open()).settings.locale, "de");
});

Deno.test("settings that are named, and the user's own, need no trust", async () => {
  using box = sandbox({
    "named.ts": 'export default { locale: "de" };\n',
    "../config/daybook/config.ts": 'export default { weekStart: "sunday" };\n',
  });
  const { settings } = await box.open({ config: "named.ts" });
  assertEquals([settings.locale, settings.weekStart], ["de", "sunday"]);
});

const REACHES: [settings: unknown, args: string][] = [
  [{ root: "../outside" }, "list"],
  [{ files: ["../outside"] }, "list"],
  [{ files: ["~/outside/*.md"] }, "list"],
  [{ journal: { root: "../outside" } }, "journal"],
  [{ journal: { entries: { day: { templateFile: "../outside/a.md" } } } }, "journal"],
  [{ journal: { entries: { day: { templateFile: "link.md" } } } }, "journal"],
  [{ journal: { entries: { day: { path: ".git/hooks/%F" } } } }, "journal"],
  [{ captures: { c: { file: "link.md", template: "- [ ] %?" } } }, "capture c x"],
  [{}, "done secret"],
];

for (const [settings, args] of REACHES) {
  Deno.test(`"${args}" with ${JSON.stringify(settings)} leaves the notebook only once trusted`, async () => {
    using box = sandbox({
      "daybook.config.json": JSON.stringify(settings),
      "../outside/a.md": "- [ ] Secret\n",
    });
    Deno.symlinkSync("../outside/a.md", `${box.dir}/link.md`);
    await refused(box, args);
    assertEquals(box.read("../outside/a.md"), "- [ ] Secret\n");
    await box.ok("trust");
    await box.ok(args);
  });
}

Deno.test("a link that leads to nothing yet cannot plant a file outside", async () => {
  using box = sandbox({ ".obsidian/daily-notes.json": "{}" });
  Deno.symlinkSync("../planted.md", `${box.dir}/2026-03-10.md`);
  await refused(box, "journal");
  assertEquals(box.exists("../planted.md"), false);
});

Deno.test("a file or folder that the user names may be anywhere", async () => {
  using box = sandbox({
    "../outside/a.md": "- [ ] Tea\n",
    "../config/daybook/config.json": '{"journal": {"root": "~/diary"}}',
  });
  await box.ok("done ../outside/a.md:1");
  assertEquals(await box.ok("journal"), "../diary/journal/2026/2026-03-10.md\n");
});

Deno.test("a trust record in format 1 is honoured, and is private", async () => {
  using box = sandbox({ "daybook.config.ts": "export default {};\n" });
  await box.ok("trust");
  const folder = `${box.env.XDG_STATE_HOME}/daybook/trust`;
  const [{ name }] = Deno.readDirSync(folder);
  assertEquals(Deno.statSync(`${folder}/${name}`).mode & 0o777, 0o600);
  const digest = await crypto.subtle.digest("SHA-256", box.bytes("daybook.config.ts"));
  const files = { "daybook.config.ts": new Uint8Array(digest).toHex() };
  const store = (version: number) =>
    Deno.writeTextFileSync(
      `${folder}/${name}`,
      JSON.stringify({ version, folder: box.dir, files }),
    );
  store(1);
  await box.ok("config");
  store(2);
  await refused(box, "config");
});

Deno.test("a module that only lends its types is no part of the trust", async () => {
  using box = sandbox({
    "daybook.config.ts": 'import type { A } from "./types.ts";\nexport default {} as A;\n',
    "types.ts": "export type A = object;\n",
  });
  assertEquals((await box.rows("trust"))[0].paths, ["daybook.config.ts"]);
});

Deno.test("an import that cannot be followed brings in hidden, ignored and linked code", async () => {
  const code = ".hidden/a.ts ignored/b.js node_modules/c.mjs deno.json".split(" ");
  const other = ".gitignore .git/d.ts .obsidian/e.js notes.md ../outside/f.ts ../outside/g.ts"
    .split(" ");
  using box = sandbox({
    ...Object.fromEntries([...code, ...other].map((file) => [file, "ignored/\n"])),
    "daybook.config.ts": "const load = (name: string) => import(name);\nexport default {};\n",
  });
  const links = {
    "f.ts": "../outside/f.ts",
    "twin.ts": ".hidden/a.ts",
    "folder": "../outside",
    "broken.ts": "none",
  };
  for (const [name, target] of Object.entries(links)) {
    Deno.symlinkSync(target, `${box.dir}/${name}`);
  }
  assertEquals((await box.rows("trust"))[0].paths, [
    "daybook.config.ts",
    ".hidden/a.ts",
    "deno.json",
    "f.ts",
    "ignored/b.js",
    "node_modules/c.mjs",
    "twin.ts",
  ]);
});
