"""Mutated PolyAML programs get our own errors, or are well typed in F_A. ASPECTFUN_FUZZ sets how many are tried."""

import os
import random
import re
from collections import Counter
from pathlib import Path

from aspectfun.calculi.polyaml import language
from aspectfun.calculi.polyaml.fa.checker import type_of
from aspectfun.calculi.polyaml.translation import translate_type
from aspectfun.core.diagnostics import AspectFunError, Source

ROOT = Path(__file__).parents[2]
TEXTS = [path.read_text("utf-8") for path in sorted(ROOT.glob("examples/polyaml/*.paml"))]
TEXTS += re.findall(r"(?s)```polyaml\n(.*?)```", (ROOT / "docs/polyaml.md").read_text("utf-8"))
CORPUS = [re.findall(r'"[^"\n]*"|case-advice|\w+|[-=>:<|]+|\S', re.sub(r"(?s)\(\*.*\*\)", "", text)) for text in TEXTS]
STRAYS = ["\0", "\ud800", "²", "e\u0301", "(*", "*)", "'a", "1.5", "...", ": a", "all a.", *'λ→−’“"\\_T∀⊤()[]{};']


def edited(words, rng):
    """The words with one replaced, or with a few taken out or brought in from another program."""
    at, other = rng.randrange(len(words)), rng.choice(CORPUS)
    choice = rng.random()
    if choice < 0.7:
        at = rng.choice([position for position, word in enumerate(words) if word[0].isalnum()])
        new = rng.choice([word for word in words * 3 + other if word[0].isalnum()])
        return [*words[:at], new, *words[at + 1 :]]
    new = [rng.choice(STRAYS)] if choice < 0.8 else other[rng.randrange(len(other)) :][: rng.randrange(9)]
    return words[:at] + new + words[at + rng.randrange(3) :]


def ending(source):
    try:
        term, type_ = language.compile_source(source)
    except AspectFunError as error:
        assert error.render().startswith("fuzz.paml:")
        return error.code
    assert type_of(term) == translate_type(type_)
    assert language.types(source)[-1][0] == "it" and language.emit(source, "core")
    error = language.run(source, max_steps=2000).error
    return error and error.code


def test_only_our_own_errors_come_out():
    count = int(os.environ.get("ASPECTFUN_FUZZ", "600"))
    rng, endings = random.Random(count), Counter()
    for _ in range(count):
        words = rng.choice(CORPUS)
        for _ in range(rng.choice([1, 1, 1, 2])):
            words = edited(words, rng)
        try:
            endings[ending(Source("fuzz.paml", text := " ".join(words)))] += 1
        except Exception as crash:
            crash.add_note(text)
            raise
    assert all(endings[code] > count / 50 for code in (None, "parse", "scope", "type")), endings
