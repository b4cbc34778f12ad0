"""Seeded faults in the monadic weaver and its semantics. The first two are the paper's own listings."""

from aspectfun.properties.mutants.model import Mutant

_LEVELS = "aspectfun.calculi.monascheme.levels"
_WEAVER = "aspectfun.calculi.monascheme.weaver"
_AGREEMENT = ["Monascheme agrees with MinAML"]
_RESTORED = ["Exceptions restore level and deployments"]

MUTANTS = [
    Mutant(
        "monascheme-exception-keeps-the-level",
        "An exception skips the step of `up` that restores the level (Listing 3).",
        _LEVELS,
        "return Levels.local(change(level), body)",
        "return Levels.put(change(level)).then(lambda _: body)"
        ".then(lambda result: Levels.put(level).then(lambda _: unit(result)))",
        _RESTORED,
    ),
    Mutant(
        "monascheme-exception-keeps-the-aspect",
        "An exception skips the step of `deploy_fluid` that removes the aspect (Listing 7).",
        _WEAVER,
        "return expect_computation(body).within(fluid=(*here.fluid, deployment))",
        "here.run.top_level.append(deployment); result = yield body; yield undeploy(deployment); return result",
        _RESTORED,
    ),
    Mutant(
        "monascheme-aspect-sees-higher-levels",
        "A pointcut is also asked about the calls of the levels above its own.",
        _LEVELS,
        "level == home",
        "home <= level <= home + 1",
        ["An aspect never sees its own join points"],
    ),
    Mutant(
        "monascheme-proceed-stays-up",
        "`proceed` does not capture the level of the call.",
        _LEVELS,
        "Levels.local(level, proceed(*args, **kwargs))",
        "proceed(*args, **kwargs)",
        _AGREEMENT,
    ),
    Mutant(
        "monascheme-handler-catches-from-below",
        "A level-aware handler also catches the exceptions of lower levels.",
        "aspectfun.calculi.monascheme.exceptions",
        "thrown.level == level",
        "thrown.level <= level",
        ["A handler catches only its level"],
    ),
    Mutant(
        "monascheme-last-aspect-outermost",
        "The weaver folds the aspects from the wrong end.",
        _WEAVER,
        "reversed(aspects)",
        "aspects",
        _AGREEMENT,
    ),
]
