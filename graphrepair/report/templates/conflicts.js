// The list of conflicts, and the one that is open.

const FOUND_BY = { sat: "found beyond the graph", hermit: "found by HermiT", pellet: "found by Pellet" };
const STATE_TAGS = { open: "", settled: "settled", stuck: "all kept" };
const ELSEWHERE = "That would settle this conflict, but what the repair changed is in other conflicts too.";
const KINDS = {
  "": () => true,
  new: (conflict) => conflict.isNew,
  class: (conflict) => !conflict.property && conflict.merged === null,
  property: (conflict) => conflict.property,
  beyond: (conflict) => !conflict.paths.length,
  merge: (conflict) => conflict.merged !== null,
};

const greatestToll = conflicts.reduce((most, conflict) => Math.max(most, conflict.affected), 1);
const listbox = byId("conflict-list");
const conflictList = new LazyList(listbox, conflictRow);
const searchConflicts = searcher(conflicts, (conflict) => {
  const axioms = conflict.axioms.map((axiom) => data.axioms[axiom]);
  return [searchText(nodes[conflict.entity]), conflict.summary, ...conflict.mappings.map(statementText), ...axioms].join(" ");
});
let opened;
let onlyWith;

function headline({ entity, merged }) {
  return [nameOf(nodes[entity]), merged !== null && [" merges with ", nameOf(nodes[merged])]];
}

function stateTag(conflict) {
  const state = stateOf(conflict);
  return element(`span.tag.state.${state}`, {}, STATE_TAGS[state]);
}

function newTag({ isNew }) {
  return isNew && element("span.tag.new", {}, "new");
}

function conflictRow(conflict) {
  const bar = element("i", {});
  bar.style.width = `${(100 * conflict.affected) / greatestToll}%`;
  const toll = element("span.toll", {}, element("span.bar", {}, bar), `takes down ${conflict.affected.toLocaleString("en")}`);
  // Many conflicts share an entity, so a row also names what its mappings join.
  const joined = new Set(conflict.mappings.flatMap(({ ends }) => ends.map((end) => nodes[end].text)));
  for (const named of [conflict.entity, conflict.merged]) if (joined.size > 1) joined.delete(nodes[named]?.text);
  const via = `via ${[...joined].join(", ")}`;
  const attributes = { role: "option", id: `row-${conflict.number}`, "aria-selected": conflict === opened };
  return element(
    "div",
    { ...attributes, onclick: () => choose(conflict) },
    element("span.number", {}, conflict.number),
    element("span.title", {}, headline(conflict), " ", newTag(conflict), " ", stateTag(conflict)),
    element("span.via", { title: via }, via),
    element("span.facts", {}, conflict.affected > 0 && toll, counted(conflict.mappings.length, "mapping")),
  );
}

function filterConflicts() {
  const [kind, state] = [KINDS[byId("conflict-kind").value], byId("conflict-state").value];
  const shown = searchConflicts(byId("conflict-search").value).filter(
    (each) => kind(each) && (!state || stateOf(each) === state) && (!onlyWith || each.mappings.includes(onlyWith)),
  );
  const all = counted(conflicts.length, "root conflict");
  byId("conflict-count").textContent =
    shown.length === conflicts.length ? `${all}, ${data.new ? "new" : "worst"} first` : `${shown.length.toLocaleString("en")} of ${all}`;
  byId("conflict-mapping").hidden = !onlyWith;
  fill(byId("conflict-mapping"), onlyWith && statementOf(onlyWith));
  conflictList.show(shown);
  openConflict(shown[0]);
}

function resetFilters(mapping) {
  onlyWith = mapping;
  for (const control of ["search", "kind", "state"]) byId(`conflict-${control}`).value = "";
  filterConflicts();
}

function choose(conflict) {
  openConflict(conflict);
  history.replaceState(history.state, "", `#conflict-${conflict.number}`);
}

function openConflict(conflict) {
  listbox.querySelector("[aria-selected=true]")?.setAttribute("aria-selected", false);
  listbox.removeAttribute("aria-activedescendant");
  opened = conflict;
  if (!conflict) {
    const text = conflicts.length ? "No conflict matches the search and the filters." : "There is no conflict to show.";
    return fill(byId("conflict"), element("p.nothing", {}, text));
  }
  const row = conflictList.reach(conflictList.items.indexOf(conflict));
  row.setAttribute("aria-selected", true);
  listbox.setAttribute("aria-activedescendant", row.id);
  listbox.scrollTop = Math.min(Math.max(listbox.scrollTop, row.offsetTop + row.offsetHeight - listbox.clientHeight), row.offsetTop);
  const frame = element("div.frame", { tabindex: -1 });
  fill(byId("conflict"), conflictHeading(conflict), element("figure", {}, frame, legend(conflict)), explanation(conflict));
  draw(conflict, frame);
}

