"""docs/ops.md: each op's form and docstring, and its example from lit."""

from __future__ import annotations

from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any

from xdsl.ir import Dialect, TypeAttribute

from reference.markup import described, fenced, link, table
from zalka_dialect import LEVELS, STRUCTURE, all_dialects
from zalka_dialect.ir.elementwise import Elementwise
from zalka_dialect.ir.traits import NoInverse
from zalka_dialect.ir.types import INT, BitsType, QubitsType, RegisterType
from zalka_passes.framework.order import conversions_of

EXAMPLES = Path(__file__).parents[3] / "lit/dialect/examples"
OPERAND_KINDS = {"qubits": QubitsType(1), "bits": BitsType(1), "integer": INT}
NOTATION = """\
## Notation

In an op's form, `$name` is a value such as `%a`, or an integer literal where the entry lists no
such operand. Square brackets after a space mark an optional part. A symbol that an entry does not
define itself is one of these:

| symbol | meaning |
| --- | --- |
| N | the op's `modulus` |
| n | the width of the register, or where M appears, the exponent in M |
| M | 2^n + 1, the modulus of the transforms. A value below M takes n + 1 qubits. |
| a^b, a ^ b, a ^= b | a to the power b; with spaces, a XOR b; a becomes a XOR b |
| a · b | a product, which for two bits is their AND |
| ⌊x⌋, Σ | x rounded down; the sum over all j |
| \\|d\\|, \\|j\\| | the magnitude of a number; the width of a register |
| table | one integer that holds entries of equal width, the first in its lowest bits |
| garbage | qubits that must be 0 before an op, and hold anything until it runs backwards |
| phase | the sign of the basis state, 1 or −1 |
| the paper | [Zalka, quant-ph/9806084](https://arxiv.org/abs/quant-ph/9806084). Its L is the \
length of N in bits. |

Each example is a test. `in:` gives the registers, with their widths, and the integers. `out:` gives
what comes out; other registers and the phase are unchanged. Each `or:` is another outcome of a
random op, and `any` is a value that the op leaves open. `[3, 1] of 4 bits` is the table
3 + 1 · 2^4.\
"""


def op_section(op: Any) -> Iterator[str]:
    yield f"### `{op.name}`"
    result = "%result = " if op.get_irdl_definition().results else ""
    yield fenced("mlir", f"{result}{op.name} {op.SYNTAX}")
    yield described(op)
    facts = []
    for name, operand in op.get_irdl_definition().operands:
        kinds = [kind for kind, type_ in OPERAND_KINDS.items() if accepts(operand, type_)]
        facts.append(f"`{name}`: {' or '.join(kinds)}.")
    if issubclass(op, Elementwise):
        facts.append("Elementwise.")
    if op.has_trait(NoInverse):
        facts.append("Has no inverse.")
    if lowerings := conversions_of(op):
        facts.append(f"Lowered by {', '.join(link(x.name, 'passes.md') for x in lowerings)}.")
    if facts:
        yield " ".join(facts)
    yield "Example:"
    yield fenced("mlir", example_of(op.name))


def example_of(name: str) -> str:
    path = EXAMPLES / f"{name.partition('.')[0]}.mlir"
    text = path.read_text(encoding="utf-8") if path.exists() else ""
    _, found, rest = text.partition(f"// ----- {name}\n")
    if not found:
        raise LookupError(f"{name} has no worked example: add one to {path}")
    return rest.partition("// -----")[0].strip()


def accepts(operand: Any, type_: TypeAttribute) -> bool:
    return bool(operand.constr.verifies([type_]))


def dialect_section(dialect: Dialect) -> Iterator[str]:
    yield f"## `{dialect.name}`"
    yield summary_of(dialect)
    for type_ in dialect.attributes:
        if issubclass(type_, TypeAttribute):
            size = "<n>" if issubclass(type_, RegisterType) else ""
            yield f"Type `!{type_.name}{size}`: {described(type_)}"
    for op in dialect.operations:
        yield from op_section(op)


def summary_of(dialect: Dialect) -> str:
    return described(import_module(f"zalka_dialect.dialects.{dialect.name}"))


def page() -> Iterator[str]:
    dialects = [all_dialects()[name]() for name in (*STRUCTURE, *LEVELS)]
    yield "# Op reference"
    yield "[The IR](ir.md) explains registers, inverses and elementwise ops."
    rows = [[link(d.name), ", ".join(link(op.name) for op in d.operations)] for d in dialects]
    yield table(["dialect", "ops"], rows)
    yield NOTATION
    for dialect in dialects:
        yield from dialect_section(dialect)
