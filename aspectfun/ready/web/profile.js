// A flame is as wide as the calls on its stack and on those above it. One too narrow to see is not made.
const HEIGHT = 22, NARROWEST = 0.1;
const { names, stacks, rows } = content, { parents, ends } = nesting(stacks);
const totals = stacks.map(([, , count]) => count), all = totals.reduce((sum, count) => sum + count, 0);
for (let at = stacks.length - 1; at >= 0; at--) if (parents[at] >= 0) totals[parents[at]] += totals[at];
const share = (count) => `${(100 * count / all).toFixed(1)}%`;
const HINT = "A bar is as wide as the calls of its function and of those below it. Click one to look closer.";
let focus = -1;

function flame(at, left, width) {
  const [depth, number, count] = stacks[at], name = names[number], wanted = byId("search").value;
  const made = element("button", wanted && name.includes(wanted) ? "flame match" : "flame", name);
  const hue = [...name].reduce((hash, letter) => (hash * 31 + letter.codePointAt(0)) % 997, 0) % 45;
  Object.assign(made.style, { top: `${depth * HEIGHT}px`, left: `${left}%`, width: `${width}%` });
  made.style.background = `hsl(${hue + 8} 92% 72%)`;
  made.title = `${name}: ${grouped(count)} calls here, ${grouped(totals[at])} with those below (${share(totals[at])})`;
  made.onmouseenter = made.onfocus = () => { byId("detail").textContent = made.title; };
  made.onclick = () => { focus = at; draw(); };
  return made;
}

function draw() {
  const made = document.createDocumentFragment(), scale = 100 / (focus < 0 ? all : totals[focus]), pending = [[focus, 0]];
  let deepest = focus < 0 ? 0 : stacks[focus][0];
  for (let at = focus; at >= 0; at = parents[at]) made.append(flame(at, 0, 100));
  for (let [outer, left] of pending) {
    for (let at = outer + 1; at < (outer < 0 ? stacks.length : ends[outer]); left += totals[at] * scale, at = ends[at]) {
      if (totals[at] * scale < NARROWEST) continue;
      made.append(flame(at, left, totals[at] * scale));
      pending.push([at, left]);
      deepest = Math.max(deepest, stacks[at][0]);
    }
  }
  byId("flames").replaceChildren(made);
  byId("flames").style.height = `${(deepest + 1) * HEIGHT}px`;
  byId("detail").textContent = HINT;
}

byId("search").oninput = ({ target }) => {
  const found = stacks.reduce((sum, [, number, count]) => sum + count * names[number].includes(target.value), 0);
  byId("found").value = !target.value ? "" : found ? `${share(found)} of the calls` : "no match";
  rows.forEach((cells, at) => { byId("functions").rows[at].hidden = !cells[2].includes(target.value); });
  draw();
};
byId("reset").onclick = () => { focus = -1; draw(); };
for (const cells of rows) byId("functions").insertRow().append(...cells.map((cell) => element("td", "", cell)));
draw();
