// The facts and axioms of a proof, with those marked that a repair removed or that are probably at fault.

const removedAxioms = new Set(data.removedAxioms.flatMap(({ axioms }) => axioms));

const axiomTexts = (axioms) => axioms.map((axiom) => data.axioms[axiom]);
const factsOf = (conflict) => conflict.axioms.slice(0, conflict.facts);
const axiomsOf = (conflict) => conflict.axioms.slice(conflict.facts);

/** The suspects are those of the conflict's cause, unless that blames the whole proof. */
function axiomTag(axiom, { cause } = {}) {
  if (removedAxioms.has(axiom)) return element("span.tag.removed", {}, "removed");
  return cause?.singlesOut && cause.axioms.includes(axiom) && element("span.tag.suspect", {}, "suspect");
}

function axiomRow(axiom, conflict) {
  const tag = axiomTag(axiom, conflict);
  return element("li", {}, withNames(data.axioms[axiom]), tag && [" ", tag]);
}

const axiomList = (axioms, conflict) => element("ul.axioms", {}, axioms.map((axiom) => axiomRow(axiom, conflict)));

const titledAxioms = (title, axioms, conflict) => axioms.length > 0 && [element("h3", {}, title), axiomList(axioms, conflict)];

/** How many facts and axioms a proof has, as in "2 facts and 1 axiom". */
function premisesCount(conflict) {
  const counts = [[conflict.facts, "fact"], [axiomsOf(conflict).length, "axiom"]];
  return counts.filter(([count]) => count).map((each) => counted(...each)).join(" and ");
}

/** From the unsatisfiable entity along the axioms and mappings that start at each name; disjointness comes last. */
function inStoryOrder(conflict) {
  const key = ({ text, home }) => `${home} ${text}`;
  const onward = new Map();
  const link = (from, next) => onward.set(from, [...(onward.get(from) ?? []), next]);
  for (const [first, second] of conflict.mappings.map(({ ends }) => ends.map((end) => key(nodes[end])))) {
    link(first, { names: [second] });
    link(second, { names: [first] });
  }
  for (const axiom of axiomsOf(conflict).filter((axiom) => !data.axioms[axiom].includes("Disjoint"))) {
    const [subject, ...names] = [...data.axioms[axiom].matchAll(QUALIFIED)].map((found) => key(entityIn(found)));
    link(subject, { axiom, names });
  }
  const told = new Set();
  for (const pending = [{ names: [key(nodes[conflict.entity])] }]; pending.length; ) {
    const { axiom, names } = pending.pop();
    if (axiom !== undefined) told.add(axiom);
    for (const name of names) {
      pending.push(...(onward.get(name) ?? []));
      onward.delete(name);
    }
  }
  return [...new Set([...told, ...axiomsOf(conflict)])];
}
