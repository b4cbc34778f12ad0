"""The paper's rules, as printed and as repaired."""

import pytest

from aspectfun.properties.polyaml.printed import FINDINGS, verdict


@pytest.mark.parametrize("finding", FINDINGS.values(), ids=FINDINGS)
def test_finding(finding):
    assert verdict(finding.program, finding.rule) == finding.printed
    assert verdict(finding.program) == finding.repaired
