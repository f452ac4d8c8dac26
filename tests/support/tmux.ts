import { runProgram } from "./programs.ts";
import type { Sandbox } from "./sandbox.ts";

/** A terminal of the sandbox's own, running a program. Use it with `await using`. */
export async function terminalIn(box: Sandbox, command: string[], size = [80, 24]) {
  const tmux = async (...args: string[]) => {
    const options = { cwd: box.dir, env: { LANG: "C.UTF-8", ...box.env }, clearEnv: true };
    const socket = ["-u", "-f", "/dev/null", "-S", `${box.home}/tmux`];
    return (await runProgram("tmux", [...socket, ...args], options)).stdout;
  };
  await tmux("new-session", "-d", "-x", `${size[0]}`, "-y", `${size[1]}`, ...command);
  return {
    tmux,
    press: (...keys: string[]) => tmux("send-keys", ...keys),
    type: (text: string) => tmux("send-keys", "-l", "--", text),
    /** Waits until the screen shows something, and returns the screen. */
    async see(wanted: string | RegExp | ((screen: string) => boolean)) {
      const shows = (screen: string) =>
        typeof wanted === "function"
          ? wanted(screen)
          : typeof wanted === "string"
          ? screen.includes(wanted)
          : wanted.test(screen);
      let screen = "";
      for (let tries = 0; tries < 600; tries++) {
        if (shows(screen = await tmux("capture-pane", "-p"))) return screen;
        await new Promise((resume) => setTimeout(resume, 50));
      }
      throw new Error(`The screen never showed ${wanted}:\n${screen}`);
    },
    [Symbol.asyncDispose]: async () => {
      // A program that outlived the test could write to the sandbox while it is removed.
      const pid = Number(await tmux("display-message", "-p", "#{pane_pid}"));
      if (pid > 0) Deno.kill(-pid, "SIGKILL");
      await tmux("kill-server");
    },
  };
}
