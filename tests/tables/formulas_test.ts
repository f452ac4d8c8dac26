import { DaybookError } from "../../lib/errors/errors.ts";
import { orgTables } from "../../lib/syntax/org/tables.ts";
import { dataRows } from "../../lib/syntax/tables.ts";
import { recalculate } from "../../lib/tables/formulas/recalculate.ts";
import { assert, assertEquals, assertStringIncludes, assertThrows } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";

/** The rows after recalculating, with `,` between cells and ` ` between rows. */
function computed(table: string, formulas: string): string {
  const tables = orgTables.find({
    file: "a.org",
    text: `${table}\n#+TBLFM: ${formulas}\n`,
    items: [],
    diagnostics: [],
  });
  const [rows] = recalculate(tables, { file: "a.org", constant: () => null, remote: () => null });
  return dataRows(rows).map((row) => row.join(",")).join(" ");
}

Deno.test("values are those of Emacs Calc", () => {
  const values = {
    "12/4*3": "1",
    "2^3^2": "512",
    "-2^2": "-4",
    "2^-1": "0.5",
    "-7%3": "2",
    "7\\2": "3",
    "200*15%": "30.",
    "5!": "120",
    "2(3+4)": "14",
    "2^100": "1267650600228229401496703205376",
    "0.999999999": "1.00000000",
    "0.009": "9e-3",
    "1e11": "100000000000.",
    "1e12": "1e12",
    "sqrt(16)": "4",
    "sqrt(2)": "1.4142136",
    "log(8,2)": "3",
    "sin(30)": "0.5",
    "cos(90)": "0",
    "sin(1);R": "0.84147098",
    "round(-2.5)": "-3",
    "round(2.999,2)": "3",
    "choose(5,2)": "10",
    "vsdev([1,2,3,4])": "1.2909944",
    "vmedian([1,3])": "2",
    "[1,2]*[3,4]": "11",
    "1/3;f2": "0.33",
    "5;f2": "5",
    "1234.5678;n3": "1230.",
    "1234.5678;s3": "1.23e3",
    "1/3;p20n20": "0.33333333333333333333",
    "1/3+1/6;F": "1:2",
    "0.125;%.2f": "0.12",
    "1234.5;%e": "1.234500e+03",
    "5;%05d": "00005",
    "-1800;t": "-0.50",
    "5400.7;T": "01:30:01",
    "<2026-03-10 Tue>+1": "[2026-03-11 Wed]",
    "date(<2026-03-10 Tue>)": "739685",
  };
  for (const [formula, value] of Object.entries(values)) {
    assertEquals(computed("| |", `$1=${formula}`), value, formula);
  }
});

Deno.test("a format keeps the cents of a large sum", () => {
  assertEquals(computed("|1234567.89||", "$2=$1;%.2f EUR"), "1234567.89,1234567.89 EUR");
});

Deno.test("references count rows, rules and columns", () => {
  const table = "|h|h|\n|-\n|1||\n|2||\n|-\n|4||";
  assertEquals(computed(table, "$2=vsum(@I$1..@0$1)"), "h,h 1,1 2,3 4,7");
  assertEquals(computed(table, "$2=vsum(@-I$<..@+I$<)"), "h,h 1,3 2,3 4,4");
  assertEquals(computed(table, "@>$>=@I+2$1*10+@II-2$-1+A4"), "h,h 1, 2, 4,25");
  assertEquals(computed(table, "$3=@#*$#::@3$3=0"), "h,h 1,,6 2,,0 4,,12");
});

Deno.test("empty cells are 0, left out, or nan", () => {
  const guard = '$3=if("$1" == "nan", string(""), $1+$2);E';
  assertEquals(computed("||2|x|\n|1|2||", guard), ",2, 1,2,3");
  assertEquals(computed("|||x|", '$3=if("$1..$2" == "[]", none, vmean($1..$2))'), ",,none");
});

Deno.test("a field is computed after those that it reads, however long the chain", () => {
  assertEquals(computed("|2||\n|6||\n|||", "$2=$1/@>$1::@>$1=vsum(@1..@2)"), "2,0.25 6,0.75 8,1");
  const rows = computed("||\n".repeat(5000).trim(), "$1=@+1+1::@>$1=1");
  assertEquals(rows.slice(0, 9), "5000 4999");
});

