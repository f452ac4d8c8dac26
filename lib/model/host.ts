/** The process around a command. Tests replace it. */
export interface Host {
  readonly cwd: string;
  readonly terminal: {
    readonly stdin: boolean;
    readonly stdout: boolean;
    readonly stderr: boolean;
  };
  env(name: string): string | undefined;
  /** The width of the terminal; null when stdout is none. */
  columns(): number | null;
  stdout(text: string): void;
  stderr(text: string): void;
  /** Without `decodeAs`, the encoding is told as a note's is. */
  readStdin(decodeAs?: (bytes: Uint8Array) => string): Promise<string>;
}
