"""The flags, names, arguments, fields, exit codes and JSON keys of release 0.1.0 are all still there.

An addition passes, and a removal fails. `make_fixtures.py` says how `surface.json` was made.
"""

import importlib
import signal
import socket
import subprocess

import pytest

import graphrepair
from graphrepair import errors
from tests.release import stored, surface
from tests.release.stored import ONTOLOGIES

RELEASE = stored.read("surface.json")
SHOP, DEPOT = "http://example.org/shop#", "http://example.org/depot#"
JOBS = ["check", "repair", "explain"]


def having(key):
    return [name for name, entry in RELEASE["names"].items() if key in entry]


def public(path):
    module, _, name = path.rpartition(".")
    return getattr(importlib.import_module(module), name)


def assert_answers_as_the_release(group, answers):
    for was, now in zip(RELEASE["commands"][group], answers, strict=True):
        assert (now["command"], now["exit_code"]) == (was["command"], was["exit_code"])
        assert surface.lost(was["keys"], now["keys"]) == {}, was["command"]


@pytest.mark.parametrize("command", RELEASE["flags"])
def test_flags(command):
    _, flags = surface.help_of(command)
    assert {spelling: flags.get(spelling) for spelling in RELEASE["flags"][command]} == RELEASE["flags"][command]


def test_version():
    assert graphrepair.__version__ in surface.run("--version").stdout


@pytest.mark.parametrize("path", RELEASE["names"])
def test_names_are_public_and_stay_in_the_module_that_defined_them(path):
    module, _, name = path.rpartition(".")
    assert name in importlib.import_module(module).__all__
    assert public(f"{RELEASE['names'][path]['module']}.{name}") is public(path)


@pytest.mark.parametrize("path", having("arguments"))
def test_arguments(path):
    was, now = RELEASE["names"][path]["arguments"], surface.arguments(public(path))
    positional = [each for each in was if each[1] != "KEYWORD_ONLY"]
    assert now[: len(positional)] == positional
    defaults = {name: default for name, kind, default in now if kind != "POSITIONAL_ONLY"}
    for name, _, default in was[len(positional) :]:
        assert name in defaults
        assert default in (None, defaults[name]), f"the default of {name} has changed"
    required = {name for name, kind, default in now if default is None and kind != "VAR_POSITIONAL"}
    assert required <= {name for name, _, default in was if default is None}


@pytest.mark.parametrize("path", having("bases"))
def test_classes(path):
    was, kind = RELEASE["names"][path], public(path)
    assert set(was["bases"]) <= {base.__name__ for base in kind.__mro__}
    if "exit_code" in was:
        assert kind.exit_code == was["exit_code"]
    elif "tuple" in was["bases"]:  # users unpack these, so they cannot even grow
        assert surface.fields(kind) == was["fields"]
    else:
        assert set(was["fields"]) <= set(surface.fields(kind))


@pytest.mark.parametrize("name", surface.CALLS)
def test_fields_of_results(folder, name):
    assert surface.lost(RELEASE["results"][name], surface.shape(surface.CALLS[name]())) == {}


def test_fields_of_results_from_neo4j(folder, neo4j_server, project):
    assert surface.lost(RELEASE["results"]["on neo4j"], surface.stored_results(neo4j_server.uri, project)) == {}


