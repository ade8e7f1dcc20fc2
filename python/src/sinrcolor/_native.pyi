from typing import Literal, final

__all__ = ["VERSION", "Job", "Keyword", "Output", "keywords_of", "start"]

VERSION: str

@final
class Keyword:
    name: str
    help: str
    section: str
    choices: list[tuple[str, str]]
    is_switch: bool
    is_path: bool
    is_positional: bool
    is_required: bool

@final
class Output:
    conclusion: Literal["success", "failure", "cut-off"]
    json: bytes
    text: str
    plots: list[str]
    ids: list[str]
    links: bytes
    positions: bytes

@final
class Job:
    def wait(self, milliseconds: int) -> bool: ...
    def progress(self) -> tuple[str, int, int | None] | None: ...
    def take_remarks(self) -> list[tuple[bool, str]]: ...
    def take_end(self) -> tuple[Output | None, tuple[Literal["input", "io", "memory", "internal"], str] | None]: ...
    def stop(self) -> None: ...

def keywords_of(command: str) -> list[Keyword]: ...
def start(
    command: str, options: list[tuple[str, str]], tables: list[tuple[str, list[tuple[str, list[str]]]]]
) -> Job: ...
