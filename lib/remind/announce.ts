/** Desktop notifications and the user's commands. A note's text reaches them only as data. */
import { LIMITS } from "../errors/limits.ts";
import type { Env } from "../store/paths.ts";
import { plain } from "../text/plain.ts";
import { minuteOf, momentAt } from "../time/civil.ts";
import { formatMoment, parseMoment } from "../time/iso.ts";
import type { Reminder } from "./types.ts";

/** `in 10 min`, `in 1 h 30 min`, `now`, `3 min ago` */
export function timeLeft({ minutesLeft }: Reminder): string {
  if (minutesLeft <= 0) return minutesLeft === 0 ? "now" : `${-minutesLeft} min ago`;
  const amounts = { d: minutesLeft / 1440, h: minutesLeft / 60 % 24, min: minutesLeft % 60 };
  const parts = Object.entries(amounts).filter(([, amount]) => amount >= 1);
  return `in ${parts.map(([unit, amount]) => `${Math.floor(amount)} ${unit}`).join(" ")}`;
}

const APPLE_SCRIPT = `on run argv
  display notification (item 2 of argv) with title (item 1 of argv)
end run`;

const POWERSHELL = `Add-Type -AssemblyName System.Windows.Forms, System.Drawing
$icon = New-Object System.Windows.Forms.NotifyIcon
$icon.Icon = [System.Drawing.SystemIcons]::Information
$icon.Visible = $true
$icon.ShowBalloonTip(5000, $env:DAYBOOK_TITLE, ($env:DAYBOOK_START + ' ' + $env:DAYBOOK_LOCATION), 'Info')
Start-Sleep 5
$icon.Dispose()`;

/** The command that shows a reminder on this system's desktop. */
export function notifierOf(reminder: Reminder): string[] {
  const title = titleOf(reminder);
  const body = plain(
    [reminder.time, timeLeft(reminder), reminder.location ?? []].flat().join(", "),
  );
  if (Deno.build.os === "darwin") return ["osascript", "-e", APPLE_SCRIPT, "--", title, body];
  if (Deno.build.os === "windows") return ["powershell", "-NoProfile", "-Command", POWERSHELL];
  // The body may hold markup, and notify-send reads backslashes in it.
  const escaped = body.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll("\\", "\\\\");
  return ["notify-send", "--app-name=daybook", "--", title, escaped];
}

export function titleOf({ label, title }: Reminder): string {
  return plain(label ?? title);
}

/** Runs a command for a reminder. Gives null, or how it failed, to follow the program's name. */
export async function announce(
  [program, ...args]: readonly string[],
  reminder: Reminder,
  { cwd, env }: { readonly cwd: string; readonly env: Env },
  milliseconds: number = LIMITS.announceTime,
): Promise<string | null> {
  const start = momentAt(minuteOf(parseMoment(`${reminder.date}T${reminder.time}`)!));
  const variables = {
    ...Deno.env.toObject(),
    PATH: env("PATH"),
    DAYBOOK_TITLE: titleOf(reminder),
    DAYBOOK_START: formatMoment(start),
    DAYBOOK_MINUTES_LEFT: `${reminder.minutesLeft}`,
    DAYBOOK_LOCATION: plain(reminder.location ?? ""),
    DAYBOOK_REF: reminder.ref,
  };
  // Unlike `Deno.Command`, this can hand a program our stderr as its stdout, with no pipe to drain.
  const { spawn } = await import("node:child_process");
  return new Promise((resolve) => {
    const child = spawn(program, args, { cwd, env: variables, stdio: ["ignore", 2, 2] });
    const timer = setTimeout(() => child.kill("SIGKILL"), milliseconds);
    const end = (failure: string | null) => {
      clearTimeout(timer);
      resolve(failure);
    };
    child.on("error", ({ message }) => {
      end(message.includes("ENOENT") ? "was not found" : "could not be started");
    });
    child.on("exit", (code, signal) => {
      if (child.killed) end(`took over ${milliseconds / 1000} seconds`);
      else end(code === 0 ? null : `ended with ${signal ?? `status ${code}`}`);
    });
  });
}
