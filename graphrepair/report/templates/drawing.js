// A conflict as a picture. The browser lays the boxes out on a grid; the arcs are then drawn between them.

const steps = [];

function takeSteps(rows) {
  for (const [node, mapping, needs, half] of rows) steps.push({ node: nodes[node], mapping: mappings[mapping], needs, half });
}
takeSteps(data.steps);

/** Whether the repair takes away the half of its mapping that a step of a path uses. */
const isCut = ({ mapping, half }) => Boolean(mapping?.reason) && mapping.to !== half;

const FOUND_BY = {
  sat: "found beyond the graph",
  facts: "found in the facts about individuals",
  hermit: "found by HermiT",
  pellet: "found by Pellet",
};
const LEFT = "1";
const RIGHT = "2";
const MIDDLE = "1 / 3";
const LONGEST_RUN = 3;
const ONTOLOGIES_SAY = data.ontologies.length > 1 ? "what the ontologies say" : "what the ontology says";

function svg(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}

class Drawing {
  constructor(kind) {
    this.canvas = svg("svg", { "aria-hidden": true });
    this.root = element(`div.drawing.${kind}`, {}, this.canvas);
    this.arcs = [];
  }

  place(part, row, column) {
    part.style.gridArea = `${row} / ${column.replace(" / ", " / auto / ")}`;
    this.root.append(part);
    return part;
  }

  /** Boxes stand on the odd rows, and the label of the arc into a box on the row above it. */
  chain(from, path, level, column) {
    for (const step of path) {
      const pill = this.place(arcLabel(step), 2 * level, column);
      if (step === path[0] && column !== MIDDLE) pill.classList.add("forked");
      const to = this.place(step.box ?? box(step.node), 2 * level++ + 1, column);
      this.arcs.push({ from, to, through: pill, style: arcStyle(step), upward: step.upward });
      from = to;
    }
    return from;
  }

  conclude(ends, level, ...words) {
    const to = this.place(element("div.clash", {}, words), 2 * level + 1, MIDDLE);
    for (const from of ends) this.arcs.push({ from, to, style: "fatal" });
  }

  redraw() {
    const origin = this.root.getBoundingClientRect();
    const measure = (part) => {
      const { left, top, width, height } = part.getBoundingClientRect();
      const ring = part.classList.contains("victim") ? 5 : 0;
      const [w, h] = [width / 2, height / 2];
      return { x: left - origin.left + w, y: top - origin.top + h, w: w + ring, h: h + ring };
    };
    fill(this.canvas, this.arcs.map((arc) => (arc.draw ?? fallingArc)(arc, measure)));
  }
}

function arrowhead(x, y, degrees, style) {
  return svg("path", { d: "M0 0 L-4.5 -8 L4.5 -8 Z", class: `head ${style}`, transform: `translate(${x} ${y}) rotate(${degrees})` });
}

/** Leaves the bottom of one box, swings into the lane of its label, and enters the top of the other. */
function fallingArc({ from, to, through, style, upward }, measure) {
  const [a, b] = [measure(from), measure(to)];
  const lane = through ? measure(through) : { x: a.x, y: b.y - b.h - 34, h: 0 };
  const within = (part) => part.x + Math.max(-part.w * 0.65, Math.min(part.w * 0.65, lane.x - part.x));
  const [x1, y1, x2, y2] = [within(a), a.y + a.h + 1, within(b), b.y - b.h - 1];
  const swing = (xa, ya, xb, yb) => `C${xa} ${(ya + yb) / 2} ${xb} ${(ya + yb) / 2} ${xb} ${yb}`;
  const [start, end] = [y1 + (upward ? 7 : 0), y2 - (upward ? 0 : 7)];
  const [enter, leave] = [Math.max(start, Math.min(lane.y - lane.h, start + 30)), Math.max(start, lane.y + lane.h)];
  const d = `M${x1} ${start} ${swing(x1, start, lane.x, enter)} V${leave} ${swing(lane.x, leave, x2, end)}`;
  return [svg("path", { d, class: `arc ${style}` }), upward ? arrowhead(x1, y1, 180, style) : arrowhead(x2, y2, 0, style)];
}

