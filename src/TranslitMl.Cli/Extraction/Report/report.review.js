
// The reader's decisions: for each term, { accepted, original }. The browser keeps them for this report's address.

const ORIGINAL_COLUMN = 5;
const BASIS_COLUMN = 6;
const STORAGE_KEY = `translit ${location.pathname} ${document.title}`;

const shownAtFirst = new Map([...rows].map(([term, row]) => [term, {
  original: row.cells[ORIGINAL_COLUMN].textContent.trim(),
  basis: row.cells[BASIS_COLUMN].textContent.trim(),
}]));
const untouchedTally = byId("tally").textContent;
const decisions = recall();
let hasUnkeptDecisions = false;

function recall() {
  try {
    return new Map(JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "[]"));
  } catch {
    return new Map();
  }
}

function remember() {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify([...decisions]));
  } catch {
    hasUnkeptDecisions = true;
  }
}

// An original that the reader cleared is saved as an empty cell, which says that the term has none.
function glossaryRows() {
  return [...decisions]
    .filter(([term, { accepted, original }]) => accepted && (original || shownAtFirst.get(term)?.original))
    .map(([term, { original }]) => `${term}\t${original}`);
}

function termsWhere(isAccepted) {
  return [...decisions].filter(([, { accepted }]) => accepted === isAccepted).map(([term]) => term);
}

const files = {
  include: { header: [], lines: () => termsWhere(true) },
  exclude: { header: [], lines: () => termsWhere(false) },
  glossary: { header: ["term\toriginal"], lines: glossaryRows },
};

function save(name, kind) {
  const text = [...files[kind].header, ...files[kind].lines(), ""].join("\n");
  const link = element("a", "", "");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([text], { type: "text/plain;charset=utf-8" }));
  link.click();
}

function markRow(term) {
  const row = rows.get(term);
  const decision = decisions.get(term);
  const first = shownAtFirst.get(term);
  const isChanged = decision?.accepted && decision.original !== first.original;
  row.classList.toggle("accepted", decision?.accepted === true);
  row.classList.toggle("rejected", decision?.accepted === false);
  row.cells[ORIGINAL_COLUMN].textContent = isChanged ? decision.original : first.original;
  row.cells[BASIS_COLUMN].textContent = isChanged ? "user" : first.basis;
  marks.get(term).forEach(mark => mark.classList.toggle("rejected", decision?.accepted === false));
  searchable.delete(term);
}

function showTally() {
  const tally = `${termsWhere(true).length} accepted, ${termsWhere(false).length} rejected. Save`;
  byId("tally").textContent = decisions.size > 0 ? tally : untouchedTally;
  for (const button of document.querySelectorAll("#saving button")) {
    button.hidden = files[button.value].lines().length === 0;
  }
}

function showDecision() {
  const decision = decisions.get(chosen);
  byId("review").hidden = false;
  byId("original").value = decision?.accepted ? decision.original : shownAtFirst.get(chosen).original;
  byId("accept").ariaPressed = decision?.accepted === true;
  byId("reject").ariaPressed = decision?.accepted === false;
}

// The same decision a second time takes it back.
function decide(decision) {
  const earlier = decisions.get(chosen);
  if (earlier?.accepted === decision.accepted && earlier.original === decision.original) {
    decisions.delete(chosen);
  } else {
    decisions.set(chosen, decision);
  }
  remember();
  markRow(chosen);
  showDecision();
  showTally();
}

byId("original").pattern = "[^\\p{Script=Han}\\d=+@\"]*";
byId("original").title = "A Sanskrit or Pali word; empty if it is unknown";
byId("review").addEventListener("submit", event => {
  event.preventDefault();
  decide({ accepted: true, original: byId("original").value.replace(/\s+/g, " ").trim() });
});
byId("reject").addEventListener("click", () => decide({ accepted: false, original: "" }));
for (const button of document.querySelectorAll("#saving button")) {
  button.addEventListener("click", () => save(button.textContent, button.value));
}
addEventListener("beforeunload", event => {
  if (hasUnkeptDecisions) {
    event.preventDefault();
  }
});

// A report that is made again with --exclude lacks the rejected terms, whose decisions still belong in the files.
[...decisions.keys()].filter(term => rows.has(term)).forEach(markRow);
showTally();
if (rows.size > 0) {
  choose(rows.keys().next().value);
}
