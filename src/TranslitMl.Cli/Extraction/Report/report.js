"use strict";
const CONTEXT_LENGTH = 20;
const LINES_AT_A_TIME = 200;

const byId = id => document.getElementById(id);
const table = document.querySelector("#terms tbody");
const rows = new Map([...table.rows].map(row => [row.cells[0].textContent, row]));
const marks = Map.groupBy(document.querySelectorAll("#text mark"), mark => mark.textContent);
const hasSeveralFiles = document.querySelectorAll("#text h2").length > 1;
const summary = byId("summary").value;
let chosen = null;

// Text only ever enters the page through textContent, so it cannot become markup.
function element(name, className, text) {
  return Object.assign(document.createElement(name), { className, textContent: text });
}

// "sariputra" finds Śāriputra.
const plain = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const searchable = new Map([...rows.values()].map(row => [row, plain([0, 3, 4, 5].map(column => row.cells[column].textContent).join("\n"))]));

byId("search").addEventListener("input", event => {
  const query = plain(event.target.value.trim());
  let shown = 0;
  for (const [row, text] of searchable) {
    row.hidden = !text.includes(query);
    shown += row.hidden ? 0 : 1;
  }
  byId("summary").value = query ? `${shown} of ${summary}` : summary;
});

for (const header of document.querySelectorAll("#terms th")) {
  header.addEventListener("click", () => {
    const numeric = "numeric" in header.dataset;
    const descending = header.ariaSort ? header.ariaSort === "ascending" : numeric;
    const compare = numeric ? (a, b) => a - b : new Intl.Collator().compare;
    const keyed = [...rows.values()].map(row => ({ row, key: row.cells[header.cellIndex].textContent.trim() }));
    keyed.sort((a, b) => !a.key - !b.key || (descending ? compare(b.key, a.key) : compare(a.key, b.key)));
    table.replaceChildren();
    keyed.forEach(({ row }) => table.append(row));
    document.querySelector("th[aria-sort]").ariaSort = null;
    header.ariaSort = descending ? "descending" : "ascending";
  });
}

function context(mark, direction) {
  const before = direction === "previousSibling";
  const room = 2 * CONTEXT_LENGTH + 1;
  let text = "";
  for (let node = mark[direction]; node && text.length < room; node = node[direction]) {
    text = before ? node.textContent.slice(-room) + text : text + node.textContent.slice(0, room);
  }
  return (before ? [...text].slice(-CONTEXT_LENGTH) : [...text].slice(0, CONTEXT_LENGTH)).join("");
}

function concordanceLine(mark) {
  const location = mark.title.split(" · ")[0];
  const place = !/^\d+$/.test(location) ? location : hasSeveralFiles ? `${mark.closest("section").dataset.file}:${location}` : `line ${location}`;
  const line = element("li", "", "");
  line.title = place;
  line.append(
    element("button", "place", place),
    element("span", "left", context(mark, "previousSibling")),
    element("b", mark.classList[0], mark.textContent),
    element("span", "right", context(mark, "nextSibling")));
  line.addEventListener("click", () => {
    document.querySelector("mark.current")?.classList.remove("current");
    mark.classList.add("current");
    mark.scrollIntoView({ block: "center" });
  });
  return line;
}

function showMoreLines() {
  const lines = byId("lines");
  const all = marks.get(chosen);
  lines.append(...all.slice(lines.children.length, lines.children.length + LINES_AT_A_TIME).map(concordanceLine));
  byId("more").hidden = lines.children.length === all.length;
}

function choose(term) {
  for (const [name, isChosen] of [[chosen, false], [term, true]]) {
    rows.get(name)?.classList.toggle("chosen", isChosen);
    marks.get(name)?.forEach(mark => mark.classList.toggle("chosen", isChosen));
  }
  chosen = term;
  const count = marks.get(term).length;
  byId("chosen").replaceChildren(element("b", "", term), `${count.toLocaleString("en")} ${count === 1 ? "occurrence" : "occurrences"}`);
  byId("lines").replaceChildren();
  showMoreLines();
}

byId("more").addEventListener("click", showMoreLines);
table.addEventListener("click", event => choose((event.target.closest("button") ?? event.target.closest("tr").cells[0]).textContent));
byId("text").addEventListener("click", event => {
  if (event.target.matches("mark")) {
    choose(event.target.textContent);
    rows.get(chosen).scrollIntoView({ block: "nearest" });
  }
});

if (rows.size > 0) {
  choose(rows.keys().next().value);
}