Deno.test("Lisp formulas see cells as strings, numbers, seconds or bare text", () => {
  const values = {
    '\'(concat $1 "-" $2 $3)': "7-2.50",
    "'(/ $1 2);N": "3",
    "'(* $2 2);N": "5.0",
    "'(+ $1 $3);N": "7",
    "'(/ $2 3);N%.2f": "0.83",
    "'(length (list $1..$3))": "2",
    "'(length (list $1..$3));E": "3",
    "'(* 2 $4);U": "02:30",
    "'(/ $4 7.0);T": "00:10:43",
    "'(- $4);t": "-1.25",
    '\'(concat "$4;" (number-to-string (+ $1..$3)));L': "1:15;9.5",
    '\'(format "%d of %d" @# $#)': "1 of 5",
    "'(when (> $1 9) 'big);N%.1f": "nil",
    '\'(concat "a|b <2026-03-10 Tue>")': "a\\vert{}b [2026-03-10 Tue]",
  };
  for (const [formula, value] of Object.entries(values)) {
    assertEquals(computed("|7|2.50||1:15||", `$5=${formula}`), `7,2.50,,1:15,${value}`, formula);
  }
  // A cell's text stays data.
  assertEquals(computed('|") $2 (\\||', "$2='(upcase $1)"), '") $2 (\\,") $2 (\\');
});

Deno.test("Lisp formulas look values up, after the fields that they read", async () => {
  using box = sandbox({
    "a.org": "#+CONSTANTS: bonus=5\n| 60 | | |\n| 10 | | |\n#+TBLFM: $3='(+ $1 $bonus);N::" +
      "$2='(org-lookup-last (string-to-number $3) (mapcar 'string-to-number '(remote(marks, @1$1..@>$1))) " +
      "'(remote(marks, @1$2..@>$2)) '>=)\n\n#+NAME: marks\n| 40 | pass |\n| 65 | merit |\n\n" +
      "| merit | |\n#+TBLFM: $2='(org-lookup-first $1 '(remote(marks,@1$2..@2$2)) '(remote(marks,@1$1..@2$1)))\n",
  });
  await box.ok("table recalc a.org");
  assertStringIncludes(box.read("a.org"), "| 60 | merit | 65 |\n| 10 | nil   | 15 |\n");
  assertStringIncludes(box.read("a.org"), "| merit | 65 |\n");
});

Deno.test("angle brackets make a cell a date", () => {
  const dates = "|2026-02-27|[2026-03-02 Mon 12:00]|2026.03.01||";
  const values = {
    "<$2>-<$1>": "3.5",
    "<$1>+2": "[2026-03-01 Sun]",
    "date(<$3>)-date(<2026-02-01>)": "28",
    "<$1> < <$3>": "1",
  };
  for (const [formula, value] of Object.entries(values)) {
    assertEquals(computed(dates, `$4=${formula}`).split(",")[3], value, formula);
  }
});

Deno.test("a count takes the fields that formulas fill as filled, unless they come out empty", () => {
  assertEquals(computed("||\n||\n||", "$1=vlen(@1..@0)"), "1 2 3");
  assertEquals(computed("|||\n|||", "$1=vcount(@1$1..@>$2)::$2=$1*2"), "4,8 4,8");
  const sparse = '@3$1=vcount(@1$2..@2$2)::@1$2..@2$2=if(deven($1), $1, string(""))';
  assertEquals(computed("|1||\n|2||\n|||", sparse), "1, 2,2 1,");
});

Deno.test("values are found by place and by value, and mirrored", () => {
  const formulas =
    "$2=find(@1$1..@>$1, 3)::$3=dodd($1)::$4=find(@1$1..@>$1, 9)+subscr(@1$1..@>$1, 2)";
  assertEquals(computed("|4||||\n| -3||||\n|3||||", formulas), "4,3,0,-3 -3,3,1,-3 3,3,1,-3");
  assertEquals(computed("|1|2|\n||4|", "@2$1=@$#$@#"), "1,2 2,4");
});

Deno.test("what cannot be computed is named", () => {
  const faults = {
    "$3='(+ $1 1)": '"1" is not a number in field @1$3',
    "$3='(+ $2 1);N": '"1,5"',
    "$3='(shell-command $1)": '"shell-command"',
    "$3='(list $1)": "does not fit a cell",
    "$3='(concat $1": "never closed",
    "$3='(> 1 2);T": "not a time",
    "$3=<$1>": '"1" is not a date',
    "$3=find($1, 1)": "needs a range",
    "$3=subscr($1..$2, 3)": "number 3",
    "$3=taylor($1,x,2)": '"taylor"',
    "$3=$1;S": '"S"',
    "$3=$1;q": '"q"',
    "$3=$1/0": "Division by zero in field @1$3",
    "$3=$2*2": '"1,5"',
    "$3=$2;N": '"1,5"',
    "$3=$rate": '"$rate"',
    "$3=@2$1": "outside the table",
    "$3=remote(x,@1$1)": '"x"',
    "$1=$3::$3=$1": "@1$1 → @1$3 → @1$1",
    "$3=1::$3=2": "Two formulas",
    "$3=vsum($1..$3)": "cycle",
    "$3=9^9^9": "digits",
    "$3=(1": '")"',
    "$3=constructor(1)": "constructor",
    [`$3=${"(".repeat(9000)}`]: "nests",
  };
  for (const [formula, cause] of Object.entries(faults)) {
    assertThrows(() => computed("|1|1,5||", formula), DaybookError, cause);
  }
});

