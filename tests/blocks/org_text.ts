import { sandbox } from "../support/sandbox.ts";

/** A source block. `header` starts with its language. */
export function src(header: string, code: string, name?: string): string {
  return `${name ? `#+NAME: ${name}\n` : ""}#+begin_src ${header}\n${code}\n#+end_src\n`;
}

/** A note after all of its blocks have run. */
export async function afterRun(text: string, file = "a.org"): Promise<string> {
  using box = sandbox({ [file]: text });
  await box.ok(`block run ${file} --yes`);
  return box.read(file);
}

/** What a block writes under `#+RESULTS:`, with `above` before it in the note. */
export async function resultOf(header: string, code: string, above = ""): Promise<string> {
  using box = sandbox({ "a.org": `${above}\n${src(header, code, "it")}` });
  await box.ok("block run a.org --name it --yes");
  return box.read("a.org").split("#+RESULTS: it\n")[1];
}

/** The stderr of a command that must exit 1 and leave the note as it is. */
export async function refusal(text: string, command = "block run a.org --yes"): Promise<string> {
  using box = sandbox({ "a.org": text });
  const { code, stderr } = await box.run(command);
  if (code !== 1 || box.read("a.org") !== text) throw new Error(`Exit ${code}: ${stderr}`);
  return stderr;
}
