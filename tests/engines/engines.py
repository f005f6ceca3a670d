"""Each engine as a function from (pattern, search) cases and words to a list of verdicts for each case."""
import ctypes
import ctypes.util
import json
import re
import subprocess
from pathlib import Path


def python(cases, words):
    matchers = (re.compile(text).search if search else re.compile(text).fullmatch for text, search in cases)
    return [[matcher(word) is not None for word in words] for matcher in matchers]


def js(cases, words):
    script = Path(__file__).with_name("engine.mjs")
    done = subprocess.run(["node", script], input=json.dumps([cases, words]).encode(), stdout=subprocess.PIPE, check=True)
    return json.loads(done.stdout)


def load_pcre():
    name = ctypes.util.find_library("pcre2-8")
    if not name:
        print("skipped: PCRE2 is not installed")
        return None
    library, pointer, size = ctypes.CDLL(name), ctypes.c_void_p, ctypes.c_size_t
    compile_, create, match = library.pcre2_compile_8, library.pcre2_match_data_create_8, library.pcre2_match_8
    compile_.restype = create.restype = pointer
    compile_.argtypes = [ctypes.c_char_p, size, ctypes.c_uint32, pointer, pointer, pointer]
    match.argtypes = [pointer, ctypes.c_char_p, size, size, ctypes.c_uint32, pointer, pointer]
    data = create(1, None)
    utf, anchored_at_both_ends = 0x80000, 0xA0000000
    # PCRE2's shortcuts are meant to change no result, but some versions have faults in them.
    no_shortcuts = 0x4000 | 0x8000 | 0x10000

    def pcre(cases, words):
        verdicts, subjects = [], [word.encode() for word in words]
        for text, search in cases:
            source, options = text.encode(), utf | no_shortcuts | (0 if search else anchored_at_both_ends)
            code = compile_(source, len(source), options, ctypes.byref(ctypes.c_int()), ctypes.byref(size()), None)
            verdicts.append([match(code, word, len(word), 0, 0, data, None) >= 0 for word in subjects] if code else "refused")
        return verdicts

    return pcre


ENGINES = {name: engine for name, engine in [("python", python), ("js", js), ("pcre", load_pcre())] if engine}
