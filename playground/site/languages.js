// Each language's name, the views that it has, and its highlighting.

import { StreamLanguage } from "@codemirror/language";

const words = (text) => new Set(text.split(" "));

const HASKELL = "case class data default deriving do else forall if import in infix infixl infixr instance let module newtype of then type where";
const ASPECTS = "advice around aspect var any cflow cflowbelow proceed tjp";
const ML = "let rec in fun fn if then else of typecase with try raise true false andalso orelse div mod skip semantics";
const ML_ASPECTS = "advice before after around stk stkcase any except disable pc proceed up down dom rng";

function highlighting({ keywords, aspects, comment, open, close }) {
  return StreamLanguage.define({
    startState: () => ({ depth: 0 }),
    token(stream, state) {
      if (stream.match(open)) state.depth++;
      else if (state.depth && stream.match(close)) state.depth--;
      else if (state.depth) stream.next();
      else if (comment && stream.match(comment)) stream.skipToEnd();
      else return code(stream, keywords, aspects);
      return "comment";
    },
  });
}

function code(stream, keywords, aspects) {
  if (stream.match(/^"([^"\\]|\\.)*"?|^'([^\\]|\\.[^']*)'/u)) return "string";
  if (stream.match(/^(0x[\da-f]+|\d+(\.\d+)?(e[-+]?\d+)?)/i)) return "number";
  if (stream.match(/^[-!#$%&*+./<=>?@\\^|~:]+/)) return "operator";
  const [word] = stream.match(/^[\p{L}_][\p{L}\p{N}_']*/u) ?? [];
  if (!word) return void stream.next();
  if (aspects.has(word) || stream.match(/^\s*@\s*advice\b/, false)) return "meta";
  return keywords.has(word) ? "keyword" : /^\p{Lu}/u.test(word) ? "typeName" : null;
}

const lazy = (comment) => highlighting({ keywords: words(HASKELL), aspects: words(ASPECTS), comment, open: "{-", close: "-}" });
const ml = highlighting({ keywords: words(ML), aspects: words(ML_ASPECTS), open: "(*", close: "*)" });
const EVERY_VIEW = ["output", "types", "woven", "explain", "trace", "compare"];

export const LANGUAGES = new Map([
  ["aspectfun", { title: "AspectFun", views: EVERY_VIEW, syntax: lazy(/^(--+(?![!#$%&*+./<=>?@\\^|~:])|\/\/)/) }],
  ["haskell", { title: "Haskell", views: EVERY_VIEW, syntax: lazy(/^--+(?![!#$%&*+./<=>?@\\^|~:])/) }],
  ["polyaml", { title: "PolyAML", views: ["output", "types", "woven"], syntax: ml }],
  ["minaml", { title: "MinAML", views: ["output", "types", "woven", "trace"], syntax: ml }],
]);
