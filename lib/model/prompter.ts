/** Asks the user something. The command line supplies one on a terminal. */
export interface Prompter {
  /** Asks for a line of text. */
  text(question: string, initial?: string): Promise<string>;
  /** Asks for yes or no. */
  confirm(question: string): Promise<boolean>;
  /** Asks for one of the choices, and gives its index. */
  select(question: string, choices: readonly string[]): Promise<number>;
}
