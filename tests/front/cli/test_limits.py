"""Work past a limit is refused before it starts, with its size and the flag that allows it."""

import re
from dataclasses import fields

import pytest

import zalka
from support.commands import ROOT
from support.exports import exported
from support.in_process import MODMUL, call, main_circuit, output_of, refusal, saved
from zalka_dialect.dialects.num import AddOp
from zalka_dialect.ir.limits import Limits

RSA_2048 = (ROOT / "examples" / "rsa2048.mlir").read_text("utf-8")
WIDE = main_circuit("", "%p: !reg.qubits<4000000000>")
IDLE_LOOP = main_circuit(f"circuit.for %i < {10**14} {{}}")
SHIFT = "%two = num.constant 2\n%n = num.constant {}\n%k = num.shl %two, %n\n"


def nested(depth):
    """Flips %c, in `depth` levels that include the circuit."""
    return main_circuit("circuit.inverse {" * (depth - 1) + "toffoli.x %c" + "}" * (depth - 1))


def call_chain(depth):
    bodies = [f"circuit.call @f{n}(%c)" for n in range(1, depth)] + ["toffoli.x %c"]
    names = ["main", *(f"f{n}" for n in range(1, depth))]
    define = "circuit.define @{}(%c: !reg.qubits<1>) {{ {} }}"
    return "\n".join(map(define.format, names, bodies))


def view_chain(depth):
    turns = [f"%v{n + 1} = reg.rotate %v{n} by %k" for n in range(depth)]
    body = "\n".join(["%k = num.constant 1", *turns, f"toffoli.cx %c, %v{depth}"])
    return main_circuit(body, "%c: !reg.qubits<1>, %v0: !reg.qubits<4>")


@pytest.mark.parametrize(
    ("text", "command", "size", "flag"),
    [
        (main_circuit("", f"%p: !reg.qubits<{2**40}>"), "zalka-opt", f"{2**40:,}", "width"),
        (main_circuit("", f"%p: !reg.qubits<3{'0' * 5000}>"), "zalka-opt", "3e5000", "width"),
        (
            main_circuit(SHIFT.format(10**12 - 2) + "toffoli.x %p if %k"),
            "zalka run --arg 0 0",
            f"{10**12:,}",
            "integer",
        ),
        (
            main_circuit(
                SHIFT.format(10**8 - 2)
                + "%m = num.powmod %two, %k, %n\nzalka.modmul %p by %m mod 15"
            ),
            "zalka-opt",
            f"{10**8:,}",
            "interpreted",
        ),
        (nested(5000), "zalka-opt", "5,000", "nesting"),
        (f"builtin.module {{ {nested(201)} }}", "zalka-opt", "201", "nesting"),
        (call_chain(300), "zalka-opt", "300", "nesting"),
        (view_chain(201), "zalka-opt", "201", "nesting"),
        (main_circuit(f"circuit.for %i < {10**400} {{}}"), "zalka estimate", "1.1e400", "counted"),
        (IDLE_LOOP, "zalka-opt -p unroll-loops", "100,000,000,000,00", "unrolled"),
        (IDLE_LOOP, "zalka verify", f"{10**14:,}", "interpreted"),
        (
            main_circuit(f"circuit.for %i < {10**14} {{ toffoli.x %c }}"),
            "zalka run --arg 0 0",
            f"{10**14:,}",
            "simulated",
        ),
        (WIDE, "zalka run --arg 1", "4,000,000,000", "wires"),
        (WIDE, "zalka verify", "4,000,000,000", "wires"),
        (WIDE, "zalka-opt -t kmx", "4,000,000,000", "wires"),
        (RSA_2048, "zalka-opt -p zalka-standard -t kmx", "", "exported"),
        (RSA_2048, "zalka-opt -p zalka-standard -t qasm2", "", "exported"),
        (RSA_2048, "zalka-opt -p zalka-standard,flatten", "", "unrolled"),
        (RSA_2048, "zalka run -p zalka-standard{to=adder} --arg 1 1", "", "interpreted"),
    ],
    ids=lambda each: each[:40].replace("\n", " "),
)
def test_a_refusal_gives_the_size_and_the_flag(text, command, size, flag, tmp_path):
    name, *words = command.split()
    split = name == "zalka"
    message = refusal(name, *words[:split], saved(tmp_path, text), *words[split:])
    assert re.search(rf"this needs (?=\d){size}.* above the limit of .*\n.*--max-{flag}\n", message)


