/** The settings of source blocks. */
export interface BlocksConfig {
  /** Notes whose named blocks every note can call, as paths from the root. */
  readonly library?: readonly string[];
}

/** What `:var` hands to a block. In a table, null is a horizontal rule. */
export type BlockValue = string | number | null | readonly BlockValue[];

/** How to run and tangle one language. For a built-in one, it replaces only what it names. */
export interface LanguageConfig {
  /** The program and its arguments. The script's path replaces `{{file}}`, or else comes last. */
  readonly command?: readonly string[];
  /** The extension of its files, without the dot. */
  readonly extension?: string;
  /** What starts a comment, or what starts and ends one. */
  readonly comment?: string | readonly [start: string, end: string];
  /** Header arguments that its blocks have by default, such as `:results output`. */
  readonly headerArgs?: string;
  /** The code that gives a variable its value. Without it, `:var` sets environment variables. */
  readonly assign?: (name: string, value: BlockValue) => string;
}
