"""Writes the statements beside the proofs, runs Coq on both, and audits what they assume."""

import os
import re
import shutil
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path

from proofs.obligations import Obligation, laws_of

SOURCE = Path(__file__).parent
# The standard library's axioms of classical logic and of the real numbers.
AXIOMS = {
    "Classical_Prop.classic",
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
    "ProofIrrelevance.proof_irrelevance",
}
_UNPROVED = re.compile(r"\b(?:Admitted|admit|Admit|Axioms?|Parameters?|Conjectures?)\b")


class Unproved(Exception):
    """A claim has no proof, or Coq rejects the one that it has."""


def sources(root: Path = SOURCE) -> dict[str, str]:
    """The files that are written out, by their paths."""
    paths = sorted(root.rglob("*.v"))
    return {path.relative_to(root).as_posix(): path.read_text("utf-8") for path in paths}


def written_proofs(files: Mapping[str, str]) -> dict[str, str]:
    """For each `Theorem name : Claim.name.`, the module that holds it."""
    return {
        name: Path(path).stem
        for path, text in files.items()
        for name in re.findall(r"(?m)^Theorem\s+(\w+)\s*:\s*Claim\.", text)
    }


def statements(obligations: Sequence[Obligation]) -> str:
    """Statements.v: the laws, and the claims about them."""
    return "\n".join(
        [
            "From Proofs Require Export Images Domains.\nCreate HintDb laws.\n",
            *(each.definitions() for each in laws_of(obligations)),
            "Module Claim.",
            *(f"Definition {each.name} : Prop := {each.claim}.\n" for each in obligations),
            "End Claim.\n",
        ]
    )


def audit(obligations: Sequence[Obligation], written: Mapping[str, str], modules: str) -> str:
    """Checked.v: that each claim is proved, and the list of all that the proofs assume."""
    lines = [f"From Proofs Require Statements {modules}.", "Module Checked."]
    lines.append(f"Import Statements {modules}.")
    for each in obligations:
        proof = f"exact {written[each.name]}.{each.name}" if each.name in written else each.tactic
        lines.append(f"Theorem {each.name} : Statements.Claim.{each.name}. Proof. {proof}. Qed.")
    together = "".join(f"(conj {each.name} " for each in obligations)
    lines.append(f"Definition all := {together}Logic.I{')' * len(obligations)}.")
    # Outside the module nothing is imported, so each axiom is printed with its library's name.
    lines += ["End Checked.", 'Redirect "assumptions" Print Assumptions Checked.all.\n']
    return "\n".join(lines)


def check(files: Mapping[str, str], build: Path) -> set[str]:
    """Compile the files, one of which is the audit, and give the axioms that the proofs use."""
    if not shutil.which("coq_makefile"):
        raise Unproved("Coq is not installed: on Debian or Ubuntu, run `apt-get install coq`")
    for path, text in files.items():
        if found := _UNPROVED.search(text):
            raise Unproved(f"{path} says {found[0]}")
    _lay_out(files, build)
    # Flags of an outer make, such as -i or -n, must not reach this one.
    environment = {name: value for name, value in os.environ.items() if name != "MAKEFLAGS"}
    for command in (
        ["coq_makefile", "-R", ".", "Proofs", *files, "-o", "Makefile"],
        ["make", "--silent", "--keep-going", f"-j{os.cpu_count() or 1}"],
    ):
        run = subprocess.run(command, cwd=build, env=environment, text=True, capture_output=True)
        if run.returncode:
            raise Unproved(_explained(run.stderr, files, build))
    listing = (build / "assumptions.out").read_text("utf-8")
    assumed = set(re.findall(r"(?m)^(?!Axioms:|Closed under)(\S+)", listing))
    if assumed - AXIOMS:
        raise Unproved(f"the proofs assume {', '.join(sorted(assumed - AXIOMS))}")
    return assumed


def _lay_out(files: Mapping[str, str], build: Path) -> None:
    """Write only what changed, so that make compiles only that."""
    before = sources(build)
    if before.keys() - files.keys():  # a deleted file must not live on in compiled form
        shutil.rmtree(build)
        before = {}
    for path, text in files.items():
        if before.get(path) != text:
            (build / path).parent.mkdir(parents=True, exist_ok=True)
            (build / path).write_text(text, "utf-8")


def _explained(errors: str, files: Mapping[str, str], build: Path) -> str:
    """Coq's message, with the line that it is about."""
    places = re.findall(r'File "\./([^"]+)", line (\d+)[^\n]*\nError', errors)
    lines = [f"{build / path}:{n}: {files[path].splitlines()[int(n) - 1]}" for path, n in places]
    return "\n".join(["Coq rejects a proof.", *lines, errors])
