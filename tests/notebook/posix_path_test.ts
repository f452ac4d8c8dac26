import { dirname, relative, resolve } from "../../lib/deps/path.ts";
import { assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import * as std from "../support/std_path.ts";

const path = fc.array(fc.constantFrom("/", "/", "/", ".", "..", "a", "ab", "é b", "\\"), {
  maxLength: 10,
}).map((parts) => parts.join(""));

Deno.test("POSIX paths are worked out as the standard library does it", async () => {
  await fc.assert(
    fc.property(path, path, path, (a, b, c) => {
      assertEquals(dirname(a), std.dirname(a));
      assertEquals(resolve(a), std.resolve(a));
      assertEquals(resolve(a, b, c), std.resolve(a, b, c));
      assertEquals(relative(a, b), std.relative(a, b));
    }),
    runs(3000),
  );
});
