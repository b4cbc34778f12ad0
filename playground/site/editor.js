// The editor. Its colours are in the style sheet.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { Compartment } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

export class Editor {
  #syntax = new Compartment();
  #view;

  constructor(parent, { onEdit, onRun }) {
    const extensions = [
      lineNumbers(),
      lintGutter(),
      history(),
      bracketMatching(),
      syntaxHighlighting(classHighlighter),
      this.#syntax.of([]),
      keymap.of([{ key: "Mod-Enter", run: () => (onRun(), true) }, ...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Program" }),
      EditorView.updateListener.of((update) => update.docChanged && onEdit()),
    ];
    this.#view = new EditorView({ parent, extensions });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  set text(insert) {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert }, selection: { anchor: 0 }, scrollIntoView: true });
    this.marks = [];
  }

  set syntax(language) {
    this.#view.dispatch({ effects: this.#syntax.reconfigure(language) });
  }

  set marks(marks) {
    const within = (at) => Math.min(at, this.#view.state.doc.length);
    const diagnostics = marks.map((mark) => ({ ...mark, from: within(mark.from), to: within(mark.to) }));
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
  }
}
