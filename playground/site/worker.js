// Runs AspectFun off the page's thread. It says `ready`, and then for each request any `output` and one `answer`.

import { install } from "../python.js";

const PROMPT_WRITES = 1000; // after so many, output is sent in batches
const BATCH = 4096;

try {
  const [pyodide, archive] = await Promise.all([
    import(new URL("pyodide/pyodide.mjs", import.meta.url).href).then((module) => module.loadPyodide()),
    fetch(new URL("aspectfun.zip", import.meta.url)).then((response) => response.arrayBuffer()),
  ]);
  const bridge = install(pyodide, archive);
  bridge.warm_up("aspectfun");

  self.onmessage = ({ data }) => {
    let writes = 0;
    let unsent = "";
    const write = (text) => {
      unsent += text;
      if (++writes < PROMPT_WRITES || unsent.length > BATCH) {
        postMessage({ output: unsent });
        unsent = "";
      }
    };
    try {
      postMessage({ answer: JSON.parse(bridge.answer(JSON.stringify(data), write)) });
    } catch (error) {
      postMessage({ crash: String(error) });
    }
  };
  postMessage({ ready: true });
} catch (error) {
  postMessage({ crash: String(error) });
}
