import process from "node:process";
import { type Document, parseDocument } from "npm:yaml@2.9.1";

export { isAlias, isMap, isScalar, isSeq, visit } from "npm:yaml@2.9.1";

/** The package looks for its debugging switches in the environment, which a script may not read. */
export function parse(text: string): Document {
  const { env } = process;
  process.env = {};
  try {
    // The package would print a warning of its own for a template's `{{date}}`.
    return parseDocument(text, { prettyErrors: false, logLevel: "error" });
  } finally {
    process.env = env;
  }
}
