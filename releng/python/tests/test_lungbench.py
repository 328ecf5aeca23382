"""Tests of the installed package against the product that LUNGBENCH or the PATH names."""

import contextlib
import hashlib
import json
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import time
import unittest
import warnings
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any
from unittest import mock

import numpy
import pandas
import scipy.io

import lungbench
from lungbench import _commands, _findings, _session

SAMPLES = Path(__file__).resolve().parents[2] / "samples"
SESSION = SAMPLES / "rint-session.csv"

# The true value of the simulated sample, in Pa·s/L.
RINT = 242.6
PA_PER_CMH2O = 98.0665


def server_id() -> int:
    process = _session._session().process
    assert process is not None
    return process._popen.pid


def is_running(pid: int) -> bool:
    state = subprocess.run(["ps", "-o", "state=", "-p", str(pid)], capture_output=True, text=True).stdout
    return state.strip()[:1] not in ("", "Z")


def rint_of_sample(_: object = None) -> Any:
    return lungbench.analyze(SESSION).summary["rint"]


@contextlib.contextmanager
def inside(folder: Path) -> Iterator[None]:
    before = os.getcwd()
    os.chdir(folder)
    try:
        yield
    finally:
        os.chdir(before)


class Case(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        warnings.simplefilter("ignore", lungbench.LungbenchWarning)


class Calls(Case):
    def test_a_result_is_that_of_the_command_line(self) -> None:
        result = lungbench.analyze(SESSION, method="rint", algorithm="linear", out=self.folder / "a.json")
        printed = json.loads((self.folder / "a.json").read_text(encoding="utf-8"))["results"][0]
        self.assertAlmostEqual(result.summary["rint"], RINT, delta=0.01 * RINT)
        self.assertEqual((result.summary, result.records), (printed["summary"], printed["rows"]))
        self.assertEqual(result.provenance["sha256"], hashlib.sha256(SESSION.read_bytes()).hexdigest())
        self.assertEqual(result.rows[result.rows["accepted"]]["rint"].median(), result.summary["rint"])
        self.assertEqual(pickle.loads(pickle.dumps(result)).figures, result.figures)

    def test_rows_need_no_pandas(self) -> None:
        with mock.patch.dict(sys.modules, pandas=None):
            rows = lungbench.analyze(SESSION).rows
        self.assertIsInstance(rows, numpy.ndarray)
        self.assertEqual(numpy.median(rows[rows["accepted"]]["rint"]), rint_of_sample())
        self.assertEqual(numpy.isnan(rows["rint"]).sum(), 2)

    def test_arrays_in_any_unit_and_form_give_the_files_value(self) -> None:
        recording = lungbench.read(SESSION)
        other = {"pressure": recording.pressure / PA_PER_CMH2O, "flow": list(60 * recording.flow)}
        units = {"pressure": "cmH2O", "flow": "L/min"}
        dated = pandas.DataFrame(other, pandas.Timestamp("2026-01-01") + pandas.to_timedelta(recording.time, "s"))
        for result in (
            lungbench.analyze(recording),
            lungbench.analyze(recording.to_pandas()),
            lungbench.analyze(pandas.read_csv(SESSION).assign(note="text")),
            lungbench.analyze(other, rate=1000, units=units),
            lungbench.analyze(dated, units=units),
        ):
            self.assertAlmostEqual(result.summary["rint"], rint_of_sample(), delta=1e-3)
        with self.assertWarnsRegex(lungbench.LungbenchWarning, "pressure in Pa") as caught:
            lungbench.analyze({"pressure": recording.pressure, "flow": recording.flow}, rate=1000)
        self.assertEqual(caught.filename, __file__)

    def test_the_rate_of_arrays_is_theirs_alone(self) -> None:
        recording = lungbench.read(SESSION)
        halved = {"pressure [Pa]": recording.pressure[::2], "flow [L/s]": recording.flow[::2]}
        for baseline in SESSION, recording:
            result = lungbench.analyze(halved, rate=500, baseline=baseline)
            self.assertEqual(result.summary["rint_baseline"], rint_of_sample())
        self.assertIn("its own times give 1000 Hz", lungbench.read(recording.to_pandas(), rate=500).warnings[0])
        self.assertIn("its own times give 1000 Hz", lungbench.read(SESSION, rate=500).warnings[0])

    def test_columns_keep_their_numbers_beside_text_and_an_index(self) -> None:
        recording = lungbench.read(SESSION)
        columns = {"id": "S1", "a": recording.pressure, "b": recording.flow, "c": 2 * recording.flow}
        frame = pandas.DataFrame(columns, pandas.Index(recording.time, name="time"))
        result = lungbench.analyze(frame, pressure="2:Pa", flow="3:L/s")
        self.assertAlmostEqual(result.summary["rint"], rint_of_sample(), delta=1e-3)

    def test_signals_keep_the_exclusions_of_their_file_and_never_overwrite_it(self) -> None:
        path = self.folder / "S1.csv"
        path.write_bytes(SESSION.read_bytes())
        lungbench.study(self.folder, "new", pattern="{subject}", method="rint", measures=["rint", "sd"])
        lungbench.study(self.folder, "exclude", "S1.csv", times=1.087, reason="cough")
        recording = lungbench.read(path)
        for signals in recording, recording.to_pandas():
            self.assertEqual(lungbench.analyze(signals).summary["accepted"], 7)
            self.assertRaisesRegex(lungbench.UsageError, "overwrite", lungbench.analyze, signals, out=path)
        self.assertEqual(lungbench.analyze(recording, no_review=True).summary["accepted"], 8)
        tables = lungbench.study(self.folder)
        self.assertRaisesRegex(KeyError, "rint.sd", tables.__getitem__, "by-subject")
        self.assertLess(tables["by-subject", "rint.sd"].records[0]["value"], 5)

    def test_long_arrays_keep_their_names_and_each_warning_is_given(self) -> None:
        wave = {"flow": numpy.sin(numpy.arange(2_000_000) / 600)}
        self.assertEqual(lungbench.read(wave, rate=1000).summary["samples"], 2_000_000)
        short = {"flow": wave["flow"][:20_000]}
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("default")
            for _ in range(2):
                batch = lungbench.analyze_all({"Anna": short, "../b": short}, "breaths", rate=1000)
        self.assertEqual(list(batch.summaries["input"]), ["Anna", "_._b"])
        self.assertEqual(sum("Anna: Unless an option" in str(each.message) for each in caught), 2)

    def test_empty_arrays_are_refused_as_too_short(self) -> None:
        frame = pandas.read_csv(SESSION).iloc[:0]
        dated = pandas.DataFrame({"flow": []}, index=pandas.DatetimeIndex([]))
        for empty in ({"time": [], "flow": []}, frame, dated, frame.to_records()):
            with self.assertRaisesRegex(lungbench.InputError, "arrays: it holds 0 rows"):
                lungbench.analyze(empty)

    def test_series_are_paired_by_their_labels_or_refused(self) -> None:
        signals = lungbench.read(SESSION)
        pressure, flow = pandas.Series(signals.pressure), pandas.Series(signals.flow)
        units = {"pressure": "Pa", "flow": "L/s"}
        paired = lungbench.read({"pressure": pressure[::-1], "flow": flow}, rate=1000, units=units, invert_flow=False)
        numpy.testing.assert_array_equal(paired.pressure, signals.pressure)
        for unlike in (
            {"pressure": pressure.iloc[50:], "flow": flow.iloc[:-50]},
            {"pressure": pressure[::-1], "flow": flow, "volume": signals.flow},
        ):
            with self.assertRaisesRegex(lungbench.UsageError, "'pressure' and 'flow' have different indexes"):
                lungbench.analyze(unlike, rate=1000, units=units)

    def test_a_control_character_in_a_name_is_kept_and_a_nul_is_refused(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "a\x01\n\x1b.csv")
            file.write_bytes(SESSION.read_bytes())
            self.assertEqual(lungbench.analyze(file).input, str(file))
        for keywords in ({"profile": "a\0.properties"}, {"method": "eit", "model": "a\0.lung"}):
            with self.assertRaisesRegex(lungbench.UsageError, "cannot be a file name"):
                lungbench.analyze(SESSION, **dict[str, Any](keywords))

    def test_masked_samples_are_a_gap(self) -> None:
        recording = lungbench.read(SESSION)
        flow = numpy.ma.masked_where((recording.time > 3) & (recording.time < 4.5), recording.flow)  # type: ignore
        result = lungbench.analyze({"pressure": recording.pressure, "flow": flow, "rate": 1000})
        self.assertEqual(result.summary["accepted"], 7)

    def test_further_channels_and_events_make_the_round_trip(self) -> None:
        wave = numpy.sin(numpy.arange(500) / 20)
        names = {"Pmask [Pa]": 1, "Flow [L/s]": 2, "Pes [kPa]": 3, "Pga [Pa]": 4, "Pbox [Pa]": 5, "ECG [mV]": 6}
        first = lungbench.read({name: k * wave for name, k in names.items()}, rate=100, invert_flow=False)
        first.events.append(lungbench.Event(1.5, 0.0, "cough"))
        second = lungbench.read(first)
        self.assertEqual([each.measures for each in second.channels], [each.measures for each in first.channels])
        numpy.testing.assert_allclose(second["oesophageal"], 3000 * wave)
        self.assertEqual(second.events, first.events)

    def test_a_simulated_lung_is_recovered_by_a_fit(self) -> None:
        recording = lungbench.simulate("dubois", Raw=numpy.float32(400), pressure_noise=1, flow_noise=0.01)
        fit = lungbench.fit(recording, "dubois", fix="*", free=["Raw", "Rt"], bound={"Raw": (50, 900)})
        self.assertAlmostEqual(fit.records[0]["value"], 400, delta=4)
        design = lungbench.design("dubois", closing=[0.001, "20ms"], hold=0.1)
        self.assertEqual(list(design.rows["closing"]), [0.001, 0.02])

    def test_a_study_and_a_batch_go_on_past_a_bad_file(self) -> None:
        for name in "S1_pre.csv", "S2_pre.csv":
            (self.folder / name).write_bytes(SESSION.read_bytes())
        lungbench.study(self.folder, "new", pattern="{subject}_{condition}", method="rint", algorithm="rocc")
        table = lungbench.study(self.folder)["by-subject"].rows
        self.assertEqual(list(table["value"])[0], lungbench.analyze(SESSION, algorithm="rocc").summary["rint"])
        with self.assertWarnsRegex(lungbench.LungbenchWarning, "no such file"):
            batch = lungbench.analyze_all([SESSION, "-absent.csv"])
        self.assertIsInstance(batch.errors["-absent.csv"], lungbench.InputError)
        self.assertEqual(list(batch.summaries["rint"].isna()), [False, True])

    def test_each_failure_has_its_type(self) -> None:
        self.assertRaisesRegex(lungbench.UsageError, "algorithm", lungbench.analyze, SESSION, algorithm="x")
        self.assertRaisesRegex(lungbench.UsageError, "presure", lungbench.analyze, {}, units={"presure": "Pa"})
        self.assertRaisesRegex(lungbench.UsageError, "for arrays", lungbench.analyze, SESSION, units={"flow": "L/s"})
        self.assertRaisesRegex(lungbench.UsageError, "names", lungbench.analyze, numpy.zeros((9, 2)))
        self.assertRaisesRegex(lungbench.InputError, "no such file", lungbench.read, "absent.csv")
        with self.assertRaisesRegex(lungbench.NoResultError, "rejected") as caught:
            lungbench.analyze(SESSION, min_flow=2)
        self.assertEqual(len(caught.exception.result.rows), 10)

    def test_a_remedy_is_a_keyword_that_works(self) -> None:
        signals = lungbench.read(SESSION)
        arrays = {"pressure [Pa]": signals.pressure, "flow [L/s]": signals.flow}
        with self.assertRaisesRegex(lungbench.InputError, r"; rate=\.\.\. ") as caught:
            lungbench.analyze(arrays)
        assert caught.exception.finding is not None
        self.assertIn("rate", [each.name for each in caught.exception.finding.remedies])
        self.assertIn("--rate HZ", str(lungbench.run("analyze", arrays).errors["arrays"]))
        result = lungbench.analyze({**arrays, "flow [L/s]": -signals.flow}, rate=1000)
        [sign] = [each for each in result.findings if each.cause == "sign of flow"]
        self.assertEqual(sign.remedies[0].wording, "invert_flow=False")
        self.assertIn(sign.message, result.warnings)

    def test_a_setting_is_worded_so_that_no_option_takes_it(self) -> None:
        for kind, name, value, expected in (
            ("setting", "flow_delay", "15ms", 'flow_delay="15ms"'),
            ("setting", "from", "2", "from_=2"),
            ("setting", "rate", "5", 'settings={"rate": 5}'),
            ("import", "to", "", "to_time=..."),
            ("method", "method", "hold", 'method="hold"'),
            ("command", "study run", "", 'study(folder, "run")'),
        ):
            remedy = {"kind": kind, "name": name, "value": value}
            self.assertEqual(_findings._wording(remedy, _commands.ANALYSIS), expected)

    def test_notes_and_rejections_are_findings_and_no_warnings(self) -> None:
        with warnings.catch_warnings():
            warnings.simplefilter("error", lungbench.LungbenchWarning)
            noted = lungbench.read(SAMPLES / "lfx-layout.csv")
            result = lungbench.analyze(SESSION)
        self.assertIn(("note", "file format"), [(each.severity, each.cause) for each in noted.findings])
        self.assertEqual([each.row for each in result.findings if each.cause == "leak"], [3])

    def test_a_name_stays_text_in_a_notebook(self) -> None:
        path = self.folder / "<b>é.csv"
        path.write_bytes(SESSION.read_bytes())
        page = lungbench.analyze(path)._repr_html_()
        self.assertIn("&lt;b&gt;é.csv", page)
        self.assertIn("data:image/svg+xml", page)

    def test_a_matlab_file_holds_the_result_and_the_signals(self) -> None:
        path = self.folder / "a.mat"
        result = lungbench.analyze(SESSION, out=path)
        stored = scipy.io.loadmat(path, simplify_cells=True)["results"]
        self.assertEqual(stored["summary"], result.summary)
        self.assertEqual(stored["units"], result.units)
        self.assertEqual(list(stored["findings"]["cause"]), [each.cause for each in result.findings])
        self.assertEqual(list(stored["findings"]["row"]), [4, 8])
        numpy.testing.assert_array_equal(stored["rows"]["rint"], result.rows["rint"])
        self.assertEqual(scipy.io.loadmat(path, mat_dtype=True)["results"]["rows"][0, 0]["accepted"][0, 0].dtype, bool)
        recording = lungbench.simulate("dubois", probe=["p(alv)"], out=path)
        signals = scipy.io.loadmat(path, simplify_cells=True)["signals"]
        numpy.testing.assert_array_equal(signals["p_alv"], recording["p(alv)"])
        again = lungbench.read(path, invert_flow=False)
        numpy.testing.assert_array_equal(again.pressure, recording.pressure)
        self.assertEqual(again.warnings, [])


class Processes(Case):
    def test_threads_share_one_process_and_a_forked_child_has_its_own(self) -> None:
        expected, first = rint_of_sample(), server_id()
        with ThreadPoolExecutor(4) as threads:
            self.assertEqual(set(threads.map(rint_of_sample, range(8))), {expected})
        with multiprocessing.get_context("fork").Pool(1) as pool:
            self.assertEqual(pool.apply(rint_of_sample), expected)
        self.assertEqual((rint_of_sample(), server_id()), (expected, first))

    def test_a_call_is_cancelled_and_the_process_stays(self) -> None:
        expected, first = rint_of_sample(), server_id()
        with self.assertRaises(lungbench.CancelledError):
            lungbench.design("dubois", repeats=10000, progress=lambda done: lungbench.cancel())
        # A shell starts a background job with this signal ignored, and Python then sets no handler.
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        with self.assertRaises(KeyboardInterrupt):
            lungbench.design("dubois", repeats=10000, progress=lambda done: signal.raise_signal(signal.SIGINT))
        with self.assertRaisesRegex(lungbench.UsageError, "progress function"):
            lungbench.design("dubois", repeats=10000, progress=rint_of_sample)
        self.assertEqual((rint_of_sample(), server_id()), (expected, first))

    def test_a_cancelled_station_keeps_its_recording(self) -> None:
        path = self.folder / "a.bdf"
        with ThreadPoolExecutor(1) as thread:
            session = thread.submit(
                lungbench.run, "station", "record", "--device", "simulated", "--protocol", "monitor", "--out", path
            )
            while not session.done() and not (path.exists() and path.stat().st_size > 8000):
                time.sleep(0.1)
            lungbench.cancel()
            self.assertEqual(session.result().status, 0)
        self.assertGreater(lungbench.read(path).summary["duration"], 0.4)

    def test_a_killed_process_is_an_error_and_is_replaced(self) -> None:
        with self.assertRaisesRegex(lungbench.ProductError, "ended during the call"):
            lungbench.design("dubois", repeats=10000, progress=lambda done: os.kill(server_id(), signal.SIGKILL))
        with mock.patch.dict(os.environ, LUNGBENCH="/absent"):
            self.assertRaisesRegex(lungbench.ProductError, "/absent", rint_of_sample)
        (self.folder / "a.csv").write_bytes(SESSION.read_bytes())
        expected = rint_of_sample()
        with inside(self.folder):
            self.assertEqual(lungbench.analyze("a.csv").summary["rint"], expected)

    def test_the_process_ends_with_its_parent_even_in_a_call(self) -> None:
        script = (
            "import os, lungbench\n"
            "def die(done): print(lungbench._session._session().process._popen.pid, flush=True); os._exit(0)\n"
            "lungbench.design('dubois', repeats=10000, progress=die)"
        )
        pid = int(subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout)
        deadline = time.monotonic() + 20
        while is_running(pid) and time.monotonic() < deadline:
            time.sleep(0.1)
        self.assertFalse(is_running(pid))

    def test_a_plugin_works_at_once_and_may_print(self) -> None:
        project = self.folder / "peak"
        lungbench.run("plugins", "new", "analysis", project)
        source = next(project.rglob("LabAnalysis.java"))
        noisy = 'throws LungbenchException { System.out.println("{ printed by a test plug-in");'
        self.assertIn("throws LungbenchException {", source.read_text())
        source.write_text(source.read_text().replace("throws LungbenchException {", noisy))
        lungbench.run("plugins", "install", project)
        result = lungbench.analyze(SESSION, method="peak")
        self.assertAlmostEqual(result.summary["peak_expiratory_flow"], 0.55, delta=0.1)
        self.assertIn("lab.peak", result.provenance["plugins"])
