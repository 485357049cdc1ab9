"use strict";
const CONTEXT_LENGTH = 20;
const LINES_AT_A_TIME = 200;
const MOST_CHAPTERS = 3000;
const READING_COLUMN = 4;
const CBETA_READER = "https://cbetaonline.dila.edu.tw/zh/";
const CBETA_LINE = /^[A-Z]{1,2}\d{2,3}n[A-Za-z]?\d{3,4}[A-Za-z_]?p[a-z\d]\d{3}[a-z]\d{2}$/;

const byId = id => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const table = document.querySelector("#terms tbody");
const rows = new Map([...table.rows].map(row => [row.cells[0].textContent, row]));
const notes = new Map([...rows.keys()].map((term, index) => [term, data.terms[index]]));
const marks = Map.groupBy(document.querySelectorAll("#text mark"), mark => mark.textContent);
const hasSeveralFiles = document.querySelectorAll("#text h2").length > 1;
const summary = byId("summary").value;
let chosen = null;

// Text only ever enters the page through textContent, so it cannot become markup.
function element(name, className, text) {
  return Object.assign(document.createElement(name), { className, textContent: text });
}

// Searching

// "sariputra" finds Śāriputra, and 舍卫 finds 舍衛. Marks include the variation selectors.
function plain(text) {
  const letters = text.normalize("NFD").replace(/[\p{M}\p{Cf}]/gu, "").toLowerCase();
  return [...letters].map(letter => data.variants[letter] ?? letter).join("");
}

// "Shariputra" and "bodhi-satva" find their words too.
function conventional(text) {
  const word = plain(text).replace(/[ -]/g, "");
  return data.conventions.reduce((key, [typed, meant]) => key.replaceAll(typed, meant), word);
}

function searchKeys(term) {
  const row = rows.get(term);
  const { origins, spellings } = notes.get(term);
  const words = origins.flatMap(origin => [origin.word, origin.form, origin.pali ?? ""]);
  const shown = [term, row.cells[3].textContent, row.cells[READING_COLUMN].textContent, row.cells[5].textContent];
  return {
    text: plain([...shown, ...words].join("\n")),
    words: conventional(words.join("\n")),
    spellings: spellings.map(plain),
  };
}

const searchable = new Map();

byId("search").addEventListener("input", event => {
  const query = plain(event.target.value.trim());
  const word = conventional(query) || query;
  let shown = 0;
  for (const [term, row] of rows) {
    if (!searchable.has(term)) {
      searchable.set(term, searchKeys(term));
    }
    const keys = searchable.get(term);
    row.hidden = !(keys.text.includes(query) || keys.words.includes(word) || keys.spellings.includes(query));
    shown += row.hidden ? 0 : 1;
  }
  byId("summary").value = query ? `${shown} of ${summary}` : summary;
});

// Sorting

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

// Moving about

// A narrow screen shows the terms or the text, and a wide one both.
function showPane(name) {
  document.body.dataset.pane = name;
  for (const button of byId("panes").children) {
    button.ariaPressed = button.value === name;
  }
}

function reveal(node, block) {
  showPane("text");
  node.scrollIntoView({ block });

  // Sections that were out of view have only now been laid out, which may have moved the node.
  requestAnimationFrame(() => node.scrollIntoView({ block }));
}

const headings = [...document.querySelectorAll(hasSeveralFiles ? "#text :is(h2, h3)" : "#text h3")];
const chapters = headings.length > MOST_CHAPTERS ? headings.filter(heading => heading.matches("h2")) : headings;
for (const [index, heading] of chapters.entries()) {
  const text = [...heading.childNodes].filter(node => node.nodeName !== "SMALL").map(node => node.textContent).join("");
  byId("chapters").add(new Option(hasSeveralFiles && heading.matches("h3") ? `\u3000${text}` : text, index));
}
byId("chapters").hidden = chapters.length < 2;
byId("chapters").addEventListener("change", event => {
  if (event.target.value) {
    reveal(chapters[event.target.value], "start");
  }
});
for (const button of byId("panes").children) {
  button.addEventListener("click", () => showPane(button.value));
}

// The chosen term

