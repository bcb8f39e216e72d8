"""A refusal says how to write a number that has a unit."""

import pytest

from tests.helpers.reading import read, refusal


@pytest.mark.parametrize(("cell", "advised"), [("12 km", "12"), ("1,200 km", "1200 or 1.200")])
@pytest.mark.parametrize("columns", [None, "1,2,3"])
def test_the_advised_spelling_can_be_read(cell, advised, columns):
    text = 'from,to,length\nA,B,"{}"\n'
    assert f"without its unit, as {advised}" in str(refusal(text.format(cell), columns=columns))
    assert all(len(read(text.format(spelling))) == 1 for spelling in advised.split(" or "))
