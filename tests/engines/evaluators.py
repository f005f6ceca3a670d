"""Each language as a function from literals to their values in UTF-8, or None for one that it rejects.

The value of a regex literal is its pattern. A program prints a line for each literal: its value in hexadecimal, or `-`.
"""

import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

# The value of a literal that the program fills something into.
HOLE = b"\xffhole"
Values = list[bytes | None]


def values(output: str) -> Values:
    return [None if line == "-" else HOLE if line == "?" else bytes.fromhex(line) for line in output.splitlines()]


def from_utf16(found: Values) -> Values:
    return [value and value.decode("utf-16-be", "surrogatepass").encode(errors="surrogatepass") for value in found]


def interpreted(command: list[str], literals: list[str]) -> Values:
    """The program gets a line for each literal, in hexadecimal."""
    lines = "".join(literal.encode().hex() + "\n" for literal in literals)
    return values(subprocess.run(command, input=lines, text=True, capture_output=True, check=True).stdout)


def js(literals: list[str]) -> Values:
    program = """for (const line of require("fs").readFileSync(0, "utf8").split("\\n").slice(0, -1)) {
      try {
        const source = Buffer.from(line, "hex").toString();
        const [value, other] = [source, source.replaceAll("${1}", "${1+1}")].map((text) => String((0, eval)(text)));
        const hasHole = value !== other.replaceAll("{1+1}", "{1}") || source.includes("`") && source.includes("${2}");
        console.log(hasHole ? "?" : Buffer.from(value, "utf16le").swap16().toString("hex"));
      } catch { console.log("-"); }
    }"""
    return [HOLE if raw == HOLE else from_utf16([raw])[0] for raw in interpreted(["node", "-e", program], literals)]


def ruby(literals: list[str]) -> Values:
    program = """$stdin.each_line do |line|
      source = [line.chomp].pack("H*").force_encoding("UTF-8")
      kinds = Ripper.lex(source).map { |token| token[1] }
      is_one = Ripper.sexp(source) && kinds.count { |kind| kind.end_with?("string_beg", "regexp_beg") } == 1
      next puts("-") unless is_one && kinds.last.end_with?("_end")
      next puts("?") if kinds.intersect?(%i[on_embvar on_embexpr_beg])
      value = eval(source)
      puts((value.is_a?(Regexp) ? value.source : value).unpack1("H*"))
    rescue SyntaxError, StandardError
      puts "-"
    end"""
    return interpreted(["ruby", "-W0", "-rripper", "-e", program], literals)


def perl(literals: list[str]) -> Values:
    """With constants overloaded, Perl shows each fixed part of a pattern before its engine sees it."""
    program = r"""use overload; use B::Deparse;
    while (my $line = <STDIN>) {
      chomp $line;
      utf8::decode(my $source = pack "H*", $line);
      our @parts = ();
      my $code = eval "BEGIN { overload::constant(qr => sub { push \@parts, \$_[1]; 'X' }) } sub { $source }";
      my $shown = $code ? B::Deparse->new->coderef2text($code) : "";
      if ($shown !~ m{^\{\s*BEGIN \{.*?;\s*\}\s*qr/(.*)/u?;\s*\}$}s) { print "-\n"; next }
      if ($1 ne "X" || @parts != 1) { print "?\n"; next }
      utf8::encode($parts[0]);
      print unpack("H*", $parts[0]), "\n";
    }"""
    return interpreted(["perl", "-e", program], literals)


def php(literals: list[str]) -> Values:
    """PHP does not show where it cuts the delimiters off, so one that it takes is cut at the last of them."""
    program = """while ($line = fgets(STDIN)) {
      $source = hex2bin(trim($line));
      try {
        $tokens = token_get_all("<?php $source;", TOKEN_PARSE);
        if (count($tokens) > 3) { echo $tokens[1] === '"' ? "?\\n" : "-\\n"; continue; }
        $value = trim(@eval("return $source;"));
        echo @preg_match($value, "") === false ? "-" : bin2hex(substr($value, 1, -2)), "\\n";
      } catch (Throwable) { echo "-\\n"; }
    }"""
    return interpreted(["php", "-d", "error_reporting=0", "-r", program], literals)


def shell(literals: list[str]) -> Values:
    """A literal has a hole if its value depends on the shell's arguments, options or variables."""

    def value(literal: str) -> bytes | None:
        # Quotes inside could leave text outside any string.
        if literal[literal.index(literal[-1]) + 1 : -1].count(literal[-1]) > 0:
            return None
        settings = ["", "set -f -- x y; a=x; a1=x; a7=x; aa=x; ab=x;"]
        scripts = [f"LC_ALL=C.UTF-8\nset -u; {setting}\nprintf %s {literal}" for setting in settings]
        first, second = (subprocess.run(["bash", "-c", script], capture_output=True, check=False) for script in scripts)
        if b"unbound" in first.stderr or first.stdout != second.stdout:
            return HOLE
        return None if first.returncode or re.search(r"\\(0|400)", literal) and literal[0] == "$" else first.stdout

    return [value(literal) for literal in literals]