@pytest.mark.parametrize(
    ("flag", "options"),
    [
        ("width", []),
        ("nesting", ["-p", "zalka-standard"]),
        ("counted", []),
        ("unrolled", ["-p", "zalka-standard,flatten"]),
        ("exported", ["-p", "zalka-standard", "-t", "kmx"]),
        ("wires", ["-p", "zalka-standard", "-t", "kmx"]),
    ],
)
def test_the_size_in_a_refusal_is_what_the_flag_needs(flag, options, tmp_path):
    arguments = ["zalka-opt", saved(tmp_path, MODMUL), *options, f"--max-{flag}"]
    allowed = 1
    # Lowering deepens a module pass by pass, so nesting is refused more than once.
    while (result := call(*arguments, allowed)).status:
        needed = int(re.search(r"needs ([\d,]+)", result.err)[1].replace(",", ""))
        assert needed > allowed
        allowed = needed
    assert f"--max-{flag}" in refusal(*arguments, allowed - 1)


@pytest.mark.parametrize("write", [nested, call_chain])
@pytest.mark.parametrize("depth", [200, 300])
def test_everything_works_at_the_limit_of_nesting(write, depth):
    with zalka.limits(nesting=depth):
        module = zalka.parse(exported(zalka.parse(write(depth)), "mlir"))
        assert zalka.run(module, [0, 0] if write is nested else [0])[0] == 1
        assert zalka.estimate(module, "zalka-standard").toffolis == 0
        assert exported(module).endswith("X q0\n")


def test_a_loop_that_does_nothing_takes_no_time_to_export(tmp_path):
    assert "X" not in output_of("zalka-opt", saved(tmp_path, IDLE_LOOP), "-t", "kmx")


def test_a_width_of_two_to_the_25(tmp_path):
    path = saved(tmp_path, output_of("zalka", "gen", "add", "--bits", "2^25"))
    assert output_of("zalka", "run", path, "--arg", 5, 7) == "a = 5\nb = 12\n"
    assert zalka.estimate(zalka.load(path), "zalka-standard").qubits >= 2**26


def test_gen_refuses_a_modulus_that_it_could_not_hold():
    assert "--max-integer" in refusal("zalka", "gen", "modmul", "--bits", "2^31")


def test_a_chain_of_constants_is_evaluated_once(monkeypatch):
    steps = [
        f"%k{n + 1} = num.add %k{n}, %k{n}\nzalka.modmul %p by %k{n} mod 15" for n in range(50)
    ]
    additions = []
    monkeypatch.setattr(AddOp, "evaluate", lambda _, a, b: additions.append(a) or a + b)
    zalka.parse(main_circuit("\n".join(["%k0 = num.constant 2", *steps])))
    assert len(additions) == 49


def test_one_repeat_is_found_among_thousands_of_joined_parts():
    slices = [f"%q{n} = reg.slice %r[{n}]" for n in range(2000)]
    parts = ", ".join(f"%q{n}" for n in [*reversed(range(2000)), 1234])
    with pytest.raises(zalka.ZalkaError, match="%q1234 is passed twice"):
        zalka.parse(
            main_circuit("\n".join([*slices, f"%j = reg.concat {parts}"]), "%r: !reg.qubits<2000>")
        )


def test_the_manual_explains_every_limit():
    page = (ROOT / "docs" / "input-and-limits.md").read_text("utf-8")
    assert set(re.findall(r"(?m)^\| `--max-(\w+)`", page)) == {x.name for x in fields(Limits)}


def test_a_misspelt_limit_in_the_library():
    with pytest.raises(zalka.ZalkaError, match="did you mean 'exported'"), zalka.limits(export=1):
        pass
