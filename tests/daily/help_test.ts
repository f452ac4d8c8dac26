import { COMMANDS } from "../../lib/cli/main.ts";
import { assert, assertEquals, assertMatch } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

Deno.test("--help starts with ten commands and names all; help commands describes all", async () => {
  using box = sandbox();
  const help = await box.ok("--help", { columns: 80 });
  assertEquals(help.split("\n\n")[2].match(/^ {2}\w+/gm).length, 10);
  assert(help.split("\n").every((line) => line.length <= 80));
  const all = await box.ok("help commands");
  for (const name of COMMANDS.keys()) {
    assertMatch(help, new RegExp(`\\s${name.replace(" ", " \\S*")}\\b`));
    assertMatch(all, new RegExp(`^  ${name}  +\\w`, "m"));
  }
});

Deno.test("the titles of open tasks are completed where a REF goes", async () => {
  using box = sandbox({ "a.md": "- [ ] Wax skis\n- [ ] Wax skis\n- [x] Wax floor\n- [ ] -v\n" });
  const offered = (...words) => box.ok(["completions", "--words", "--", ...words]);
  assertEquals(await offered("done", "wa"), ":files\nWax skis\n");
  assertEquals(await offered("clock", "in", ""), ":files\nWax skis\n");
  assertEquals(await offered("refile", "a.md:1", "Wax s"), ":files\nWax skis\n");
  assertEquals(await offered("schedule", "a.md:1", "Wa"), "");
  assertEquals(await offered("outline", "Wa"), ":files\n");
});
