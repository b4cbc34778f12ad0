"use strict";
const byId = (id) => document.getElementById(id);
const content = JSON.parse(byId("content").textContent);
const grouped = (number) => number.toLocaleString("en");

function element(tag, className, text) {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

// For items that each come before those within them: the parent of each, and the position after its last descendant.
function nesting(items) {
  const parents = new Int32Array(items.length), ends = new Int32Array(items.length).fill(items.length), above = [];
  items.forEach(([depth], at) => {
    while (above.length > depth) ends[above.pop()] = at;
    parents[at] = above.length ? above.at(-1) : -1;
    above.push(at);
  });
  return { parents, ends };
}

byId("remarks").textContent = content.remarks.join("\n");
