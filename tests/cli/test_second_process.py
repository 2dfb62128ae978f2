"""A second process reads a large ontology, and lists many conflicts. Nothing but the time may tell."""

import gzip
import importlib
import json
import os
import signal
import subprocess
import sys

import psutil
import pytest

from benchmarks.generated import SOURCE, TARGET, like_fma_nci
from graphrepair.cli.main_job import LIKELY_IMPORTS
from graphrepair.formats.ontologies.ahead import MIN_BYTES
from tests.cli.terminal import on_a_terminal

# Runs the command with so many spare cores, and says on a last line of standard error what the others read.
PROGRAM = """
import os, pickle, signal, sys
from graphrepair import cli
from graphrepair.runtime import second_process
signal.signal(signal.SIGINT, signal.default_int_handler)
second_process.spare_cpus = lambda: {cores}
result = second_process.SecondProcess.result
def spy(self):
    if not self._sent:
        print("ahead:", self._call.args[0], file=sys.stderr)
    return result(self)
second_process.SecondProcess.result = spy
{mischief}
cli.main()
"""


def command(cores, *arguments, mischief=""):
    return [sys.executable, "-c", PROGRAM.format(cores=cores, mischief=mischief), *map(str, arguments)]


def run(cores, *arguments, mischief=""):
    """The exit code, result and messages; and the files that were read ahead."""
    done = subprocess.run(
        command(cores, "check", *arguments, "--logic", "dl-lite", "--json", mischief=mischief),
        capture_output=True,
        text=True,
    )
    lines = done.stderr.splitlines()
    ahead = [os.path.basename(line) for line in lines if line.startswith("ahead:")]  # noqa: PTH119
    result = done.stdout and json.loads(done.stdout) | {"timings": None}
    return (done.returncode, result, [line for line in lines if not line.startswith("ahead:")]), ahead


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    source, target, alignment = like_fma_nci(tmp_path_factory.mktemp("large"), 1).files
    assert target.stat().st_size > source.stat().st_size > MIN_BYTES
    return source, target, alignment


@pytest.fixture(scope="module")
def alone(files):
    outcome, ahead = run(0, *files[:2], "-a", files[2])
    assert (outcome[0], ahead) == (1, [])
    return outcome


@pytest.mark.parametrize(("cores", "read"), [(1, ["target.owl"]), (7, ["source.owl", "target.owl"])])
def test_the_result_is_the_same_on_any_number_of_cores(files, alone, cores, read):
    assert run(cores, *files[:2], "-a", files[2]) == (alone, read)


FIRST_ANSWER = """
def first_answer(call, messages, answers, length):
    answers.write(pickle.dumps(next(call()))[:length])
    answers.flush()
    os._exit(0)
"""


@pytest.mark.parametrize(
    "mischief",
    [
        "second_process._serve = lambda *_: os.kill(os.getpid(), signal.SIGKILL)",
        f"{FIRST_ANSWER}second_process._serve = lambda *args: first_answer(*args, 5_000)",
        f"{FIRST_ANSWER}second_process._serve = lambda *args: first_answer(*args, None)",
        "def fork(): raise BlockingIOError\nos.fork = fork",
    ],
    ids=["killed", "cut short", "gone after parsing", "never started"],
)
def test_the_file_is_read_here_if_the_other_process_fails(files, alone, mischief):
    assert run(1, *files[:2], "-a", files[2], mischief=mischief) == (alone, ["target.owl"])


def test_the_first_fault_is_named_wherever_it_was_found(files, tmp_path):
    truncated, nonsense = tmp_path / "truncated.owl", tmp_path / "nonsense.rdf"
    truncated.write_bytes(files[1].read_bytes()[:-100])
    nonsense.write_text("<Alignment><map>")
    for arguments in (
        (truncated, files[0], tmp_path / "missing.owl", "-a", files[2]),
        (files[0], truncated, "-a", nonsense),
    ):
        outcome, ahead = run(1, *arguments)
        assert (outcome, ahead) == (run(0, *arguments)[0], ["truncated.owl"])
        assert outcome[0] == 2
        assert "truncated.owl" in outcome[2][0]


def extended(path, folder, statements):
    """A copy of an RDF/XML file with further statements."""
    copy = folder / path.name
    copy.write_text(path.read_text().replace("</rdf:RDF>", statements + "</rdf:RDF>"))
    return copy


def test_a_fault_in_the_axioms_of_the_first_file_is_named_first(files, tmp_path):
    circle = """<owl:Class rdf:about="urn:x:A"><rdfs:subClassOf rdf:nodeID="n"/></owl:Class>
    <owl:Class rdf:nodeID="n"><owl:complementOf rdf:nodeID="n"/></owl:Class>"""
    source, target = (extended(path, tmp_path, circle) for path in files[:2])
    for first, second in ((source, target), (target, source)):
        (code, _, messages), ahead = run(1, first, second, "-a", files[2])
        assert (code, ahead) == (2, ["target.owl"])
        assert f"{first} has an expression that contains itself" in " ".join(messages)


