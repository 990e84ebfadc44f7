"""The explorer's page, in headless Chromium."""

import pytest
from playwright.sync_api import expect

import zalka
from support.commands import ROOT
from support.exports import exported, recount
from zalka.cli.main import main

MODMUL = zalka.generate("modmul", modulus=11, constant=7)


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def test_stepping_through_the_passes(explore):
    page = explore(MODMUL, "-p", "zalka-standard")
    expect(page.locator(".line .op.zalka")).to_have_text(["zalka.modmul"])
    press(page, "j")
    expect(page.locator("main h2")).to_have_text("modmul-to-modprod")
    expect(page.locator(".line.removed")).to_contain_text(["zalka.modmul %p by %A mod 11"])
    expect(page.locator(".badge")).to_have_text(["changed", "new"])
    press(page, "n", "n")
    expect(page.locator(".visited")).to_contain_text("circuit.define @modmul_4")
    press(page, "p")
    expect(page.locator(".visited")).to_contain_text("zalka.modmul")
    page.locator(".line .link", has_text="@modmul_4").first.click()
    expect(page.locator("summary:focus")).to_contain_text("@modmul_4")
    press(page, "d", *["ArrowRight"] * 8)
    expect(page.locator("#next")).to_be_disabled()
    lowered = exported(zalka.lower(MODMUL, "zalka-standard"), "mlir").splitlines()[1:-1]
    assert page.locator(".line").all_text_contents() == [line[2:] for line in lowered]


def test_flame_graphs_show_the_counts_and_zoom(explore):
    page = explore(MODMUL, "-p", "zalka-standard", address="#view=cost")
    counted = recount(exported(zalka.lower(MODMUL, "zalka-standard")))
    expect(page.locator(".readout")).to_contain_text(f"{counted['toffolis']} Toffolis (100%)")
    whole = page.locator(".flames").bounding_box()["width"]
    swap = page.locator(".flame[data-name*=swap]")
    # A controlled swap of 4 qubits takes 4 Toffoli gates.
    assert swap.bounding_box()["width"] == pytest.approx(whole * 4 / counted["toffolis"], abs=0.1)
    page.locator(".flame[data-name^=modprod]").hover()
    expect(page.locator(".readout")).to_contain_text("2 calls, 1 backwards")
    page.mouse.move(0, 0)
    swap.focus()
    press(page, "Enter")
    expect(page.locator(".flame")).to_have_count(3)
    assert swap.bounding_box()["width"] == pytest.approx(whole)
    press(page, "Escape")
    assert swap.bounding_box()["width"] < whole / 10
    press(page, "k")
    expect(page.locator(".readout")).to_contain_text(f"{counted['qubits']} qubits (100%)")
    press(page, "/")
    page.keyboard.type("mul_4")
    expect(page.locator("tbody th")).to_have_text(["@modmul_4"])
    expect(page.locator(".flame:not(.dim)")).to_have_count(1)
    page.get_by_role("button", name="IR", exact=True).click()
    expect(page.locator("summary:focus")).to_contain_text("@modmul_4")
    page.go_back()
    expect(page.locator("#metric-qubits")).to_have_attribute("aria-current", "true")


def test_the_numbers_and_bars_beside_the_passes_are_labelled(explore):
    page = explore(MODMUL, "-p", "modmul-to-modprod")
    before, after = (
        exported(zalka.lower(MODMUL, passes), "mlir").splitlines()[1:-1]
        for passes in ("", "modmul-to-modprod")
    )
    ops = [line for line in after if line.strip() != "}"]
    expect(page.locator("#step-1 .counts > span")).to_have_text(
        [f"{len(ops)} ops", f"lines+{len(after) - len(before) + 1}\N{MINUS SIGN}1"]
    )
    legend = page.locator("#level-legend li")
    expect(legend).to_have_text(["zalka", "adder", "carry", "toffoli"])
    colour = legend.nth(1).locator(".swatch").evaluate("node => getComputedStyle(node).color")
    expect(page.locator("#step-1 .levels .adder")).to_have_css("background-color", colour)


