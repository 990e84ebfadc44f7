// Circuits that differ only in size are of one kind. The kinds that hold most Toffolis get colours.

const HUES = [255, 55, 160, 335, 100, 205, 20, 295, 130, 230];
const LEAST_COLOURED = 0.005;

const kindOf = (name) => name.replace(/[._]\d+(x\d+)*/g, "");

function ownToffolisByKind({ circuits }) {
  const found = new Map();
  for (const { name, own_toffolis } of circuits)
    found.set(kindOf(name), (found.get(kindOf(name)) ?? 0n) + BigInt(own_toffolis));
  return found;
}

function kindsByShare(lowering) {
  return [...ownToffolisByKind(lowering)]
    .map(([kind, own]) => ({ kind, own, part: share(own, lowering.totals.toffolis) }))
    .sort((one, other) => other.part - one.part);
}

// Both lowerings use the same colours.
const colouredKinds = [
  ...new Set(
    lowerings
      .flatMap(kindsByShare)
      .filter(({ part }) => part >= LEAST_COLOURED)
      .sort((one, other) => other.part - one.part)
      .map(({ kind }) => kind),
  ),
].slice(0, HUES.length);

function colourOf(kind) {
  const hue = HUES[colouredKinds.indexOf(kind)];
  return hue ? `--hue: ${hue}; --chroma: 0.09` : "--hue: 260; --chroma: 0.01";
}

const kindSwatch = (kind) => html("span", { class: "swatch kind", style: colourOf(kind) });

function kindLegend(lowering) {
  const whole = lowering.totals.toffolis;
  const coloured = kindsByShare(lowering).filter(({ kind }) => colouredKinds.includes(kind));
  const entry = (kind, label, own) =>
    html("li", {}, kindSwatch(kind), label, " ", html("small", {}, percent(own, whole)));
  return html(
    "ul",
    { class: "legend kinds" },
    html("li", {}, html("small", {}, "Own Toffolis, by kind of circuit:")),
    coloured.map(({ kind, own }) => entry(kind, html("code", {}, kind), own)),
    entry(null, "others", BigInt(whole) - sum(coloured.map(({ own }) => own))),
  );
}