function conflictHeading(conflict) {
  const toll = conflict.affected > 0 && `takes down ${conflict.affected.toLocaleString("en")} of the ${data.unsatisfiable.length.toLocaleString("en")} unsatisfiable entities`;
  const facts = [`Conflict ${conflict.number}`, conflict.isNew && "new since the baseline", toll, FOUND_BY[conflict.detector]].filter(Boolean).join(" · ");
  const title = element("h2", {}, headline(conflict), conflict.merged === null && " is unsatisfiable");
  return element("div.heading", {}, element("p.hint", {}, facts), title);
}

function legend(conflict) {
  const key = (style, text) => element("span", {}, element(`i.${style}`, {}), text);
  const cut = conflict.mappings.some((mapping) => mapping.fate) && key("cut", "cut by the repair");
  return element("figcaption", {}, conflict.paths.length > 0 && key("stated", "ontology"), key("mapped", "mapping, with its confidence"), cut);
}

function explanation(conflict) {
  const group = (title, members) => members.length > 0 && [element("h3", {}, title), element("ul.members", {}, members.map(member))];
  const changed = conflict.mappings.filter((mapping) => mapping.fate);
  const others = conflict.mappings.filter((mapping) => !mapping.fate);
  const axioms = conflict.paths.length > 0 && conflict.axioms.length > 0;
  const summary = element("summary", {}, `${counted(conflict.axioms.length, "axiom")} of the ontologies`);
  return element(
    "div.explanation",
    {},
    element("h3", {}, "Why"),
    element("p.reason", {}, withNames(conflict.summary)),
    group("What the repair did", changed),
    group(changed.length ? "Could have gone instead" : others.length > 1 ? "One of these has to go" : "This has to go", others),
    others.length > 0 && changed.some((mapping) => mapping.conflicts.length > 1) && element("p.hint", {}, ELSEWHERE),
    element("p.hint", {}, "Keep protects a mapping in the next run, and Reject removes it. Download your decisions to apply them."),
    axioms && element("details", {}, summary, axiomList(conflict.axioms)),
  );
}

function member(mapping) {
  const light = (on) => () => {
    for (const pill of document.querySelectorAll(`[data-arc="${mapping.index}"]`)) pill.classList.toggle("lit", on);
  };
  const row = mappingRow(mapping);
  for (const type of ["mouseenter", "focusin"]) row.addEventListener(type, light(true));
  for (const type of ["mouseleave", "focusout"]) row.addEventListener(type, light(false));
  return row;
}

function mappingRow(mapping) {
  const onclick = () => {
    showTab("conflicts");
    resetFilters(mapping);
    listbox.focus();
  };
  const count = mapping.conflicts.length;
  const link = count > 0 && element("button.link", { onclick }, `in ${counted(count, "conflict")}`);
  // A mapping that only the decisions file names has no confidence of its own.
  const confidence = (count > 0 || mapping.fate) && element("span", {}, `confidence ${mapping.confidence}`);
  return element(
    `li.mapping.${mapping.fate ?? ""}`,
    {},
    element("p.said", {}, statementOf(mapping), " ", fateTag(mapping), newTag(mapping)),
    mapping.reason && element("p.why", {}, withNames(mapping.reason)),
    element("p.facts", {}, confidence, link),
    decisionButtons(mapping),
  );
}

listbox.addEventListener("keydown", (event) => {
  const { items } = conflictList;
  const move = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: Infinity, Home: -Infinity }[event.key];
  if (!move || !items.length) return;
  event.preventDefault();
  choose(items[Math.max(0, Math.min(items.length - 1, items.indexOf(opened) + move))]);
});
for (const control of ["search", "kind", "state"]) byId(`conflict-${control}`).addEventListener("input", filterConflicts);
byId("conflict-mapping").addEventListener("click", () => {
  resetFilters();
  listbox.focus();
});
// Rows stay in the list when a decision changes their state, so that nothing moves under the curator's hand.
document.addEventListener("decided", () => {
  listbox.querySelectorAll(".state").forEach((tag, position) => {
    const conflict = conflictList.items[position];
    if (!tag.classList.contains(stateOf(conflict))) tag.replaceWith(stateTag(conflict));
  });
});
