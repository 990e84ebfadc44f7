"""Refuses what every run would refuse, as far as the classical integers show it cheaply.

No qubit decides which ops are reached, so whatever fails here fails on every input.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from xdsl.dialects.builtin import ModuleOp
from xdsl.ir import Block, Operation, SSAValue

from zalka_dialect.analysis.bounds import is_of_indices
from zalka_dialect.analysis.call_graph import CallGraph
from zalka_dialect.analysis.evaluation import Allowance, Arguments, Frame
from zalka_dialect.analysis.overlaps import operand_overlaps
from zalka_dialect.analysis.views import Views
from zalka_dialect.dialects.circuit import CallOp, ControlledOp, LoopOp
from zalka_dialect.dialects.num import ConstantOp, NumOp
from zalka_dialect.dialects.reg import ConcatOp, SliceOp
from zalka_dialect.ir.bigint import words
from zalka_dialect.ir.errors import ZalkaError
from zalka_dialect.ir.limits import room_for_nesting
from zalka_dialect.ir.ops import Action, Definition, has_integer_check
from zalka_dialect.ir.traits import Structural, fact
from zalka_dialect.ir.types import IntegerValue, IntType, is_register, width

# The budget, which docs/input-and-limits.md states. A step is one op; work is operations on words.
_STEPS = 2**14
_WORK = 2**22
_STEPS_PER_OVERLAP = 16


@room_for_nesting()
def check_preconditions(module: ModuleOp) -> None:
    graph = CallGraph(module)
    roots = [each.body.block for each in graph.roots()]
    rehearsal = _Rehearsal(graph, _Survey(graph, roots))
    for body in roots:
        rehearsal.call(body, (), inverted=False, in_loop=False)


class _Agenda(NamedTuple):
    """The ops of a block that can fail or lead to one that can, and the values that they need."""

    definitions: list[Operation]
    actions: list[Action]
    steps: int


class _Survey:
    """Finds what the verifier has left open."""

    def __init__(self, graph: CallGraph, roots: Iterable[Block]) -> None:
        self.agendas: dict[Block, _Agenda] = {}
        self.may_overlap: set[Operation] = set()
        self._graph, self._views = graph, Views()
        self._moving: set[SSAValue] = set()
        """The views that depend on an integer."""
        self._needed: set[SSAValue] = set()
        self._acting: set[Block] = set()
        """The blocks that act on some wire. The engine does not enter the others."""
        for body in roots:
            self._survey(body)

    def _survey(self, block: Block) -> _Agenda:
        if block in self.agendas:
            return self.agendas[block]
        ops = list(block.ops)
        for op in ops:
            if op.results and is_register(op.results[0].type) and self._moves(op):
                self._moving.add(op.results[0])
        kept = []
        for op in reversed(ops):
            if self._can_fail(op, block) or not self._needed.isdisjoint(op.results):
                kept.append(op)
                whole = op.results or op in self.may_overlap
                self._needed.update(v for v in op.operands if whole or isinstance(v.type, IntType))
        kept.reverse()
        self.agendas[block] = _Agenda(
            [op for op in kept if isinstance(op, Definition)],
            [op for op in kept if isinstance(op, Action)],
            sum(_STEPS_PER_OVERLAP if op in self.may_overlap else 1 for op in kept),
        )
        return self.agendas[block]

    def _moves(self, op: Operation) -> bool:
        return any(each in self._moving or isinstance(each.type, IntType) for each in op.operands)

    def _can_fail(self, op: Operation, block: Block) -> bool:
        if isinstance(op, NumOp):
            return not isinstance(op, ConstantOp)
        if isinstance(op, SliceOp):
            return self._moves(op) and not is_of_indices(self._views.bounds.start_of(op))
        moves = isinstance(op, Action | ConcatOp) and not self._moving.isdisjoint(op.operands)
        if moves and any(operand_overlaps(self._views, op)):
            self.may_overlap.add(op)
        leads_on = isinstance(op, Action) and self._leads_on(op, block)
        return leads_on or op in self.may_overlap or has_integer_check(op)

    def _leads_on(self, op: Action, block: Block) -> bool:
        if not _is_followed(op):
            self._acting.add(block)
            return False
        inner = [each for way in (False, True) for each, _ in self._graph.runs(op, way)]
        steps = sum(self._survey(each).steps for each in inner)
        if self._acting.isdisjoint(inner):
            return False
        self._acting.add(block)
        return steps > 0


def _is_followed(op: Action) -> bool:
    """Only the meaning of an outside op knows whether its regions run."""
    return isinstance(op, CallOp | ControlledOp) or fact(op, Structural) is not None


class _Rehearsal:
    """Every block gets the same number of visits, so that a long loop starves no other."""

    def __init__(self, graph: CallGraph, survey: _Survey) -> None:
        self._graph, self._survey = graph, survey
        steps = sum(each.steps for each in survey.agendas.values())
        self._quota = max(1, _STEPS // max(steps, 1))
        self._visits: Counter[Block] = Counter()
        self._outside_loops = _STEPS + steps
        """Steps for calls outside any loop, which pass literals and so come on top."""
        self._allowance = Allowance(_WORK)
        self._called: set[tuple[Block, Arguments, bool]] = set()
        self._checked: set[Operation] = set()

    def call(self, body: Block, arguments: Arguments, *, inverted: bool, in_loop: bool) -> None:
        if (call := (body, arguments, inverted)) not in self._called and self._admits(
            body, in_loop
        ):
            self._called.add(call)
            frame = Frame(self._allowance)
            frame.bind(body.args, arguments)
            self._visit(body, frame, inverted, in_loop)

    def _admits(self, block: Block, in_loop: bool) -> bool:
        if not in_loop and self._outside_loops > 0:
            self._outside_loops -= self._survey.agendas[block].steps
            return True
        self._visits[block] += 1
        return self._visits[block] <= self._quota

    def _visit(self, block: Block, frame: Frame, inverted: bool, in_loop: bool) -> None:
        """In the interpreter's order, so that the same mistake comes up first."""
        definitions, actions, _ = self._survey.agendas[block]
        for op in (*definitions, *(actions[::-1] if inverted else actions)):
            try:
                if op in self._survey.may_overlap:
                    self._check_apart(op, frame)
                if op.results:
                    frame.define(op)
                else:
                    assert isinstance(op, Action)
                    self._act(op, frame, inverted, in_loop)
            except ZalkaError as error:
                raise error.locate(op) from None

    def _act(self, op: Action, frame: Frame, inverted: bool, in_loop: bool) -> None:
        if has_integer_check(op):
            self._check_integers(op, frame)
        if isinstance(op, CallOp):
            body, arguments = self._graph.callee(op).body.block, frame.arguments(op.operands)
            self.call(body, arguments, inverted=inverted, in_loop=in_loop)
        elif isinstance(op, LoopOp):
            self._loop(op, frame, inverted)
        elif _is_followed(op):
            for block, backwards in self._graph.runs(op, inverted):
                if self._admits(block, in_loop):
                    self._visit(block, frame, backwards, in_loop)

    def _loop(self, loop: LoopOp, frame: Frame, inverted: bool) -> None:
        body, indices = loop.body.block, loop.indices(inverted)
        if (count := min(loop.trips, self._quota - self._visits[body])) < 1:
            return
        self._visits[body] += count
        # A value that grows with the index goes wrong at the end, if anywhere. So that comes
        # first in a loop that is cut short, while the blocks within still have visits left.
        for index in indices if count == loop.trips else (indices[-1], *indices[: count - 1]):
            frame.bind(body.args, (index,))
            self._visit(body, frame, inverted, True)

    def _check_integers(self, op: Action, frame: Frame) -> None:
        operands = [each for each in op.operands if isinstance(each.type, IntType)]
        if not frame.knows(operands):
            return
        integers = frame.integers(operands)
        literals = [each.data for each in op.properties.values() if isinstance(each, IntegerValue)]
        # As much as a gcd. The first check is free, so that no literal is too long for one.
        work = 4 * words(*integers) * words(*integers, *literals)
        if op not in self._checked or self._allowance.affords(work):
            self._checked.add(op)
            op.check_integers(*integers)

    def _check_apart(self, op: Operation, frame: Frame) -> None:
        registers = [each for each in op.operands if is_register(each.type)]
        work = sum(map(width, registers)) // 64
        if not frame.knows(registers) or not self._allowance.affords(work):
            return
        if any(is_certain for _, _, is_certain in operand_overlaps(frame.views(), op)):
            raise ZalkaError(f"{op.name}: its operands overlap")
