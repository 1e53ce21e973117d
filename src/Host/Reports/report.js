// Draws the tree of takes and bans. A row is made only when its parent is opened, so the size of the tree hardly matters.
"use strict";

const ROWS_AT_FIRST = 30;
const { numbers, subjects } = JSON.parse(document.getElementById("vertices").textContent);
const vertices = [];
const roots = [];
for (let i = 0; i < numbers.length; i += 4) {
  const vertex = { parent: vertices[numbers[i]], step: numbers[i + 1], seconds: numbers[i + 2] / 1e6, nodes: numbers[i + 3], children: [] };
  vertices.push(vertex);
  (vertex.parent?.children ?? roots).push(vertex);
}
for (const { parent, seconds, nodes } of backwards(vertices)) {
  if (parent) {
    parent.seconds += seconds;
    parent.nodes += nodes;
  }
}
const totalSeconds = roots.reduce((sum, root) => sum + root.seconds, 0) || 1;

function* backwards(items) {
  for (let i = items.length - 1; i >= 0; i--) yield items[i];
}

function duration(seconds) {
  const [unit, name] = [[3600, "h"], [60, "min"], [1, "s"]].find(([least]) => seconds >= least) ?? [0.001, "ms"];
  return `${Number((seconds / unit).toPrecision(3))} ${name}`;
}

function span(className, textContent) {
  return Object.assign(document.createElement("span"), { className, textContent });
}

// A step is twice the number of its subject, plus 1 for a take.
function label(vertex) {
  if (!vertex.parent) return span("root", roots.indexOf(vertex) === 0 ? "root" : "root of the enumeration");
  const side = vertex.step & 1 ? "take" : "ban";
  return span(side, `${side} ${subjects[vertex.step >> 1]}`);
}

function draw(vertex) {
  const row = document.createElement(vertex.children.length ? "summary" : "div");
  row.className = "row";
  row.style.setProperty("--heat", Math.sqrt(vertex.seconds / totalSeconds));
  const nodes = `${vertex.nodes.toLocaleString("en")} ${vertex.nodes === 1 ? "node" : "nodes"}`;
  row.append(label(vertex), span("cost", `${nodes} · ${duration(vertex.seconds)}`));
  if (!vertex.children.length) return row;
  vertex.details = document.createElement("details");
  vertex.details.append(row);
  vertex.details.addEventListener("toggle", () => drawChildren(vertex));
  return vertex.details;
}

function drawChildren(vertex) {
  if (vertex.details.childElementCount === 1) {
    vertex.details.append(...vertex.children.sort((a, b) => (b.step & 1) - (a.step & 1)).map(draw));
  }
}

document.getElementById("tree").append(...(roots.length ? roots.map(draw) : ["Nothing to show yet."]));

// Open the costliest rows first.
const unopened = roots.filter((root) => root.details);
for (let rows = roots.length; unopened.length && rows < ROWS_AT_FIRST; ) {
  const vertex = unopened.sort((a, b) => a.seconds - b.seconds).pop();
  drawChildren(vertex);
  vertex.details.open = true;
  rows += vertex.children.length;
  unopened.push(...vertex.children.filter((child) => child.details));
}
