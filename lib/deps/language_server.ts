export {
  CompletionItemKind,
  createConnection,
  createProtocolConnection,
  DiagnosticSeverity,
  ErrorCodes,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  StreamMessageReader,
  StreamMessageWriter,
  SymbolKind,
  TextDocuments,
  TextDocumentSyncKind,
} from "npm:vscode-languageserver@11.0.2/node";
export type * as Lsp from "npm:vscode-languageserver@11.0.2/node";
export { TextDocument } from "npm:vscode-languageserver-textdocument@1.0.16";
