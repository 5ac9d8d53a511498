import os
import signal
import threading

import numpy as np
import pytest

from cyclotome import InputError, InputTypeError, ReedSolomon, SearchInterrupted, generate, minimize_xor
from cyclotome._native import Search

MIX_COLUMNS = [[2, 3, 1, 1], [1, 2, 3, 1], [1, 1, 2, 3], [3, 1, 1, 2]]


def matrix_of(network, columns):
    signals = list(np.eye(columns, dtype=int))
    for a, b in network.gates:
        signals.append(signals[a] ^ signals[b])
    return np.array([np.zeros(columns, int) if at is None else signals[at] for at in network.outputs])


@pytest.mark.parametrize("shape", [(1, 1), (2, 2), (1, 9), (9, 1), (12, 17)])
@pytest.mark.parametrize("dtype", [bool, np.uint8, np.int64])
def test_a_network_computes_its_matrix(shape, dtype, rng):
    matrix = rng.integers(2, size=shape).astype(dtype)
    matrix[-1] = 0
    network = minimize_xor(matrix, effort=0)
    np.testing.assert_array_equal(matrix_of(network, shape[1]), matrix)
    assert network.xors == network.summary["additions"] == network.source.count(" + ")


def test_a_search_takes_its_options(tmp_path, capfd):
    first = minimize_xor(MIX_COLUMNS, poly=0x11B, effort=0, max_depth=3, threads=1)
    assert first.depth == 3 and len(first.outputs) == 32 and first.xors < 152
    assert minimize_xor(MIX_COLUMNS, poly=0x11B, seconds=0.2, start=first).xors <= first.xors

    path = tmp_path / "-mds.txt"
    path.write_text("2 3 1 1\r\n1 2 3 1\r\n1 1 2 3\r\n3 1 1 2", encoding="utf-16")
    for file in (path, str(path)):
        assert minimize_xor(file, poly="x^8+x^4+x^3+x+1", effort=0, max_depth=3) == first
    in_verilog = minimize_xor(path, poly=0x11B, effort=0, emit="verilog", name="mix")
    assert "module mix" in in_verilog.source
    assert minimize_xor(path, poly=0x11B, effort=0, start=in_verilog).xors <= in_verilog.xors
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    "options, shown",
    [
        ({"len": 7}, "pub fn forward_batch"),
        (
            {"len": 15, "inverse": np.True_, "no_keep": 0, "outputs": range(2, 5), "emit": "slp"},
            "outputs=2..5",
        ),
        ({"len": 7, "emit": "verilog", "pipeline": 2, "name": "seven"}, "module seven"),
        ({"matrix": np.array(MIX_COLUMNS), "poly": 0x11B, "emit": "c"}, "void matrix_product("),
        ({"shards": (4, 2), "emit": "c"}, "void shards4_2("),
        ({"modulus": [127, 1, 0]}, "--modulus 127,1,0"),
        ({"crc": "crc-8/smbus", "width": 8, "no_keep": True}, "crc_valid"),
        (
            {"code": "qr", "n": 26, "k": 16, "stage": "encoder", "emit": "verilog", "symbols": 2},
            "-n 26 -k 16",
        ),
        ({"code": ReedSolomon("dvb"), "stage": "decoder", "emit": "c", "optimize": "size"}, "--code dvb"),
    ],
)
def test_every_kind_of_job(options, shown):
    assert shown in str(generate(**options, effort=0))


def test_a_saved_circuit_is_emitted_in_another_language():
    saved = generate(15, emit="slp", effort=0)
    emitted = generate(start=saved, emit="verilog", effort=0)
    assert "module dft15" in emitted.source and emitted.summary["total"] <= saved.summary["total"]


def test_companions():
    result = generate(7, emit="c", testbench=True, effort=0)
    assert "void dft7(" in result.header and "int main" in result.testbench
    assert result.summary["multiplications"] == 6 and not generate(7, emit="c", effort=0).testbench


@pytest.mark.parametrize(
    "call, error, cause",
    [
        (lambda: generate(), InputError, "give a length"),
        (lambda: generate(7, outputs=(0, 4)), InputError, "range"),
        (lambda: generate(start=generate(7, effort=0)), InputError, "slp"),
        (lambda: generate(16), InputError, "16"),
        (lambda: generate(7, emit="vhdl"), InputError, "verilog"),
        (lambda: generate(7, shards="4+2"), InputError, "cannot be used with"),
        (lambda: generate(7, effort=-1), InputError, "-1"),
        (lambda: generate(7, name="--help"), InputError, "--help"),
        (lambda: generate(code=ReedSolomon("dvb"), k=5, stage="encoder"), InputError, "its own k"),
        (lambda: minimize_xor([[0, 1], [1, 16]], poly=0x13), InputError, "^matrix: line 2"),
        (lambda: minimize_xor([[10], [11]]), InputError, "11, which is above 1"),
        (lambda: minimize_xor(None), InputError, "rows and columns"),
        (lambda: minimize_xor([[0, -1]]), InputError, "-1"),
        (lambda: minimize_xor([1, 1]), InputError, "rows and columns"),
        (lambda: minimize_xor(np.eye(2)), InputTypeError, "float64"),
        (lambda: minimize_xor(np.broadcast_to(1, (10**6, 10**6))), InputError, "4096"),
        (lambda: minimize_xor([[1, 1, 1]], max_depth=1), InputError, "least depth"),
        (lambda: minimize_xor("no such file"), InputError, "cannot read no such file"),
    ],
)
def test_bad_input_is_named(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


@pytest.fixture
def ctrl_c_after():
    # A shell starts a background job with the signal ignored.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield lambda seconds: threading.Timer(seconds, os.kill, (os.getpid(), signal.SIGINT)).start()
    signal.signal(signal.SIGINT, before)


def test_ctrl_c_ends_a_search_and_keeps_its_best(rng, ctrl_c_after):
    matrix = rng.integers(2, size=(12, 12))
    ctrl_c_after(1)
    with pytest.raises(KeyboardInterrupt) as caught:
        minimize_xor(matrix, seconds=60)
    assert isinstance(caught.value, SearchInterrupted)
    np.testing.assert_array_equal(matrix_of(caught.value.best, 12), matrix)
    assert str(caught.value) == "`best` holds the circuit so far"


def test_ctrl_c_as_a_search_ends_keeps_its_result(monkeypatch):
    class InterruptedOnItsResult:
        def __init__(self, *arguments):
            self.search, self.is_stopped = Search(*arguments), False

        def wait(self, milliseconds):
            found = self.search.wait(milliseconds)
            if found and not self.is_stopped:
                raise KeyboardInterrupt
            return found

        def stop(self):
            self.is_stopped = True

    monkeypatch.setattr("cyclotome._native.Search", InterruptedOnItsResult)
    with pytest.raises(SearchInterrupted) as caught:
        minimize_xor([[1, 1]], effort=0)
    assert caught.value.best.gates == [(0, 1)]
