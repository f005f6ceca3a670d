"""Seeded random patterns: well-formed ones for their meaning, and rows of tokens for what an engine rejects."""

import random
import re

GREP = ("ere", "bre")
JS = ("js", "js-u", "js-v")
HAS_POSIX = (*GREP, "pcre", "php", "go", "ruby")

CHARACTERS = [*r"a a a a B B B b 1 é . \w \W \s \S [aB] [^a] [a-z1]".split(), " "]
ESCAPED = r"\n \d [^\W\d] \x61 \r".split()
OWN_CHARACTERS = {
    "python": r"\101 \u00e9",
    "pcre": r"\101 \R \h \N \p{Lu} [[:^upper:]]",
    "js": r"\101 😀 [^]",
    "js-u": r"😀 \u{1F600} \p{Lu} \P{Ll} [^\p{L}] [^]",
    "js-v": r"😀 \p{Lu} [\p{L}--[^a]] [\w&&[^1]] [\q{aB|}1] [^[^a]1]",
    "java": r"\0101 😀 \R \h \p{Lu} \P{L} \p{Alpha} [\w&&[^a]] [^a[1]]",
    "dotnet": r"\101 😀 \p{Lu} \P{Ll} [\w-[a]] \p{IsBasicLatin}",
    "go": r"\101 😀 \pL \P{Lu} [[:^upper:]]",
    "ruby": r"\101 😀 \R \h \p{Lu} \P{Ll} [[:^lower:]] [\w&&[^a]] [^a[1]]",
    "ere": "😀 [[:alpha:]] [^[:upper:]] [[:digit:]é] []a]",
}
ANCHORS = {"python": r"\A \Z", "go": r"\A \z", "ere": r"\< \>"} | dict.fromkeys(JS, "")
FLAGS = {"ere": "i", "bre": "i", "ruby": "i m", "java": "i iu m s md U", "python": "i m s a"}
COUNTS = "* + ? {2} {0,2} {1,}".split()


# Names that some version has gained, or reads otherwise. Each character is tried on them.
PROPERTIES = {
    "pcre": r"\p{Lu} \p{lu} \p{Han} \p{Xwd} \p{LC}",
    "java": r"\p{Lu} \p{Lower} \p{IsPunct} \p{IsTitlecase} \p{IsEmoji_Modifier}",
    "dotnet": r"\p{Lu} \P{Lu} [а-я] [à-þ]",
    "go": r"\p{Letter} \p{ASCII} \P{ASCII} \p{cherokee} \p{Old_Italic} \pC \p{Cn} \p{Assigned}",
    "ruby": r"[xé] \p{Word}",
}


def family(syntax: str) -> str:
    """Without its version."""
    return syntax.partition("@")[0]


def flags(rng: random.Random, syntax: str) -> str:
    return rng.choice(FLAGS.get(family(syntax), "i m s").split()) if rng.random() < 0.5 else ""


