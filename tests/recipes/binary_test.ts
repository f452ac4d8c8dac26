import { assert, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

Deno.test("in the binary, a package that cannot be loaded leads to another way to install", async () => {
  const failingWith = (message: string) => `throw new TypeError(${JSON.stringify(message)});\n`;
  using box = sandbox({
    "jsr.ts": failingWith("Module not found: jsr:@std/fmt"),
    "npm.ts": failingWith("Could not find constraint 'ms@2' in the list of packages."),
    "local.ts": 'import "./packages/missing.ts";\n',
  });
  const advice = "Install daybook with npm or Deno";
  assert(!(await box.run("run jsr.ts")).stderr.includes(advice));

  const { build } = Deno;
  const setBuild = (value) => Object.defineProperty(Deno, "build", { value });
  using _ = { [Symbol.dispose]: () => setBuild(build) };
  setBuild({ ...build, standalone: true });
  assertStringIncludes((await box.run("run jsr.ts")).stderr, advice);
  assertStringIncludes((await box.run("run npm.ts")).stderr, advice);
  assertStringIncludes((await box.run("run local.ts")).stderr, "Mend the recipe");
});
