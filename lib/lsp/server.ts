/** The connection, and the life of the server. */
import { Console } from "node:console";
import process from "node:process";
import { environmentOf } from "../config/environment.ts";
import { pathOfUrl } from "../config/modules.ts";
import {
  createConnection,
  ErrorCodes,
  type Lsp,
  MessageType,
  StreamMessageReader,
  StreamMessageWriter,
  TextDocument,
  TextDocuments,
} from "../deps/language_server.ts";
import type { OpenOptions } from "../model/open.ts";
import { VERSION } from "../model/version.ts";
import { resolvePath } from "../store/paths.ts";
import { Agendas, type AgendaText } from "./agendas.ts";
import { answerRequests, CAPABILITIES, failure } from "./requests.ts";
import { Settings } from "./settings.ts";
import { Updates } from "./updates.ts";
import { Workspace } from "./workspace.ts";

/** Serves on stdin and stdout, and returns the exit status once stdin ends. `exit` ends the process. */
export function serve(flags: OpenOptions, agendaText: AgendaText): Promise<number> {
  const reader = new StreamMessageReader(process.stdin);
  const writer = new StreamMessageWriter(process.stdout);
  // A recipe may log, and stdout is the protocol's alone.
  Object.assign(console, new Console(process.stderr));
  const connection = createConnection(reader, writer);
  reader.onError(({ message }) => {
    const error = { code: ErrorCodes.ParseError, message };
    writer.write({ jsonrpc: "2.0", id: null, error } as Lsp.ResponseMessage);
  });

  connection.onInitialize(async (params) => {
    try {
      await start(connection, params, optionsOf(flags, params), agendaText);
      return { capabilities: CAPABILITIES, serverInfo: { name: "daybook", version: VERSION } };
    } catch (error) {
      return failure(error);
    }
  });
  let status = 1;
  connection.onShutdown(() => void (status = 0));
  connection.listen();
  // The last messages may still be on their way from the reader.
  return new Promise((end) => process.stdin.on("end", () => setTimeout(() => end(status), 200)));
}

/** The notebook is found from the editor's folder, but a flag's path starts where it was typed. */
function optionsOf(flags: OpenOptions, params: Lsp.InitializeParams): OpenOptions {
  const { cwd, env } = environmentOf(flags);
  const uri = params.workspaceFolders?.[0]?.uri ?? params.rootUri;
  const absolute = (path: string) => resolvePath(cwd, path, env);
  return {
    ...flags,
    cwd: uri?.startsWith("file:") ? pathOfUrl(uri) : cwd,
    dir: [flags.dir ?? []].flat().map(absolute),
    config: flags.config && absolute(flags.config),
    ask: undefined,
    onProgress: undefined,
  };
}

async function start(
  connection: Lsp.Connection,
  params: Lsp.InitializeParams,
  options: OpenOptions,
  agendaText: AgendaText,
): Promise<void> {
  const tell = (message: string) =>
    void connection.sendNotification("window/showMessage", { type: MessageType.Warning, message });
  const workspace: Workspace = new Workspace(new Settings(options, tell), () => updates.soon());
  const agendas = new Agendas(workspace, agendaText);
  const updates = new Updates(connection, workspace, agendas, tell);
  await workspace.start();
  answerRequests(connection, params, workspace, agendas);

  const documents = new TextDocuments(TextDocument);
  const inTurn = (task: () => unknown) => void workspace.inTurn(task).catch(console.error);
  documents.onDidChangeContent(({ document }) => {
    const { uri, version } = document;
    const text = document.getText();
    inTurn(async () => {
      workspace.setBuffer(uri, { uri, version, text });
      if (documents.get(uri)?.version === version) await updates.publish(uri, true);
      updates.soon();
    });
  });
  documents.onDidClose(({ document: { uri } }) =>
    inTurn(async () => {
      workspace.setBuffer(uri, null);
      agendas.closed(uri);
      await updates.publish(uri, true);
      updates.soon();
    })
  );
  documents.listen(connection);
  connection.onDidChangeWatchedFiles(({ changes }) =>
    inTurn(() => workspace.changedOnDisk(changes.map(({ uri }) => pathOfUrl(uri))))
  );
}
