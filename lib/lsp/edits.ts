/** Runs a command on an overlay, and hands what it wrote to the editor. */
import { fileUrlOf } from "../config/modules.ts";
import type { Lsp } from "../deps/language_server.ts";
import { resolve } from "../deps/path.ts";
import { RefusalError } from "../errors/errors.ts";
import type { Session } from "../session/session.ts";
import { decode } from "../store/encoding.ts";
import { Overlay } from "../store/overlay.ts";
import { lineEdits } from "./note_text.ts";
import type { Workspace } from "./workspace.ts";

/** It reads from the overlay and writes into it. */
export type Change = (session: Session, overlay: Overlay) => unknown;

export class Edits {
  constructor(
    readonly workspace: Workspace,
    /** What the editor can apply. One that does not say is taken to do it all. */
    readonly supported: Lsp.WorkspaceEditClientCapabilities | undefined,
  ) {}

  /** Null where nothing changes. */
  async of(session: Session, change: Change): Promise<Lsp.WorkspaceEdit | null> {
    const { workspace, supported } = this;
    const { paths } = session;
    const overlay = new Overlay(session.notes);
    await change(session.over(overlay), overlay);

    const operations: (Lsp.CreateFile | Lsp.RenameFile)[] = [];
    const edits = overlay.writes().map(({ path, before, after }) => {
      const file = paths.resolve(resolve(paths.cwd, path));
      const uri = workspace.uriOf(session, file);
      const buffer = workspace.bufferOf(file);
      const textOf = (bytes: Uint8Array | null): string => {
        const raw = (bytes && decode(bytes, path)?.raw) ?? "";
        return buffer?.text.startsWith("\ufeff") ? raw : raw.replace(/^\ufeff/, "");
      };
      if (!before) operations.push({ kind: "create", uri, options: { ignoreIfExists: true } });
      const textDocument = { uri, version: buffer?.version ?? null };
      return { textDocument, edits: lineEdits(textOf(before), textOf(after)) };
    });
    const renames = overlay.renames.map(({ from, to }): Lsp.RenameFile => ({
      kind: "rename",
      oldUri: workspace.uriOf(session, paths.resolve(from)),
      newUri: fileUrlOf(paths.absolute(paths.resolve(to))),
    }));
    for (const { kind } of [...operations, ...renames]) {
      if (!supported || supported.resourceOperations?.includes(kind)) continue;
      throw new RefusalError(`This editor cannot ${kind} a file for a language server`, {
        remedy: "Run the daybook command in a shell.",
      });
    }

    const documentChanges = [...operations, ...edits, ...renames];
    if (documentChanges.length === 0) return null;
    if (supported?.documentChanges || documentChanges.length > edits.length) {
      return { documentChanges };
    }
    return {
      changes: Object.fromEntries(edits.map((each) => [each.textDocument.uri, each.edits])),
    };
  }
}
