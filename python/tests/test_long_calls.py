import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import crosscode as cc

# Each would take minutes at least.
LONG_CALLS = {
    "search": lambda: cc.search(n=3, m=4, t=2, nonlinear=True, seconds=3600),
    "matrix": lambda: cc.Matrix(dense(120, 120), m=200_000).inverse(),
}


def dense(rows, columns):
    return np.random.default_rng(1).integers(-(2**62), 2**62, (rows, columns))


@pytest.mark.parametrize("call", LONG_CALLS.values(), ids=LONG_CALLS)
def test_another_thread_runs_meanwhile_and_its_ctrl_c_stops_the_call(call):
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT))
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            call()
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)
    assert cc.Matrix([[3]], m=3).inverse().tolist() == [[3]]


def test_ctrl_c_ends_the_command():
    line = [sys.executable, "-m", "crosscode", "decode", "[1 3]", "-m", "4", "-t", "1"]
    with subprocess.Popen(
        line,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdin.write(b"0 1\n")
        process.stdin.flush()
        assert process.stdout.readline().startswith(b"0 0")
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=60) in (-signal.SIGINT, 130)


def test_threads_share_a_code():
    code = cc.Code(H=[[2, 2, 2], [0, 4, -2]], m=4)
    batches = [(dense(20_000, 3) >> shift, 1 + shift % 3) for shift in range(6)]
    with ThreadPoolExecutor(3) as pool:
        together = list(pool.map(lambda batch: code.decode(*batch), batches))
    assert together == [code.decode(*batch) for batch in batches]


def square(matrix):
    return matrix @ matrix


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_can_still_work_in_parallel():
    matrix = cc.Matrix(dense(400, 400), m=32)
    expected = square(matrix)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(square, (matrix,)).get(timeout=120) == expected