function levelArc({ from, to, style, relation }, measure) {
  const [a, b] = [measure(from), measure(to)];
  const [x1, x2] = [a.x + a.w + 1, b.x - b.w - 1];
  return [
    svg("path", { d: `M${x1} ${a.y} H${x2}`, class: `arc ${style}` }),
    ["≡", "⊑", SAME].includes(relation) && arrowhead(x2, a.y, -90, style),
    ["≡", "⊒", SAME].includes(relation) && arrowhead(x1, a.y, 90, style),
  ];
}

/** Lets a long identifier wrap where its words meet. */
const breakable = (text) =>
  text.split(/(?<=[_/])|(?<=\p{Ll})(?=\p{Lu})/u).flatMap((word, index) => (index ? [element("wbr", {}), word] : word));

function box(node, role = "") {
  const { text, home, iri, individual } = node;
  const kind = individual ? "individual" : "";
  const words = [data.ontologies[home], kind].filter(Boolean).join(" · ");
  const caption = words && element("small", {}, words);
  return element(`div.box.${homeClass(home)}.${role}.${kind}`, { title: [iri, meaningText(node)].filter(Boolean).join("\n") }, caption, element("span", {}, breakable(text)));
}

const arcStyle = ({ mapping, cut }) => (cut ? "mapped cut" : mapping ? "mapped" : "stated");

function arcLabel({ mapping, needs, cut, link }, word = mapping?.relation === SAME ? SAME : "mapped") {
  if (!mapping) return element("span.pill.stated", {}, needs ? "needs" : link);
  const words = cut ? `✕ ${fateText(mapping)}` : word;
  const attributes = { "data-arc": mapping.index, title: `confidence ${mapping.confidence}` };
  return element(`span.pill.mapped.${cut ? "cut" : ""}`, attributes, words, element("small", {}, mapping.confidence));
}

function linkWord(from, to) {
  if (from.individual && to.individual) return SAME;
  return to.namedClass && (from.namedClass || from.individual) ? "is a" : "implies";
}

/** The steps after a path's first, with the inside of each long run of ontology arcs folded into a button. */
function folded(indexes, unfold) {
  const path = indexes.slice(1).map((step, before) => ({ ...steps[step], cut: isCut(steps[step]), link: linkWord(steps[indexes[before]].node, steps[step].node) }));
  if (!unfold) return path;
  const plain = (step) => step && !step.mapping && !step.needs;
  const shown = [];
  for (let start = 0, end; start < path.length; start = end) {
    for (end = start; plain(path[end]) && plain(path[end + 1]); ) end++;
    if (end - start >= LONGEST_RUN) {
      shown.push({ ...path[start], box: element("button.fold", { onclick: unfold }, `${end - start} more steps …`) });
    } else {
      shown.push(...path.slice(start, (end = Math.max(end, start + 1))));
    }
  }
  return shown;
}

function pathsDrawing(conflict, unfold) {
  const drawing = new Drawing("paths");
  const [one, other] = conflict.paths;
  let shared = 1;
  while (shared < one.length && (!other || one[shared] === other[shared])) shared++;
  const part = (path, start, end) => folded(path.slice(start - 1, end), unfold);
  const last = (path) => steps[path.at(-1)].node;
  const stem = part(one, 1, shared);
  const fork = drawing.chain(drawing.place(box(steps[one[0]].node, "victim"), 1, MIDDLE), stem, 1, MIDDLE);
  const level = stem.length + 1;
  if (!other) {
    const outcome = conflict.mappings.length ? " is unsatisfiable even without mappings" : " can have no instance";
    drawing.conclude([fork], level, nameOf(last(one)), outcome);
    return drawing;
  }
  const [left, right] = [part(one, shared), part(other, shared)];
  const ends = [drawing.chain(fork, left, level, LEFT), drawing.chain(fork, right, level, RIGHT)];
  const bottom = level + Math.max(left.length, right.length);
  const both = [nameOf(last(one)), " and ", nameOf(last(other))];
  drawing.conclude(ends, bottom, element("b", {}, conflict.disjoint ? "Disjoint" : "Contradiction"), "nothing can be both ", both);
  // A path without steps of its own still needs its side of the drawing.
  [left, right].forEach((path, side) => {
    if (!path.length) drawing.arcs.at(side - 2).through = drawing.place(element("i", {}), 2 * bottom - 1, [LEFT, RIGHT][side]);
  });
  return drawing;
}

