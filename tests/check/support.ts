import { type Files, sandbox } from "../support/sandbox.ts";

/** The problems of some notes, as `file:line:column rule`. */
export async function problemsOf(files: Files): Promise<string[]> {
  using box = sandbox(files);
  const { problems } = await (await box.open()).check();
  return problems.map(({ ref, column, rule }) => `${ref}:${column} ${rule}`);
}

/** A note after `check --fix`. */
export async function fixed(name: string, text: string): Promise<string> {
  using box = sandbox({ [name]: text });
  await (await box.open()).check({ fix: true });
  return box.read(name);
}

export function lines(...texts: string[]): string {
  return texts.map((text) => `${text}\n`).join("");
}
