"""Each Pd is asked what it is. A kind of Pd that is missing is reported here, by name."""

import pytest

from pdhost import NATIVE_HOSTS, PD_055, PD_055_DOUBLE, Host


@pytest.mark.parametrize("what, is_one", [
    ("double-precision Pd", lambda host: host.is_double),
    ("multichannel Pd", lambda host: host.is_multichannel),
    ("Pd older than 0.54", lambda host: not host.is_multichannel),
], ids=["double", "multichannel", "old"])
def test_each_kind_of_pd_is_among_the_hosts(require, what, is_one):
    found = [host for host in NATIVE_HOSTS if is_one(host)]
    require(found, what)
    assert all(host.is_multichannel == (host.version >= (0, 54)) for host in found)


@pytest.mark.parametrize("known, is_double", [(PD_055, False), (PD_055_DOUBLE, True)],
                         ids=["single", "double"])
def test_a_pd_is_known_by_its_answers_and_not_by_its_name(tmp_path, require, known, is_double):
    require(known.exists(), "Pd 0.55 from Debian 12's backports")
    (tmp_path / "pd").symlink_to(known.program)
    host = Host("system", tmp_path / "pd")
    assert host.version[:2] == (0, 55)
    assert (host.is_double, host.is_multichannel, host.has_signal_lop) == (is_double, True, True)
