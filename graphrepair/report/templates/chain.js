// The steps of a conflict: as a list, and as a picture in which arrows lead from each step to those that use it.

const LANE = 9;

function premiseRow([kind, number, text], conflict) {
  if (kind === "step") return element("li.earlier", {}, `step ${number + 1}`);
  const mapping = kind === "mapping" && conflict.mappings[number];
  const mark = mapping ? arcLabel({ mapping, cut: mapping.fate === "removed" }, "mapping") : axiomTag(conflict.axioms[number], conflict);
  return element("li", {}, withNames(data.axioms[text]), mark && [" ", mark]);
}

function stepParts(step, conflict) {
  const [text, because] = data.inferences[step];
  return [element("p", {}, withNames(data.axioms[text])), element("ul.because", {}, because.map((each) => premiseRow(each, conflict)))];
}

const stepList = (conflict) => element("ol.steps", {}, conflict.chain.map((step) => element("li", {}, stepParts(step, conflict))));

function stepTexts({ chain }) {
  const texts = chain.flatMap((step) => [data.inferences[step][0], ...data.inferences[step][1].map(([, , text]) => text)]);
  return axiomTexts(texts.filter((text) => text !== null));
}

/** An arrow to the next step runs straight down. A longer one runs beside the steps, in the first lane that is free. */
function chainDrawing(conflict) {
  const drawing = new Drawing("chain");
  const lanes = [];
  const cards = conflict.chain.map((step, index) => {
    const isLast = index === conflict.chain.length - 1;
    const title = element("b.number", {}, isLast ? "Contradiction" : `Step ${index + 1}`);
    return drawing.place(element(`div.step.${isLast ? "last" : ""}`, {}, title, stepParts(step, conflict)), index + 1, "1");
  });
  conflict.chain.forEach((step, index) => {
    const style = index === cards.length - 1 ? "fatal" : "stated";
    for (const [kind, used] of data.inferences[step][1].toReversed()) {
      if (kind !== "step") continue;
      const free = lanes.findIndex((end) => end < used);
      const lane = used === index - 1 ? undefined : free < 0 ? lanes.length : free;
      if (lane !== undefined) lanes[lane] = index;
      drawing.arcs.push({ from: cards[used], to: cards[index], style, lane, draw: lane === undefined ? fallingArc : sideArc });
    }
  });
  drawing.root.style.paddingLeft = `${lanes.length && LANE * (lanes.length + 2)}px`;
  return drawing;
}

function sideArc({ from, to, style, lane }, measure) {
  const [a, b] = [measure(from), measure(to)];
  const [edge, y1, y2] = [a.x - a.w, a.y, b.y - b.h + 16 + LANE * lane];
  const x = edge - LANE * (lane + 2);
  const d = `M${edge} ${y1} H${x + 6} Q${x} ${y1} ${x} ${y1 + 6} V${y2 - 6} Q${x} ${y2} ${x + 6} ${y2} H${edge - 7}`;
  return [svg("path", { d, class: `arc ${style}` }), arrowhead(edge - 1, y2, -90, style)];
}
