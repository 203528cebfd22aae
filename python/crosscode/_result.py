"""The answer to a question, with an attribute for each key of the command's JSON."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, KeysView
from dataclasses import dataclass
from functools import cached_property
from keyword import iskeyword
from typing import Any

from . import _native
from ._display import Shown, brief
from ._formulas import Formula, SymbolicMatrix
from ._matrix import Matrix
from ._native import Subject, UndecidedError

# Any other string of digits is a number, which JSON quotes because it can be huge.
_TEXT_KEYS = {
    *("certificate", "coq", "file", "id", "let", "name", "title"),
    *("checked_on", "computed", "detail", "differs", "printed", "reason"),
}


class Record:
    """An object inside a `Result`. Each key is an attribute, and an item.

    A key that Python reserves gets an underscore: `record.from_` is `record["from"]`.

    >>> import crosscode as cc
    >>> error = cc.check([[1, 3]], m=4, t=3).witness[0]
    >>> dict(error) == {"coordinate": error.coordinate, "value": error["value"]}
    True
    """

    _fields: dict[str, Any]

    def __init__(self, fields: dict[str, Any]) -> None:
        vars(self)["_fields"] = fields

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        key = name[:-1] if iskeyword(name[:-1]) and name.endswith("_") else name
        if key not in self._fields:
            raise AttributeError(f"this answer has no {name!r}; it has {', '.join(self._fields)}")
        return self._fields[key]

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("an answer cannot be changed")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *(f"{key}_" if iskeyword(key) else key for key in self._fields)]

    def keys(self) -> KeysView[str]:
        """The keys, in the order of the JSON."""
        return self._fields.keys()

    def __getitem__(self, key: str) -> Any:
        return self._fields[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __eq__(self, other: object) -> bool:
        fields = other._fields if isinstance(other, Record) else other
        return self._fields == fields if isinstance(fields, dict) else NotImplemented

    def __repr__(self) -> str:
        return f"Record({', '.join(f'{key}={brief(self[key])}' for key in self)})"


@dataclass(frozen=True)
class _Renderings:
    """What stands for the library's report in a pickle."""

    texts: dict[str, str]

    def render(self, kind: str) -> str:
        return self.texts[kind]


class Result(Shown, Record):
    """The answer to a question. Each key of the command's JSON is an attribute.

    Numbers are Python's integers, and matrices are `Matrix` or `SymbolicMatrix`. It prints as the
    command does, and is true if the exit status is 0. An undecided one has no truth value.

    >>> import crosscode as cc
    >>> result = cc.solve([[2, 1], [1, 2]], [1, 0], m=3)
    >>> result.solution, result.to_dict()["solution"], bool(result)
    ([6, 5], ['6', '5'], True)
    """

    _report: _native.Answer | _Renderings
    _json: str
    """The command's JSON, with `{"$part": i}` in place of each of `_parts`."""
    _parts: list[int | Matrix | SymbolicMatrix]
    _status: int

    def __init__(self, answer: _native.Answer) -> None:
        text, parts = answer.parts()
        parts = [_wrapped(part) for part in parts]
        vars(self).update(_report=answer, _json=text, _parts=parts, _status=answer.status)

    @cached_property
    def _fields(self) -> dict[str, Any]:  # type: ignore[override]
        top = json.loads(self._json, object_hook=self._part_or_object)
        return {key: _typed(key, value) for key, value in top.items()}

    def _part_or_object(self, fields: dict[str, Any]) -> Any:
        return self._parts[fields["$part"]] if "$part" in fields else fields

    @property
    def status(self) -> int:
        """The command's exit status: 0 if done or true, 1 if false, and 3 if undecided."""
        return self._status

    def to_dict(self) -> dict[str, Any]:
        """The command's JSON."""

        def as_json(fields: dict[str, Any]) -> Any:
            part = self._part_or_object(fields)
            if isinstance(part, int):
                return _native.decimal(part)
            return part if isinstance(part, dict) else json.loads(format(part, "json"))

        whole: dict[str, Any] = json.loads(self._json, object_hook=as_json)
        return whole

    def to_latex(self) -> str:
        """Its matrices or tables, as `--format latex` writes them."""
        return self._report.render("latex")

    def _subject(self, is_generator: bool) -> Subject:
        matrix = self._fields.get("generator" if is_generator else "parity_check")
        # The library takes a family's hypotheses from its JSON.
        if matrix is None or "given" in self:
            return Subject.read(json.dumps(self.to_dict()), is_generator, False, None, [])
        read: Subject = matrix._subject(is_generator)
        read = read.with_m(self["m"]) if "m" in self else read
        return read.with_t(self["t"]) if "t" in self else read

    def __bool__(self) -> bool:
        if self._status > 1:
            raise UndecidedError("the answer is undecided, so it is neither true nor false")
        return self._status == 0

    def __str__(self) -> str:
        return self._report.render("text").rstrip("\n")

    def _preview(self) -> str:
        return self._report.render("preview")

    def __getstate__(self) -> dict[str, Any]:
        texts = {kind: self._report.render(kind) for kind in ("text", "preview", "latex")}
        state = {name: vars(self)[name] for name in ("_json", "_parts", "_status")}
        return {**state, "_report": _Renderings(texts)}


def _wrapped(part: Any) -> Any:
    if isinstance(part, _native.Matrix):
        return Matrix._of(part)
    return SymbolicMatrix._of(part) if isinstance(part, _native.Formulas) else part


def _typed(key: str, value: Any) -> Any:
    if key in _TEXT_KEYS:
        return value
    if isinstance(value, dict):
        return Record({inner: _typed(inner, item) for inner, item in value.items()})
    if isinstance(value, list):
        return [_typed(key, item) for item in value]
    if isinstance(value, str) and re.fullmatch(r"-?[0-9]+", value):
        # Python's own conversion has a limit, which may be as low as 640 digits.
        return int(value) if len(value) < 640 else _native.evaluate(key, value)
    return Formula(value) if isinstance(value, str) and key == "log2_size" else value
