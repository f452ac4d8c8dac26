import { assertEquals } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

function withModes(modes: Record<string, number>) {
  const box = sandbox({ "probe.txt": "" });
  for (const [name, mode] of Object.entries(modes)) {
    box.write({ [name]: "* TODO One\n* TODO Two\n" });
    Deno.chmodSync(`${box.dir}/${name}`, mode);
  }
  const modeOf = (name: string) => Deno.statSync(`${box.dir}/${name}`).mode! & 0o777;
  return Object.assign(box, { modeOf, usual: modeOf("probe.txt") });
}

Deno.test("a new archive is as private as its note, also after undo and redo", async () => {
  using box = withModes({ "diary.org": 0o600 });
  await box.ok("archive diary.org:1");
  assertEquals(box.modeOf("diary.org_archive"), 0o600);
  await box.ok("undo");
  await box.ok("redo");
  assertEquals(box.modeOf("diary.org_archive"), 0o600);
});

Deno.test("refile gives a new file what all its sources allow, and leaves an old one's mode", async () => {
  using box = withModes({ "family.org": 0o640, "open.org": 0o777, "old.org": 0o664 });
  await box.ok("refile family.org:1 open.org:1 both.org");
  await box.ok("refile open.org:1 new.org");
  await box.ok("refile family.org:1 old.org");
  assertEquals(["both.org", "new.org", "old.org"].map(box.modeOf), [
    box.usual & 0o640,
    box.usual,
    0o664,
  ]);
});
