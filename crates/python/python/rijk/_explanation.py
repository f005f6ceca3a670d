"""Worked steps."""

from __future__ import annotations

import html
from collections.abc import Callable, Iterable
from functools import partial

from rijk import _native
from rijk._inputs import Input, Options, bounds_among, operands
from rijk._typing import Unpack


class Explanation:
    """The work of each stage. It prints as text, and in a notebook shows as a page to step through."""

    def __init__(self, render: Callable[[str], str]) -> None:
        self._render = render
        self._text = render("text")

    def to_text(self, medium: str = "text") -> str:
        """As ``text``, ``markdown``, ``latex`` or ``html``."""
        return self._text if medium == "text" else self._render(medium)

    def __str__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        # A frame keeps the page's style and script apart from the notebook's.
        page = html.escape(self.to_text("html"))
        return f'<iframe srcdoc="{page}" sandbox="allow-scripts" style="width:100%;height:40em;border:0"></iframe>'


def explain(
    a: Input, b: Input | None = None, *, stages: Iterable[str] | None = None, **options: Unpack[Options]
) -> Explanation:
    """Shows the stages for one input, or why two are or are not equal.

    `stages` picks among ``tree``, ``thompson``, ``lambda``, ``subsets``, ``minimize``, ``eliminate`` and ``kleene``,
    and the other methods: ``glushkov``, ``follow``, ``antimirov``, ``brzozowski``, ``followpos``, ``moore``, ``pairs``,
    ``reversal`` and ``arden``.
    """
    chosen = None if stages is None else [stages] if isinstance(stages, str) else list(stages)
    # A partial can be pickled, which a closure cannot.
    return Explanation(partial(_render, [a] if b is None else [a, b], chosen, options))


def _render(sources: list[Input], stages: list[str] | None, options: Options, medium: str) -> str:
    first, *rest = operands(sources, options)
    return _native.explain(medium, first, rest[0] if rest else None, stages, bounds_among(options))
