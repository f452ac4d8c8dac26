/** Runs pandoc, in an empty folder and with arguments that no note or setting can add to. */
import { resolve } from "../deps/path.ts";
import { RefusalError } from "../errors/errors.ts";
import type { PdfEngine } from "./types.ts";
import { findProgram } from "../session/programs.ts";
import type { Session } from "../session/session.ts";

const PDF_ENGINES: readonly PdfEngine[] = ["xelatex", "lualatex", "pdflatex", "weasyprint"];
const GET_PANDOC = "Install pandoc 2.15 or later: `apt install pandoc`, `brew install pandoc`, " +
  "`winget install JohnMacFarlane.Pandoc`, or see https://pandoc.org/installing.html.";
const MOST_SECONDS = 300;

export function findPandoc(session: Session): string {
  const path = findProgram(session, "pandoc");
  if (path) return path;
  throw new RefusalError("Export needs pandoc, which is not on the PATH", { remedy: GET_PANDOC });
}

export function findEngine(
  session: Session,
  wanted?: PdfEngine,
): { name: PdfEngine; path: string } {
  for (const name of PDF_ENGINES.filter((name) => name === (wanted ?? name))) {
    const path = findProgram(session, name);
    if (path) return { name, path };
  }
  throw new RefusalError(
    `A PDF needs ${wanted ?? `one of ${PDF_ENGINES.join(", ")}`} on the PATH`,
    {
      remedy: "Install WeasyPrint (`apt install weasyprint`, `brew install weasyprint`), " +
        "or TeX (`apt install texlive-xetex`, MacTeX, MiKTeX).",
    },
  );
}

interface Extras {
  /** Texts for pandoc's folder, by name. */
  readonly files?: ReadonlyMap<string, string>;
  /** What to do if it fails. */
  readonly remedy?: string;
}

/** The bytes that pandoc writes to a file with this extension. */
export async function runPandoc(
  { session, file }: { readonly session: Session; readonly file: string },
  args: readonly string[],
  input: string,
  extension: string,
  { files, remedy = "Export one subtree at a time to find the cause." }: Extras = {},
): Promise<Uint8Array> {
  const program = findPandoc(session);
  const folder = await Deno.makeTempDir({ prefix: "daybook-" });
  try {
    await Deno.writeTextFile(resolve(folder, "note"), input);
    for (const [name, text] of files ?? []) await Deno.writeTextFile(resolve(folder, name), text);
    const signal = AbortSignal.timeout(MOST_SECONDS * 1000);
    const { success, stderr } = await new Deno.Command(program, {
      args: [...args, "--quiet", `--output=out.${extension}`, "note"],
      cwd: folder,
      stdin: "null",
      signal,
    }).output();
    if (success) return await Deno.readFile(resolve(folder, `out.${extension}`));
    const said = new TextDecoder().decode(stderr).trim().split("\n").slice(-12).join("\n");
    throw new RefusalError(
      signal.aborted ? `pandoc took more than ${MOST_SECONDS} seconds` : `pandoc failed: ${said}`,
      {
        file: session.paths.shown(file),
        remedy: said.includes("--sandbox") ? GET_PANDOC : remedy,
      },
    );
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
