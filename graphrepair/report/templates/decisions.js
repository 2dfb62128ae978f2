// The curator's decisions: "keep" or "reject", by index of mapping.

const mappings = data.mappings.map((mapping, index) => ({ ...mapping, index, conflicts: [] }));
const conflicts = data.conflicts.map((conflict, index) => ({
  ...conflict,
  number: index + 1,
  isNew: index < data.new,
  mappings: conflict.mappings.map((mapping) => mappings[mapping]),
}));
for (const conflict of conflicts) for (const mapping of conflict.mappings) mapping.conflicts.push(conflict);

const FILE_NAME = "decisions.sssom.tsv";
const STORAGE_KEY = `graphrepair decisions 1 ${data.key}`;
let decisions = new Map(remembered() ?? history.state?.[STORAGE_KEY] ?? data.inForce);

// Browsers may deny storage to a local file. The history entry then carries decisions over a reload.
function remembered() {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY));
  } catch {
    return null;
  }
}

function decided() {
  history.replaceState({ [STORAGE_KEY]: [...decisions] }, "");
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify([...decisions]));
  } catch {}
  document.dispatchEvent(new Event("decided"));
}

function toggle(mapping, verdict) {
  if (decisions.get(mapping.index) === verdict) {
    decisions.delete(mapping.index);
  } else {
    decisions.set(mapping.index, verdict);
    for (const other of mapping.overlaps) if (decisions.get(other) !== verdict) decisions.delete(other);
  }
  decided();
}

/** "settled" once a mapping of the conflict is rejected, "stuck" if all are kept, else "open". */
function stateOf(conflict) {
  const verdicts = conflict.mappings.map((mapping) => decisions.get(mapping.index));
  if (verdicts.includes("reject")) return "settled";
  return verdicts.every((verdict) => verdict === "keep") ? "stuck" : "open";
}

function decisionButtons(mapping) {
  const button = (verdict, text) => {
    const pressed = decisions.get(mapping.index) === verdict;
    const attributes = { "aria-pressed": pressed, "data-mapping": mapping.index, value: verdict };
    return element(`button.${verdict}`, { ...attributes, onclick: () => toggle(mapping, verdict) }, text);
  };
  const label = `${nodes[mapping.ends[0]].text} ${mapping.relation} ${nodes[mapping.ends[1]].text}`;
  // What a repair added is in no input, so there is nothing to protect.
  const keep = mapping.fate !== "added" && button("keep", "Keep");
  return element("span.choice", { role: "group", "aria-label": label }, keep, button("reject", "Reject"));
}

function advise(tone, ...content) {
  const advice = byId("advice");
  advice.hidden = !content.length;
  advice.className = tone;
  fill(advice, content);
}

function showDecisions() {
  for (const button of document.querySelectorAll("button[data-mapping]"))
    button.setAttribute("aria-pressed", decisions.get(Number(button.dataset.mapping)) === button.value);
  const kept = [...decisions.values()].filter((verdict) => verdict === "keep").length;
  byId("tally").textContent = decisions.size ? `${kept} kept, ${decisions.size - kept} rejected` : "No decisions yet";
  byId("download").disabled = !decisions.size && !data.inForce.length;
  const asInForce = data.inForce.every(([index, verdict]) => decisions.get(index) === verdict);
  byId("undo").hidden = asInForce && decisions.size === data.inForce.length;
  const stuck = conflicts.find((conflict) => stateOf(conflict) === "stuck");
  if (!stuck) return advise("");
  const link = element("a", { href: `#conflict-${stuck.number}` }, `conflict ${stuck.number}`);
  advise("bad", "You keep every mapping of ", link, ". No repair can do that, so let one of them go.");
}

function download() {
  const rows = mappings.map((mapping) => mapping[decisions.get(mapping.index)] ?? "");
  const href = URL.createObjectURL(new Blob([data.header, ...rows], { type: "text/tab-separated-values" }));
  element("a", { href, download: FILE_NAME }).click();
  if (byId("advice").className !== "bad")
    advise("good", data.doubtful ? "To apply them, run repair on the same files with " : "To apply them, run the same command again with ", element("code", {}, `--decisions ${FILE_NAME}`));
}

byId("download").addEventListener("click", download);
byId("undo").addEventListener("click", () => {
  if (!confirm("Undo every decision that you made in this report?")) return;
  decisions = new Map(data.inForce);
  decided();
});
document.addEventListener("decided", showDecisions);