class Generator:
    """Patterns in one syntax, nearly all of which its engine takes."""

    def __init__(self, rng: random.Random, syntax: str, capturing: float = 0) -> None:
        """`capturing` is the share of the groups around alternatives and under repeats that capture."""
        syntax = family(syntax)
        self.rng, self.syntax, self.groups, self.capturing = rng, syntax, 0, capturing
        kin = {"bre": "ere", "php": "pcre"}.get(syntax, syntax)
        self.characters = CHARACTERS + ([] if syntax in GREP else ESCAPED) + OWN_CHARACTERS[kin].split()
        self.anchors = r"^ $ \b \B".split() + ANCHORS.get(kin, r"\A \Z \z").split()
        self.is_perl = syntax not in (*GREP, "go")
        self.has_atomic = self.is_perl and syntax not in JS

    def pattern(self) -> str:
        self.groups = 0
        text = self.part(3, is_fixed=False)
        return re.sub(r"[(){}|+?]", r"\\\g<0>", text) if self.syntax == "bre" else text

    def group(self, text: str) -> str:
        captures = self.syntax in GREP or (self.capturing and self.rng.random() < self.capturing)
        return f"({text})" if captures else f"(?:{text})"

    def part(self, depth: int, is_fixed: bool) -> str:
        rng = self.rng

        def inner() -> str:
            return self.part(depth - 1, is_fixed)

        compound = ["concat"] * 5 + ["union", "repeat", "repeat", "look", "look", "atomic", "capture"]
        kind = rng.choice(["character"] * 5 + ["anchor"] + compound * depth + ["reference"] * 3)
        if kind == "anchor":
            return rng.choice(self.anchors)
        if kind == "concat":
            return inner() + inner()
        if kind == "look" and self.is_perl:
            opening = rng.choice(["=", "!", "<=", "<!"])
            return f"(?{opening}{self.part(depth - 1, '<' in opening and self.syntax not in (*JS, 'dotnet'))})"
        if is_fixed:
            return rng.choice(self.characters)
        if kind == "union":
            return self.group(f"{inner()}|{inner()}")
        if kind == "repeat":
            body = inner()
            # glibc loses a word boundary when it copies a group, so grep is no judge of those.
            body = re.sub(r"\\[bB<>]", "", body) if self.syntax in GREP else body
            return self.group(body) + rng.choice(COUNTS) + (rng.choice(["", "", "?"]) if self.is_perl else "")
        if kind == "atomic" and self.has_atomic:
            possessive = [] if self.syntax == "dotnet" else [self.group(inner()) + rng.choice(["*+", "++", "?+"])]
            return rng.choice([f"(?>{inner()})", f"(?>{inner()}|{inner()})", *possessive])
        if kind == "capture" and self.is_perl:
            self.groups += 1
            return (
                f"({rng.choice(['a', '[aB]', 'a|aB', 'B?', '[a1]{1,2}', 'a(?=B)|é'])}){rng.choice(['', '', '?', '*'])}"
            )
        if kind == "reference" and self.groups:
            number = rng.randint(1, self.groups)
            if self.has_atomic and self.syntax != "java" and rng.random() < 0.3:
                return f"(?({number})a{self.part(0, is_fixed)}|{self.part(0, is_fixed)})"
            return f"(?:\\{number})"
        return rng.choice(self.characters)


TOKENS = r"""a a a b B 1 - - , : & é ( ( ) ) ) [ [ ] ] ] [^ { } | * + ? . ^ $ # / < > {2} {1,2} {,2} {2,} {2,1} && -- \\
    \1 \2 \0 \8 \11 \141 \x61 \x6 \x{61} \u0061 \u{61} \cA \d \w \W \s \b \B \A \Z \z \h \v \R \N \K \G \e \a \n \- \_
    \é \< \( \) \{ \} \| \+ \] \Q \E \k<n> \g<1> \g1 \pL \p{Lu} \p{Greek} \p{IsLatin} \p{Alpha} \p{Script=Latin} \P{^L}
    [:alpha:] [:^digit:] [.a.] [=a=] (?: (?= (?! (?<= (?<! (?> (?<n> (?P<n> (?'n' (?P=n) (?#c) (?| (?(1) (?1)
    (?i) (?x) (?-i) (?m) (?s) (?n) (a) (a|b) [a-b] \q{ab}
    (?i: (?<n>a)| {100001 \x \p{Letter} \p{greek} \p{IsEmoji} (?i)(?<=ast) [A-z] [_-b]""".split()


def tokens(rng: random.Random, syntax: str) -> str:
    """A short row of tokens from all dialects. JavaScript's leading flags are ours, so it gets none."""
    # Without a version, rijk also reads the groups with flags that are newer than its engine.
    ours = r"\(\?-?[a-z]\)" if "@" in syntax else r"\(\?-?[a-z][:)]"
    known = [token for token in [*TOKENS, " "] if family(syntax) not in JS or not re.match(ours, token)]
    row = "".join(rng.choices(known, k=rng.randint(1, 4)))
    return rng.choice(["%s", "%s", "a%s", "[%s]", "(%s)"]) % row
