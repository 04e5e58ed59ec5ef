// Sorting, filtering and zooming. The pages can be read without any of it.
"use strict";

function element(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

function searchBox(label, oninput) {
  return element("input", {type: "search", placeholder: label, ariaLabel: label, oninput});
}

function addToolsBefore(target, ...tools) {
  const bar = element("div", {className: "tools"});
  bar.append(...tools);
  target.before(bar);
}

function sortBy(table, header) {
  const ascending = header.ariaSort !== "ascending";
  for (const other of table.tHead.rows[0].cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", ascending ? "ascending" : "descending");
  const compare = header.classList.contains("number")
    ? (a, b) => a.dataset.value - b.dataset.value
    : (a, b) => a.textContent.localeCompare(b.textContent, "en", {numeric: true});
  const rows = [...table.tBodies[0].rows];
  const column = header.cellIndex;
  rows.sort((a, b) => compare(a.cells[column], b.cells[column]) * (ascending ? 1 : -1));
  for (const row of rows) table.tBodies[0].append(row);
}

function makeSortable(table) {
  for (const header of table.tHead.rows[0].cells) {
    if (header.classList.contains("unsorted")) continue;
    const onclick = () => sortBy(table, header);
    header.replaceChildren(element("button", {textContent: header.textContent, onclick}));
  }
  const rows = [...table.tBodies[0].rows];
  if (rows.length <= 10) return;
  const count = element("span", {className: "faint"});
  const filter = searchBox("Filter rows", () => {
    const wanted = filter.value.toLowerCase();
    const matches = (cell) =>
      !cell.querySelector("details") && cell.textContent.toLowerCase().includes(wanted);
    for (const row of rows) row.hidden = ![...row.cells].some(matches);
    count.textContent = `${rows.filter((row) => !row.hidden).length} of ${rows.length}`;
  });
  addToolsBefore(table.parentElement, filter, count);
}

function makeZoomable(frame) {
  const svg = frame.querySelector("svg");
  const nodes = [...svg.querySelectorAll(".node")];
  const natural = svg.width.baseVal.value;
  let scale = 1;
  const centre = (x, y) => frame.scrollTo(x - frame.clientWidth / 2, y - frame.clientHeight / 2);
  const zoom = (wanted) => {
    const x = ((frame.scrollLeft + frame.clientWidth / 2) * wanted) / scale;
    const y = ((frame.scrollTop + frame.clientHeight / 2) * wanted) / scale;
    scale = wanted;
    Object.assign(svg.style, {width: `${natural * scale}px`, height: "auto"});
    centre(x, y);
  };
  const show = (node) => {
    const box = node.getBoundingClientRect();
    const origin = svg.getBoundingClientRect();
    centre(box.x + box.width / 2 - origin.x, box.y + box.height / 2 - origin.y);
  };
  const fitting = () => Math.min(1, frame.clientWidth / natural);
  const name = (node) => node.querySelector("text")?.textContent ?? "";
  const find = searchBox("Find a location", () => {
    const found = nodes.find((node) => name(node) === find.value) ??
      nodes.find((node) => find.value !== "" && name(node).includes(find.value));
    for (const node of nodes) node.classList.toggle("found", node === found);
    if (!found) return;
    zoom(1);
    show(found);
  });
  const button = (textContent, ariaLabel, wanted) =>
    element("button", {textContent, ariaLabel, onclick: () => zoom(wanted())});
  addToolsBefore(frame, button("\u2212", "Zoom out", () => scale / 1.4),
    button("+", "Zoom in", () => scale * 1.4), button("Fit", "Fit to width", fitting), find);
  // Shrink a wide graph only as far as its labels stay legible.
  const start = () => {
    zoom(Math.max(0.6, fitting()));
    show(svg.querySelector(".refuted") ?? svg.querySelector(".start") ?? svg);
  };
  const folded = frame.closest("details");
  if (folded) folded.addEventListener("toggle", start, {once: true});
  else start();
}

document.querySelectorAll("table.sortable").forEach(makeSortable);
document.querySelectorAll(".picture").forEach(makeZoomable);
