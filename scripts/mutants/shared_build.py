"""Compiles all the mutants that cargo-mutants lists into one copy of the project.

A build for each mutant takes minutes. So each function gets its mutated bodies beside its own,
and the variable MUTANT chooses among them when the program runs.
"""

import json
import os
import re
import subprocess
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

PACKAGES = ["--package=sinrcolor-protocol", "--package=sinrcolor-properties"]

SIGNATURE = re.compile(r"^[^/\n]*\bfn \w[^{]*", re.MULTILINE)
CLOSURE = re.compile(r"(\(|: )\|[\w, ]+\| ")

ITERATOR_FORMS = (
    "Some({}).into_iter().flatten().chain(sinrcolor_protocol::Vec::new())",
    "None.into_iter().flatten().chain(sinrcolor_protocol::Vec::from_iter({}))",
)

# Lets the switch stand in a `const fn`, where it acts only at run time.
os.environ["RUSTC_BOOTSTRAP"] = "sinrcolor_protocol"
FEATURES = "#![allow(internal_features)] #![feature(core_intrinsics, const_eval_select)]\n"

SWITCH = """
extern crate self as sinrcolor_protocol;
extern crate std;
pub use std::vec::Vec;

/// The mutant in use, or 0.
#[inline]
pub const fn mutant(function: usize) -> usize {
    const fn none(_: usize) -> usize { 0 }
    core::intrinsics::const_eval_select((function,), none, chosen_mutant)
}

/// A function's first call is noted in the file that CALLS names.
#[inline]
fn chosen_mutant(function: usize) -> usize {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    static KNOWN: [AtomicUsize; 10_000] = [const { AtomicUsize::new(usize::MAX) }; 10_000];
    #[cold]
    fn first_call(function: usize) -> usize {
        if let Some(path) = std::env::var_os("CALLS") {
            let mut file = std::fs::File::options().append(true).open(path).unwrap();
            std::io::Write::write_all(&mut file, std::format!("{function}\\n").as_bytes()).unwrap();
        }
        let number = std::env::var("MUTANT").map_or(0, |text| text.parse().unwrap());
        KNOWN[function].store(number, Relaxed);
        number
    }
    match KNOWN[function].load(Relaxed) {
        usize::MAX => first_call(function),
        number => number,
    }
}
"""


@dataclass(frozen=True)
class Body:
    """The code of a function, or of a closure in a constant."""

    start: int
    end: int
    is_iterator: bool = False


@dataclass(frozen=True)
class Mutant:
    number: int
    name: str
    file: str
    line: str
    span: tuple[int, int]
    replacement: str
    body: Body | None
    """None for a constant's value, so that it needs a build of its own."""
    function: int
    """The number of the first mutant in that body."""


def listed(root: Path) -> list[Mutant]:
    command = ["cargo", "mutants", "--list", "--json", *PACKAGES]
    mutants = []
    functions: dict[tuple[str, Body | None], int] = {}
    for number, entry in enumerate(json.loads(subprocess.check_output(command, cwd=root)), 1):
        file, function = entry["file"], entry["function"]
        text = (root / file).read_text()
        span = offsets(text, entry["span"])
        line = text.split("\n")[entry["span"]["start"]["line"] - 1].strip()
        body = function_body(text, *offsets(text, function["span"])) if function else closure_body(text, span[0])
        first = functions.setdefault((file, body), number)
        mutants.append(Mutant(number, entry["name"], file, line, span, entry["replacement"], body, first))
    return mutants


def function_body(text: str, start: int, end: int) -> Body:
    signature = SIGNATURE.search(text, text.rfind("\n", 0, start) + 1)
    assert signature, text[start:end]
    return Body(signature.end(), end, "-> impl" in signature[0])


def closure_body(text: str, inside: int) -> Body | None:
    for closure in CLOSURE.finditer(text, 0, inside):
        end, depth = closure.end(), 0
        while depth or text[end] not in ",)}":
            depth += (text[end] in "({") - (text[end] in ")}")
            end += 1
        if inside < end:
            return Body(closure.end(), end)
    return None


def offsets(text: str, span: dict[str, dict[str, int]]) -> tuple[int, int]:
    lines = text.split("\n")
    start, end = (
        sum(len(line) + 1 for line in lines[: place["line"] - 1]) + place["column"] - 1
        for place in (span["start"], span["end"])
    )
    return start, end


def with_switches(text: str, mutants: list[Mutant]) -> str:
    """Each mutated body stands between marks, so that a compiler's error can be traced to it."""
    bodies = defaultdict(list)
    for mutant in mutants:
        if mutant.body:
            bodies[mutant.body].append(mutant)
    for body, own in sorted(bodies.items(), key=lambda item: -item[0].start):
        # Every return must have one type.
        original, mutated = ITERATOR_FORMS if body.is_iterator else ("{}", "{}")
        code = f"let mutant = sinrcolor_protocol::mutant({own[0].function});\n"
        code += f"if !matches!(mutant, {'|'.join(str(it.number) for it in own)}) "
        code += f"{{ return {original.format(text[body.start : body.end])}; }}\n"
        for it in own:
            changed = f"{text[body.start : it.span[0]]} {it.replacement} {text[it.span[1] : body.end]}"
            code += f"/*<{it.number}>*/ if mutant == {it.number} {{ return {mutated.format(changed)}; }} /*</>*/\n"
        text = f"{text[: body.start]}{{ {code} unreachable!() }}{text[body.end :]}"
    return text


def write_copy(root: Path, copy: Path, mutants: list[Mutant]) -> None:
    for file in subprocess.check_output(["git", "ls-files"], cwd=root, text=True).splitlines():
        content = (root / file).read_bytes()
        if own := [mutant for mutant in mutants if mutant.file == file]:
            content = with_switches(content.decode(), own).encode()
        if file == "impl/protocol/src/lib.rs":
            content = FEATURES.encode() + content + SWITCH.encode()
        if not (copy / file).exists() or (copy / file).read_bytes() != content:
            (copy / file).parent.mkdir(parents=True, exist_ok=True)
            (copy / file).write_bytes(content)


def refused(copy: Path) -> set[int]:
    """The mutants in which the compiler finds an error."""
    command = ["cargo", "check", "--release", "--quiet", "--message-format=json", *PACKAGES]
    numbers: set[int] = set()
    for line in subprocess.run(command, cwd=copy, stdout=subprocess.PIPE).stdout.splitlines():
        error = json.loads(line).get("message")
        if not error or error["level"] != "error" or not error["spans"]:
            continue
        span = next(span for span in error["spans"] if span["is_primary"])
        while span["expansion"]:
            span = span["expansion"]["span"]
        before = (copy / span["file_name"]).read_bytes()[: span["byte_start"]].decode()
        marks = re.findall(r"/\*<(\d+|/)>\*/", before)
        if not marks or marks[-1] == "/":
            raise SystemExit(f"this error is in no mutant:\n{error['rendered']}")
        numbers.add(int(marks[-1]))
    return numbers


def viable(root: Path, copy: Path, mutants: list[Mutant]) -> list[Mutant]:
    """Those that compile."""
    kept = [mutant for mutant in mutants if mutant.body]
    while True:
        write_copy(root, copy, kept)
        if not (numbers := refused(copy)):
            return kept
        kept = [mutant for mutant in kept if mutant.number not in numbers]
