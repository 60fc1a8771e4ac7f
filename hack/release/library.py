"""Reads the Python API, the console scripts and the commands of the installed package."""

import inspect
from collections.abc import Callable, Iterator
from importlib.metadata import distribution
from typing import Any
from unittest import mock

import networkx as nx
import typer

import graphmap
from graphmap_operator.main import main
from hack.release.interface import Facts, Section

Entries = Iterator[tuple[str, Facts]]


def python_api() -> Section:
    section: Section = {}
    for name in graphmap.__all__:
        value = getattr(graphmap, name)
        section.update(describe_class(name, value) if inspect.isclass(value) else describe_function(name, value))
    for name, example in _examples():
        section |= {f"{name}.{field}": {} for field in dir(example) if _is_own(field, type(example))}
    return section


def describe_function(name: str, function: Callable[..., object]) -> Entries:
    yield name, {"callable": True}
    parameters = [each for each in inspect.signature(function).parameters.values() if each.name != "self"]
    for position, parameter in enumerate(parameters):
        facts: Facts = {}
        if parameter.kind in (parameter.POSITIONAL_ONLY, parameter.POSITIONAL_OR_KEYWORD):
            facts["position"] = position
        if parameter.kind in (parameter.KEYWORD_ONLY, parameter.POSITIONAL_OR_KEYWORD):
            facts["keyword"] = True
        if not facts:
            facts["collects"] = parameter.kind.description
        elif parameter.default is parameter.empty:
            facts["required"] = True
        else:
            facts["default"] = repr(parameter.default)
        yield f"{name} {parameter.name}", facts


def describe_class(name: str, cls: type) -> Entries:
    if not inspect.isbuiltin(cls.__new__) or inspect.isfunction(inspect.getattr_static(cls, "__init__")):
        yield from describe_function(name, cls)
    yield name, {"bases": [base.__name__ for base in cls.__mro__[1:-1]]}
    fields = {field for base in cls.__mro__ for field in inspect.get_annotations(base)}
    for member in sorted(each for each in {*dir(cls), *fields} if _is_own(each, cls)):
        value = getattr(cls, member, None)
        if inspect.isfunction(value) or inspect.ismethod(value):
            yield from describe_function(f"{name}.{member}", value)
        else:
            yield f"{name}.{member}", {}


def _is_own(member: str, cls: type) -> bool:
    """Whether it is public, and does not come from one of Python's own classes."""
    inherited = any(hasattr(base, member) for base in cls.__mro__ if base.__module__ == "builtins")
    return not member.startswith("_") and not inherited


def _examples() -> Iterator[tuple[str, object]]:
    """Objects with documented attributes that no public class declares."""
    network: nx.Graph[str] = nx.Graph([("a", "b", {"bandwidth": 1})])
    pair: nx.Graph[str] = nx.Graph([("x", "y", {"bandwidth": 1})])
    nx.set_node_attributes(network, dict.fromkeys(network, 1), "capacity")
    nx.set_node_attributes(pair, dict.fromkeys(pair, 1), "requests")
    yield "tree_bicriteria()", graphmap.tree_bicriteria(network, pair)
    pair.nodes["x"]["requests"] = 2
    try:
        graphmap.single_map(network, pair)
    except graphmap.NoPlacement as refusal:
        yield "NoPlacement", refusal


def commands() -> Section:
    scripts = distribution("graphmap").entry_points.select(group="console_scripts")
    with mock.patch.object(typer.Typer, "__call__", autospec=True) as started:
        main([])
    app = typer.main.get_command(started.call_args.args[0])
    return {f"script {name}": {} for name in sorted(scripts.names)} | dict(describe_command("graphmap", app))


def describe_command(name: str, command: Any) -> Entries:
    yield name, {}
    arguments = 0
    for parameter in command.params:
        if parameter.param_type_name == "argument":
            arguments += 1
            yield f"{name} argument-{arguments}", _describe_parameter(parameter)
        else:
            for flag in (*parameter.opts, *parameter.secondary_opts):
                yield f"{name} {flag}", _describe_parameter(parameter)
    for word, subcommand in getattr(command, "commands", {}).items():
        yield from describe_command(f"{name} {word}", subcommand)


def _describe_parameter(parameter: Any) -> Facts:
    # Before typer 0.29, the choices and the bounds belong to the parameter's type.
    typed = getattr(parameter, "type_descriptor", None) or parameter.type
    bounded = parameter if hasattr(parameter, "type_descriptor") else typed
    choices = getattr(typed, "choices", None) or ()
    facts = {
        "takesValue": not getattr(parameter, "is_flag", False),
        "repeats": (parameter.multiple or parameter.nargs == -1) or None,
        "required": parameter.required or None,
        "default": getattr(parameter.default, "value", parameter.default),
        "enum": [getattr(choice, "value", choice) for choice in choices] or None,
        "minimum": getattr(bounded, "min", None),
        "maximum": getattr(bounded, "max", None),
    }
    return {fact: value for fact, value in facts.items() if value is not None}