def compiled(
    literals: list[str], build: Callable[[Path, dict[int, str]], subprocess.CompletedProcess[str]], run: list[str]
) -> Values:
    """Each literal is in a file of its own, so the compiler's complaints say which to leave out."""
    left = dict(enumerate(literals))
    while left:
        with tempfile.TemporaryDirectory() as name:
            done = build(Path(name), left)
            if done.returncode == 0:
                output = subprocess.run(run, cwd=name, text=True, capture_output=True, check=True).stdout
                found = dict(zip(left, values(output), strict=True))
                return [found.get(index) for index in range(len(literals))]
        blamed = {int(index) for index in re.findall(r"\bL(\d+)\.", done.stdout + done.stderr)} & left.keys()
        if not blamed:
            raise RuntimeError(done.stdout + done.stderr)
        left = {index: literal for index, literal in left.items() if index not in blamed}
    return [None] * len(literals)


def compiler(files: dict[str, str], command: list[str], folder: Path) -> subprocess.CompletedProcess[str]:
    for name, text in files.items():
        (folder / name).write_bytes(text.encode())
    return subprocess.run(command, cwd=folder, text=True, errors="replace", capture_output=True, check=False)


def java(literals: list[str]) -> Values:
    def build(folder: Path, left: dict[int, str]) -> subprocess.CompletedProcess[str]:
        files = {f"L{index}.java": f"class L{index} {{ static String v = {text}; }}" for index, text in left.items()}
        calls = "".join(f"show(L{index}.v);" for index in left)
        files["Main.java"] = f"""class Main {{
          static void show(String v) {{
            for (char c : v.toCharArray()) System.out.printf("%04x", (int) c);
            System.out.println();
          }}
          public static void main(String[] arguments) {{ {calls} }}
        }}"""
        return compiler(files, ["javac", "-nowarn", "-encoding", "UTF-8", "-Xmaxerrs", "99999", *files], folder)

    return from_utf16(compiled(literals, build, ["java", "-cp", ".", "Main"]))


def csharp(literals: list[str]) -> Values:
    root = Path(shutil.which("dotnet") or "dotnet").resolve().parent
    [csc] = root.glob("sdk/*/Roslyn/bincore/csc.dll")
    [runtime] = root.glob("shared/Microsoft.NETCore.App/*")
    references = [f"-r:{runtime}/System.{name}.dll" for name in ("Private.CoreLib", "Runtime", "Console")]
    settings = (
        f'{{"runtimeOptions": {{"framework": {{"name": "{runtime.parent.name}", "version": "{runtime.name}"}}}}}}'
    )

    def build(folder: Path, left: dict[int, str]) -> subprocess.CompletedProcess[str]:
        files = {
            f"L{index}.cs": f"class L{index} {{ public const string V = {text}; }}" for index, text in left.items()
        }
        calls = "".join(f"Show(L{index}.V);" for index in left)
        files["Main.cs"] = f"""class Program {{
          static void Show(string v) {{
            foreach (char c in v) System.Console.Write(((int) c).ToString("x4"));
            System.Console.WriteLine();
          }}
          static void Main() {{ {calls} }}
        }}"""
        command = ["dotnet", str(csc), "-nologo", "-warn:0", "-out:main.dll", *references, *files]
        return compiler(files | {"main.runtimeconfig.json": settings}, command, folder)

    return from_utf16(compiled(literals, build, ["dotnet", "main.dll"]))


def go(literals: list[str]) -> Values:
    def build(folder: Path, left: dict[int, str]) -> subprocess.CompletedProcess[str]:
        files = {f"L{index}.go": f"package main\nconst v{index} = {text}\n" for index, text in left.items()}
        calls = "".join(f'fmt.Printf("%x\\n", v{index})\n' for index in left)
        files["main.go"] = f'package main\nimport "fmt"\nfunc main() {{\n{calls}}}\n'
        return compiler(files, ["go", "build", "-gcflags=-e", "-o", "main", *files], folder)

    return compiled(literals, build, ["./main"])


def rust(literals: list[str]) -> Values:
    """rustc stops at the first string that is never closed, so those with a bare quote inside are left out."""

    def build(folder: Path, left: dict[int, str]) -> subprocess.CompletedProcess[str]:
        files = {f"L{index}.rs": text for index, text in left.items()}
        calls = "".join(f'show(include!("L{index}.rs"));\n' for index in left)
        show = 'fn show(v: &str) { v.bytes().for_each(|byte| print!("{byte:02x}")); println!() }'
        files["main.rs"] = f"{show}\nfn main() {{\n{calls}}}"
        return compiler(files, ["rustc", "-Awarnings", "--error-format=short", "main.rs"], folder)

    def is_closed(text: str) -> bool:
        return text.startswith("r#") or (text if text[0] == "r" else re.sub(r"(?s)\\.", "", text)).count('"') == 2

    closed = [text for text in literals if is_closed(text)]
    found = dict(zip(closed, compiled(closed, build, ["./main"]), strict=True))
    return [found.get(text) for text in literals]
