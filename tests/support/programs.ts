/** Whether a program is on the PATH. Tests that need one pass `ignore`, so that the skip shows. */
export function hasProgram(name: string): boolean {
  return (Deno.env.get("PATH") ?? "").split(":").some((folder) => {
    try {
      return Deno.statSync(`${folder}/${name}`).isFile;
    } catch {
      return false;
    }
  });
}

/** Runs a program to its end, and gives its output as text. */
export async function runProgram(
  program: string,
  args: string[],
  options: Deno.CommandOptions = {},
) {
  const { code, stdout, stderr } = await new Deno.Command(program, { ...options, args }).output();
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}
