/** Joins blocks into the text of one file. */
import { dirname } from "../../deps/path.ts";
import { RefusalError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import { pathFrom } from "../../store/paths.ts";
import { trimLines } from "../code_text.ts";
import type { Located } from "../documents.ts";
import { fileMode } from "../file_mode.ts";
import { languageOf } from "../languages/catalog.ts";
import { surrounded } from "../languages/runner.ts";
import type { Expander } from "./expander.ts";
import { commented, commentOf, leadOf, linked } from "./links.ts";
import { commentsOf, type Piece } from "./targets.ts";

export interface Assembled {
  readonly text: string;
  readonly mode: number | undefined;
}

/** `room` is how many characters the command may still write. */
export async function assemble(
  expander: Expander,
  file: string,
  pieces: readonly Piece[],
  room: number,
): Promise<Assembled> {
  const { session } = expander.documents;
  const folder = dirname(session.paths.absolute(file));
  const paths = new Map<string, string>();
  let current = pieces[0];
  const comment = () => commentOf(languageOf(session, current.block.language), current.block);
  function link(code: string, located: Located): string {
    const [note, anchor] = [located.document.file, expander.anchorOf(located)];
    if (!paths.has(note)) paths.set(note, pathFrom(folder, session.paths.absolute(note)));
    return anchor ? linked(code, located.block, anchor, paths.get(note)!, comment()) : code;
  }
  const noweb = expander.noweb(link);

  let text = "";
  let shebang: string | undefined;
  let mode: number | undefined;
  for (current of pieces) {
    const { document, block, args } = current;
    const comments = commentsOf(args);
    shebang ||= args.get("shebang");
    mode ??= fileMode(args, "tangle-mode");
    const code = trimLines(
      surrounded(await noweb.expand(current, args), await expander.surround(current, args)),
    );
    const lead = comments.org ? leadOf(document, block, expander.anchorOf(current)!) : "";
    if (text !== "" && args.get("padline") !== "no") text += "\n";
    if (lead.trim() !== "") text += `${commented(lead, comment())}\n`;
    text += `${comments.link ? link(code, current) : code}\n`;
    if (text.length > room) {
      throw new RefusalError(
        `The tangled files would be larger than the limit of ${LIMITS.fileBytes} characters`,
        {
          ...block.place,
          remedy: "Look for blocks that include one another many times over.",
        },
      );
    }
  }
  return shebang ? { text: `${shebang}\n${text}`, mode: mode ?? 0o755 } : { text, mode };
}
