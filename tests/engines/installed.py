"""The engines in folders that conda-forge's packages were installed in, for .ci/versions."""

import functools
import json
import os
import subprocess
from pathlib import Path

from library import pcre2_engine

import engines
from engines import BUILD, RUNNERS, Engine, each, runner, utf8, utf16, utf32


@functools.cache
def go(folder: Path) -> list[str]:
    program = f"{BUILD.name}/go"
    variables = {"GOROOT": str(folder / "go"), "GOCACHE": f"{BUILD.name}/cache", "CGO_ENABLED": "0"}
    build = [f"{folder}/bin/go", "build", "-o", program, f"{RUNNERS}/runner.go"]
    subprocess.run(build, env=os.environ | variables, check=True)
    return [program]


@functools.cache
def dotnet(folder: Path) -> list[str]:
    """Every later runtime takes the program that Mono's compiler builds."""
    program = engines.mono()[-1]
    [runtime] = folder.glob("lib/dotnet/shared/Microsoft.NETCore.App/*")
    settings = {"runtimeOptions": {"framework": {"name": runtime.parent.name, "version": runtime.name}}}
    Path(program).with_suffix(".runtimeconfig.json").write_text(json.dumps(settings))
    icu = min(folder.glob("lib/libicuuc.so.*")).suffix[1:]
    # An old runtime does not look for so new a version of ICU.
    return [
        "env",
        f"LD_LIBRARY_PATH={folder}/lib",
        f"CLR_ICU_VERSION_OVERRIDE={icu}",
        f"{folder}/lib/dotnet/dotnet",
        program,
    ]


def engine_in(folder: Path, family: str) -> Engine:
    """`family` is a syntax without its version."""
    programs = f"{folder}/bin/"
    match family:
        case "python":
            return runner(lambda: [programs + "python", str(RUNNERS / "runner.py")], utf32)
        case "pcre" | "php":
            return pcre2_engine(folder / "lib/libpcre2-8.so", is_utf=family == "pcre")
        case "js" | "js-u" | "js-v":
            return runner(lambda: engines.node(programs), utf16, family[3:])
        case "java":
            return runner(lambda: engines.java(programs), utf16)
        case "dotnet":
            return runner(lambda: dotnet(folder), utf16)
        case "go":
            return runner(lambda: go(folder), utf8)
        case "ruby":
            return runner(lambda: [programs + "ruby", str(RUNNERS / "runner.rb")], utf32)
        case _:
            return each(functools.partial(engines.grep, [programs + "grep", "-E" if family == "ere" else "-G"]))
