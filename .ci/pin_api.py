#!/usr/bin/env python3
"""Prints Rust that compiles only while a release's public API is still there.

Run it once for each release, in that release's checkout. It reads the JSON of rustdoc 1.95:

    RUSTC_BOOTSTRAP=1 RUSTDOCFLAGS='-Zunstable-options --output-format=json' \\
        cargo doc --no-deps --workspace --exclude sinrcolor-benches --exclude sinrcolor-python
    .ci/pin_api.py target/doc/sinrcolor*.json > cli/tests/released/VERSION/api.rs
"""

import json
import re
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

Json = Any

HEADER = """\
//! The released API as code that uses it, so that a break is a compile error. Made by
//! `.ci/pin_api.py`. Never edit or regenerate it: add a file for a new release.
#![allow(warnings, clippy::all)]"""

# No program can name these on stable Rust.
UNSTABLE_TRAITS = {"Freeze", "StructuralPartialEq", "UnsafeUnpin"}

# The name under which a program reaches a crate, where that is not the crate's own.
CRATE_PATHS = {"core": "std", "alloc": "std", "serde_core": "serde", "stateright": "sinrcolor_model::stateright"}

# Only our own code converts the errors of these crates.
PRIVATE_DEPENDENCIES = re.compile(r"\b(minijinja|rayon_core)::")

# The public path of each item, by the path at which it is defined.
PUBLIC: dict[tuple[str, ...], str] = {}


def kind(tagged: Json) -> tuple[str, Json]:
    return (tagged, None) if isinstance(tagged, str) else next(iter(tagged.items()))


def listed(start: str, parts: Iterable[str], end: str = "") -> str:
    text = ", ".join(parts)
    return text and start + text + end


