/**
 * A later release may add to what the first one offered, but never remove or narrow it. The files
 * in `first/` record that release: when a test here fails, mend the code, and leave them as they are.
 */
import * as daybook from "../../mod.ts";
import { assert, assertEquals, assertNotEquals, assertObjectMatch } from "../support/deps.ts";
import { runProgram } from "../support/programs.ts";
import { sandbox } from "../support/sandbox.ts";
import outputs from "./first/outputs.json" with { type: "json" };
import settings from "./first/settings.ts";
import surface from "./first/surface.json" with { type: "json" };
import { fieldsPrintedBy } from "./outputs.ts";
import { allowedBy } from "./schema.ts";

const pathOf = (name: string) => new URL(name, import.meta.url).pathname;

function typesOf(object: object, names: object): Record<string, string> {
  return Object.fromEntries(
    Object.keys(names).map((key) => [key, typeof Reflect.get(object, key)]),
  );
}

Deno.test("mod.ts exports the first release's values, and its errors keep their families", () => {
  assertEquals(typesOf(daybook, surface.exports), surface.exports);
  for (const [name, { parent, exitCode }] of Object.entries(surface.errors)) {
    const error = new (Reflect.get(daybook, name))("A cause");
    assert(error instanceof (Reflect.get(daybook, parent) ?? Error), `${name} is no ${parent}`);
    assertEquals([error.name, error.exitCode], [name, exitCode]);
  }
});

Deno.test("a notebook has the first release's methods and fields", async () => {
  using box = sandbox();
  assertEquals(typesOf(await box.open(), surface.notebook), surface.notebook);
});

Deno.test("the first release's types are exported, and scripts that use them compile", async () => {
  const args = ["check", "--quiet", pathOf("first/script.ts"), pathOf("first/settings.ts")];
  const { code, stderr } = await runProgram(Deno.execPath(), args, { cwd: pathOf("../..") });
  assertEquals(code, 0, stderr);
});

/** The ways to give a flag, which is recorded as `-x --name VALUE|VALUE …`, with `…` if it repeats. */
function usesOf(flag: string): string[][] {
  const [, short, long, values, repeats] = /^(?:(-\w) )?(--\S+)(?: ([^ …]+))?( …)?$/.exec(flag)!;
  const uses = (short ? [long, short] : [long]).flatMap((name) =>
    values?.split("|").map((value) => [name, value]) ?? [[name]]
  );
  if (values) uses.push([uses[0].join("=")]);
  return repeats ? [...uses, [...uses[0], ...uses[0]]] : uses;
}

Deno.test("every command takes the first release's flags, with their values", async () => {
  using box = sandbox();
  for (const [command, { common, flags }] of Object.entries(surface.commands)) {
    // Flags are checked before the help is printed, and nothing is run.
    const ask = (...words: string[]) => box.run([...command.split(" "), ...words, "--help"]);
    const help = (await ask()).stdout;
    assert(help.includes(`daybook ${command} `), `${command} is gone`);
    assertNotEquals((await ask("--debug=no", "--color=no")).code, 0, `${command} checks no flag`);
    for (const flag of [...common ? surface.commonFlags : [], ...flags]) {
      const uses = usesOf(flag);
      // `run` hands the flags that it does not know to its script, so only its help can tell.
      assert(help.includes(uses[0][0]), `${command} does not list ${flag}`);
      for (const words of uses) {
        const { code, stdout, stderr } = await ask(...words);
        const isTaken = code === 0 && (stdout.includes("Usage") || flag.endsWith("--version"));
        assert(isTaken, `${command} ${words.join(" ")}: ${stderr}`);
      }
    }
  }
});

Deno.test("the schema allows all that the first release's did", () => {
  const schema = JSON.parse(Deno.readTextFileSync(pathOf("../../daybook.schema.json")));
  const allowed = new Set(allowedBy(schema));
  assertEquals(surface.settings.filter((line) => !allowed.has(line)), []);
});

Deno.test("a file with every setting of the first release is accepted", async () => {
  using box = sandbox({
    "daybook.config.ts": Deno.readTextFileSync(pathOf("first/settings.ts")),
    "a.org": "* NEXT Plan\n",
  });
  await box.ok("trust");
  assertEquals(await box.run("hello"), { code: 0, stdout: "Hello\n", stderr: "" });
  await box.ok("check");
  await box.ok("dashboard everything");
  const inForce = await box.open().then((notebook) => JSON.stringify(notebook.settings));
  const given = JSON.parse(JSON.stringify(settings));
  // The first four say where settings come from, and JSON holds no functions.
  for (const key of ["$schema", "name", "root", "recipes", "computedDates", "on"]) {
    delete given[key];
  }
  assertObjectMatch(JSON.parse(inForce), given);
});

/** New fields go after the old ones, and a field that was null may have gained a value. */
function startsWithFields(now: string, first: string): boolean {
  const fields = now.split(" ");
  return first.split(" ").every((field, i) =>
    [fields[i], fields[i]?.split(":")[0]].includes(field)
  );
}

Deno.test("JSON fields and CSV columns keep their names, types and order", async () => {
  for (const [call, places] of Object.entries(outputs.calls)) {
    const printed = await fieldsPrintedBy(call);
    for (const [place, numbers] of Object.entries<number[]>(places)) {
      const found = [...printed.get(place) ?? []];
      for (const first of numbers.map((number) => outputs.fields[number])) {
        assert(
          found.some((now) => startsWithFields(now, first)),
          `"${call}" printed at ${place}\n  ${first}\nand now prints\n  ${found.join("\n  ")}`,
        );
      }
    }
  }
});