/** A loop: down the left to the other class, and back up the right. */
function mergeDrawing(conflict, unfold) {
  const drawing = new Drawing("loop");
  const [there, back] = conflict.paths.map((path) => folded(path, unfold));
  const top = drawing.place(box(nodes[conflict.entity], "victim"), 1, MIDDLE);
  const level = Math.max(there.length, back.length);
  const bottom = drawing.place(box(nodes[conflict.merged], "victim"), 2 * level + 1, MIDDLE);
  const climb = back.map((step, index) => ({ ...step, node: back[index - 1]?.node, box: back[index - 1]?.box, upward: true }));
  for (const [path, column] of [[there, LEFT], [climb.reverse(), RIGHT]]) {
    const from = drawing.chain(top, path.slice(0, -1), 1, column);
    const step = path.at(-1);
    const through = drawing.place(arcLabel(step), 2 * path.length, column);
    drawing.arcs.push({ from, to: bottom, through, style: arcStyle(step), upward: step.upward });
  }
  drawing.conclude([bottom], level + 1, element("b", {}, "Merged"), "each would be a kind of the other");
  return drawing;
}

/** One path, from a class down to its new superclass. */
function subsumptionDrawing(conflict, unfold) {
  const drawing = new Drawing("paths");
  const path = folded(conflict.paths[0], unfold);
  path.at(-1).box = box(nodes[conflict.superclass], "victim");
  const end = drawing.chain(drawing.place(box(nodes[conflict.entity], "victim"), 1, MIDDLE), path, 1, MIDDLE);
  const outcome = [nameOf(nodes[conflict.entity]), " would be a kind of ", nameOf(nodes[conflict.superclass])];
  drawing.conclude([end], path.length + 1, element("b", {}, "New subsumption"), outcome);
  return drawing;
}

/** A run that the first release stored has no steps. Beyond the graph it has just the mappings, and the facts and axioms that they meet. */
function premisesDrawing(conflict) {
  const drawing = new Drawing("premises");
  const converse = { "⊑": "⊒", "⊒": "⊑" };
  conflict.mappings.forEach((mapping, index) => {
    let [first, second] = mapping.ends.map((end) => nodes[end]);
    let relation = mapping.relation;
    if (first.home > second.home) [first, second, relation] = [second, first, converse[relation] ?? relation];
    const step = { mapping, cut: Boolean(mapping.fate) };
    const role = (node) => (node === nodes[conflict.entity] ? "victim" : "");
    const from = drawing.place(box(first, role(first)), index + 1, "1");
    drawing.place(arcLabel(step, relation), index + 1, "2");
    const to = drawing.place(box(second, role(second)), index + 1, "3");
    drawing.arcs.push({ from, to, style: arcStyle(step), relation, draw: levelArc });
  });
  const row = conflict.mappings.length + 1;
  const lead = conflict.mappings.length ? "together with " : "";
  const facts = titledAxioms(`${lead}the facts`, factsOf(conflict), conflict);
  const axioms = titledAxioms(`${facts ? "and " : lead}${ONTOLOGIES_SAY}`, inStoryOrder(conflict), conflict);
  const given = conflict.axioms.length ? [facts, axioms] : element("h3", {}, "by themselves");
  const from = drawing.place(element("div.given", {}, given), row, "1 / 4");
  const emptiness = [nameOf(nodes[conflict.entity]), conflict.property ? " can relate nothing" : " can have no instance"];
  const outcome = conflict.inconsistent ? "these cannot all be true" : emptiness;
  const clash = element("div.clash", {}, element("b", {}, "Contradiction"), outcome);
  drawing.arcs.push({ from, to: drawing.place(clash, row + 1, "1 / 4"), style: "fatal" });
  return drawing;
}

/** Whether the drawing leaves the facts and axioms to be listed beside it. */
const isDrawn = ({ paths, chain }) => paths.length + chain.length > 0;

