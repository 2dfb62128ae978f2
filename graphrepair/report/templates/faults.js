// The faults of the ontologies themselves: the causes, the roots of the cause that is open, and one root's proof.

const roots = data.roots.map((root, index) => ({ ...root, number: index + 1 }));
const causes = data.causes.map((cause, index) => ({ ...cause, number: index + 1, roots: cause.roots.map((root) => roots[root]) }));
for (const cause of causes) for (const root of cause.roots) root.cause = cause;

const [worstCause, worstRoot] = [causes, roots].map(greatestToll);
const causeList = new Listbox("cause-list", "cause-row", causeRow, chooseCause);
const rootList = new Listbox("root-list", "root-row", rootRow, chooseRoot);
const searchRoots = searcher(roots, proofText);
const searchCauses = searcher(causes, (cause) => [cause.slip, cause.summary, cause.advice, ...axiomTexts(cause.axioms)].join(" "));
let matchingRoots;

const isContradiction = (cause) => cause.roots[0].inconsistent;
// `explain` gives the proof of the entity that was asked about, which need not be a root.
const rootNoun = (cause) => (isContradiction(cause) ? "contradiction" : data.explained ? "proof" : "root");
const capitalised = (text) => text[0].toUpperCase() + text.slice(1);

/** The cause that accounts for most of a conflict's axioms, if any does. */
function causeBehind(conflict) {
  const own = new Set(conflict.axioms);
  const shared = (axioms) => axioms.filter((axiom) => own.has(axiom)).length;
  const scores = causes.map((cause) => shared(cause.axioms));
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  const end = conflict.paths.length === 1 && steps[conflict.paths[0].at(-1)].node;
  return best ? causes[scores.indexOf(best)] : roots.find((root) => nodes[root.entity] === end)?.cause;
}

function causeTitle(cause) {
  if (cause.slip) return capitalised(cause.slip);
  const node = nodes[cause.roots[0].entity];
  if (isContradiction(cause) && !node.individual) return "A contradiction among the axioms";
  const more = cause.roots.length > 1 && ` and ${(cause.roots.length - 1).toLocaleString("en")} more`;
  return [isContradiction(cause) ? "Contradiction: " : "Axioms about ", nameOf(node), more];
}

function causeRow(cause) {
  const [first, second] = cause.roots;
  // Many causes can have one slip, so a row also says where it is.
  const where = cause.slip && element("span.via", {}, `affects ${nodes[first.entity].text}${second ? " and others" : ""}`);
  const size = isContradiction(cause) ? premisesCount(first) : counted(cause.roots.length, rootNoun(cause));
  return [
    element("span.title", {}, causeTitle(cause)),
    where,
    element("span.facts", {}, inconsistentTag(first) || tollBar(cause.affected, worstCause), element("span", {}, size)),
  ];
}

function rootRow(root) {
  return [
    element("span.title", {}, nameOf(nodes[root.entity])),
    element("span.facts", {}, tollBar(root.affected, worstRoot), element("span", {}, premisesCount(root))),
  ];
}

/** A cause is found through its roots, and then shows only those, or else through its own words. */
function filterFaults() {
  const query = byId("fault-search").value;
  matchingRoots = new Set(searchRoots(query));
  const found = new Set([...searchCauses(query), ...[...matchingRoots].map((root) => root.cause)]);
  byId("cause-count").textContent = outOf(found.size, causes.length, "cause") + (found.size > 1 ? ", worst first" : "");
  causeList.show(causes.filter((cause) => found.has(cause)));
  openCause(causeList.items[0]);
}

function goToFault(cause, root) {
  byId("fault-search").value = "";
  filterFaults();
  if (!root) return chooseCause(cause);
  openCause(cause);
  chooseRoot(root);
}

/** Scrolls to a card whose heading is out of sight, or so low that little else shows. */
function reveal(card) {
  const { top } = card.getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) card.scrollIntoView({ block: "nearest" });
}

