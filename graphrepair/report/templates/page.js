// The tabs, the plain lists, and the address of what is shown.

const tabs = [...document.querySelectorAll("[role=tab]")];
const panelOf = (tab) => tab.getAttribute("aria-controls");

function showTab(id) {
  for (const tab of tabs) {
    const shown = panelOf(tab) === id;
    tab.setAttribute("aria-selected", shown);
    tab.tabIndex = shown ? 0 : -1;
    byId(panelOf(tab)).hidden = !shown;
  }
  history.replaceState(history.state, "", `#show-${id}`);
}

tabs.forEach((tab, position) => {
  tab.addEventListener("click", () => showTab(panelOf(tab)));
  tab.addEventListener("keydown", (event) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!move) return;
    const next = tabs.at((position + move) % tabs.length);
    next.focus();
    next.click();
  });
});

function searchableList(id, items, textOf, rowOf, passes = () => true) {
  const [input, select, rows] = ["input", "select", ".rows"].map((part) => byId(id).querySelector(part));
  const [list, search] = [new LazyList(rows, rowOf), searcher(items, textOf)];
  const update = () => list.show(search(input.value).filter((item) => passes(item, select?.value)));
  byId(id).addEventListener("input", update);
  byId(`tab-${id}`)?.addEventListener("click", update);
  update();
}

function passesMappingFilter(mapping, which) {
  return !which || (which === "changed" ? mapping.fate : (decisions.get(mapping.index) ?? "undecided") === which);
}

function entityRow({ node, inSource }) {
  const tag = inSource && element("span.tag", {}, "even without mappings");
  return element("li", {}, element("p", {}, nameOf(node), " ", tag), element("p.why", {}, node.iri));
}

function mendedRow([summary, ...said]) {
  return element("li", {}, element("p", {}, withNames(summary)), said.map((text) => element("p.why", {}, withNames(text))));
}

function skippedRow(mapping) {
  return element("li", {}, element("p", {}, statementOf(mapping)), element("p.why", {}, mapping.reason));
}

function followAddress() {
  const address = location.hash.slice(1);
  const conflict = conflicts[/^conflict-(\d+)$/.exec(address)?.[1] - 1];
  showTab(tabs.map(panelOf).find((id) => address === `show-${id}`) ?? "conflicts");
  if (!conflict) return;
  if (!conflictList.items.includes(conflict)) resetFilters();
  choose(conflict);
}

document.addEventListener("keydown", (event) => {
  const input = document.querySelector("[role=tabpanel]:not([hidden]) input");
  if (event.key !== "/" || !input || event.target.matches("input")) return;
  event.preventDefault();
  input.focus();
});

const byUrgency = [...mappings].sort((a, b) => !a.fate - !b.fate || b.conflicts.length - a.conflicts.length);
const unsatisfiable = [
  ...data.unsatisfiable.map((node) => ({ node: nodes[node] })),
  ...data.inSources.map((node) => ({ node: nodes[node], inSource: true })),
];
searchableList("mappings", byUrgency, statementText, mappingRow, passesMappingFilter);
searchableList("unsatisfiable", unsatisfiable, ({ node }) => searchText(node), entityRow);
searchableList("mended", data.mended, (texts) => texts.join(" "), mendedRow);
searchableList("skipped", data.skipped, (each) => `${statementText(each)} ${each.reason}`, skippedRow);
searchableList("mipps", data.mipps, String, (pair) => element("li", {}, pair.map((path) => element("p", {}, withNames(path)))));
filterConflicts();
showDecisions();
followAddress();
addEventListener("hashchange", followAddress);
