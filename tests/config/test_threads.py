import threading
import time
from queue import SimpleQueue
from types import SimpleNamespace

from config.threads import Threads


def task(work):
    return SimpleNamespace(service=work)


def test_tasks_beyond_the_threads_wait_and_keep_their_order():
    threads, started = Threads(2), SimpleQueue()
    gates = [threading.Event() for _ in range(5)]
    for number, gate in enumerate(gates):
        threads.add_task(task(lambda n=number, g=gate: (started.put(n), g.wait(30))))
    assert {started.get(timeout=30), started.get(timeout=30)} == {0, 1}
    for number in (2, 3, 4):
        time.sleep(0.02)
        assert started.empty()
        gates[number - 1].set()
        assert started.get(timeout=30) == number
    for gate in gates:
        gate.set()


def test_a_thread_outlives_its_task_s_error():
    threads, done = Threads(1), threading.Event()
    threads.add_task(task(lambda: 1 / 0))
    threads.add_task(task(done.set))
    assert done.wait(30)


def test_tasks_that_follow_each_other_do_not_start_every_thread():
    threads, names = Threads(50), SimpleQueue()
    seen = set()
    for _ in range(50):
        threads.add_task(task(lambda: names.put(threading.get_ident())))
        seen.add(names.get(timeout=30))
        time.sleep(0.002)
    assert len(seen) < 25
