import re

NAME = r"[a-z_]\w*"
NUMBERS = re.compile(r"(\d,?)+")
FIELD = re.compile(NAME + r":\s*", re.IGNORECASE)


def is_list(text: str) -> bool:
    return NUMBERS.fullmatch(text) is not None


def field(text: str) -> re.Match[str] | None:
    return FIELD.match(text)


def trimmed(text: str) -> str:
    return re.sub(" +$", "", text)
