/** Which function answers which request. */
import { fileUrlOf, pathOfUrl } from "../config/modules.ts";
import {
  type Lsp,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  TextDocumentSyncKind,
} from "../deps/language_server.ts";
import { resolve } from "../deps/path.ts";
import { UsageError } from "../errors/errors.ts";
import { COMMANDS, itemActions, noteActions, offer } from "./actions.ts";
import type { Agendas } from "./agendas.ts";
import { completion } from "./completion.ts";
import { faultLine } from "./fault_line.ts";
import { Edits } from "./edits.ts";
import { hover } from "./hover.ts";
import { definition, references, renamedAt, renaming, repairing } from "./links.ts";
import { lineRange } from "./note_text.ts";
import { documentSymbols, foldingRanges, workspaceSymbols } from "./symbols.ts";
import type { OpenNote, Workspace } from "./workspace.ts";

export const CAPABILITIES: Lsp.ServerCapabilities = {
  // Whole texts: an edit is made against the buffer, so a slip in keeping up would spoil a note.
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Full },
  completionProvider: { triggerCharacters: [" ", "#", ":", "[", "(", "*"] },
  codeActionProvider: { codeActionKinds: ["quickfix", "refactor.rewrite", "source"] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  foldingRangeProvider: true,
  renameProvider: { prepareProvider: true },
  executeCommandProvider: { commands: Object.keys(COMMANDS) },
  workspace: {
    fileOperations: { willRename: { filters: [{ scheme: "file", pattern: { glob: "**/*" } }] } },
  },
};

export function failure(error: unknown): Lsp.ResponseError<never> {
  return new ResponseError<never>(LSPErrorCodes.RequestFailed, faultLine(error));
}

export function answerRequests(
  connection: Lsp.Connection,
  { capabilities: client = {}, clientInfo }: Lsp.InitializeParams,
  workspace: Workspace,
  agendas: Agendas,
): void {
  const edits = new Edits(workspace, client.workspace?.workspaceEdit);

  function answer<P, R>(run: (params: P) => R | Promise<R>) {
    return (params: P, token: Lsp.CancellationToken) =>
      workspace.inTurn(async () =>
        token.isCancellationRequested
          ? new ResponseError<never>(LSPErrorCodes.RequestCancelled, "Cancelled")
          : await run(params)
      ).catch(failure);
  }

  type Place = { textDocument: { uri: string }; position?: Lsp.Position };

  /** `own` is for what reads many notes or makes an edit. */
  function inNote<P extends Place, R>(
    run: (open: OpenNote, offset: number, params: P) => R | Promise<R>,
    own = false,
  ) {
    return async (params: P): Promise<R | null> => {
      const { textDocument: { uri }, position = lineRange(1).start } = params;
      if (agendas.has(uri)) return null;
      const open = await workspace.open(uri, own ? await workspace.ownSession() : undefined);
      return open && await run(open, open.positions.offsetOf(position), params);
    };
  }

  connection.onCompletion(answer(inNote(completion)));
  connection.onHover(answer(inNote(hover)));
  connection.onReferences(answer(inNote(references, true)));
  connection.onDocumentSymbol(answer(inNote(documentSymbols)));
  connection.onFoldingRanges(answer(inNote(foldingRanges)));
  connection.onWorkspaceSymbol(answer(({ query }) => workspaceSymbols(workspace, query)));

  connection.onDefinition(answer(async (params) => {
    const { textDocument: { uri }, position } = params;
    if (!agendas.has(uri)) return await inNote(definition)(params);
    const session = await workspace.session();
    const { item } = await agendas.itemAt(session, uri, position.line) ?? {};
    return item ? { uri: workspace.uriOf(session, item.file), range: lineRange(item.line) } : null;
  }));

  connection.onCodeAction(answer(async ({ textDocument: { uri }, range, context }) => {
    const session = await workspace.ownSession();
    const row = agendas.has(uri) ? await agendas.itemAt(session, uri, range.start.line) : undefined;
    const open = row === undefined && await workspace.open(uri, session);
    const actions = open
      ? await noteActions(open, range)
      : row && await itemActions(session, row.note, row.item);
    return await offer(session, edits, actions ?? [], context?.only);
  }));

  connection.onPrepareRename(answer(inNote(async (open, offset) => {
    const { name, span } = await renamedAt(open, offset);
    return { range: open.positions.rangeOf(span), placeholder: name };
  })));
  connection.onRenameRequest(answer(inNote(
    async (open, offset, { newName }: Lsp.RenameParams) =>
      edits.of(open.session, renaming(await renamedAt(open, offset), newName)),
    true,
  )));
  connection.workspace.onWillRenameFiles(
    answer(async ({ files }) => edits.of(await workspace.ownSession(), repairing(files))),
  );

  async function openJournal(when: string): Promise<string> {
    const { notebook, paths } = workspace.onDisk();
    const path = resolve(paths.cwd, (await notebook.journal(when)).path);
    await workspace.changedOnDisk([path]);
    return fileUrlOf(path);
  }

  async function show(uri: string): Promise<void> {
    // Helix can, but does not say so.
    const shown = (client.window?.showDocument?.support || clientInfo?.name === "helix") &&
      await connection.window.showDocument({ uri, takeFocus: true }).catch(() => null);
    if (shown && shown.success) return;
    const message = `Open ${pathOfUrl(uri)}`;
    await connection.sendNotification("window/showMessage", { type: MessageType.Info, message });
  }

  connection.onExecuteCommand(answer(async ({ command, arguments: args }) => {
    const when = args?.[0] ?? "";
    if (!Object.hasOwn(COMMANDS, command) || typeof when !== "string") {
      throw new UsageError(`Cannot run ${command} with ${JSON.stringify(args ?? [])}`, {
        remedy: `The commands are ${Object.keys(COMMANDS).join(" and ")}, with a date or nothing.`,
      });
    }
    const uri = await (command === "daybook.journal" ? openJournal(when) : agendas.open(when));
    // Not awaited: the editor may ask about the file before it answers.
    show(uri);
    return { uri };
  }));
}
