"""Values cross to Java and back unchanged, at any size."""

import math
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays
from numpy.testing import assert_array_equal

import lamg
from lamg._gateway import call
from lamg._window import _SLOT_BYTES


def echo(value):
    return call("echo", value=[value])[0]


def test_the_vector_kernels_run():
    assert call("status")["vectorized"]


scalars = (
    st.none()
    | st.booleans()
    | st.integers(-(2**63) + 1, 2**63 - 1)
    | st.floats(allow_nan=False)
    | st.text()
)


@given(st.recursive(scalars, lambda inner: st.lists(inner) | st.dictionaries(st.text(), inner)))
def test_plain_values_come_back(value):
    assert repr(echo(value)) == repr(value)


def test_numpy_scalars_and_paths_become_plain_values():
    values = [np.int8(3), np.float32(0.5), np.bool_(True), np.array(2.0), Path("é")]
    assert repr(echo(values)) == repr([3, 0.5, True, 2.0, "é"])
    assert math.isnan(echo(math.nan))


@given(
    arrays.arrays(
        st.sampled_from(["?", "i1", "u2", "i4", ">i4", "f2", "f4", "f8", ">f8"]),
        arrays.array_shapes(max_dims=2),
    ),
    st.sampled_from([np.asarray, np.asfortranarray, np.flip, lambda array: array[::2]]),
)
def test_arrays_of_any_type_and_layout_come_back(array, arrange):
    assert_array_equal(echo(arrange(array)), arrange(array))


@pytest.mark.parametrize("slots", [1, 2, 3, 6])
def test_messages_may_end_anywhere_around_the_end_of_a_slot(slots):
    for spare in range(24):
        integers = np.arange(slots * _SLOT_BYTES // 4 - spare)
        first, second = echo([integers, "after"])
        assert np.array_equal(first, integers)
        assert second == "after"


def test_a_text_may_cross_the_ends_of_slots():
    for length in range(_SLOT_BYTES - 96, _SLOT_BYTES, 5):
        texts = ["a" * length, "", "één", "b" * 2 * _SLOT_BYTES]
        assert echo(texts) == texts


@pytest.mark.parametrize("shape", [(100_003, 7), (3, 50_000), (0, 2)])
@pytest.mark.parametrize("order", "CF")
def test_blocks_keep_their_columns(shape, order):
    block = np.asarray(np.random.default_rng(0).random(shape), order=order)
    assert_array_equal(echo(block), block)


def test_an_index_too_wide_for_java_is_refused_rather_than_wrapped():
    indices = np.arange(_SLOT_BYTES)
    indices[-1] = 2**32 + 1
    with pytest.raises(lamg.InputError, match=rf"value\[{_SLOT_BYTES - 1}\] is 4294967297"):
        echo(indices)
    assert echo("still in step") == "still in step"


def test_a_defect_in_java_is_not_shown_as_a_stack_trace():
    with pytest.raises(lamg.JavaError, match="defect") as caught:
        call("absent")
    assert "\tat " not in str(caught.value)
    assert "lamg.gateway.Commands" in str(caught.value.__cause__)