function context(mark, direction) {
  const before = direction === "previousSibling";
  const room = 2 * CONTEXT_LENGTH + 1;
  let text = "";
  for (let node = mark[direction]; node && text.length < room; node = node[direction]) {
    const more = node.nodeName === "SMALL" ? "" : node.textContent;
    text = before ? more.slice(-room) + text : text + more.slice(0, room);
  }
  return (before ? [...text].slice(-CONTEXT_LENGTH) : [...text].slice(0, CONTEXT_LENGTH)).join("");
}

function readerLink(location) {
  return Object.assign(element("a", "reader", "CBETA"), {
    href: CBETA_READER + location,
    target: "_blank",
    rel: "noreferrer",
    title: "This line in CBETA's online reader",
  });
}

function concordanceLine(mark) {
  const location = mark.title.split(" · ")[0];
  const numbered = hasSeveralFiles ? `${mark.closest("section").dataset.file}:${location}` : `line ${location}`;
  const place = /^\d+$/.test(location) ? numbered : location;
  const line = element("li", "", "");
  line.title = place;
  line.append(
    element("button", "place", place),
    element("span", "left", context(mark, "previousSibling")),
    element("b", mark.classList[0], mark.textContent),
    element("span", "right", context(mark, "nextSibling")),
    CBETA_LINE.test(location) ? readerLink(location) : "");
  line.addEventListener("click", event => {
    if (!event.target.matches("a")) {
      document.querySelector("mark.current")?.classList.remove("current");
      mark.classList.add("current");
      reveal(mark, "center");
    }
  });
  return line;
}

function showMoreLines() {
  const lines = byId("lines");
  const all = marks.get(chosen);
  lines.append(...all.slice(lines.children.length, lines.children.length + LINES_AT_A_TIME).map(concordanceLine));
  byId("more").hidden = lines.children.length === all.length;
}

// A character, the letters that it writes, the reading meant, and its other readings.
function soundColumn(character, letters, [meant = "", ...others]) {
  const column = element("li", character ? "" : "unwritten", "");
  column.append(
    element("b", "", character),
    element("i", "", letters),
    element("span", "", meant),
    element("small", "", others.length > 0 ? `or ${others.join(", ")}` : ""));
  return column;
}

function soundColumns({ alignment, readings }) {
  const syllables = [...alignment];
  const columns = [];
  const addUnwritten = () => {
    while (syllables[0]?.[0] === "") {
      columns.push(soundColumn("", `(${syllables.shift()[1]})`, []));
    }
  };
  for (const [character, ...sounds] of readings) {
    addUnwritten();
    columns.push(soundColumn(character, syllables[0]?.[0] === character ? syllables.shift()[1] : "", sounds));
  }
  addUnwritten();
  return columns;
}

function originLine({ word, form, pali, kind, basis, confidence }, index) {
  const facts = [
    form !== word && form !== pali && `Sanskrit ${form}`,
    pali && pali !== word && `Pali ${pali}`,
    kind,
    index === 0 ? `${basis}, confidence ${confidence.toFixed(2)}` : basis,
  ];
  const line = element("li", "", index === 0 ? "" : "elsewhere ");
  line.append(element("i", "", word), ["", ...facts.filter(Boolean)].join(" · "));
  return line;
}

function choose(term) {
  for (const [name, isChosen] of [[chosen, false], [term, true]]) {
    rows.get(name)?.classList.toggle("chosen", isChosen);
    marks.get(name)?.forEach(mark => mark.classList.toggle("chosen", isChosen));
  }
  chosen = term;
  const count = marks.get(term).length;
  const { origins } = notes.get(term);
  const occurrences = `${count.toLocaleString("en")} ${count === 1 ? "occurrence" : "occurrences"}`;
  byId("chosen").replaceChildren(element("b", "", term), occurrences);
  byId("sounds").replaceChildren(...soundColumns(notes.get(term)));
  const known = origins.length > 0 ? origins.map(originLine) : [element("li", "", "Original unknown")];
  byId("origins").replaceChildren(...known);
  byId("lines").replaceChildren();
  byId("lines").parentElement.scrollTop = 0;
  showMoreLines();
  showDecision();
}

byId("more").addEventListener("click", showMoreLines);
table.addEventListener("click", event => {
  choose((event.target.closest("button") ?? event.target.closest("tr").cells[0]).textContent);
});
byId("text").addEventListener("click", event => {
  if (event.target.matches("mark")) {
    choose(event.target.textContent);
    rows.get(chosen).scrollIntoView({ block: "nearest" });
  }
});