function chooseCause(cause) {
  openCause(cause);
  reveal(byId("cause"));
  history.replaceState(history.state, "", `#cause-${cause.number}`);
}

function chooseRoot(root) {
  openRoot(root);
  reveal(byId("root"));
  history.replaceState(history.state, "", `#root-${root.number}`);
}

function openCause(cause) {
  causeList.select(cause);
  byId("root").hidden = !cause;
  byId("root-count").hidden = rootList.box.hidden = !(cause?.roots.length > 1);
  if (!cause) return fill(byId("cause"), element("p.nothing", {}, "No fault matches the search."));
  const matching = cause.roots.filter((root) => matchingRoots.has(root));
  rootList.show(matching.length ? matching : cause.roots);
  byId("root-count").textContent = `${outOf(rootList.items.length, cause.roots.length, rootNoun(cause))} with this cause`;
  const toll = cause.affected > 0 && `takes down ${cause.affected.toLocaleString("en")} of the ${data.inSources.length.toLocaleString("en")} unsatisfiable entities`;
  const facts = [`Cause ${cause.number} of ${causes.length.toLocaleString("en")}`, data.aligned && "there without any mapping", toll];
  const heading = element("div.heading", {}, element("p.hint", {}, facts.filter(Boolean).join(" · ")), element("h2", {}, causeTitle(cause)));
  fill(byId("cause"), heading, advice(cause), suspectList(cause));
  openRoot(rootList.items[0]);
}

function advice(cause) {
  const removed = cause.axioms.filter((axiom) => removedAxioms.has(axiom)).length;
  const link = element("a", { href: "#show-removed-axioms" }, "See the removed axioms");
  const done = removed ? `The repair removes ${counted(removed, "axiom")} of this cause. ` : "";
  // Without a slip or a second root, the cause's own words say little.
  const summary = cause.slip || cause.roots.length > 1 ? cause.summary : `${cause.roots[0].summary} ${cause.summary}`;
  const mend = [element("code", {}, "repair --mend ONTOLOGY"), " can choose axioms to remove."];
  return element(
    "div.advice",
    {},
    element("h3", {}, "What is wrong"),
    element("p", {}, withNames(summary)),
    element("div.callout.good", {}, element("h3", {}, "What to change"), element("p", {}, withNames(cause.advice))),
    element("p.hint", {}, removedAxioms.size ? [done, link, "."] : mend),
  );
}

/** The axioms to look at first, unless the proof below shows them all anyway. */
function suspectList(cause) {
  const inProof = cause.roots.length === 1 && cause.axioms.every((axiom) => cause.roots[0].axioms.includes(axiom));
  if (inProof || !cause.axioms.length) return null;
  const title = `${counted(cause.axioms.length, "axiom")} to look at first`;
  const list = element("ul.axioms", { tabindex: 0, "aria-label": title });
  const sorted = cause.axioms.toSorted((a, b) => (data.axioms[a] < data.axioms[b] ? -1 : 1));
  new LazyList(list, (axiom) => axiomRow(axiom)).show(sorted);
  return element("div.suspects", {}, element("h3", {}, title), list);
}

function openRoot(root) {
  rootList.select(root);
  const noun = rootNoun(root.cause);
  const toll = root.affected > 1 && `takes down ${root.affected.toLocaleString("en")}`;
  const drawn = isDrawn(root);
  const minimal = root.axioms.length > 1 && `The proof has ${premisesCount(root)} and needs them all, so correcting any one ends it.`;
  showProof(byId("root"), root, [noun === "root" ? `Root ${root.number}` : capitalised(noun), toll], [
    drawn && [titledAxioms("The facts", factsOf(root), root), titledAxioms(ONTOLOGIES_SAY, inStoryOrder(root), root)],
    minimal && element("p.hint", {}, minimal),
    noun === "root" && root.affected > 1 && element("p.hint", {}, "A root has a fault of its own. What it takes down depends on it."),
  ]);
}

byId("fault-search").addEventListener("input", filterFaults);