Deno.test("constants, properties and other tables, in any note", async () => {
  using box = sandbox({
    "rates.org": "* Rates\n:PROPERTIES:\n:ID: fx\n:END:\n| 1000 |\n",
    "a.org": "#+CONSTANTS: k=100\n* H\n:PROPERTIES:\n:Fee: 10\n:END:\n** I\n| later | |\n" +
      "#+TBLFM: $2=$k+$PROP_Fee+remote($1,@@#$2)+remote(fx,@1$1)\n\n" +
      "#+NAME: later\n| 1 | |\n#+TBLFM: $2=$1*2\n",
  });
  await box.ok("table recalc a.org");
  assertStringIncludes(box.read("a.org"), "| later | 1112 |\n");
});

Deno.test("a fault gives its line, and nothing is written", async () => {
  const text = "|1||\n#+TBLFM: $2=$1\n\n|1||\n#+TBLFM: $2=deriv($1)\n";
  using box = sandbox({ "a.org": text });
  const { code, stderr } = await box.run("table recalc a.org");
  assertEquals([code, box.read("a.org")], [1, text]);
  assertStringIncludes(stderr, "a.org:5");
});

Deno.test("any formula gives a value or a placed refusal", async () => {
  const pieces =
    ("$1 $2 @1 @> $> @I @-I @II+1 .. @# $# A1 $x 0 1 2.5 1e900 99999999999 nan pi 1:30 " +
      '<2026-03-10> + - * / ^ % \\ ! < == && || ? : ( ) ) [ ] , " ;N ;E ;U ;t ;F ;f2 ;e3 ;p99 ;%d ;%.2f :: = ' +
      "if( vsum( vmedian( vsdev( vgmean( round( sqrt( exp( ln( tan( arcsin( date( year( incmonth( " +
      "choose( lcm( nroot( remote( string(").split(" ");
  const formulas = fc.tuple(
    fc.constantFrom("$3=", "@2=", "@>$1..@>$2=", ""),
    fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 7 }),
  );
  await fc.assert(
    fc.property(formulas, ([target, parts]) => {
      const open = parts.filter((part) => part.endsWith("(")).length;
      try {
        computed(
          "|a|b|c|\n|-\n|1|-2.5||\n|[2026-01-31 Sat 10:00]|0:45|x|",
          target + parts.join("") + ")".repeat(open),
        );
      } catch (error) {
        if (!(error instanceof DaybookError)) throw error;
        const { column = 0, length = 0, excerpt = "" } = error.place;
        assert(column >= 1 && column + length - 1 <= excerpt.length);
      }
    }),
    runs(3000),
  );
});

Deno.test("a whole-number format gives no negative zero", async () => {
  using box = sandbox({ "a.org": "| -0.4 | |\n#+TBLFM: $2=$1;%d\n" });
  await box.ok("table recalc a.org");
  assertEquals(box.read("a.org"), "| -0.4 | 0 |\n#+TBLFM: $2=$1;%d\n");
});

Deno.test("a missing set-up file is a warning, and the formulas still apply", async () => {
  using box = sandbox({ "a.org": "#+SETUPFILE: gone.org\n| 2 | |\n#+TBLFM: $2=$1*3\n" });
  const { code, stderr } = await box.run("table recalc a.org");
  assertEquals(code, 0);
  assertStringIncludes(stderr, "gone.org");
  assertStringIncludes(box.read("a.org"), "| 2 | 6 |");
});

Deno.test("constants and properties come from set-up files, and none from an example", async () => {
  const head = "#+SETUPFILE: conf/a.setup\n#+begin_example\n:PROPERTIES:\n:Fee: 9\n:END:\n" +
    "#+CONSTANTS: vat=9\n#+end_example\n* Bill\n";
  const formulas = "#+TBLFM: $2=$1*$vat+$PROP_Fee\n";
  using box = sandbox({
    "a.org": `${head}| 10 | |\n${formulas}`,
    "conf/a.setup": "#+SETUPFILE: b.setup\n#+PROPERTY: Fee 4\n",
    "conf/b.setup": "#+CONSTANTS: vat=2\n",
  });
  await box.ok("table recalc a.org");
  assertEquals(box.read("a.org"), `${head}| 10 | 24 |\n${formulas}`);
});
