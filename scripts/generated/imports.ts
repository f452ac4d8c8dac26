const IMPORT = /^(?:import|export)\b[^;]*?\bfrom "(\.[^"]+)"[^;]*;\n/gm;

/** The text of some modules and of all that they import statically, by URL, in the order met. */
export function moduleTexts(
  entries: readonly URL[],
  follows: (statement: string) => boolean = () => true,
): Map<string, string> {
  const urls = new Set(entries.map((url) => url.href));
  const texts = new Map<string, string>();
  for (const url of urls) {
    const text = Deno.readTextFileSync(new URL(url));
    texts.set(url, text);
    for (const [statement, path] of text.matchAll(IMPORT)) {
      if (follows(statement)) urls.add(new URL(path, url).href);
    }
  }
  return texts;
}

export function withoutImports(text: string): string {
  return text.replace(IMPORT, "").trim();
}
