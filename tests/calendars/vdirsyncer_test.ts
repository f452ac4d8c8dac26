import { assertEquals } from "../support/deps.ts";
import { hasProgram, runProgram } from "../support/programs.ts";
import { sandbox } from "../support/sandbox.ts";
import { calendar, event, settings } from "./support.ts";

/** Waits until radicale says that it is ready, and leaves its log flowing. */
function whenReady(log: ReadableStream<Uint8Array>) {
  const { promise, resolve, reject } = Promise.withResolvers<void>();
  let text = "";
  const write = (part: string) => void ((text += part).includes("server ready") && resolve());
  log.pipeThrough(new TextDecoderStream()).pipeTo(new WritableStream({ write }))
    .then(() => reject(new Error(text)));
  return promise;
}

Deno.test({
  name: "a folder that vdirsyncer filled from a CalDAV server is a calendar",
  ignore: !hasProgram("radicale") || !hasProgram("vdirsyncer"),
  async fn() {
    using box = sandbox(settings({ dav: { path: "dav" } }));
    const free = Deno.listen({ hostname: "127.0.0.1", port: 0 });
    const host = `127.0.0.1:${free.addr.port}`;
    free.close();
    await using server = new Deno.Command("radicale", {
      args: [
        ...[
          "--config",
          "",
          "--server-hosts",
          host,
          "--logging-level",
          "info",
          "--auth-type",
          "none",
        ],
        ...["--rights-type", "authenticated", "--storage-filesystem-folder", `${box.home}/server`],
      ],
      stderr: "piped",
    }).spawn();
    await whenReady(server.stderr);

    const send = async (method: string, path: string, body?: string) => {
      const headers = { Authorization: `Basic ${btoa("me:x")}` };
      const response = await fetch(`http://${host}/me/${path}`, { method, headers, body });
      assertEquals(response.status, 201, await response.text());
    };
    await send("MKCALENDAR", "home/");
    await send("MKCALENDAR", "work/");
    await send("PUT", "home/a.ics", calendar(event("Fête", "UID:a|DTSTART;VALUE=DATE:20260312")));
    await send(
      "PUT",
      "work/b.ics",
      calendar(
        event("Review", "UID:b|DTSTART;TZID=Europe/Rome:20260310T150000|RRULE:FREQ=DAILY;COUNT=2"),
        event("Late review", "UID:b|RECURRENCE-ID:20260311T140000Z|DTSTART:20260311T170000Z"),
      ),
    );

    box.write({
      "../sync.ini": `[general]\nstatus_path = "${box.home}/status"
[pair all]\na = "here"\nb = "there"\ncollections = ["home", "work"]
[storage here]\ntype = "filesystem"\npath = "${box.dir}/dav"\nfileext = ".ics"
[storage there]\ntype = "caldav"\nurl = "http://${host}/"\nusername = "me"\npassword = "x"\n`,
      "dav/home/displayname": "Home",
      "dav/work/displayname": "Work",
    });
    for (const step of ["discover", "sync"]) {
      const args = ["-c", `${box.home}/sync.ini`, step];
      const { code, stderr } = await runProgram("vdirsyncer", args, {
        env: box.env,
        clearEnv: true,
      });
      assertEquals(code, 0, stderr);
    }
    assertEquals((await box.rows("agenda")).map(({ date, time, title }) => [date, time, title]), [
      ["2026-03-10", "14:00", "Review"],
      ["2026-03-11", "17:00", "Late review"],
      ["2026-03-12", null, "Fête"],
    ]);
  },
});
