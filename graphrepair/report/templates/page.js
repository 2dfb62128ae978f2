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
  if (id === "faults" && !matchingRoots) filterFaults();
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

function searchableList(id, items, textOf, rowOf, passes = () => true, arrange = (shown) => shown) {
  const [input, select, rows] = ["input", "select", ".rows"].map((part) => byId(id).querySelector(part));
  const [list, search] = [new LazyList(rows, rowOf), searcher(items, textOf)];
  const update = () => list.show(arrange(search(input.value).filter((item) => passes(item, select?.value))));
  byId(id).addEventListener("input", update);
  byId(`tab-${id}`)?.addEventListener("click", update);
  update();
}

function passesMappingFilter(mapping, which) {
  if (which === "doubtful") return mapping.probability < data.doubtful;
  if (which === "conflicting") return mapping.conflicts.length > 0;
  if (which === "passing") return onlyPassesOn(mapping);
  return !which || (which === "changed" ? mapping.fate : (decisions.get(mapping.index) ?? "undecided") === which);
}

function mendedRow([summary, ...said]) {
  return element("li", {}, element("p", {}, withNames(summary)), said.map((text) => element("p.why", {}, withNames(text))));
}

function skippedRow(mapping) {
  const wantsFlag = !data.withFacts && mapping.ends.every((end) => nodes[end].individual) && !mapping.reason.includes("--individuals");
  const hint = wantsFlag && ["; ", element("code", {}, "--individuals"), " takes it in"];
  return element("li", {}, element("p", {}, statementOf(mapping)), element("p.why", {}, mapping.reason, hint));
}

function followAddress() {
  const [, kind, name] = /^#(\w+)-(.+)$/.exec(location.hash) ?? [];
  const numbered = (wanted, items) => kind === wanted && items[name - 1];
  const [conflict, cause, root] = [numbered("conflict", conflicts), numbered("cause", causes), numbered("root", roots)];
  const panels = tabs.map(panelOf);
  const first = causes.length && !conflicts.length && !data.doubtful ? "faults" : panels[0];
  if (first) showTab(conflict ? "conflicts" : cause || root ? "faults" : kind === "show" && panels.includes(name) ? name : first);
  if (cause || root) goToFault(cause || root.cause, root);
  if (conflict) choose(conflict);
}

document.addEventListener("keydown", (event) => {
  const input = document.querySelector("[role=tabpanel]:not([hidden]) input");
  if (event.key !== "/" || !input || event.target.matches("input")) return;
  event.preventDefault();
  input.focus();
});

// The lists stick below the tabs, which may take several lines.
new ResizeObserver(([{ target }]) => document.body.style.setProperty("--nav", `${target.offsetHeight}px`)).observe(document.querySelector("nav"));

// An audit's mappings come in their order.
const byUrgency = data.doubtful ? mappings : [...mappings].sort((a, b) => !a.fate - !b.fate || b.conflicts.length - a.conflicts.length);
searchableList("mappings", byUrgency, (each) => `${statementText(each)} ${signalText(each)}`, mappingRow, passesMappingFilter);
searchableList("unsatisfiable", unsatisfiableEntities(), ({ node }) => searchText(node), entityRow, passesEntityFilter);
searchableList("removed-axioms", removals, removalText, removalRow, undefined, underReasons);
searchableList("mended", data.mended, (texts) => texts.join(" "), mendedRow);
searchableList("skipped", data.skipped, (each) => `${statementText(each)} ${each.reason}`, skippedRow);
searchableList("mipps", data.mipps, String, (pair) => element("li", {}, pair.map((path) => element("p", {}, withNames(path)))));
filterConflicts();
followAddress();
addEventListener("hashchange", () => {
  const before = document.querySelector("[role=tab][aria-selected=true]");
  scrollTo(0, 0);
  followAddress();
  // The link that led here is hidden with its tab, and would take the keyboard's place with it.
  const now = document.querySelector("[role=tab][aria-selected=true]");
  if (now !== before) now.focus({ preventScroll: true });
});
