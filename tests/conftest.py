"""The hosts and the builds that `make test` prepares."""

import os

import pytest

from pdhost import BUILD, LIBRARY_PARENT, PD_055, PD_055_DOUBLE, SYSTEM_PD, emulated_host
from rig import Rig

HOSTS = [host] if (host := emulated_host()) else [SYSTEM_PD, PD_055, PD_055_DOUBLE]


def require(is_here, what):
    if not is_here:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not on this machine")


@pytest.fixture(name="require")
def require_fixture():
    return require


def hosts_fixture(hosts):
    @pytest.fixture(params=hosts, ids=lambda host: host.name)
    def fixture(request):
        require(request.param.exists(), f"Pd ({request.param.name})")
        return request.param
    return fixture


host = hosts_fixture(HOSTS)
wide_host = hosts_fixture([host for host in HOSTS if host.is_multichannel])
single_host = hosts_fixture([host for host in HOSTS if not host.is_double])


@pytest.fixture(params=["make", "cmake"])
def library(request):
    """The folder that holds each build's installed firstorder."""
    return LIBRARY_PARENT if request.param == "make" else BUILD / "cmake-prefix/lib/pd-externals"


@pytest.fixture
def rig(host, tmp_path):
    return Rig(host, tmp_path)


@pytest.fixture
def wide_rig(wide_host, tmp_path):
    return Rig(wide_host, tmp_path)


@pytest.fixture(params=[1, 64], ids=["block1", "block64"])
def at_blocks_1_and_64(rig, request):
    rig.obj(f"block~ {request.param}")