/** Steps read better than paths that run through the inverse of a property, or that end in no class. */
function isDrawnAsChain({ paths, chain, merged, superclass }) {
  if (!chain.length || merged !== null || superclass !== null) return false;
  const isInverse = (step) => !steps[step].node.namedClass && steps[step].node.text.startsWith("inverse ");
  const end = paths.length === 2 && steps[paths[0].at(-1)].node;
  return !paths.length || paths.flat().some(isInverse) || (end && !end.namedClass && !end.individual);
}

function drawingFor(conflict) {
  const { paths, merged, superclass } = conflict;
  if (isDrawnAsChain(conflict)) return chainDrawing;
  if (!paths.length) return premisesDrawing;
  if (superclass !== null) return subsumptionDrawing;
  return merged === null ? pathsDrawing : mergeDrawing;
}

const resizes = new Map();

function draw(conflict, frame, fold = true) {
  const unfold = () => {
    draw(conflict, frame, false);
    frame.focus({ preventScroll: true });
  };
  const drawing = drawingFor(conflict)(conflict, fold && unfold);
  fill(frame, drawing.root);
  const card = frame.closest("article");
  resizes.get(card)?.disconnect();
  resizes.set(card, new ResizeObserver(() => drawing.redraw()));
  resizes.get(card).observe(drawing.root);
}

function legend(conflict) {
  const key = (style, text) => element("span", {}, element(`i.${style}`, {}), text);
  if (isDrawnAsChain(conflict)) return null;
  const mapped = conflict.mappings.length > 0 && key("mapped", "mapping, with its confidence");
  const cut = conflict.mappings.some((mapping) => mapping.fate) && key("cut", "cut by the repair");
  return element("figcaption", {}, mapped && conflict.paths.length > 0 && key("stated", "ontology"), mapped, cut);
}

/** Fills a card with a conflict: the facts of its heading, its title, its drawing, and what stands beside that. */
function showProof(card, conflict, facts, explanation) {
  const frame = element("div.frame", { tabindex: -1 });
  const known = [...facts, FOUND_BY[conflict.detector]].filter(Boolean).join(" · ");
  const heading = element("div.heading", {}, element("p.hint", {}, known), element("h2", {}, titleOf(conflict)));
  const why = [element("h3", {}, "Why"), element("p.reason", {}, withNames(conflict.summary))];
  fill(card, heading, element("figure", {}, frame, legend(conflict)), element("div.explanation", {}, why, explanation, furtherParts(conflict)));
  draw(conflict, frame);
}

/** The steps of a conflict that is drawn as paths, open where those run through an expression; and what its terms mean. */
function furtherParts(conflict) {
  const part = (title, content, isOpen) => content && element("details", isOpen ? { open: "" } : {}, element("summary", {}, title), content);
  const passed = conflict.paths.flatMap((path) => path.slice(0, -1).map((step) => steps[step].node));
  const ends = new Set(conflict.mappings.flatMap(({ ends }) => ends.map((end) => termOf(nodes[end]))));
  const named = [nodes[conflict.entity], ...passed, ...entitiesIn(stepTexts(conflict))].filter((node) => !ends.has(termOf(node)));
  const isHard = passed.some((node) => !node.namedClass && !node.individual);
  return [
    part("Step by step", !isDrawnAsChain(conflict) && conflict.chain.length > 0 && stepList(conflict), isHard),
    part(`What the ${ends.size ? "other " : ""}terms mean`, termList(named)),
  ];
}

/** What follows the entity's name, if the conflict violates conservativity. */
function changeOfHierarchy({ merged, superclass }) {
  if (superclass !== null) return [" falls under ", nameOf(nodes[superclass])];
  return merged !== null && [" merges with ", nameOf(nodes[merged])];
}

function titleOf(conflict) {
  const { entity, inconsistent } = conflict;
  const name = nameOf(nodes[entity]);
  if (inconsistent) return nodes[entity].individual ? ["What is said of ", name, " cannot all be true"] : "Nothing at all can exist";
  return [name, changeOfHierarchy(conflict) || " is unsatisfiable"];
}
