"""Tools that read annotations at run time can read all that is public."""

import importlib
import inspect
import pkgutil
import sys
import typing

import pytest

import rijk


def is_public(name):
    return not name.startswith("_") or name.endswith("__")


def public_things():
    """Each class and function that a public module exports, and each method and property that we gave a class."""
    names = [module.name for module in pkgutil.walk_packages(rijk.__path__, "rijk.") if "._" not in module.name]
    for module in [rijk, *map(importlib.import_module, names)]:
        for name in module.__all__:
            thing = getattr(module, name)
            if inspect.isfunction(thing) or inspect.isclass(thing):
                yield f"{module.__name__}.{name}", thing
            for member, value in inspect.getmembers(thing) if inspect.isclass(thing) else []:
                function = value.fget if isinstance(value, property) else getattr(value, "__func__", value)
                if is_public(member) and inspect.isfunction(function) and function.__annotations__:
                    yield f"{module.__name__}.{name}.{member}", function


THINGS = dict(public_things())


def test_the_walk_finds_each_kind_of_thing():
    some = "find Match Dfa.from_dict Dfa.start Verdict.__init__ Token.__new__ stage.parse interegular.fsm.FSM.union"
    assert {f"rijk.{name}" for name in some.split()} <= THINGS.keys()


@pytest.mark.parametrize("name", THINGS)
def test_every_hint_is_resolved(name):
    hints = typing.get_type_hints(THINGS[name])
    assert hints.keys() >= getattr(THINGS[name], "__annotations__", {}).keys()
    assert "ForwardRef" not in repr(hints)


def test_the_hints_are_the_types():
    assert typing.get_type_hints(rijk.Ambiguity)["repair"] == rijk.Repair | None
    hints = typing.get_type_hints(rijk.Dfa.from_dict)
    if sys.version_info >= (3, 11):
        assert hints["return"] is typing.Self and "timeout" in typing.get_type_hints(*typing.get_args(hints["limits"]))
    else:
        assert hints["return"] is hints["limits"] is typing.Any
