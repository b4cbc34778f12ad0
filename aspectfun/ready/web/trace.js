// Only the rows in view are elements, so the size of a trace hardly matters.
const HEIGHT = 20, LEVELS = 60;
const { calls } = content, { parents, ends } = nesting(calls), tree = byId("tree");
const folded = new Uint8Array(calls.length);
let visible = [], matches = [], matched = new Set(), current = -1, texts = null;

function row(at, position) {
  const [depth, name, args, result, deeper] = calls[at], inner = ends[at] - at - 1;
  const made = element("div", matched.has(at) ? "row match" : "row", "");
  Object.assign(made.style, { top: `${position * HEIGHT}px`, paddingLeft: `${Math.min(depth, LEVELS) * 16}px` });
  made.id = `call${at}`;
  made.setAttribute("role", "treeitem");
  made.setAttribute("aria-level", depth + 1);
  made.setAttribute("aria-selected", at === current);
  if (inner) made.setAttribute("aria-expanded", !folded[at]);
  const handle = element("span", "handle", inner ? (folded[at] ? "▸" : "▾") : "");
  handle.onclick = () => { folded[at] ^= inner > 0; select(at); };
  made.append(handle, element("span", "aside", depth > LEVELS ? `[${depth + 1}] ` : ""));
  made.append(element("span", "name", name), ` ${args}`);
  made.append(result === null ? element("span", "open", "  [open]") : element("span", "result", ` = ${result}`));
  if (folded[at] && inner) made.append(element("span", "aside", `  ${grouped(inner)} within`));
  if (deeper) made.append(element("span", "aside", "  deeper calls left out"));
  return made;
}

function draw() {
  const first = Math.max(Math.floor(tree.scrollTop / HEIGHT) - 10, 0);
  const shown = visible.slice(first, first + Math.ceil(innerHeight / HEIGHT) + 20);
  byId("rows").replaceChildren(...shown.map((at, offset) => row(at, first + offset)));
}

// Lays the tree out again, with this call unfolded into view.
function select(chosen) {
  current = chosen;
  for (let at = chosen < 0 ? -1 : parents[chosen]; at >= 0; at = parents[at]) folded[at] = 0;
  visible = [];
  for (let at = 0; at < calls.length; at = folded[at] ? ends[at] : at + 1) visible.push(at);
  byId("rows").style.height = `${visible.length * HEIGHT}px`;
  const top = visible.indexOf(chosen) * HEIGHT;
  if (top >= 0 && (top < tree.scrollTop || top + HEIGHT > tree.scrollTop + tree.clientHeight)) {
    tree.scrollTop = top - tree.clientHeight / 2;
  }
  tree.setAttribute("aria-activedescendant", `call${chosen}`);
  draw();
}

function jump(step) {
  const next = step > 0 ? matches.find((at) => at > current) : matches.findLast((at) => at < current);
  select(next ?? matches.at(step > 0 ? 0 : -1) ?? -1);
  const count = `${grouped(matches.indexOf(current) + 1)} of ${grouped(matches.length)}`;
  byId("found").value = !byId("search").value ? "" : matches.length ? count : "no match";
}

byId("search").oninput = ({ target }) => {
  texts ??= calls.map(([, name, args, result]) => `${name} ${args} ${result === null ? "[open]" : `= ${result}`}`);
  matches = target.value ? [...texts.keys()].filter((at) => texts[at].includes(target.value)) : [];
  matched = new Set(matches);
  current = -1;
  jump(1);
};
byId("search").onkeydown = (event) => { if (event.key === "Enter") jump(event.shiftKey ? -1 : 1); };
byId("next").onclick = () => jump(1);
byId("previous").onclick = () => jump(-1);
byId("fold").onclick = () => { folded.fill(1); select(-1); };
byId("unfold").onclick = () => { folded.fill(0); select(current); };
byId("innermost").hidden = content.innermost < 0;
byId("innermost").onclick = () => select(content.innermost);
tree.onkeydown = (event) => {
  if (!event.key.startsWith("Arrow") || !calls.length) return;
  event.preventDefault();
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (step || current < 0) return select(visible[visible.indexOf(current) + (step ?? 1)] ?? current);
  const leaving = event.key === "ArrowLeft" && (folded[current] || ends[current] === current + 1);
  folded[current] = event.key === "ArrowLeft";
  select(leaving && parents[current] >= 0 ? parents[current] : current);
};
tree.onscroll = onresize = draw;
select(-1);
