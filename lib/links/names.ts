import { isNoteName } from "../dialects/mod.ts";

/** Finds files by the end of their path, in any letter case, as Obsidian does. */
export class Names {
  readonly #byPath = new Map<string, string>();
  readonly #byEnd = new Map<string, string>();

  constructor(files: readonly string[]) {
    // The first file to claim a name keeps it: Markdown before Org, then the shortest path.
    const isMarkdown = (file: string) => Number(/\.md$/i.test(file));
    for (
      const file of files.toSorted((a, b) => isMarkdown(b) - isMarkdown(a) || a.length - b.length)
    ) {
      const whole = folded(file);
      for (const path of isNoteName(file) ? [whole, whole.replace(/\.[^.]*$/, "")] : [whole]) {
        if (!this.#byPath.has(path)) this.#byPath.set(path, file);
        for (let at = 0; (at = path.indexOf("/", at) + 1) > 0;) {
          if (!this.#byEnd.has(path.slice(at))) this.#byEnd.set(path.slice(at), file);
        }
      }
    }
  }

  /** The file with this whole path, where a note's extension may be left out. */
  at(path: string): string | undefined {
    return this.#byPath.get(folded(path));
  }

  /** The file at that path from the root, else from the folder of `beside`, else the shortest. */
  find(name: string, beside: string): string | undefined {
    const folder = beside.slice(0, beside.lastIndexOf("/") + 1);
    return this.at(name) ?? this.at(folder + name) ?? this.#byEnd.get(folded(name));
  }
}

function folded(path: string): string {
  return path.normalize().toLowerCase();
}
