"""The search for optimal codes."""

import os
import re
from collections.abc import Iterable
from typing import Any, Literal

from . import _native
from ._native import Error, Search
from ._numbers import Number, count, duration, exponent, integer, positive
from ._result import Result


def search(
    *,
    n: Number | None = None,
    redundancy: Number | None = None,
    group: Iterable[Number] | Number | None = None,
    table: bool = False,
    m: Number | None = None,
    q: Number | None = None,
    t: Number | None = None,
    nonlinear: bool = False,
    seconds: float = 60,
    from_scratch: bool = False,
    export: Literal["cnf", "lp"] | None = None,
    at_least: Number | None = None,
    output: str | os.PathLike[str] | None = None,
    solution: str | os.PathLike[str] | None = None,
) -> Any:
    """Searches for the best code, and proves it `optimal`. Ask one of four questions:

    - `n`: the largest code of this length, with `nonlinear` among all sets of words;
    - `redundancy`: the longest linear code with at most 2^redundancy syndromes;
    - `group`: the longest linear code with syndromes in one group, as `[8, 8]` for Z8 x Z8;
    - `table`: the built-in table of longest codes.

    After `seconds`, the `Result` has the best code so far and an `upper_bound`. `from_scratch`
    takes nothing from the table. `export` gives the problem for an outside solver as text, which
    asks for `at_least` so many columns or words, and which `output` writes to a file. `solution`
    reads and checks the solver's answer.

    >>> result = search(n=2, m=4, t=2)
    >>> result.log2_size, result.optimal
    (4, True)
    """
    if [n is not None, redundancy is not None, group is not None, bool(table)].count(True) != 1:
        raise Error("give exactly one of n, redundancy, group and table")
    if nonlinear and n is None:
        raise Error("nonlinear=True goes with n")
    if [bool(table), export is not None, solution is not None].count(True) > 1:
        raise Error("give at most one of table, export and solution")
    if export is None and at_least is not None:
        raise Error("at_least goes with export")
    if export is None and output is not None and not (table and from_scratch):
        raise Error("output goes with export, or with table=True and from_scratch=True")
    m = exponent(m, q)
    t = None if t is None else positive("t", t, m)
    if table and not from_scratch:
        return Result(_native.longest_codes(m, t))
    if table:
        if m is not None or t is not None:
            raise Error("the table is computed whole: leave out m and t")
        return _saved(_native.recompute_longest_codes(), output)
    if t is None:
        raise Error("the magnitude is missing\nhint: give t=T")
    if n is not None:
        job = Search.of_length(count("n", n), bool(nonlinear), m, t)
    elif redundancy is not None:
        job = Search.of_redundancy(count("redundancy", redundancy, 0, 2**32 - 1), m, t)
    else:
        job = Search.of_group(_exponents(group), m, t)
    job = job.without_table() if from_scratch else job
    if export is not None:
        wanted = None if at_least is None else count("at_least", at_least)
        return _saved(job.export(str(export), wanted), output)
    if solution is not None:
        return Result(job.read_solution(solution))
    return Result(job.run(duration(seconds, may_be_zero=True)))


def _exponents(group: Any) -> list[int]:
    if isinstance(group, str):
        group = [order.strip().removeprefix("Z") for order in re.split("[,x]", group)]
    orders = group if isinstance(group, Iterable) else [group]
    return [_native.exponent_of(integer("group", order)) for order in orders]


def _saved(text: str, path: str | os.PathLike[str] | None) -> str:
    if path is not None:
        _native.write_file(path, text)
    return text
