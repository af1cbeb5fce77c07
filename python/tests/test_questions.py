from pathlib import Path

import algscan
import pytest


def test_hunt_finds_the_first_counterexample():
    hunt = algscan.hunt(where="counterexample", limit=2)
    assert [size["outcome"] for size in hunt.sizes] == ["none", "none", "found"]
    assert (len(hunt), hunt[0].table) == (2, "0000/0132/0321/1213")


@pytest.mark.parametrize("size", ["2-3", (2, 3), range(2, 4)])
def test_hunt_finds_none(size):
    hunt = algscan.hunt("counterexample", size=size)
    assert not hunt
    assert hunt.sizes == [
        {"size": 2, "outcome": "none"},
        {"size": 3, "outcome": "none"},
    ]


def test_a_hunt_that_is_cut_short_is_not_none():
    with pytest.raises(algscan.RunError, match="not settled") as raised:
        algscan.hunt("automorphisms = 7", size=6, for_=0.3)
    assert raised.value.partial.sizes == [{"size": 6, "outcome": "unfinished"}]


def test_hunt_takes_laws_and_goals():
    Path("problem.in").write_text(
        "formulas(assumptions). x*y = y*x. end_of_list.\n"
        "formulas(goals). (x*y)*z = x*(y*z). end_of_list.\n"
    )
    [example] = algscan.hunt(laws=Path("problem.in"), explain=True)
    assert example.size == 3
    assert example.table in example.to_html()
    assert algscan.hunt(signature=(2, 2), law=["lattice"])[0].size == 2


def test_census_of_order_4():
    census = algscan.census(size=4, by=["counterexample"], html="mine.html")
    counts = {c["counterexample"]: (c["classes"], c["labelled"]) for c in census.counts}
    assert counts == {True: (249, 5772), False: (700_439, 4**12 - 5772)}
    assert Path("mine.html").read_text() == census.to_html()
    assert "tabular" in census.to_latex()
    assert "700,688 classes" in repr(algscan.census(4))


def test_a_census_in_shards_is_loaded_only_when_whole():
    question = {"size": 4, "by": "typeset", "out": "-counts"}
    assert algscan.census(shard="0/2", **question) is None
    with pytest.raises(algscan.RunError):
        algscan.load("-counts", partial=True)
    algscan.census(shard="1/2", **question)
    census = algscan.load("-counts")
    assert sum(count["classes"] for count in census.counts) == 700_688
    assert algscan.census(**question).counts == census.counts


def test_an_explanation_never_reads_a_law_in_another_way():
    # In this hunt + is the first operation. Asked alone, the law would be about that one.
    law = "holds('x*y = y*x')"
    [example] = algscan.hunt(
        f"not {law}", signature=(2, 2), law="x+y = y+x", checks=law
    )
    assert example[law] is False
    assert "x*y = y*x" not in example.explain() + example.to_html()
    assert "): False" in example._repr_html_()
    assert "x*y = y*x" in algscan.check("00/11", checks=law).explain()
    # Without associativity, this law lacks brackets.
    [band] = algscan.hunt(law="band", checks=["holds('x*y*x = x*y')", "modular"])
    assert "modular" in band.explain()


def test_a_flag_that_is_false_is_left_out():
    assert algscan.census(2, slurm=False, shard=None).size == 2


def test_progress_needs_no_real_standard_error(monkeypatch):
    monkeypatch.setattr("sys.stderr", object())
    with pytest.raises(algscan.RunError, match="not settled"):
        algscan.hunt("automorphisms = 7", size=6, for_=1)
