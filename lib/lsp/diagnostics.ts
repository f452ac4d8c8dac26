import { DiagnosticSeverity, type Lsp } from "../deps/language_server.ts";
import type { OpenNote } from "./workspace.ts";

export async function diagnosticsOf(open: OpenNote): Promise<Lsp.Diagnostic[]> {
  const { session, note: { file }, positions } = open;
  const { problems } = await session.notebook.check({ files: [session.paths.absolute(file)] });
  return problems.filter((problem) => problem.file === file).map((problem) => {
    const { line, column, length, severity, rule, message, remedy } = problem;
    return {
      range: { start: positions.at(line, column), end: positions.at(line, column + length) },
      severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      code: rule,
      source: "daybook",
      message: remedy ? `${message}. ${remedy}` : message,
    };
  });
}
