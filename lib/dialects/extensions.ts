import type { Syntax } from "../model/dialect.ts";

const SYNTAX_BY_EXTENSION = new Map<string, Syntax["name"]>([
  ["md", "markdown"],
  ["markdown", "markdown"],
  ["mdx", "markdown"],
  ["org", "org"],
  // Only when named: a walk leaves archive files out.
  ["org_archive", "org"],
  ["md_archive", "markdown"],
]);

/** The kind of note that a file is, known without loading a reader. */
export function syntaxNameOf(file: string): Syntax["name"] | null {
  return SYNTAX_BY_EXTENSION.get(file.slice(file.lastIndexOf(".") + 1).toLowerCase()) ?? null;
}

const LOADERS: Readonly<Record<Syntax["name"], () => Promise<Syntax>>> = {
  org: async () => (await import("./org/syntax.ts")).orgSyntax,
  markdown: async () => (await import("./markdown/syntax.ts")).markdown,
};

/** Even a repeated `import()` is slow when each of many notes makes one. */
const loaded: Partial<Record<Syntax["name"], Syntax>> = {};

/** The syntax that a file's extension stands for, and no other; null for a file that is no note. */
export async function loadSyntax(file: string): Promise<Syntax | null> {
  const name = syntaxNameOf(file);
  return name && (loaded[name] ??= await LOADERS[name]());
}

/** Whether a walk takes a file of this name into the notebook. */
export function isNoteName(name: string): boolean {
  if (name.endsWith(".md") || name.endsWith(".org")) return true;
  return name.includes(".") && syntaxNameOf(name) !== null && !/_archive$/i.test(name);
}
