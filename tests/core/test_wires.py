from dataclasses import replace
from decimal import Decimal

import numpy as np
import pytest

from electrician.common.texts import TextList
from electrician.core.wires import Column
from tests.helpers.soldering import SAMPLE, wires_of


def test_scaled_keys_are_spelled_without_trailing_zeros():
    column = Column(np.array([0, 5, -5, 100, -1050, 10000, -(2**63)]), decimals=2)
    expected = ["0", "0.05", "-0.05", "1", "-10.5", "100", "-92233720368547758.08"]
    assert column.texts_at(np.arange(7)) == expected


@pytest.mark.parametrize("holder", [list, TextList.of])
def test_texts_are_spelled_and_summed_exactly(holder):
    column = Column(np.array([2, 0, 1, 0]), decimals=1, texts=holder(["0.12345678901234567", "7", "1e30"]))
    assert column.texts_at([0, 3]) == ["1e30", "0.12345678901234567"]
    assert column.total(np.arange(4)) == Decimal("1000000000000000000000000000007.24691357802469134")


def test_the_repr_is_short():
    wires = wires_of(SAMPLE)
    assert repr(replace(wires, notes=())) == "<Wires: 4 wires>"
    assert repr(replace(wires, failure_rate=True, notes=("…",))) == "<Wires: 4 wires, failure rates, 1 note>"
