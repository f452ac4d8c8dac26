/** The README and the manual, as the docs tests read them. */
export const ROOT = new URL("../..", import.meta.url).pathname;

function pagesUnder(folder: string): string[] {
  return [...Deno.readDirSync(ROOT + folder)].flatMap(({ name, isDirectory }) =>
    isDirectory ? pagesUnder(`${folder}/${name}`) : name.endsWith(".md") ? `${folder}/${name}` : []
  );
}

export const PAGES = ["README.md", ...pagesUnder("docs").sort()];

export const textOf = (page: string) => Deno.readTextFileSync(ROOT + page);

export interface Fence {
  /** As `PAGE:LINE`. */
  place: string;
  language: string;
  /** The words after the language: `title=a.ts continued` is `{ title: "a.ts", continued: "" }`. */
  marks: Record<string, string>;
  body: string;
}

export function fencesOf(page: string): Fence[] {
  const text = textOf(page);
  return Array.from(text.matchAll(/^( *)(`{3,})(\w*)(.*)\n([^]*?)^\1\2$/gm), (match) => {
    const [, indent, , language, info, body] = match;
    const marks = [...info.matchAll(/([\w-]+)(?:=(\S+))?/g)];
    return {
      place: `${page}:${text.slice(0, match.index).split("\n").length}`,
      language,
      marks: Object.fromEntries(marks.map(([, key, value]) => [key, value ?? ""])),
      body: body.replace(new RegExp(`^${indent}`, "gm"), ""),
    };
  });
}