def test_the_other_process_knows_what_the_other_files_and_the_imports_declare(files, tmp_path):
    imported = tmp_path / "notes.ttl"
    imported.write_text("<urn:x:aside> a <http://www.w3.org/2002/07/owl#AnnotationProperty> .")
    source = extended(files[0], tmp_path, '<owl:AnnotationProperty rdf:about="urn:x:note"/>')
    uses = f"""<owl:Ontology rdf:about="urn:x:o"><owl:imports rdf:resource="{imported.as_uri()}"/></owl:Ontology>
    <owl:SymmetricProperty rdf:about="urn:x:link"/>
    <rdf:Description rdf:about="urn:x:note"><rdfs:domain rdf:resource="{TARGET}T1"/></rdf:Description>
    <rdf:Description rdf:about="urn:x:aside"><rdfs:domain rdf:resource="{TARGET}T1"/></rdf:Description>"""
    target = extended(files[1], tmp_path, uses)
    (_, result, _), ahead = run(1, source, target, "-a", files[2])
    (_, plain, _), _ = run(0, *files[:2], "-a", files[2])
    used = [[each["used"] for each in outcome["inputs"] if "target" in each["location"]] for outcome in (result, plain)]
    assert (ahead, used[0][0] - used[1][0]) == (["target.owl"], 2)  # the link's declaration and symmetry; no domain


def test_a_gzipped_file_counts_by_its_unpacked_size(files, alone, tmp_path):
    packed = tmp_path / "target.owl.gz"
    packed.write_bytes(gzip.compress(files[1].read_bytes(), 1))
    assert packed.stat().st_size < files[0].stat().st_size
    (code, result, _), ahead = run(1, files[0], packed, "-a", files[2])
    assert (code, result["conflicts"], ahead) == (1, alone[1]["conflicts"], ["target.owl.gz"])


def test_a_table_still_borrows_the_prefixes_of_the_ontology_that_is_read_ahead(files, tmp_path):
    target, table = tmp_path / "target.owl", tmp_path / "mappings.tsv"
    target.write_text(files[1].read_text().replace("<rdf:RDF ", f'<rdf:RDF xmlns:TH="{TARGET}" ', 1))
    table.write_text(f"{SOURCE}A5\tTH:T5\n")
    (code, result, messages), ahead = run(1, files[0], target, "-a", table)
    assert (code, result["skipped"], messages, ahead) == (0, [], [], ["target.owl"])


# These say on standard output when an alignment is read, and how many other threads run at a fork.
READINGS = """
from graphrepair.formats import inputs
read = inputs.read_alignment
inputs.read_alignment = lambda *args, **more: (print("reading", flush=True), read(*args, **more))[1]
"""
FORKS = """
import threading
fork = os.fork
os.fork = lambda: (print("fork beside", threading.active_count() - 1, flush=True), fork())[1]
"""


@pytest.mark.parametrize(("declared", "readings"), [("TH", 2), ("OTHER", 1)])
def test_a_table_is_read_again_only_if_an_ontology_declares_a_prefix_that_it_guessed(
    files, tmp_path, declared, readings
):
    target, table = tmp_path / "target.owl", tmp_path / "mappings.tsv"
    target.write_text(files[1].read_text().replace("<rdf:RDF ", f'<rdf:RDF xmlns:{declared}="{TARGET}" ', 1))
    table.write_text(f"{SOURCE}A5\t{TARGET}T5\n{SOURCE}A6\tTH:0000006\n")
    arguments = (files[0], target, "-a", table)
    outcome, ahead = run(1, *arguments)
    assert (outcome, ahead) == (run(0, *arguments)[0], ["target.owl"])
    assert ("nothing declares the prefix TH" in str(outcome[2])) == (declared != "TH")
    done = subprocess.run(command(1, "check", *arguments, "--logic", "dl-lite", mischief=READINGS), capture_output=True)
    assert done.stdout.count(b"reading\n") == readings


@pytest.mark.parametrize("last", ["--help", "--unheard-of", "--timeout"])
def test_nothing_is_forked_unless_the_arguments_ask_for_a_job(files, last):
    done = subprocess.run(command(1, "check", *files[:2], "-a", files[2], last, mischief=FORKS), capture_output=True)
    assert (done.returncode, b"fork beside" in done.stdout) == (0 if last == "--help" else 2, False)