def test_a_figure_on_a_bar_is_whole_or_absent_and_colours_have_a_legend(explore):
    # From a bar of 3% of the width up, with a sum that rounds up to the next power of ten.
    counts = [n * 10**9 for n in (30, 45, 60, 75, 90, 105, 120, 474)] + [999_999_999]
    names = [f"a_circuit_with_a_long_name_5x5_{n}" for n in range(len(counts))]
    qubits = "%a: !reg.qubits<1>, %b: !reg.qubits<1>, %c: !reg.qubits<1>"
    calls = "\n".join(f"circuit.call @{name}(%a, %b, %c)" for name in names)
    text = f"circuit.define @main({qubits}) {{ {calls} }}" + "".join(
        f"circuit.define @{name}({qubits}) {{ circuit.for %i < {n} {{ toffoli.ccx %a, %b, %c }} }}"
        for name, n in zip(names, counts, strict=True)
    )
    page = explore(text, address="#view=cost")
    expect(page.locator(".flame small").first).to_have_text("1e12")
    places = page.locator(".flame").evaluate_all("""bars => bars.map(bar => {
      const [outer, inner] = [bar, bar.querySelector("small")].map(x => x.getBoundingClientRect());
      return inner.top >= outer.bottom ? "absent" : inner.right <= outer.right ? "whole" : "cut";
    })""")
    assert set(places) == {"whole", "absent"}
    key = page.locator(".kinds li").nth(1)
    expect(key).to_have_text("a_circuit_with_a_long_name 100%")
    colour = key.locator(".swatch").evaluate("node => getComputedStyle(node).backgroundColor")
    expect(page.locator(".flame").last).to_have_css("background-color", colour)
    expect(page.locator(".flame").first).not_to_have_css("background-color", colour)


def test_caveats_stand_beside_the_costs_in_every_view(explore):
    caveats = ["heuristic: <img src=x> may fail", "approximate: by 2"]
    page = explore(f"""
    builtin.module attributes {{zalka.caveats = ["{caveats[0]}", "{caveats[1]}"]}} {{
      circuit.define @main(%a: !reg.qubits<1>) {{ toffoli.x %a }}
    }}""")
    for key in "1234":
        press(page, key)
        expect(page.locator("header .caveats li")).to_have_text(caveats)


def test_the_page_works_in_a_notebooks_frame(browser):
    page = browser.new_page(offline=True)
    page.set_content(zalka.explore(MODMUL, "modmul-to-modprod")._repr_html_())
    frame = page.frame_locator("iframe")
    frame.locator("#next").click()
    expect(frame.locator("main h2")).to_have_text("modmul-to-modprod")
    page.close()


def test_qubits_over_time_and_gates(explore):
    page = explore("""
    circuit.define @main(%a: !reg.qubits<1>, %b: !reg.qubits<1>, %c: !reg.qubits<1>) {
      toffoli.ccx %a, %b, %c
      reg.ancilla (%t: !reg.qubits<1>) {
        circuit.within { toffoli.ccx %a, %b, %t } apply { toffoli.z %t }
      }
    }""")
    press(page, "3")
    expect(page.locator(".readout span")).to_have_text(["Layer 1", "3 qubits in use"])
    page.locator(".chart").focus()
    press(page, "ArrowRight")
    expect(page.locator(".readout span")).to_have_text(["Layers 2 to 3", "4 qubits in use"])
    page.locator(".chart").hover(position={"x": 150, "y": 100})
    expect(page.locator(".readout")).to_contain_text("3 qubits")
    press(page, "4")
    expect(page.locator(".diagram .layers text")).to_have_text(["1", "2", "3"])


def test_rsa_2048_stays_light_and_shows_inside_its_long_loop(explore, tmp_path):
    page = explore(zalka.load(ROOT / "examples/rsa2048.mlir"), "-p", "zalka-standard")
    assert (tmp_path / "page.html").stat().st_size < 1_000_000
    press(page, "3")
    expect(page.locator(".legend").first).to_contain_text("varies too fast")
    expect(page.locator("h3")).to_have_text("Inside the band: one call of @modmul_2048")


