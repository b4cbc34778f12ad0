"""The former name of `ea.advice`, which the properties still import."""

from aspectfun.semantics.ea.advice import *  # noqa: F403
