"""Mutated MinAML programs get our own errors and nothing else. ASPECTFUN_FUZZ sets the number of programs."""

import os
import random
import re
from collections import Counter
from pathlib import Path

from aspectfun import AspectFunError
from aspectfun.calculi.minaml import language
from aspectfun.core.syntax.source import from_text

EXAMPLES = [path.read_text("utf-8") for path in sorted(Path(__file__).parents[2].glob("examples/minaml/*.maml"))]
PATTERNS = "let f (a, (b : Int), ()) : Int = let (c, _) = (a, b) in -c mod 2\n(f (1, 2, ()) < 1 || not true, fst)"
CORPUS = [re.findall(r'"[^"\n]*"|\w+|\s+|->|.', re.sub(r"(?s)\(\*.*?\*\)", "", t)) for t in [*EXAMPLES, PATTERNS]]
STRAYS = ["\0", "\t", "\ud800", "\u0301", *'λ’“"\\|√²_;:', "(*", "*)", ";;", "down", "rec", "proceed", "skip", "in"]


def mutant(rng):
    pieces = list(rng.choice(CORPUS))
    for _ in range(rng.choice([1, 1, 1, 2, 4])):
        at, donor = rng.randrange(len(pieces)), rng.choice(CORPUS)
        start = rng.randrange(len(donor))
        word = rng.choice([piece for piece in pieces if piece[0].isalnum()] or ["x"])
        pieces[at : at + rng.choice([0, 1, 1, 3])] = rng.choice(
            [[word], [f" {word} "], [" "], [rng.choice(STRAYS)], donor[start : start + rng.randint(1, 8)]]
        )
    return "".join(pieces)


def test_only_our_own_errors_come_out():
    count = int(os.environ.get("ASPECTFUN_FUZZ", "1000"))
    rng, endings = random.Random(count), Counter()
    for _ in range(count):
        text = mutant(rng)
        try:
            source = from_text("fuzz.maml", text)
            error = language.run(source, max_steps=500).error
            if error is None:
                language.emit(source, rng.choice(language.STAGES))
        except AspectFunError as rejection:
            error = rejection
        except Exception as crash:
            crash.add_note(text)
            raise
        if error and error.code != "limit":
            assert error.render().startswith("fuzz.maml:"), text
        endings[error and error.code] += 1
    assert all(endings[code] > count / 100 for code in (None, "parse", "scope", "type")), endings
