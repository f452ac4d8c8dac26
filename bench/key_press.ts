import { DAYBOOK } from "./workspace.ts";

/** Moving, paging, switching views and filtering: some keys land while notes are being read. */
const KEYS = [..."jjjkjlljjhhjvjjvv.Gg\tjj\tj\tj/gar\r", "\x1b"];
const PAUSE_MS = 70;
const FRAME_END = "\x1b[?2026l";

/** The milliseconds from each key press to the end of the next frame. `script` gives the terminal. */
export async function keyPressTimes(cwd: string): Promise<number[]> {
  const command = `stty rows 50 cols 120; exec ${DAYBOOK.map((word) => `'${word}'`).join(" ")} ui`;
  const child = new Deno.Command("script", {
    args: ["--quiet", "--flush", "--command", command, "/dev/null"],
    cwd,
    env: { TERM: "xterm" },
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  let screen = "";
  let waiting: { text: string; resume: () => void } | null = null;
  const until = (text: string): Promise<void> =>
    new Promise((resume) => waiting = { text, resume });
  const reading = child.stdout.pipeThrough(new TextDecoderStream()).pipeTo(
    new WritableStream({
      write(chunk) {
        screen += chunk;
        if (waiting && screen.includes(waiting.text)) waiting.resume();
      },
    }),
  );
  const keyboard = child.stdin.getWriter();
  const press = (key: string): Promise<void> => keyboard.write(new TextEncoder().encode(key));

  await until("days late");
  const times: number[] = [];
  for (const key of [...KEYS, ...KEYS, ...KEYS]) {
    await new Promise((resume) => setTimeout(resume, PAUSE_MS));
    screen = "";
    const start = performance.now();
    await Promise.all([until(FRAME_END), press(key)]);
    times.push(performance.now() - start);
  }
  await press("q");
  await Promise.all([reading, child.status]);
  return times;
}