@pytest.mark.parametrize("job", JOBS)
def test_keyword_options(folder, job):
    def call(alignment="final.sssom.tsv", **options):
        return getattr(graphrepair, job)(ONTOLOGIES, alignment, **options)

    plain = call()
    defaults = {"logic": "owl", "verify": False, "reasoner": "hermit", "forbid_merges": False, "fetch_imports": False}
    assert call(**defaults, timeout=None, predicates=None, decisions=None, neo4j=None, project=None) == plain
    assert (plain.logic, plain.verified, plain.run) == ("owl", None, None)
    assert call(logic="dl-lite").logic == "dl-lite"
    assert call(timeout=3600, fetch_imports=True).conflicts == plain.conflicts
    assert call(predicates={"skos:relatedMatch": "<"}).mappings == plain.mappings + 1

    rejected = graphrepair.Decision(graphrepair.Mapping(SHOP + "Nut", DEPOT + "Locknut"), keep=False)
    assert SHOP + "Nut" in set(plain.unsatisfiable) - set(call(decisions=[rejected]).unsatisfiable)

    merging = [graphrepair.Mapping(SHOP + name, DEPOT + "Grocery") for name in ("Nut", "Chip")]
    verdicts = [call(merging, forbid_merges=value).coherent_before for value in (False, True, ["shop"], ["depot"])]
    assert verdicts == [True, False, False, True]
    with pytest.raises(errors.UsageError):
        call(logic="unheard-of")


@pytest.mark.parametrize(("job", "reasoner"), [("check", "pellet"), ("repair", "hermit"), ("explain", "hermit")])
@pytest.mark.needs("java")
def test_keyword_options_for_verifying(folder, job, reasoner):
    assert getattr(graphrepair, job)(ONTOLOGIES, "draft.rdf", verify=True, reasoner=reasoner).verified is True


@pytest.mark.parametrize("job", JOBS)
def test_keyword_options_for_neo4j(folder, neo4j_server, project, job):
    with neo4j_server.driver() as driver:
        assert getattr(graphrepair, job)(ONTOLOGIES, "draft.rdf", neo4j=driver, project=project).conflicts
    assert project in graphrepair.list_projects(neo4j_server.uri)


@pytest.mark.parametrize("strategy", ["evidence", "principles", "optimal", "linear", "relevance", "scoring"])
def test_strategies(folder, strategy):
    result = graphrepair.repair(ONTOLOGIES, "draft.rdf", strategy=strategy)
    assert (result.strategy, result.coherent_after) == (strategy, True)


@pytest.mark.parametrize("group", surface.LOCAL)
def test_exit_codes_and_json(folder, group):
    assert_answers_as_the_release(group, surface.answers(surface.LOCAL[group], folder))


def test_exit_codes_and_json_on_neo4j(folder, neo4j_server, project):
    answers = surface.answers(surface.ON_NEO4J, folder, NEO4J=neo4j_server.uri, PROJECT=project)
    assert_answers_as_the_release("on neo4j", answers)


@pytest.mark.needs("java", "mvn")
def test_exit_codes_and_json_of_the_local_server(folder, monkeypatch):
    monkeypatch.setenv("JDK_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1")
    assert_answers_as_the_release("own server", surface.own_server_answers(folder))


def test_json_of_a_watch_that_goes_on(folder):
    assert surface.lost(RELEASE["watch line"], surface.watch_line(folder)) == {}


def test_exit_code_of_ctrl_c(folder):
    def as_in_a_terminal():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with socket.create_server(("127.0.0.1", 0)) as silent:
        silent.settimeout(120)
        command = [*surface.PROGRAM, "check", *ONTOLOGIES, "-a", f"http://127.0.0.1:{silent.getsockname()[1]}/a.rdf"]
        with subprocess.Popen(command, preexec_fn=as_in_a_terminal) as job, silent.accept()[0] as request:
            request.recv(1)
            job.send_signal(signal.SIGINT)
            assert job.wait() == 130


def test_the_comparison_passes_additions_and_fails_removals():
    was = surface.shape({"rows": [{"id": "a", "score": 1}], "later": None, "warnings": ["w"], "timings": {"read": 1}})
    grown = {"rows": [{"id": "b", "score": 0.5, "new": 1}], "later": 2, "warnings": [], "timings": {"parse": 1}}
    assert surface.lost(was, surface.shape(grown)) == {}
    shrunk = {"rows": [{"score": "high"}], "warnings": [], "timings": {}}
    assert surface.lost(was, surface.shape(shrunk)).keys() == {".rows[].id", ".rows[].score", ".later"}
