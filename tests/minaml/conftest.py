import pytest

import aspectfun


@pytest.fixture
def minaml(tmp_path):
    """Saves text or bytes as a MinAML file and loads it."""

    def load(content, semantics=None):
        path = tmp_path / "program.maml"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return aspectfun.load_calculus(path, semantics=semantics)

    return load
