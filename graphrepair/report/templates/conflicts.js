// The list of conflicts, in which those of one cause are one entry that opens, and the conflict that is shown.

const STATE_TAGS = { open: "", settled: "settled", stuck: "all kept" };
const ELSEWHERE = "That would settle this conflict, but what the repair changed is in other conflicts too.";
const KINDS = {
  "": () => true,
  new: (conflict) => conflict.isNew,
  class: (conflict) => !conflict.property && !conflict.inconsistent && conflict.merged === null && conflict.superclass === null,
  property: (conflict) => conflict.property,
  facts: (conflict) => conflict.inconsistent,
  passing: (conflict) => conflict.passesOn,
  own: (conflict) => !conflict.passesOn,
  beyond: (conflict) => !conflict.paths.length,
  merge: (conflict) => conflict.merged !== null,
  subsumption: (conflict) => conflict.superclass !== null,
};

const worstConflict = greatestToll(conflicts);
const conflictList = new Listbox("conflict-list", "row", conflictRow, choose);
const searchConflicts = searcher(conflicts, proofText);
let onlyWith;
let matching = [];

for (const { conflicts: members, mapping, cause } of data.groups) {
  const group = { mapping: mappings[mapping], cause, size: members.length, isOpen: false };
  for (const member of members) conflicts[member].group = group;
}

function proofText({ entity, summary, mappings, axioms }) {
  return [searchText(nodes[entity]), summary, ...mappings.map(statementText), ...axiomTexts(axioms)].join(" ");
}

function headline(conflict) {
  if (conflict.inconsistent && !nodes[conflict.entity].individual) return "Everything";
  return [nameOf(nodes[conflict.entity]), changeOfHierarchy(conflict)];
}

function stateTag(conflict) {
  const state = stateOf(conflict);
  return element(`span.tag.state.${state}`, {}, STATE_TAGS[state]);
}

function newTag({ isNew }) {
  return isNew && element("span.tag.new", {}, "new");
}

const inconsistentTag = ({ inconsistent }) => inconsistent && element("span.tag.bad", {}, "no model");
const passingTag = (passesOn) => passesOn && element("span.tag.passing", {}, "ontology's fault");

function conflictRow(conflict) {
  // Many conflicts share an entity, so a row also names what its mappings join.
  const joined = new Set(conflict.mappings.flatMap(({ ends }) => ends.map((end) => nodes[end].text)));
  for (const named of [conflict.entity, conflict.merged, conflict.superclass]) if (joined.size > 1) joined.delete(nodes[named]?.text);
  const via = `via ${[...joined].join(", ")}`;
  const tags = [newTag(conflict), inconsistentTag(conflict), passingTag(conflict.passesOn), stateTag(conflict)];
  return [
    element("span.title", {}, headline(conflict), tags.map((tag) => tag && [" ", tag])),
    element("span.via", { title: via }, via),
    element("span.facts", {}, tollBar(conflict.affected, worstConflict, conflict.atLeast), counted(conflict.mappings.length, "mapping")),
    conflict.followers > 0 && opener(conflict),
  ];
}

function opener({ group, followers }) {
  const onclick = () => setOpen(group, !group.isOpen);
  return element(`span.opener.${group.isOpen ? "opened" : ""}`, { onclick }, `${followers.toLocaleString("en")} more with this cause`);
}

/** Lists the first matching conflict of each group, and under it the others if the group is open. */
function listConflicts() {
  const entries = [...Map.groupBy(matching, (conflict) => conflict.group ?? conflict).values()];
  for (const members of entries) members.forEach((each, place) => Object.assign(each, { isMember: place > 0, followers: place ? 0 : members.length - 1 }));
  conflictList.show(entries.flatMap((members) => (members[0].group?.isOpen ? members : [members[0]])));
  return entries.length;
}

function setOpen(group, isOpen) {
  const [{ selected }, { scrollTop }] = [conflictList, conflictList.box];
  const position = conflictList.items.findIndex((each) => each.group === group);
  group.isOpen = isOpen;
  listConflicts();
  conflictList.list.reach(position);
  conflictList.box.scrollTop = scrollTop;
  openConflict(conflictList.items.includes(selected) ? selected : conflictList.items[position]);
}

function filterConflicts() {
  const [kind, state] = [KINDS[byId("conflict-kind").value], byId("conflict-state").value];
  matching = searchConflicts(byId("conflict-search").value).filter(
    (each) => kind(each) && (!state || stateOf(each) === state) && (!onlyWith || each.mappings.includes(onlyWith)),
  );
  const [all, entries] = [counted(conflicts.length, "root conflict"), listConflicts()];
  const causes = entries < matching.length ? ` with ${counted(entries, "cause")}` : "";
  byId("conflict-count").textContent =
    matching.length === conflicts.length ? `${all}${causes}, ${data.new ? "new" : "worst"} first` : `${matching.length.toLocaleString("en")} of ${all}`;
  byId("conflict-mapping").hidden = !onlyWith;
  fill(byId("conflict-mapping"), onlyWith && statementOf(onlyWith));
  openConflict(matching[0]);
}

function resetFilters(mapping) {
  onlyWith = mapping;
  for (const { group } of mapping?.conflicts ?? []) if (group) group.isOpen = true;
  for (const control of ["search", "kind", "state"]) byId(`conflict-${control}`).value = "";
  filterConflicts();
}

