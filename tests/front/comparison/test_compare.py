import csv
import io
import json
import math
from xml.etree import ElementTree

import pytest

import zalka
from support.exports import exported, recount
from zalka.cli.main import main
from zalka.comparison.measuring import compare
from zalka.comparison.plotting import plot, save_plot
from zalka.comparison.rows import Figures, Row
from zalka.comparison.spreadsheet import write_csv

STANDARD = "zalka-standard"
STEPWISE = "zalka-standard{multiplier=stepwise}"
UNFINISHED = "zalka-standard{to=adder}"


def run(capsys, *arguments):
    try:
        status = main(["compare", *map(str, arguments)])
    except SystemExit as stop:
        status = stop.code
    return status, *capsys.readouterr()


def test_rows_are_counts_of_the_exported_circuit_without_its_exponent():
    rows = compare([3, 5], [STANDARD, STEPWISE])
    assert [(row.bits, row.pipeline) for row in rows] == [
        (3, STANDARD),
        (3, STEPWISE),
        (5, STANDARD),
        (5, STEPWISE),
    ]
    for row in rows:
        module = zalka.lower(zalka.generate("modexp", bits=row.bits), row.pipeline)
        counted = recount(exported(module))
        assert row.figures.toffolis == counted["toffolis"]
        assert row.figures.qubits == counted["qubits"] - 2 * row.bits
        assert counted["depth"] <= row.figures.depth <= counted["toffolis"]


def test_the_built_in_pipelines_are_the_default():
    rows = compare([4])
    assert [row.pipeline[6:] for row in rows] == ["standard", "parallel", "fft", "windowed"]
    assert [row.error for row in rows] == [None] * 4


def test_progress_counts_every_row():
    seen = []
    compare([3, 4], [STANDARD, UNFINISHED], progress=lambda *step: seen.append(step))
    assert seen == [(done, 4) for done in range(5)]


def test_the_budget_leaves_out_the_exponent():
    (free,) = compare([16], [STANDARD])
    (refused,) = compare([16], [STANDARD], max_qubits=16)
    least = int(refused.error.split()[4])
    assert 3 * 16 <= least <= free.figures.qubits
    assert compare([16], [STANDARD], max_qubits=least)[0].figures.qubits == least
    assert compare([16], [STANDARD], max_qubits=least - 1)[0].figures is None


def test_a_failure_leaves_the_other_rows_and_files(capsys, tmp_path):
    table, picture = tmp_path / "rows.csv", tmp_path / "plot.png"
    options = "--max-qubits", 100, "--csv", table, "--plot", picture
    status, out, err = run(capsys, "--bits", "8,64", "-p", UNFINISHED, STANDARD, *options)
    assert status == 1
    assert out.count("failed") == 3
    assert f"error: {STANDARD} at 64 bits: it needs at least" in err
    assert "is not lowered to gates" in err
    rows = list(csv.DictReader(io.StringIO(table.read_text())))
    assert [bool(row["toffolis"]) for row in rows] == [False, True, False, False]
    assert [bool(row["error"]) for row in rows] == [True, False, True, True]
    assert picture.read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("text", "sizes"),
    [
        ("2^4, 8,8", [8, 16]),
        ("1e1,0x8,3**2", [8, 9, 10]),
        ("2^2..2^4", [4, 8, 16]),
        ("3..11", [3, 6]),
    ],
)
def test_forms_of_sizes(capsys, text, sizes):
    _, out, _ = run(capsys, "--bits", text, "-p", STANDARD, "--json")
    assert [row["bits"] for row in json.loads(out)["rows"]] == sizes


def test_a_budget_for_each_bit(capsys):
    _, out, _ = run(capsys, "--bits", "8,512", "-p", STANDARD, "--max-qubits", "3.25L", "--json")
    small, large = json.loads(out)["rows"]
    assert small["qubits"] is None
    assert 3 * 512 <= large["qubits"] <= 1664


def test_paper_rows_are_marked_as_formulas(capsys):
    status, out, _ = run(capsys, "--bits", 100, "-p", STANDARD, "--paper", "--csv", "-")
    rows = list(csv.DictReader(io.StringIO(out)))
    assert status == 0
    assert [row["source"] for row in rows] == ["circuit", "formula", "formula", "formula"]
    assert (rows[1]["pipeline"], rows[1]["toffolis"]) == ("paper: standard", "12000000")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--bits", "0"], "'0' is not a size"),
        (["--bits", "8,"], "'' is not a size"),
        (["--bits", "2^999999"], "is not a size"),
        (["--bits", "16..8"], "smaller size first"),
        (["--bits", "8,2^40"], "--max-width"),
        (["--max-qubits", "0L"], "is not a budget"),
        (["-p", "zalka-standart"], "did you mean 'zalka-standard'"),
        (["-p", ""], "a pipeline is empty"),
        (["-p", "zalka-residue"], "only leading bits"),
        (["--plot", "plot.bmp"], ".png, .svg or .pdf"),
        (["--plot", "missing/plot.png"], "cannot write missing/plot.png"),
        (["--plot", "plot.png", "--csv", "missing/rows.csv"], "cannot write missing/rows.csv"),
        (["--plot", "both.svg", "--csv", "both.svg"], "the same file"),
        (["--csv", "-", "--json"], "give --csv a file"),
    ],
)
def test_mistakes_are_refused_before_any_work(capsys, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    status, out, err = run(capsys, "-p", STANDARD, *arguments)
    assert status in (1, 2)
    assert message in err
    assert not out
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "\r=1", " =1", "＝1"])
def test_csv_text_is_never_a_formula(text):
    out = io.StringIO(newline="")
    write_csv([Row(8, text, None, text), Row(8, 'a;=1,"b"', Figures(1, 10**25, 3))], out)
    out.seek(0)
    first, second = csv.DictReader(out)
    assert first["pipeline"] == first["error"] == f"'{text}"
    assert (second["pipeline"], second["toffolis"]) == ('a;=1,"b"', str(10**25))


def test_plots_are_log_log_with_dashed_formulas_and_gaps():
    rows = [
        Row(512, "mine", Figures(1, 2, 3)),
        Row(1024, "mine", None, "too large"),
        Row(2048, "mine", Figures(4, 10**25, 6)),
    ]
    toffolis, depth, qubits = plot(rows).axes
    for axes, ends in ((toffolis, [2, 1e25]), (depth, [3, 6]), (qubits, [1, 4])):
        mine, *formulas = axes.get_lines()
        assert (axes.get_xscale(), axes.get_yscale()) == ("log", "log")
        assert list(mine.get_ydata()[::2]) == ends
        assert math.isnan(mine.get_ydata()[1])
        assert [line.get_linestyle() for line in formulas[:3]] == ["--"] * 3
    assert toffolis.get_lines()[1].get_ydata()[-1] == 12 * 2048**3


def test_a_plot_is_repeatable_and_takes_names_as_text(tmp_path):
    rows = [Row(1, r"_mine{name=$\nonsense$<b>}", Figures(1, 2, 3))]
    for name in ("one.svg", "two.SVG"):
        save_plot(plot(rows), tmp_path / name)
    assert (tmp_path / "one.svg").read_bytes() == (tmp_path / "two.SVG").read_bytes()
    assert ElementTree.parse(tmp_path / "one.svg").getroot().tag.endswith("svg")
    assert plot(rows).legends[0].get_texts()[0].get_text() == rows[0].pipeline
