"""Threads, Ctrl-C, progress and notices."""
import contextlib
import io
import math
import os
import signal
import sys
import threading
import time
import types
import warnings
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

from support import Case, python

import lce

# A scan that would take hours, and soon reports its progress.
LONG = dict(model="phi4", order=12, vary="lambda=0.1:2:1000000", analyze=True)


class Stop(Exception):
    pass


def press_ctrl_c_when(is_time):
    """Presses Ctrl-C once `is_time` says so, or after a minute."""
    def press():
        deadline = time.monotonic() + 60
        while not is_time() and time.monotonic() < deadline:
            time.sleep(0.02)
        os.kill(os.getpid(), signal.SIGINT)

    signal.signal(signal.SIGINT, signal.default_int_handler)  # a job in the background starts with none
    threading.Thread(target=press, daemon=True).start()


class Running(Case):
    def setUp(self):
        super().setUp()
        warnings.simplefilter("ignore", lce.Notice)

    def test_24_fresh_derivations_on_four_threads(self):
        models = [dict(components="N"), dict(model="nvector", components="N"), dict(model="blume-capel")]
        jobs = [dict(model, lattice=lattice, observable=observable, engine=engine, order=order, fresh=True)
                for model in models for lattice in ("sc", "triangular") for observable in ("chi2", "chi4")
                for engine, order in (("blocks", 7), ("graphs", 5))]
        self.assertEqual(len(jobs), 24)

        def work(job):
            result = lce.derive(**job)
            return result, result.format()

        with ThreadPoolExecutor(4) as pool:
            together = list(pool.map(work, jobs))
        self.assertEqual(together, list(map(work, jobs)))

    def test_ctrl_c_from_a_thread_that_needs_the_gil(self):
        """The other thread can see the progress line, and press the key, only if the task has let go."""
        stream = io.StringIO()
        press_ctrl_c_when(stream.getvalue)
        start = time.monotonic()
        with contextlib.redirect_stderr(stream), self.assertRaises(KeyboardInterrupt):
            lce.derive(components="N", order=24, fresh=True, threads=1, progress=True)
        self.assertLess(time.monotonic() - start, 60)
        self.assertRegex(stream.getvalue(), r"^\rlce: .*: \d+%.*\r +\r$")
        self.assertEqual(lce.series(model="ising", order=4, fresh=True).coefficients[4], 706)

    def test_ctrl_c_stops_a_long_analysis(self):
        start = time.monotonic()
        press_ctrl_c_when(lambda: time.monotonic() > start + 0.5)
        with self.assertRaises(KeyboardInterrupt):
            lce.analyze([math.comb(2 * n, n) + n**n % 97 for n in range(101)], order=100)
        self.assertLess(time.monotonic() - start, 10)

    def test_python_runs_at_speed_beside_a_task(self):
        """A task that let go of the GIL only in its callbacks would allow some 20 wakings a second."""
        started, finish = threading.Event(), threading.Event()

        def watch(report):
            started.set()
            if finish.is_set():
                raise Stop

        with ThreadPoolExecutor(1) as pool:
            task = pool.submit(lce.scan, **LONG, threads=1, progress=watch)
            started.wait(60)
            start = time.monotonic()
            for _ in range(200):
                time.sleep(1e-4)
            seconds = time.monotonic() - start
            finish.set()
            self.assertIsInstance(task.exception(), Stop)
        self.assertLess(seconds, 4)

    def test_a_function_gets_the_reports_on_the_calling_thread(self):
        seen = []

        def watch(report):
            seen.append((threading.current_thread(), report))
            raise Stop

        with self.assertRaises(Stop):
            lce.scan(**LONG, progress=watch)
        (thread, report), = seen
        self.assertIs(thread, threading.current_thread())
        self.assertTrue(0 < report.done < 1 and report.seconds_left > 0 and not report.finished)

    def test_progress_shows_by_default_only_on_a_terminal_or_in_a_notebook(self):
        def shown(option, terminal):
            stream = io.StringIO()
            stream.isatty = lambda: terminal
            with contextlib.redirect_stderr(stream), lce._listener.Listener(option) as listener:
                listener.progress("a<b", 0.25, 12, False)
                listener.progress("a<b", 0.5, 8, False)
            return "a<b: 25%, about 12 s left" in stream.getvalue()

        self.assertEqual([shown(None, True), shown(None, False), shown(False, True)], [True, False, False])
        display = mock.Mock()
        ipython = types.SimpleNamespace(get_ipython=lambda: types.SimpleNamespace(kernel=1), display=display)
        with mock.patch.dict(sys.modules, {"IPython": ipython, "IPython.display": ipython}):
            self.assertFalse(shown(False, False) or display.called or shown(None, True))
        self.assertIn("a&lt;b: 25%", display.call_args.args[0]["text/html"])
        self.assertEqual([call.args[0]["text/plain"] for call in display().update.call_args_list],
                         ["lce: a<b: 50%, about 8 s left", ""])

    def test_a_notice_is_a_warning_at_the_callers_line(self):
        with self.assertWarnsRegex(lce.Notice, "the sites take p = 1/2") as caught:
            lce.series(vertices={"v2": "p"}, link_model="diluted", order=0)
        self.assertEqual(caught.filename, __file__)

    def test_a_notice_that_is_an_error_stops_the_task(self):
        done = python("import lce; lce.derive(components='N', order=28)", PYTHONWARNINGS="error")
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stderr, r"\nlce\.Notice: .*\n$")

    def test_python_exits_cleanly_while_a_daemon_thread_works(self):
        done = python(f"""
            import lce, threading
            started = threading.Event()
            job = dict({LONG}, progress=lambda report: started.set())
            threading.Thread(target=lce.scan, kwargs=job, daemon=True).start()
            started.wait()
            """)
        self.assertEqual((done.returncode, done.stderr), (0, ""))

    def test_forked_workers_after_a_task(self):
        done = python("""
            import lce, multiprocessing
            def work(order):
                return lce.series(model="ising", order=order, fresh=True, variable="tanh")
            work(10)
            with multiprocessing.get_context("fork").Pool(2) as pool:
                print(*(series.coefficients[-1] for series in pool.map(work, [8, 9])))
            """)
        self.assertEqual(done.stdout, "375174 1769686\n", done.stderr)