function choose(conflict) {
  if (!matching.includes(conflict)) resetFilters();
  if (conflict.isMember && !conflict.group.isOpen) setOpen(conflict.group, true);
  openConflict(conflict);
  history.replaceState(history.state, "", `#conflict-${conflict.number}`);
}

function openConflict(conflict) {
  conflictList.select(conflict);
  if (!conflict) {
    const text = conflicts.length ? "No conflict matches the search and the filters." : "There is no conflict to show.";
    return fill(byId("conflict"), element("p.nothing", {}, text));
  }
  showConflict(byId("conflict"), conflict);
}

function showConflict(card, conflict) {
  const toll = conflict.affected > 0 && `takes down ${conflict.atLeast ? "at least " : ""}${conflict.affected.toLocaleString("en")} of the ${data.unsatisfiable.length.toLocaleString("en")} unsatisfiable entities`;
  const facts = [`Conflict ${conflict.number}`, conflict.isNew && "new since the baseline", conflict.inconsistent && "leaves no model", toll];
  if (conflict.passesOn) conflict.cause ??= causeBehind(conflict);
  showProof(card, conflict, facts, explanation(conflict));
}

function explanation(conflict) {
  const group = (title, rows) => rows.length > 0 && [element("h3", {}, title), element("ul.members", {}, rows)];
  const changed = conflict.mappings.filter((mapping) => mapping.fate);
  const done = [...changed.map(member), ...conflict.axioms.filter((axiom) => removedAxioms.has(axiom)).map((axiom) => axiomRow(axiom))];
  const others = conflict.mappings.filter((mapping) => !mapping.fate);
  const demand = (others.length > 1 ? "One of these has to go" : "This has to go") + (conflict.passesOn ? ", unless that is mended" : "");
  const drawn = isDrawn(conflict);
  const axioms = axiomsOf(conflict);
  const summary = element("summary", {}, `${counted(axioms.length, "axiom")} of the ontologies`);
  return [
    conflict.passesOn && passingNote(conflict),
    conflict.group && causeNote(conflict),
    drawn && titledAxioms("The facts", factsOf(conflict), conflict),
    group("What the repair did", done),
    group(done.length ? "Could have gone instead" : demand, others.map(member)),
    others.length > 0 && changed.some((mapping) => mapping.conflicts.length > 1) && element("p.hint", {}, ELSEWHERE),
    !data.live && element("p.hint", {}, "Keep protects a mapping in the next run, and Reject removes it. Download your decisions to apply them."),
    drawn && axioms.length > 0 && element("details", {}, summary, axiomList(axioms, conflict)),
  ];
}

function causeNote(conflict) {
  const { mapping, size } = conflict.group;
  const onclick = () => {
    showTab("conflicts");
    choose(conflict);
    setOpen(conflict.group, true);
    conflictList.box.focus();
  };
  const shared = mapping ? [" share the mapping ", statementOf(mapping)] : " pass on the same fault";
  return element("p.callout.shared", {}, element("button.link", { onclick }, `These ${counted(size, "conflict")}`), shared, ".");
}

function passingNote({ cause, mappings }) {
  const link = element("a", { href: cause ? `#cause-${cause.number}` : "#show-faults" }, "See what to change in the ontology");
  const subject = mappings.length > 1 ? "These mappings only pass" : "This mapping only passes";
  const text = `${subject} on an ontology's own fault. With that mended, the conflict is gone. `;
  return element("p.callout.passing", {}, text, causes.length > 0 && [link, "."]);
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

const onlyPassesOn = ({ conflicts }) => conflicts.length > 0 && conflicts.every((conflict) => conflict.passesOn);

function mappingRow(mapping) {
  const onclick = () => {
    showTab("conflicts");
    resetFilters(mapping);
    conflictList.box.focus();
  };
  const count = mapping.conflicts.length;
  const link = count > 0 && element("button.link", { onclick }, `in ${counted(count, "conflict")}`);
  // A mapping that only the decisions file names has no confidence of its own.
  const confidence = (count > 0 || mapping.fate || mapping.signals) && element("span", {}, `confidence ${mapping.confidence}`);
  return element(
    `li.mapping.${mapping.fate ?? ""}`,
    { "data-row": mapping.index },
    element("p.said", {}, chanceOf(mapping), statementOf(mapping), " ", fateTag(mapping), newTag(mapping)),
    mapping.reason && element("p.why", {}, withNames(mapping.reason)),
    signalsOf(mapping),
    termList(mapping.ends.map((end) => nodes[end])),
    element("p.facts", {}, confidence, link, passingTag(onlyPassesOn(mapping))),
    decisionButtons(mapping),
  );
}

for (const control of ["search", "kind", "state"]) byId(`conflict-${control}`).addEventListener("input", filterConflicts);
byId("conflict-mapping").addEventListener("click", () => {
  resetFilters();
  conflictList.box.focus();
});
conflictList.box.addEventListener("keydown", (event) => {
  const group = conflictList.selected?.group;
  const isOpen = { ArrowRight: true, ArrowLeft: false, Enter: !group?.isOpen }[event.key];
  if (group && isOpen !== undefined) setOpen(group, isOpen);
});
// Rows stay in the list when a decision changes their state, so that nothing moves under the curator's hand.
document.addEventListener("decided", () => {
  conflictList.box.querySelectorAll(".state").forEach((tag, position) => {
    const conflict = conflictList.items[position];
    if (!tag.classList.contains(stateOf(conflict))) tag.replaceWith(stateTag(conflict));
  });
});
