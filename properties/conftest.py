"""Loads the plugin where its entry point has not."""

import pytest

from aspectfun.properties import plugin


def pytest_addoption(pluginmanager: pytest.PytestPluginManager) -> None:
    if not pluginmanager.is_registered(plugin):
        pluginmanager.register(plugin, plugin.__name__)