class Crate:
    def __init__(self, file: str) -> None:
        document = json.loads(Path(file).read_text())
        self.index, self.paths = document["index"], document["paths"]
        root = self.item(document["root"])
        self.name = root["name"]
        # The paths of what it passes on from other crates.
        self.reexports: list[str] = []
        # How each const parameter is declared, by its name.
        self.const_parameters: dict[str, str] = {}
        self.exports = sorted(self.walk(root, self.name), key=lambda export: export[0])
        for path, item in self.exports:
            PUBLIC.setdefault(self.defined_at(item["id"]), path)
        self.self_type = "Self"

    def item(self, number: int) -> Json:
        return self.index[str(number)]

    def defined_at(self, number: int) -> tuple[str, ...]:
        return tuple(self.paths[str(number)]["path"])

    def walk(self, module: Json, prefix: str) -> Iterator[tuple[str, Json]]:
        for item in map(self.item, module["inner"]["module"]["items"]):
            use = item["inner"].get("use")
            path = f"{prefix}::{(use or item)['name']}"
            if use and str(use["id"]) not in self.index:
                self.reexports.append(path)
                continue
            target = self.item((use or item)["id"])
            yield from self.walk(target, path) if "module" in target["inner"] else [(path, target)]

    # Types, written out with public paths.

    def path(self, path: Json, bindings: Iterable[str] = ()) -> str:
        parts = self.defined_at(path["id"])
        if parts in PUBLIC:
            name = PUBLIC[parts]
        elif parts[0].startswith("sinrcolor"):
            # No program can name it, so it is left to inference.
            return "_"
        else:
            modules = parts[1:-1][: 2 if "atomic" in parts else 1]
            name = "::".join([CRATE_PATHS.get(parts[0], parts[0]), *modules, parts[-1]])
        tag, args = kind(path["args"] or "none")
        if tag == "parenthesized":
            return f"{name}({', '.join(map(self.type, args['inputs']))}){self.returns(args)}"
        given = [self.argument(arg) for arg in args["args"]] if args else []
        for constraint in args["constraints"] if args else []:
            tag, to = kind(constraint["binding"])
            binding = f" = {self.type(to['type'])}" if tag == "equality" else f": {self.bounds(to)}"
            given.append(constraint["name"] + binding)
        return name + listed("<", [*given, *bindings], ">")

    def argument(self, argument: Json) -> str:
        tag, inner = kind(argument)
        return self.type(inner) if tag == "type" else str(inner["expr"] if tag == "const" else inner)

    def type(self, of: Json) -> str:
        match kind(of):
            case "resolved_path", path:
                return self.path(path)
            case "generic" | "primitive", name:
                return self.self_type if name == "Self" else str(name)
            case "tuple", parts:
                return f"({''.join(self.type(part) + ', ' for part in parts).rstrip()})"
            case "slice", part:
                return f"[{self.type(part)}]"
            case "array", array:
                return f"[{self.type(array['type'])}; {array['len']}]"
            case "borrowed_ref", to:
                words = [to["lifetime"], to["is_mutable"] and "mut", self.type(to["type"])]
                return "&" + " ".join(filter(None, words))
            case "impl_trait", bounds:
                return f"impl {self.bounds(bounds)}"
            case "dyn_trait", dyn:
                traits = [self.path(bound["trait"]) for bound in dyn["traits"]]
                return f"(dyn {' + '.join(filter(None, [*traits, dyn['lifetime']]))})"
            case "function_pointer", pointer:
                inputs = ", ".join(self.type(of) for _, of in pointer["sig"]["inputs"])
                return f"fn({inputs}){self.returns(pointer['sig'])}"
            case "qualified_path", path:
                owner = self.type(path["self_type"])
                owner = f"<{owner} as {self.path(path['trait'])}>" if path["trait"] else owner
                return f"{owner}::{path['name']}"
        raise ValueError(f"cannot write {of}")

    def returns(self, signature: Json) -> str:
        return f" -> {self.type(signature['output'])}" if signature["output"] else ""

    def bounds(self, bounds: Json) -> str:
        def one(bound: Json) -> str:
            match kind(bound):
                case "trait_bound", trait:
                    return "?" * (trait["modifier"] == "maybe") + self.path(trait["trait"])
                case "use", captured:
                    return f"use<{', '.join(kind(name)[1] for name in captured)}>"
            return str(bound["outlives"])

        return " + ".join(map(one, bounds))

    def generics(self, *all_generics: Json) -> tuple[list[str], list[str]]:
        """The parameters, lifetimes first, and the conditions on them."""
        names, conditions = [], []
        for generics in all_generics:
            for parameter in generics["params"]:
                tag, inner = kind(parameter["kind"])
                if tag == "const":
                    name = parameter["name"]
                    self.const_parameters[name] = f"const {name}: {self.type(inner['type'])}"
                if not inner.get("is_synthetic"):
                    names.append(parameter["name"])
                    if inner.get("bounds"):
                        conditions.append(f"{parameter['name']}: {self.bounds(inner['bounds'])}")
            for condition in generics["where_predicates"]:
                inner = condition["bound_predicate"]
                conditions.append(f"{self.type(inner['type'])}: {self.bounds(inner['bounds'])}")
        return sorted(dict.fromkeys(names), key=lambda name: name[0] != "'"), list(dict.fromkeys(conditions))

    def declared(self, names: list[str]) -> str:
        return listed("<", [self.const_parameters.get(name, name) for name in names], ">")

    # Code that uses the items.

    def signature(self, name: str, function: Json, *outer: Json) -> str:
        inputs = [f"{name}: {self.type(of)}" for name, of in function["sig"]["inputs"]]
        names, conditions = self.generics(*outer, function["generics"])
        output = self.returns(function["sig"])
        if outer and inputs and inputs[0].startswith("self: "):
            # Outside a method, the result does not borrow from the receiver by itself.
            inputs[0], borrows = re.subn(r"^self: &(?!')", "self: &'s ", inputs[0])
            inputs[0] = inputs[0].replace("self", "this", 1)
            if borrows:
                names, output = ["'s", *names], re.sub(r"&(?!')", "&'s ", output).replace("'_", "'s")
        return f"fn {name}{self.declared(names)}({', '.join(inputs)}){output}{listed(' where ', conditions)}"

    def call(self, path: str, function: Json, *outer: Json) -> str:
        arguments = ["this" if name == "self" else name for name, _ in function["sig"]["inputs"]]
        own = [name for name in self.generics(function["generics"])[0] if name[0] != "'"]
        const = "const " * function["header"]["is_const"]
        body = f"{path}{listed('::<', own, '>')}({', '.join(arguments)})"
        return f"{const}{self.signature('f', function, *outer)} {{ {body} }}"

    def members(self, owner: str, items: Json, generics: Json) -> Iterator[str]:
        for item in map(self.item, items):
            match kind(item["inner"]):
                case "function", function:
                    yield self.call(f"{owner}::{item['name']}", function, generics)
                case "assoc_const", constant:
                    body = f"let _: {self.type(constant['type'])} = const {{ {owner}::{item['name']} }};"
                    yield self.function("()", body, generics)

    def function(self, rest: str, body: str, *generics: Json) -> str:
        names, conditions = self.generics(*generics)
        return f"fn f{self.declared(names)}{rest}{listed(' where ', conditions)} {{ {body} }}"

    def arm(self, path: str, item: Json) -> str:
        """Without `..` the pattern needs every field, so a new one is a break."""
        tag, shape = kind(kind(item["inner"])[1]["kind"])
        numbers = shape if tag == "tuple" else shape["fields"] if shape else []
        is_open = "non_exhaustive" in item["attrs"] or (tag != "tuple" and shape and shape["has_stripped_fields"])
        fields = {f"f{at}": self.item(number) for at, number in enumerate(numbers) if number is not None}
        types = "".join(self.type(field["inner"]["struct_field"]) + ", " for field in fields.values())
        if is_open or None in numbers:
            path += " { " + "".join(f"{field['name']}: {name}, " for name, field in fields.items()) + ".. }"
        elif tag == "tuple":
            path += f"({', '.join(fields)})"
        elif shape:
            path += " { " + ", ".join(f"{field['name']}: {name}" for name, field in fields.items()) + " }"
        check = f"let x = ({', '.join(fields)},); let _: ({types.rstrip()}) = x;" if fields else ""
        return f"{path} => {{ {check} }}"

    def data(self, path: str, item: Json) -> Iterator[str]:
        tag, inner = kind(item["inner"])
        if tag == "struct":
            arms = [self.arm(path, item)]
        else:
            arms = [self.arm(f"{path}::{one['name']}", one) for one in map(self.item, inner["variants"])]
            arms += ["_ => {}"] * ("non_exhaustive" in item["attrs"])
        whole = path + listed("<", self.generics(inner["generics"])[0], ">")
        yield self.function(f"(x: {whole})", "match x {\n    " + "\n    ".join(arms) + "\n}", inner["generics"])

        traits = defaultdict(list)
        for block in (self.item(number)["inner"]["impl"] for number in inner["impls"]):
            if block["blanket_impl"] or block["is_negative"]:
                continue
            if block["trait"] and block["trait"]["path"] in UNSTABLE_TRAITS:
                continue
            self.self_type = self.type(block["for"])
            if not block["trait"]:
                yield from self.members(f"<{self.self_type}>", block["items"], block["generics"])
                continue
            bindings = [
                f"{member['name']} = {self.type(member['inner']['assoc_type']['type'])}"
                for member in map(self.item, block["items"])
                if "assoc_type" in member["inner"]
            ]
            bindings = [binding for binding in bindings if not binding.endswith("= _")]
            head = self.function(f"(x: {self.self_type}) -> impl @", "x", inner["generics"], block["generics"])
            # In a return type, a reference needs a lifetime.
            trait = re.sub(r"&(?!')", "&'static ", self.path(block["trait"], bindings))
            if not PRIVATE_DEPENDENCIES.search(trait):
                traits[head].append(trait)
        yield from (head.replace("@", " + ".join(names)) for head, names in traits.items())

    def trait(self, path: str, trait: Json) -> Iterator[str]:
        """Implements it for a type that has nothing else, and calls it on any type."""
        items = list(map(self.item, trait["items"]))
        types = {item["name"]: item["inner"]["assoc_type"] for item in items if "assoc_type" in item["inner"]}
        methods = {item["name"]: item["inner"]["function"] for item in items if "function" in item["inner"]}
        self.self_type = "Self"
        bounds = {name: self.bounds(of["bounds"]) for name, of in types.items()}
        parameters = [f"{name}: {bound}" for name, bound in bounds.items()]
        own, supertraits = ", ".join(["S", *types]), self.bounds(trait["bounds"])
        for overrides in (False, True):
            body = [f"type {name} = {name};" for name in types]
            body += [
                self.signature(name, method) + " { loop {} }"
                for name, method in methods.items()
                if overrides or not method["has_body"]
            ]
            head = f"struct Own<{own}>({own}); impl<{', '.join(['S', *parameters])}> {path} for Own<{own}>"
            yield "\n    ".join([f"{head} where Self: {supertraits} {{", *body]) + "\n}"
        self.self_type = "S"
        any_type = {"params": [{"name": f"S: {path}", "kind": {"type": {}}}], "where_predicates": []}
        yield from self.members(f"<S as {path}>", trait["items"], any_type)
        promised = {"S": supertraits} | {f"S::{name}": bound for name, bound in bounds.items()}
        yield from (f"fn f<S: {path}>(x: {of}) -> impl {bound} {{ x }}" for of, bound in promised.items() if bound)
        if trait["is_dyn_compatible"]:
            bindings = listed("<", [f"{name} = {name}" for name in types], ">")
            yield f"fn f{listed('<', parameters, '>')}(_: &dyn {path}{bindings}) {{}}"

    def uses(self, path: str, item: Json) -> Iterable[str]:
        match kind(item["inner"]):
            case "function", function:
                return [self.call(path, function)]
            case "constant", constant:
                return [f"const C: {self.type(constant['type'])} = {path};"]
            case "static", static:
                return [f"static S: &{self.type(static['type'])} = &{path};"]
            case "type_alias", alias:
                whole = path + listed("<", self.generics(alias["generics"])[0], ">")
                return [self.function(f"(x: {self.type(alias['type'])}) -> {whole}", "x", alias["generics"])]
            case "struct" | "enum", _:
                return self.data(path, item)
            case "trait", trait:
                return self.trait(path, trait)
        raise ValueError(f"cannot pin {path}")


def main() -> None:
    print(HEADER)
    for crate in [Crate(file) for file in sorted(sys.argv[1:])]:
        for path in crate.reexports:
            print(f"\nconst _: () = {{ use {path}; }};")
        for path, item in crate.exports:
            print(f"\n// {path}")
            for code in crate.uses(path, item):
                print(f"const _: () = {{ {code} }};")


if __name__ == "__main__":
    main()
