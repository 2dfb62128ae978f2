// The mappings, the conflicts, and the curator's decisions by index of mapping: "keep", "reject", or "<" or ">" to weaken.
// What a click does is `decide`, which a report and a live page each have their own of.

const mappings = data.mappings.map((mapping, index) => ({ ...mapping, index, conflicts: [] }));
const conflicts = [];
const WEAKENINGS = { "<": "Narrower", ">": "Broader" };
let decisions = new Map(data.inForce);

function takeConflicts(rows) {
  for (const row of rows) {
    const conflict = { ...row, number: conflicts.length + 1, isNew: conflicts.length < data.new, mappings: row.mappings.map((index) => mappings[index]) };
    for (const mapping of conflict.mappings) mapping.conflicts.push(conflict);
    conflicts.push(conflict);
  }
}
takeConflicts(data.conflicts);

const canWeaken = (mapping) => data.live && mapping.relation === "≡";

/** "settled" once a mapping of the conflict is rejected or weakened enough, "stuck" if all are kept, else "open". */
function stateOf(conflict) {
  const verdicts = conflict.mappings.map((mapping) => decisions.get(mapping.index));
  if (verdicts.includes("reject") || conflict.hasEnded) return "settled";
  return verdicts.every((verdict) => verdict === "keep") || conflict.isKept ? "stuck" : "open";
}

function decisionButtons(mapping) {
  const [subject, object] = mapping.ends.map((end) => nodes[end].text);
  const button = (verdict, kind, text, title) => {
    const isPressed = () => decisions.get(mapping.index) === verdict;
    const attributes = { "aria-pressed": isPressed(), "data-mapping": mapping.index, value: verdict, ...(title && { title }) };
    return element(`button.${kind}`, { ...attributes, onclick: () => decide(mapping, isPressed() ? null : verdict) }, text);
  };
  // What a repair added is in no input, so there is nothing to protect.
  const keep = mapping.fate !== "added" && button("keep", "keep", "Keep");
  const weaken = canWeaken(mapping) && Object.entries(WEAKENINGS).map(([verdict, word]) => button(verdict, "weaken", word, `${subject} is ${word.toLowerCase()} than ${object}`));
  return element("span.choice", { role: "group", "aria-label": `${subject} ${mapping.relation} ${object}` }, keep, weaken, button("reject", "reject", "Reject"));
}

function advise(tone, ...content) {
  const advice = byId("advice");
  advice.hidden = !content.length;
  advice.className = tone;
  fill(advice, content);
}

const conflictLink = ({ number }) => element("a", { href: `#conflict-${number}` }, `conflict ${number}`);
const stuckAdvice = (conflict) => ["You keep every mapping of ", conflictLink(conflict), ". No repair can do that, so let one of them go."];

document.addEventListener("decided", () => {
  for (const button of document.querySelectorAll("button[data-mapping]"))
    button.setAttribute("aria-pressed", decisions.get(Number(button.dataset.mapping)) === button.value);
  const [kept, rejected] = ["keep", "reject"].map((verdict) => [...decisions.values()].filter((each) => each === verdict).length);
  const weakened = decisions.size - kept - rejected;
  byId("tally").textContent = decisions.size ? `${kept} kept, ${rejected} rejected${weakened ? `, ${weakened} weakened` : ""}` : "No decisions yet";
});
