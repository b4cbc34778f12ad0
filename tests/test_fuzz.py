"""Mutated programs get our own errors and nothing else. Set ASPECTFUN_FUZZ to the number of programs for a long run."""

import os
import random
import re
from collections import Counter
from pathlib import Path

import aspectfun

ROOT = Path(__file__).parent.parent
PIECE = re.compile(r'"[^"\n]*"|\w+|\s+|[-!#$%&*+./<=>?@\\^|~:]+|.')
CORPUS = [
    PIECE.findall(re.sub(r"(?m)^--.*\n", "", path.read_text("utf-8")))
    for path in sorted([*ROOT.glob("tests/cases/*/*.af"), *ROOT.glob("examples/*.af")])
]
STRAYS = [
    "\0",
    "\t",
    "\ud800",
    "λ",
    "’",
    "“",
    "{-",
    "`",
    "'",
    '"',
    "\\",
    "~",
    "!",
    "forall",
    "infixl",
    "1e999",
    "_",
    "²",
]


def mutate(pieces, rng):
    pieces = list(pieces)
    for _ in range(rng.choice([1, 1, 1, 2, 4])):
        at = rng.randrange(len(pieces))
        donor = rng.choice(CORPUS)
        start = rng.randrange(len(donor))
        alike = [piece for piece in pieces + donor if piece[0].isalnum() == pieces[at][0].isalnum() and piece.strip()]
        pieces[at : at + rng.choice([0, 1, 1, 1, 3])] = rng.choice(
            [[rng.choice(alike)]] * 3 + [[" "], [rng.choice(STRAYS)], donor[start : start + rng.randint(1, 12)]]
        )
    return "".join(pieces)


def test_only_our_own_errors_come_out():
    count = int(os.environ.get("ASPECTFUN_FUZZ", "1500"))
    rng, endings = random.Random(count), Counter()
    for _ in range(count):
        text = mutate(rng.choice(CORPUS), rng)
        try:
            program = aspectfun.loads(text)
            outcome = program.run("ea", max_steps=3000)
            if not outcome.cut_off:
                assert program.run(max_steps=1_000_000) == outcome, text
            error = outcome.error
        except aspectfun.AspectFunError as rejection:
            error = rejection
        except Exception as crash:
            crash.add_note(text)
            raise
        if error and error.code != "limit":
            assert error.render().startswith("<string>:"), text
        endings[error and error.code] += 1
    assert all(endings[code] > count / 50 for code in (None, "parse", "scope", "type")), endings
