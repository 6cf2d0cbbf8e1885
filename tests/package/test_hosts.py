"""Without this, a kind of Pd could be missing from a run, and nothing would say so."""

import pytest

from pdhost import NATIVE_HOSTS


@pytest.mark.parametrize("what, is_one", [
    ("double-precision Pd", lambda host: host.is_double),
    ("multichannel Pd", lambda host: host.is_multichannel),
    ("Pd older than 0.54", lambda host: not host.is_multichannel),
], ids=["double", "multichannel", "old"])
def test_each_kind_of_pd_is_among_the_hosts(require, what, is_one):
    found = [host for host in NATIVE_HOSTS if is_one(host)]
    require(found, what)
    assert all(host.is_multichannel == (host.version >= (0, 54)) for host in found)
