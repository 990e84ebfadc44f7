"""The pictures of the manual that make one point each. `results.py` supplies their numbers."""

from matplotlib.figure import Figure

from zalka.comparison import published
from zalka.comparison.frontier import steps
from zalka.comparison.plotting import FORMULA_COLOURS, frame

BLUE, RED, GREEN = FORMULA_COLOURS.values()


def label(axes, text, place, offset, colour, align="left"):
    style = {"color": colour, "ha": align, "va": "center", "fontsize": 9.5}
    axes.annotate(text, place, offset, textcoords="offset points", **style)


def crossovers(measured, sizes, panels):
    """Each panel has a measure, a title, the FFT's pipeline, and its rivals with their names."""
    figure = Figure(figsize=(11, 4.4), layout="constrained")
    for axes, (field, title, fft, rivals) in zip(figure.subplots(1, 2), panels, strict=True):
        own = [getattr(measured[fft, bits], field) / bits**2 for bits in sizes]
        axes.plot(sizes, own, color=GREEN, linewidth=2.2)
        label(axes, "FFT", (sizes[-1], own[-1]), (6, 0), GREEN)
        for (rival, name), colour in zip(rivals.items(), (BLUE, RED), strict=True):
            other = [getattr(measured[rival, bits], field) / bits**2 for bits in sizes]
            axes.plot(sizes, other, color=colour, linewidth=1.6)
            label(axes, name, (sizes[-1], other[-1]), (6, 0), colour)
            at = 1 + max(n for n in range(len(sizes)) if own[n] >= other[n])
            axes.plot(sizes[at], own[at], "o", color=colour, markersize=7, zorder=3)
            offset = (-10, 14 if field == "toffolis" else -16)
            label(axes, f"{sizes[at]:,} bits", (sizes[at], own[at]), offset, colour, "right")
        axes.set_xscale("log", base=2)
        axes.set_xlim(right=sizes[-1] * 12)
        axes.set_xticks(sizes[::4])
        frame(axes, title, "L, the bits of the modulus")
        axes.minorticks_off()
    return figure


def records(points):
    """Ours, each with the Toffoli gates of all its runs."""
    figure = Figure(figsize=(8, 4.4), layout="constrained")
    axes = figure.subplots()
    names = {False: "Zalka, by residues\n(approximate, heuristic)", True: "Zalka, exact"}
    for (is_exact, name), colour in zip(names.items(), (GREEN, BLUE), strict=True):
        own = steps([each for each in points if each.exact == is_exact], "toffolis")
        qubits, toffolis = [each.qubits for each in own], [each.toffolis for each in own]
        # A circuit serves every larger budget too. A slope would show ones that do not exist.
        axes.step([*qubits, 12_000], [*toffolis, toffolis[-1]], where="post", color=colour)
        axes.plot(qubits, toffolis, "o", color=colour, markersize=5)
        label(axes, name, (12_000, toffolis[-1]), (6, 0), colour)
    for each in published.CIRCUITS:
        axes.plot(each.qubits, float(each.toffolis), "D", color=RED, markersize=6)
        label(axes, each.authors, (each.qubits, float(each.toffolis)), (7, 9), RED)
    axes.set_xscale("log")
    axes.set_xlim(1000, 28_000)
    axes.margins(y=0.1)
    axes.set_xticks([1000, 2000, 5000, 10_000], ["1,000", "2,000", "5,000", "10,000"])
    frame(axes, "Toffoli gates to factor RSA-2048, in all runs together", "logical qubits")
    axes.minorticks_off()
    return figure