def test_the_two_level_fft_of_a_million_bits_stays_light(explore, tmp_path):
    module = zalka.generate("modexp", modulus=2 ** (10**6) - 1, constant=2)
    page = explore(module, "-p", "zalka-fft{levels=2}")
    assert (tmp_path / "page.html").stat().st_size < 3_000_000
    expect(page.locator(".listing")).to_contain_text("⟨1,000,000 bits⟩")
    for key in [*"j" * 12, *"34", "2"]:
        press(page, key)
        assert page.locator("#view *").count() < 30_000
    expect(page.locator(".flame[data-name^=butterfly]").first).to_be_visible()


def test_counts_beyond_floating_point_are_exact(explore):
    trips = 10**40 + 1
    page = explore(f"""
    circuit.define @main(%a: !reg.qubits<1>, %b: !reg.qubits<1>, %c: !reg.qubits<1>) {{
      circuit.for %i < {trips} {{ toffoli.ccx %a, %b, %c }}
    }}""")
    expect(page.locator("#totals dd")).to_have_text(["3", f"{trips:,}", f"{trips:,}"])
    for key in "23":
        press(page, key)
        expect(page.locator(".readout")).to_contain_text(f"{trips:,}")


def test_names_stay_text(explore):
    name = "</script><!--<img src=x onerror=alert(1)>$title é"
    symbol = name.replace("é", r"\C3\A9")
    page = explore(f"""
    circuit.define @main(%a: !reg.qubits<3>) attributes {{names = ["<img src=y>"]}} {{
      circuit.call @"{symbol}"(%a)
    }}
    circuit.define @"{symbol}"(%a: !reg.qubits<3>) {{
      %x = reg.slice %a[0]
      %y = reg.slice %a[1]
      %z = reg.slice %a[2]
      toffoli.ccx %x, %y, %z
      circuit.call @__proto__()
    }}
    circuit.define @__proto__() {{ }}""")
    expect(page.locator("h1")).to_have_text("<b>$in&amp;.mlir")
    page.locator(".line .link", has_text="script").first.click()
    expect(page.locator("summary:focus")).to_contain_text(name)
    for key in "1234":
        press(page, key)
        expect(page.locator("#view")).to_contain_text(f"@{name}")
        expect(page.locator("img, b")).to_have_count(0)
    expect(page.locator(".diagram")).to_contain_text("<img src=y>[0]")
    expect(page.locator(".register code")).to_have_text("<img src=y>")
    press(page, "3", "j", "j")
    expect(page.locator("main")).to_contain_text("takes no time")


def test_a_module_above_the_gates_keeps_its_passes(explore):
    page = explore(MODMUL, "-p", "zalka-standard{to=adder}", address="#view=none&step=99")
    expect(page.locator(".line .op.adder").first).to_be_visible()
    for key in "234":
        press(page, key, "j")
        expect(page.locator("main")).to_contain_text("leave out to=adder")


def test_themes_and_help(explore):
    page = explore(MODMUL)
    body = page.locator("body")
    expect(body).to_have_css("background-color", "rgb(255, 255, 255)")
    page.emulate_media(color_scheme="dark")
    expect(body).not_to_have_css("background-color", "rgb(255, 255, 255)")
    press(page, "t")
    expect(body).to_have_css("background-color", "rgb(255, 255, 255)")
    press(page, "?")
    expect(page.get_by_role("dialog")).to_be_visible()
    press(page, "Escape")
    expect(page.get_by_role("dialog")).to_be_hidden()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["-p", "zalka-standard", "--max-qubits", "3", "-o", "page.html"], "does not fit"),
        (["-p", "zalka-standart", "-o", "page.html"], "did you mean"),
        (["--beside", "zalka-standart", "-o", "page.html"], "in the pipeline beside: "),
        (["-o", "in.mlir"], "would replace its input"),
    ],
)
def test_a_failure_loses_no_file(options, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    files = {"in.mlir": exported(MODMUL, "mlir"), "page.html": "an earlier page"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    assert main(["explore", "in.mlir", *options]) == 1
    assert message in capsys.readouterr().err
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == files
