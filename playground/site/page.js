// The page. Whatever comes from a program goes into it as text, never as markup.

import { Editor } from "./editor.js";
import { LANGUAGES } from "./languages.js";
import { decode, encode } from "./link.js";
import { Runner, Stopped } from "./runner.js";

const PAUSE = 500; // milliseconds without typing, after which the program is checked

const $ = (id) => document.getElementById(id);
const tabs = [...document.querySelectorAll("[role=tab]")];
const runner = new Runner();
const editor = new Editor($("editor"), { onEdit: checkSoon, onRun: run });
let view = "output";
let job = { wanted: false };
let check = { wanted: false };
let timer;

const program = () => ({ text: editor.text, language: $("language").value, input: $("input").value });

function element(tag, className, text) {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

function show(panes, warnings = "") {
  const sections = panes.map(({ title, text, error }) => {
    const section = element("div", "pane", "");
    if (title) section.append(element("h2", "", title));
    section.append(element("pre", "text", text), element("pre", "error", error));
    return section;
  });
  $("result").replaceChildren(element("pre", "warnings", warnings), ...sections);
}

function setStatus(text, working = false) {
  $("status").textContent = text;
  $("stop").disabled = !working;
  $("result").ariaBusy = working;
}

function stop() {
  const stopping = job.wanted;
  job.wanted = check.wanted = false;
  runner.stop();
  if (stopping) setStatus("Stopped");
}

async function run() {
  clearTimeout(timer);
  check.wanted = job.wanted = false;
  if (job.running) runner.stop();
  const asked = program();
  let start;
  show([{ text: "", error: "" }]);
  setStatus(runner.loaded ? "Running…" : "Loading Python…", true);
  const text = $("result").querySelector(".text");
  const own = (job = {
    wanted: true,
    started() {
      [start, own.running] = [performance.now(), true];
      setStatus("Running…", true);
    },
    onOutput: (more) => text.append(more),
  });
  try {
    const answer = await runner.ask({ ...asked, view }, own);
    if (!own.wanted) return;
    show(answer.panes, answer.warnings);
    if (editor.text === asked.text) editor.marks = answer.marks;
    setStatus(`Done in ${((performance.now() - start) / 1000).toFixed(2)} s`);
  } catch (error) {
    if (error instanceof Stopped || !own.wanted) return;
    show([{ text: text.textContent, error: `Python failed, perhaps for want of stack or memory.\n${error.message}` }]);
    setStatus("Failed");
  } finally {
    own.wanted = own.running = false;
  }
}

function checkSoon() {
  clearTimeout(timer);
  check.wanted = false;
  timer = setTimeout(async () => {
    const own = (check = { wanted: true });
    const answer = await runner.ask({ ...program(), view: "check" }, own).catch(() => null);
    if (answer && own.wanted) editor.marks = answer.marks;
  }, PAUSE);
}

function choose(wanted) {
  const { views, syntax } = LANGUAGES.get($("language").value);
  view = views.includes(wanted) ? wanted : "output";
  editor.syntax = syntax;
  for (const tab of tabs) {
    tab.disabled = !views.includes(tab.dataset.view);
    tab.ariaSelected = tab.dataset.view === view;
  }
  run();
}

function open({ text, language, input = "" }) {
  $("language").value = LANGUAGES.has(language) ? language : "aspectfun";
  $("input").value = input;
  $("stdin").open = input !== "";
  editor.text = text;
  choose(view);
}

async function openLink() {
  try {
    open(await decode(location.hash.slice(1)));
    $("examples").value = "";
  } catch {
    stop();
    show([{ text: "", error: "This link is damaged, or was cut short. Choose an example, or write a program." }]);
    setStatus("");
  }
}

async function share() {
  history.replaceState(null, "", `#${await encode(program())}`);
  try {
    await navigator.clipboard.writeText(location.href);
    $("status").textContent = "Link copied";
  } catch {
    $("status").textContent = "The link is in the address bar";
  }
}

const examples = await (await fetch("examples.json")).json();
for (const [language, { title }] of LANGUAGES) {
  $("language").add(new Option(title, language));
  const group = Object.assign(document.createElement("optgroup"), { label: title });
  group.append(...examples.filter((each) => each.language === language).map(({ name }) => new Option(name)));
  if (group.children.length) $("examples").append(group);
}
$("examples").onchange = () => {
  history.replaceState(null, "", location.pathname);
  open(examples.find(({ name }) => name === $("examples").value));
};
$("language").onchange = () => choose(view);
$("run").onclick = run;
$("stop").onclick = stop;
$("share").onclick = share;
for (const tab of tabs) tab.onclick = () => choose(tab.dataset.view);
window.onhashchange = openLink;
if (location.hash) {
  await openLink();
} else {
  $("examples").value = examples[0].name;
  open(examples[0]);
}
