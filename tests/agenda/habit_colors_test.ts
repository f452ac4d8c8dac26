import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

Deno.test("a mark of the habit graph has its own colour, else that of its role", async () => {
  using box = sandbox({
    "daybook.config.json": JSON.stringify({ colors: { habitScheduled: "blue", muted: "cyan" } }),
    "a.md": "## HABIT: Floss\n- Scheduled: `2026-03-10 00:00 .+3d`\n",
  });
  const output = await box.ok("habits --color always");
  const [graph, legend] = output.split("\n\n").slice(-2);
  for (const part of [graph, legend]) {
    assertStringIncludes(part, "\x1b[34m○");
    assertStringIncludes(part, "\x1b[36m·");
  }
  assertEquals(output.includes("\x1b[33m○"), false);
});
