// In a report, the browser remembers the decisions until they are downloaded.

const FILE_NAME = "decisions.sssom.tsv";
const STORAGE_KEY = `graphrepair decisions 1 ${data.key}`;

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

function decide(mapping, verdict) {
  decisions.delete(mapping.index);
  if (verdict) {
    decisions.set(mapping.index, verdict);
    for (const other of mapping.overlaps) if (decisions.get(other) !== verdict) decisions.delete(other);
  }
  decided();
}

function showDownload() {
  byId("download").disabled = !decisions.size && !data.inForce.length;
  const asInForce = data.inForce.every(([index, verdict]) => decisions.get(index) === verdict);
  byId("undo").hidden = asInForce && decisions.size === data.inForce.length;
  const stuck = conflicts.find((conflict) => stateOf(conflict) === "stuck");
  if (stuck) advise("bad", stuckAdvice(stuck));
  else advise("");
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
document.addEventListener("decided", showDownload);
decisions = new Map(remembered() ?? history.state?.[STORAGE_KEY] ?? data.inForce);
document.dispatchEvent(new Event("decided"));
