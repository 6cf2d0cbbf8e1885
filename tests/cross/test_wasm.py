"""WebAssembly, where no binary can be loaded and the objects are linked in."""

import shutil

import pytest

from consumer import assert_measures, use_library
from pdhost import ROOT
from pdpatch import Patch


@pytest.mark.parametrize("prefix, path", [("firstorder/", "."), ("", "firstorder")])
def test_every_object_is_there_and_the_abstractions_find_theirs(host, tmp_path, prefix, path):
    shutil.copytree(ROOT / "abstractions", tmp_path / "firstorder")
    patch = use_library(Patch(), prefix)
    patch.obj(f"{prefix}feedbacknet~")
    assert_measures(host, tmp_path, patch, "-path", str(tmp_path / path))