@pytest.mark.parametrize(
    ("call", "code"),
    [
        ("graphrepair.check(sys.argv[1:3], sys.argv[3], logic='dl-lite')", 0),
        ("main(['check', *sys.argv[1:3], '-a', sys.argv[3], '--logic', 'dl-lite'])", 1),
    ],
    ids=["library", "main with arguments"],
)
def test_a_program_of_the_users_is_never_forked(files, call, code):
    program = f"import os, sys, graphrepair\nfrom graphrepair.cli import main\nos.fork = lambda: os._exit(99)\n{call}"
    done = subprocess.run([sys.executable, "-c", program, *files], capture_output=True)
    assert (done.returncode, b"Traceback" in done.stderr) == (code, False)


def test_a_terminal_has_both_the_spinner_and_the_second_process(files, alone):
    # The real count of spare CPUs decides here, on a machine that seems to have two.
    mischief = f"""{FORKS}
import importlib
from graphrepair.cli import spinner
from graphrepair.formats.ontologies import ahead
importlib.reload(second_process)
os.sched_getaffinity = lambda _: {{0, 1}}
spinner._DELAY = 0
drawn, draw, worthwhile = threading.Event(), spinner.Spinner._draw, ahead._worthwhile
spinner.Spinner._draw = lambda self: (draw(self), drawn.set())
ahead._worthwhile = lambda *args: (drawn.wait(), worthwhile(*args))[1]
result = second_process.SecondProcess.result
second_process.SecondProcess.result = lambda self: (drawn.clear(), drawn.wait(), result(self))[2]
"""
    arguments = ("check", *files[:2], "-a", files[2], "--logic", "dl-lite", "--json")
    code, printed, shown = on_a_terminal(command(1, *arguments, mischief=mischief))
    fork, _, result = printed.partition("\n")
    assert (fork, code, json.loads(result) | {"timings": None}) == ("fork beside 0", *alone[:2])
    assert "Reading the inputs" in shown


def test_the_log_says_which_process_reads_a_file(files, alone):
    killed = "second_process._serve = lambda *_: os._exit(1)"
    (code, result, messages), _ = run(1, *files[:2], "-a", files[2], "-v", mischief=killed)
    assert (code, result) == alone[:2]
    assert f"Another process reads {files[1]}." in messages[0]
    assert any("gave no answer" in line for line in messages)


def test_the_modules_that_are_loaded_while_waiting_exist():
    assert all(map(importlib.import_module, LIKELY_IMPORTS))


@pytest.mark.parametrize("interrupted", [False, True], ids=["--timeout", "Ctrl-C"])
def test_no_process_is_left_behind(files, interrupted):
    stuck = "second_process._serve = lambda *_: (os.write(2, b'%d\\n' % os.getpid()), signal.pause())"
    arguments = ("repair", *files[:2], "-a", files[2], "--timeout", 60 if interrupted else 1)
    with subprocess.Popen(command(1, *arguments, mischief=stuck), stderr=subprocess.PIPE) as process:
        other = psutil.Process(int(process.stderr.readline()))
        if interrupted:
            assert process.stderr.readline().startswith(b"ahead:")
            process.send_signal(signal.SIGINT)
        assert b"Traceback" not in process.communicate()[1]
    assert (process.returncode, other.is_running()) == (130 if interrupted else 3, False)


def test_the_other_process_ends_with_its_last_answer(files, alone):
    mischief = """
from graphrepair.formats.ontologies.ahead import StartedFile
fill_in = StartedFile.fill_in
StartedFile.fill_in = lambda *args: (fill_in(*args), os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOWAIT))
signal.alarm(100)
"""
    assert run(1, *files[:2], "-a", files[2], mischief=mischief) == (alone, ["target.owl"])


def test_conflicts_that_another_process_lists_give_the_same_repair(files):
    mischief = (
        "from graphrepair.pipeline import options as o; o.DEFAULT_BUDGETS = o.Budgets(forks_for_second_process=0)"
    )
    arguments = ("repair", *files[:2], "-a", files[2], "--json")
    one, two = (subprocess.run(command(cores, *arguments, mischief=mischief), capture_output=True) for cores in (0, 1))
    assert (one.stderr.count(b"ahead:"), two.stderr.count(b"ahead:")) == (0, 2)
    assert json.loads(one.stdout) | {"timings": None} == json.loads(two.stdout) | {"timings": None}


def test_an_audit_is_the_same_when_two_processes_share_it(files):
    arguments = "audit", *files[:2], "-a", files[2], "--logic", "dl-lite", "--json"
    alone, shared = (subprocess.run(command(cores, *arguments), capture_output=True, text=True) for cores in (0, 1))
    assert ("ahead: [" in alone.stderr, "ahead: [" in shared.stderr) == (False, True)
    assert json.loads(alone.stdout)["mappings"] == json.loads(shared.stdout)["mappings"]
