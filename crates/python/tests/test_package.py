"""What holds for every class: pickles, threads, docstrings, and the manual's examples."""

import copy
import doctest
import multiprocessing
import pickle
import sys
import threading
from pathlib import Path

import numpy as np
import pytest

import cyclotome
import cyclotome.reedsolo
from cyclotome import Bch, Dft, ReedSolomon, Shards

CRATE = Path(__file__).parents[1]

# Each is a method, and the shape of one thing that it takes.
CALLS = [
    (ReedSolomon("ccsds-255-223-dual", k=100).encode, (100,)),
    (ReedSolomon(poly=0x11B, alpha=3, fcr=1, n=7, k=3, order="low-first").decode, (7,)),
    (Bch("pocsag", bit_order="lsb", packed=True).decode, (4,)),
    (Bch(poly=0x201B, t=8, k=4096).decode, (525,)),
    (Shards(4, 2, matrix="cauchy").encode, (4, 100)),
    (Dft(256, 51, poly=0x11B, root=2).forward, (51,)),
]


@pytest.mark.parametrize("method, shape", CALLS)
def test_copies_and_pickles_are_the_same_code(method, shape, rng):
    code, given = method.__self__, rng.integers(256, size=shape, dtype=np.uint8)
    pickled = [pickle.loads(pickle.dumps(code, protocol)) for protocol in (2, pickle.HIGHEST_PROTOCOL)]
    for other in [*pickled, copy.deepcopy(code), eval(repr(code), vars(cyclotome))]:
        assert repr(getattr(other, method.__name__)(given)) == repr(method(given))


def test_the_first_releases_pickles_open():
    codes = pickle.loads((CRATE / "tests/codes.v1.pickle").read_bytes())
    assert [repr(code) for code in codes[:-1]] == [repr(method.__self__) for method, _ in CALLS]
    assert codes[-1].encode([1, 2]) == cyclotome.reedsolo.RSCodec(4, c_exp=9).encode([1, 2])


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("start", multiprocessing.get_all_start_methods())
def test_other_processes_can_share_the_work(start, rng):
    code, matrix = ReedSolomon("dvb"), rng.integers(2, size=(4, 4))
    network = cyclotome.minimize_xor(matrix, effort=0)
    with multiprocessing.get_context(start).Pool(1) as pool:
        results = pool.map(code.decode, [b"?" + code.encode(b"one")[1:], code.encode(b"two")])
        assert [(it.messages, *it.corrected) for it in results] == [(b"one", 1), (b"two", 0)]
        assert pool.apply_async(cyclotome.minimize_xor, (matrix,), {"effort": 0}).get(60) == network
        with pytest.raises(cyclotome.InputError):
            pool.apply(code.decode, (b"short",))


@pytest.mark.parametrize("method, shape", CALLS)
def test_a_long_call_lets_other_threads_run(method, shape):
    """With no switching by time, the other thread can run only if a call gives up the GIL."""
    given = [bytes(50_000)] * 4 if len(shape) > 1 else bytes(shape[0] * (200_000 // shape[0]))
    may_run, has_run, interval = threading.Event(), [], sys.getswitchinterval()
    other = threading.Thread(target=lambda: has_run.append(may_run.wait()))
    sys.setswitchinterval(1000)
    try:
        other.start()
        may_run.set()
        assert any(method(given) is not None and has_run for _ in range(2000))
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_everything_has_a_docstring():
    for it in [getattr(cyclotome, name) for name in cyclotome.__all__] + [cyclotome.reedsolo.RSCodec]:
        members = [member for name, member in vars(it).items() if not name.startswith("_")]
        assert it.__doc__ and all(member.__doc__ for member in members), it


@pytest.mark.parametrize("it", [cyclotome, cyclotome.reedsolo, cyclotome.generate, cyclotome.minimize_xor])
def test_the_docstrings_examples(it):
    check_examples(it.__doc__, dict(vars(cyclotome)))


@pytest.mark.parametrize("page", ["README.md", "../../docs/python.md"])
def test_the_manuals_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    check_examples((CRATE / page).read_text(encoding="utf-8").replace("\n```", "\n\n```"), {})


def check_examples(text, names):
    failed, attempted = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, names, "", "", 0)
    )
    assert attempted and not failed
