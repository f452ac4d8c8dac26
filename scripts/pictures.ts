/** Draws the README's pictures: the real screen of a terminal over `examples/notebook`, as SVG. */
import { displayWidth } from "../lib/text/width.ts";
import { runProgram } from "../tests/support/programs.ts";
import { CLI, sandbox } from "../tests/support/sandbox.ts";
import { terminalIn } from "../tests/support/tmux.ts";

const COLUMNS = 92;
const [CELL, LINE, MARGIN] = [8.4, 19, 16];
const [BACKGROUND, FOREGROUND] = ["#1e2127", "#d7dae0"];
const HUES = [
  BACKGROUND,
  "#f07178",
  "#98c379",
  "#e5c07b",
  "#61afef",
  "#c678dd",
  "#56c8d8",
  FOREGROUND,
];

interface Style {
  bold?: boolean;
  dim?: boolean;
  inverse?: boolean;
  hue?: string;
}

function restyled(style: Style, code: number): Style {
  if (code === 0) return {};
  if (code >= 30 && code <= 39) return { ...style, hue: HUES[code - 30] };
  const key = ({ 1: "bold", 2: "dim", 7: "inverse" } as const)[code];
  return key ? { ...style, [key]: true } : style;
}

/** Each word is placed and stretched by itself, so that columns line up in any font. */
function shapesOf(text: string, column: number, row: number, style: Style): string[] {
  const x = (at: number): string => (MARGIN + (column + at) * CELL).toFixed(1);
  const width = (part: string): string => (displayWidth(part) * CELL).toFixed(1);
  const y = MARGIN + row * LINE;
  const look = `fill="${style.inverse ? BACKGROUND : style.hue ?? FOREGROUND}"` +
    (style.bold ? ' font-weight="bold"' : "") + (style.dim ? ' opacity=".55"' : "");
  const words = [...text.matchAll(/\S+(?: \S+)*/g)].map(({ 0: part, index }) =>
    `<text x="${x(displayWidth(text.slice(0, index)))}" y="${y + 14}" textLength="${
      width(part)
    }" ` +
    `${look}>${part.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</text>`
  );
  const bar = `<rect x="${x(0)}" y="${y}" width="${
    width(text)
  }" height="${LINE}" fill="${FOREGROUND}"/>`;
  return style.inverse ? [bar, ...words] : words;
}

function svgOf(screen: string): string {
  const lines = screen.trimEnd().split("\n");
  let style: Style = {};
  const shapes = lines.flatMap((line, row) => {
    let column = 0;
    // deno-lint-ignore no-control-regex
    return line.split(/\x1b\[([\d;]*)m/).flatMap((part, i) => {
      if (i % 2 === 1) style = part.split(";").map(Number).reduce(restyled, style);
      if (i % 2 === 1 || part === "") return [];
      return shapesOf(part, (column += displayWidth(part)) - displayWidth(part), row, style);
    });
  });
  const size = `width="${Math.ceil(COLUMNS * CELL) + 2 * MARGIN}" height="${
    lines.length * LINE + 2 * MARGIN
  }"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-size="14" ` +
    `font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace">\n` +
    `<rect ${size} rx="8" fill="${BACKGROUND}"/>\n${shapes.join("\n")}\n</svg>\n`;
}

async function picture(name: string, rows: number, keys: string[], last: string): Promise<void> {
  using box = sandbox({}, { NO_COLOR: "" });
  await runProgram("cp", ["-R", "examples/notebook/.", box.dir]);
  const command = ["sh", "-c", `"$0" run -A "$1" ${name}; sleep 60`, Deno.execPath(), CLI];
  await using terminal = await terminalIn(box, command, [COLUMNS, rows]);
  await terminal.see("Dentist");
  await terminal.press(...keys);
  await terminal.see(last);
  const screen = await terminal.tmux("capture-pane", "-p", "-e", "-N");
  await Deno.writeTextFile(`docs/images/${name}.svg`, svgOf(screen));
}

await picture("agenda", 40, [], "Monday 16 March");
await picture("ui", 22, ["j", "j"], "home.md:7");
