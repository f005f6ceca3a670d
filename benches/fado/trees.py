"""Expressions with only letters, λ, union, concatenation and star, in the forms that rijk and FAdo take."""

from __future__ import annotations

from dataclasses import dataclass
from functools import reduce
from typing import Any

from FAdo import reex


@dataclass(frozen=True)
class Tree:
    """`sign` is an operator if there are parts. Otherwise it is a letter, or empty for λ."""

    sign: str
    parts: tuple[Tree, ...] = ()

    def letters(self) -> int:
        return sum(part.letters() for part in self.parts) if self.parts else len(self.sign)

    def textbook(self) -> str:
        """Each operator has its brackets, so both tools get the very same tree."""
        texts = [part.textbook() for part in self.parts]
        if not texts:
            return "λ" if not self.sign else self.sign if self.sign.isalnum() else "\\" + self.sign
        return f"({texts[0]}*)" if self.sign == "*" else "(" + self.sign.join(texts) + ")"

    def alphabet(self) -> set[str]:
        return set().union(*(part.alphabet() for part in self.parts)) if self.parts else set(self.sign)

    def for_fado(self) -> Any:
        expression = self._node()
        expression.setSigma(self.alphabet())
        return expression

    def _node(self) -> Any:
        nodes = [part._node() for part in self.parts]
        if not nodes:
            return reex.CAtom(self.sign) if self.sign else reex.CEpsilon()
        if self.sign == "*":
            return reex.CStar(nodes[0])
        return reduce(reex.CDisj if self.sign == "+" else reex.CConcat, nodes)


def joined(sign: str, parts: list[Tree]) -> Tree:
    return Tree(sign, tuple(parts)) if len(parts) > 1 else parts[0] if parts else Tree("")
