import type { Diagnostic } from "../model/diagnostic.ts";
import type { WriteOptions, WriteResult } from "../model/write.ts";

/** A source block, a call of one, or either of them inside a line of text. */
export interface SourceBlock {
  /** `FILE:LINE`, from the working directory. */
  readonly ref: string;
  /** The path from the notebook's root. */
  readonly file: string;
  /** The line that opens it. */
  readonly line: number;
  /** The line that closes it. */
  readonly lastLine: number;
  /** What it is. */
  readonly kind: "block" | "call" | "inline" | "inline-call";
  /** Its language as written; null for a call. */
  readonly language: string | null;
  /** The name that other blocks know it by. */
  readonly name: string | null;
  /** The title of the heading above it. */
  readonly heading: string | null;
  /** Its header arguments as written, inherited ones included, by name without the colon. */
  readonly headerArgs: Readonly<Record<string, string>>;
  /** The code without escapes and common indentation, or the text of a call. */
  readonly code: string;
  /** Whether the note holds a result for it. */
  readonly hasResult: boolean;
}

/** Options of the methods that may run code or reach outside the notebook. */
export interface ConsentOptions extends WriteOptions {
  /** Go ahead without asking. Without it, and with no one to ask, the method refuses. */
  readonly yes?: boolean;
  /** The seconds after which a block is ended. There is no limit by default. */
  readonly timeout?: number;
}

/** Options of `blockRun`. A dry run still runs the blocks, but writes none of their results. */
export interface BlockRunOptions extends ConsentOptions {
  /** Run only the block or call of this name. */
  readonly name?: string;
}

/** What came of one block. */
export interface BlockRun extends SourceBlock {
  /** Whether it ran, had a result from the same code and arguments, or was left out. */
  readonly status: "ran" | "cached" | "skipped";
  /** Why it was left out. */
  readonly reason: string | null;
  /** Its result as plain text; null when it was left out, or under `:results none`. */
  readonly result: string | null;
  /** What it wrote to its standard error. */
  readonly stderr: string;
}

/** What `blockRun` returns. */
export interface BlockRunResult extends WriteResult {
  /** The blocks in order, with the lines that they had before. */
  readonly blocks: readonly BlockRun[];
}

/** What `blockWrap` and `blockEdit` return. */
export interface BlockEditResult extends WriteResult {
  /** `FILE:LINE` of the block's first line, from the working directory. */
  readonly ref: string;
}

/** Gives a block's new code. `extension` is that of the language's files, without the dot. */
export type CodeEditor = (code: string, extension: string) => string | Promise<string>;

/** Options of `tangle`. */
export interface TangleOptions extends ConsentOptions {
  /** Write nothing, and only say which files are out of date. */
  readonly check?: boolean;
  /** A block that cannot be tangled stops only its own file, and is listed in `errors`. */
  readonly keepGoing?: boolean;
  /** Write only these files. Each is a path from the working directory. */
  readonly only?: string | readonly string[];
}

/** A file that is made of blocks. */
export interface TangledFile {
  /** The path from the working directory. */
  readonly path: string;
  /** How many blocks it holds. */
  readonly blocks: number;
  /** Whether it was missing, or differed in its text or permissions. */
  readonly changed: boolean;
  /** Under `keepGoing`, why it was left as it is; otherwise null. */
  readonly error: string | null;
}

/** What `tangle` returns. */
export interface TangleResult extends WriteResult {
  /** Every file that the chosen blocks name. */
  readonly files: readonly TangledFile[];
  /** Under `keepGoing`, every fault, also that of a `:tangle` whose file cannot be told. */
  readonly errors: readonly Diagnostic[];
}

/** What `detangle` returns. */
export interface DetangleResult extends WriteResult {
  /** The blocks whose code changed, as they were before. */
  readonly blocks: readonly SourceBlock[];
}

/** Source blocks in Org files, and fenced code in Markdown. Paths start at the working directory. */
export interface Blocks {
  /** The blocks and calls of a note, in order. */
  blockList(file: string): Promise<SourceBlock[]>;
  /**
   * Runs the blocks of `FILE`, or the one at `FILE:LINE`, and writes their results into the note.
   * When one fails, the results of those before it are written and the rest do not run.
   */
  blockRun(target: string, options?: BlockRunOptions): Promise<BlockRunResult>;
  /** Encloses `FILE:FROM-TO` in a block. `type` is such as `quote`, `q` or `src sh :eval no`. */
  blockWrap(target: string, type: string, options?: WriteOptions): Promise<BlockEditResult>;
  /** Replaces the code of the block at `FILE:LINE`, and escapes it as the note needs. */
  blockEdit(
    target: string,
    code: string | CodeEditor,
    options?: WriteOptions,
  ): Promise<BlockEditResult>;
  /** Writes the blocks that have `:tangle` to their files. `FILE:LINE` is one block alone. */
  tangle(files: string | readonly string[], options?: TangleOptions): Promise<TangleResult>;
  /** Takes the edits of a file that was tangled with `:comments link` back into its blocks. */
  detangle(file: string, options?: ConsentOptions): Promise<DetangleResult>;
}
