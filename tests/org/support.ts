import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

export const STAMP = "[2026-03-10 Tue 09:30]";

export const lines = (...texts: string[]): string => texts.map((text) => `${text}\n`).join("");

/** Every item of a file, as JSON. */
export async function itemsOf(...texts: string[]) {
  using box = sandbox({ "n.org": lines(...texts) });
  return await box.rows("list --all --sort line");
}

/** A test that a command turns the lines of `n.org` into others. */
export function edits(name: string, command: string | string[], before: string[], after: string[]) {
  Deno.test(name, async () => {
    using box = sandbox({ "n.org": lines(...before) });
    await box.ok(command);
    assertEquals(box.read("n.org"), lines(...after));
  });
}

/** A test that a command exits 1, says why, and leaves `n.org` alone. */
export function refuses(name: string, command: string | string[], before: string[], why: string) {
  Deno.test(name, async () => {
    using box = sandbox({ "n.org": lines(...before) });
    const { code, stderr } = await box.run(command);
    assertEquals(code, 1);
    assertStringIncludes(stderr, why);
    assertEquals(box.read("n.org"), lines(...before));
  });
}
