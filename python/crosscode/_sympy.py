"""SymPy's expressions to and from the library's formulas. Sage's come by way of SymPy."""

from __future__ import annotations

import re
import sys
from typing import Any

from . import _native
from ._native import Error


def is_inexact(value: object) -> bool:
    return getattr(value, "is_Float", None) is True


def is_expression(value: object) -> bool:
    # Whoever holds an expression has imported SymPy already.
    sympy = sys.modules.get("sympy")
    return hasattr(value, "_sympy_") or (sympy is not None and isinstance(value, sympy.Basic))


def numeral(value: int) -> str:
    """A large integer is written in hexadecimal, which takes linear time and has no limit."""
    return str(value) if value.bit_length() <= 64 else hex(value)


def to_text(expression: Any, what: str) -> str:
    """An expression, or a relation, in the syntax that the library reads."""
    if hasattr(expression, "_sympy_"):
        expression = expression._sympy_()
    if expression.is_Integer:
        return numeral(int(expression))
    if expression.is_Symbol and expression.name.isidentifier():
        return str(expression.name)
    if expression.is_Relational:
        sign = "=" if expression.rel_op == "==" else expression.rel_op
        return f"{to_text(expression.lhs, what)} {sign} {to_text(expression.rhs, what)}"
    if expression.is_Add:
        return " + ".join(to_text(term, what) for term in expression.args)
    if expression.is_Mul:
        return "*".join(_operand(factor, what) for factor in _factors(expression))
    if expression.is_Pow and not (expression.exp.is_Number and expression.exp.is_negative):
        return "^".join(_operand(part, what) for part in expression.args)
    if is_inexact(expression):
        raise Error(f"{what} has the float {expression}; write an integer")
    raise Error(f"{what} has {expression}, but only integers, names and + - * ** are allowed")


def _operand(expression: Any, what: str) -> str:
    text = to_text(expression, what)
    return text if text.isalnum() else f"({text})"


def _factors(product: Any) -> list[Any]:
    """SymPy also writes 2^(m-k-2) as 2^m * 2^-k / 4, so the powers of two are joined again."""
    import sympy

    others, exponent = [], sympy.Integer(0)
    for factor in product.args:
        base, power = factor.as_base_exp()
        if factor.is_Rational and factor.q > 1 and factor.q.bit_count() == 1:
            others.append(sympy.Integer(factor.p))
            exponent -= factor.q.bit_length() - 1
        elif factor.is_Pow and base.is_Integer and base > 0 and base.p.bit_count() == 1:
            exponent += power * (base.p.bit_length() - 1)
        else:
            others.append(factor)
    return [*others, sympy.Pow(2, exponent)] if exponent != 0 else others


def from_text(formula: str) -> Any:
    """The expression for a formula that the library has written."""
    import sympy

    atoms: dict[str, Any] = {}

    # So `N` or `lambda` stays a symbol, and Python's parser meets no long numeral.
    def placeholder(token: re.Match[str]) -> str:
        name, text = f"x{len(atoms)}", token[0]
        if text[0].isdigit():
            atoms[name] = sympy.Integer(_native.evaluate("the formula", text))
        else:
            atoms[name] = sympy.Symbol(text)
        return name

    if not re.fullmatch(r"[\w\s+\-*^()]+", formula):
        raise Error(f"SymPy gets only formulas in + - * ^, not {formula}")
    return sympy.parse_expr(re.sub(r"\w+", placeholder, formula).replace("^", "**"), atoms)
