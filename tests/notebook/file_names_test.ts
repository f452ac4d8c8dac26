import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

Deno.test({
  name: "a name that is not UTF-8 draws a warning that says so, and hides no other file",
  // Other systems refuse to store such a name.
  ignore: Deno.build.os !== "linux",
  async fn() {
    using box = sandbox({ "fine \ufffd.md": "# TODO Sweep\n" });
    const script = String.raw`touch "$(printf 'caf\351.md')"; mkdir "$(printf 'ann\351e')"`;
    await new Deno.Command("sh", { args: ["-c", script], cwd: box.dir }).output();
    for (const command of ["list", "extract --agenda tasks"]) {
      const { code, stdout, stderr } = await box.run(command);
      assertEquals([code, stderr.match(/is not UTF-8/g)?.length], [0, 2], stderr);
      for (const part of ["caf\ufffd.md", "ann\ufffde", "Rename it"]) {
        assertStringIncludes(stderr, part);
      }
      assertStringIncludes(stdout, "Sweep");
    }
  },
});
