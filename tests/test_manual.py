"""The commands, files and code that the manual shows are run as they stand."""

import re
import shlex
from pathlib import Path

import pytest

import optimizer
from optimizer.files.bundled import bundled_folder

ROOT = Path(__file__).parents[1]


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", (ROOT / page).read_text("utf-8"), re.M | re.S)


@pytest.mark.parametrize(
    ("page", "last"),
    [
        ("README.md", "reports/chosen-power/report.html"),
        ("docs/walkthrough.md", "outline/report.html"),
    ],
)
def test_the_commands_of_a_page_run_in_order(shipopt, page, last):
    for language, text in blocks(page):
        if language == "toml":
            Path(text.split()[1]).write_text(text, "utf-8")
        elif language == "sh":
            for program, *arguments in (
                shlex.split(line, comments=True) for line in text.splitlines()
            ):
                # .ci/run runs make, and tests/live the command that never ends.
                if program != "make" and arguments[0] != "serve":
                    shipopt(*arguments)

    assert Path(last).is_file()


def test_the_python_example_runs(capsys):
    ((_, code),) = blocks("docs/api.md")

    exec(code, {})

    assert "brake_power_kw" in capsys.readouterr().out


def test_every_public_name_is_documented():
    text = (ROOT / "docs/api.md").read_text("utf-8")

    assert [name for name in optimizer.__all__ if f"`{name}" not in text] == []
    assert all(callable(getattr(optimizer, name)) for name in optimizer.__all__)


def test_the_example_study_loads(tmp_path):
    ((_, study),) = blocks("docs/studies.md")
    (tmp_path / "study.toml").write_text(
        (bundled_folder() / "vlcc_exercise.toml").read_text() + study
    )

    assert len(optimizer.load_scenario(tmp_path / "study.toml").sensitivity.inputs) == 3
