"""Decides the laws of one logic on one domain: by exhaustion, proof, theorems or search."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import chain

from fuzzymorph import reference
from fuzzymorph.laws.catalogue import HEADLINE, LAWS, PREMISES, WELL_DEFINED, law_named
from fuzzymorph.laws.catalogue.theorems import INHERITED, INHERITED_WITH_STANDARD_NEGATION
from fuzzymorph.laws.language.grades import domain_name, simple_grades
from fuzzymorph.laws.language.law import Law, MalformedLaw, NotApplicable, Undecidable
from fuzzymorph.laws.language.morphology import Morphology
from fuzzymorph.laws.proofs.interval import Proofs
from fuzzymorph.laws.proofs.small_witnesses import LARGEST_SOLVED_TOP
from fuzzymorph.laws.proofs.solver import missing_prover, time_outs
from fuzzymorph.laws.refutation import quick_inputs, thorough_search
from fuzzymorph.laws.search.borrowing import Loan
from fuzzymorph.laws.search.exhaustion import Tables, can_exhaust
from fuzzymorph.laws.search.exploration import counterexample
from fuzzymorph.laws.search.seeded import Search
from fuzzymorph.laws.verdicts.assumptions import with_users_notes, without_assumptions
from fuzzymorph.laws.verdicts.deduction import deduce, premises_of
from fuzzymorph.laws.verdicts.documents import StudyJson
from fuzzymorph.laws.verdicts.verdict import Contradiction, Verdict, derived, refuted
from fuzzymorph.laws.verdicts.witness import Witness
from fuzzymorph.reference.logics.definition import standard_negation

FIRST_SAMPLES = 8
CROSS_CHECK_SAMPLES = 6
LENDING_TOPS = (2, 3, 4, None)
HYPOTHESIS_EXAMPLES = 100


class Study:
    """The verdicts on the laws of one logic in one domain. Each is worked out when asked for.

    Parameters
    ----------
    logic : str or Logic
        A name such as "yager(p=2)", or a logic of your own.
    top : int, optional
        Study the chain 0..top, where results are rounded outward. By default the domain is
        [0, 1], where proofs need z3.
    cross_check : bool
        Whether to try proved and derived laws on samples too, and to shrink witnesses.
        Turn it off to save time over many logics.

    Examples
    --------
    >>> from fuzzymorph.laws import Study
    >>> study = Study("godel", top=4)
    >>> study.verdict("adjunction").verdict, study.verdict("n_duality").verdict
    ('holds', 'fails')
    """

    def __init__(
        self, logic: "str | reference.Logic", top: int | None = None, *, cross_check: bool = True
    ) -> None:
        self.domain = domain_name(top)
        self._m = Morphology(logic, top)
        self.logic, self.top = self._m.logic, top
        self._cross_check = cross_check
        self._thorough = True
        self._verdicts: dict[Law, Verdict] = {}
        self._direct_verdicts: dict[Law, Verdict | None] = {}
        self._searches: dict[Law, Search] = {}
        self._time_outs: list[str] = []

    def verdict(self, law: str | Law) -> Verdict:
        """Decide one law. The answer is kept for later calls.

        Parameters
        ----------
        law : str or Law
            The id of a law in `LAWS`, or a law of your own.

        Returns
        -------
        Verdict
            Whether it holds, with the evidence or a counterexample.

        Examples
        --------
        >>> from fuzzymorph.laws import Study
        >>> Study("product", top=5).verdict("associativity").verdict
        'fails'
        """
        law = law_named(law)
        if law not in self._verdicts:
            with time_outs() as stopped:
                verdict = self._decide(law)
            # Proofs are shared between laws, so an earlier time-out may be the cause too.
            self._time_outs += stopped
            self._verdicts[law] = with_users_notes(
                _with_notes(verdict, self._time_outs), self.logic
            )
        return self._verdicts[law]

    def to_json(self, laws: Iterable[str] = LAWS) -> StudyJson:
        """Decide many laws, and give the document that `fuzzymorph laws --json` prints.

        Parameters
        ----------
        laws : iterable of str
            Their ids. By default, the whole catalogue.

        Returns
        -------
        StudyJson
            The logic, the domain, and under "laws" each verdict by id.

        Examples
        --------
        >>> from fuzzymorph.laws import Study
        >>> document = Study("godel", top=4).to_json(["commutativity"])
        >>> document["domain"], document["laws"]["commutativity"]["evidence"]
        ('0..4', 'exhaustive')
        """
        return {
            "format": "fuzzymorph-laws",
            "version": 1,
            "logic": str(self.logic),
            "domain": self.domain,
            "laws": {law: self.verdict(law).to_json() for law in laws},
        }

    def _decide(self, law: Law) -> Verdict:
        if law.parts:
            return _verdict_on_all({part: self.verdict(part) for part in law.parts})
        try:
            verdict = self._direct(law)
            if verdict is None and LAWS.get(law.id) is law:
                verdict = deduce(law.id, lambda premise: self._direct(PREMISES[premise]))
            verdict = self._cross_checked(law, verdict) if verdict else self._sampled(law)
        except NotApplicable as reason:
            return Verdict("not_applicable", str(reason))
        return without_assumptions(law, verdict, self._m, self.verdict)

    def _search(self, law: Law) -> Search:
        if law not in self._searches:
            self._searches[law] = Search(law, self._m, shrinking=self._cross_check)
        return self._searches[law]

    def _direct(self, law: Law) -> Verdict | None:
        """Decide a law of connectives by exhaustion or proof, without using other laws."""
        if law.scalar and law not in self._direct_verdicts:
            try:
                small = can_exhaust(law, self.top)
                self._direct_verdicts[law] = self._exhaust(law) if small else self._prove(law)
            except NotApplicable as reason:
                self._direct_verdicts[law] = Verdict("not_applicable", str(reason))
        return self._direct_verdicts.get(law)

    @cached_property
    def _tables(self) -> Tables:
        return Tables(self._m)

    @cached_property
    def _proofs(self) -> Proofs:
        return Proofs.of(self.logic, self._m.known_neutral())

    @cached_property
    def _on_interval(self) -> "Study":
        return Study(self.logic, cross_check=self._cross_check)

    def _exhaust(self, law: Law) -> Verdict | None:
        search = self._search(law)
        try:
            inputs = self._tables.counterexample(law)
        except MalformedLaw:
            raise
        except reference.InputError as error:
            undefined = search.first(self._tables.every_pair()) if law is WELL_DEFINED else None
            return refuted(undefined) if undefined else Verdict("unknown", str(error))
        except ValueError:  # the law branches on a grade, which an array of them cannot do
            return None
        if inputs is None:
            return None if self._tables.ties else Verdict("holds", "exhaustive")
        if witness := search.check(inputs):
            return refuted(witness)
        if search.doubt is None:
            raise self._contradiction(law, f"fails in the tables at {inputs}, but not on replay")
        return None

    def _prove(self, law: Law) -> Verdict | None:
        search = self._search(law)
        with reference.assumed_ties() as ties:
            witness = search.first(
                chain(search.grid(simple_grades(self.top)[:3]), search.samples(FIRST_SAMPLES))
            )
        if witness:
            return refuted(witness)
        if not law.inputs and search.passed and not ties:
            return Verdict("holds", "exhaustive")
        if self.top is not None:
            return self._inherited(law)
        if missing_prover():
            return None
        verdict, candidate = self._proofs.attempt(law)
        witness = search.first([candidate]) if candidate else None
        return refuted(witness) if witness else verdict

    def _inherited(self, law: Law) -> Verdict | None:
        """Derive a law on a chain from the same law on [0, 1], if rounding preserves it."""
        standard = self.logic.definition.negation is standard_negation
        kept = INHERITED | INHERITED_WITH_STANDARD_NEGATION if standard else INHERITED
        if law.id in kept and LAWS[law.id] is law:
            original = self._on_interval.verdict(law)
            if original.established:
                return derived("outward rounding", original.as_premise(f"{law.id} on [0, 1]"))
        return None

    def _cross_checked(self, law: Law, verdict: Verdict) -> Verdict:
        """Try a proved or derived law on samples too, to catch a fault in the prover."""
        if verdict.evidence not in ("proved", "derived") or not self._cross_check:
            return verdict
        search = self._search(law)
        if witness := search.first(search.samples(CROSS_CHECK_SAMPLES)):
            raise self._contradiction(law, f"is {verdict.evidence}, yet {witness.to_json()}")
        return replace(verdict, samples=search.passed)

    def _sampled(self, law: Law) -> Verdict:
        """Search at length for a witness, when nothing else has decided the law."""
        search = self._search(law)
        failures = [] if law.scalar else self._failed_premises(law.id)
        with reference.assumed_ties() as ties:
            witness = search.first(quick_inputs(search, self._tables, failures))
            if not witness and self._thorough and not self._follows_from_open_laws(law):
                witness = thorough_search(search, self._tables, failures, self._loans(law))
                witness = witness or self._explored(law, search)
        if witness:
            return refuted(witness)
        if search.doubt:
            return Verdict("unknown", search.doubt)
        note = None if self.top is not None else missing_prover()
        if ties or (self.top is not None and self._tables.ties):
            note = "some comparisons were too close to call, and were taken to be ties"
        return Verdict("holds", "sampled", samples=search.passed, note=note)

    def _follows_from_open_laws(self, law: Law) -> bool:
        """Whether a law of operators can fail only if an open law of connectives does.

        Those have had the long search, in which a counterexample is far easier to find.
        """

        def granted(premise: str) -> Verdict | None:
            if not PREMISES[premise].scalar:
                return None
            verdict = self.verdict(PREMISES[premise])
            return replace(verdict, evidence="proved") if verdict.verdict == "holds" else verdict

        return not law.scalar and LAWS.get(law.id) is law and deduce(law.id, granted) is not None

    def _loans(self, law: Law) -> Iterator[Loan]:
        """The witnesses against this law in the domains where they are easier to find."""
        # A user's law may be written for one domain only.
        for other in self._other_domains if LAWS.get(law.id) is law else ():
            if witness := other.verdict(law).witness:
                yield Loan(witness.inputs, other.top)

    @cached_property
    def _other_domains(self) -> list["Study"]:
        if self.top is not None and self.top <= LARGEST_SOLVED_TOP:
            return []
        tops = [top for top in LENDING_TOPS if top != self.top]
        studies = [Study(self.logic, top, cross_check=False) for top in tops]
        for study in studies:
            study._thorough = False
        return studies

    def _explored(self, law: Law, search: Search) -> Witness | None:
        if law.id not in HEADLINE or search.doubt:
            return None
        try:
            witness = counterexample(law, self._m, examples=HYPOTHESIS_EXAMPLES)
        except (Undecidable, reference.InputError) as reason:
            search.doubt = str(reason)
            return None
        return witness and search.first([dict(witness.inputs)])

    def _failed_premises(self, law_id: str) -> list[Witness]:
        """The witnesses against the laws of connectives from which this law would have followed."""
        failures = []
        for premise in premises_of(law_id):
            if not PREMISES[premise].scalar:
                failures += self._failed_premises(premise)
            elif witness := self.verdict(PREMISES[premise]).witness:
                failures.append(witness)
        return failures

    def _contradiction(self, law: Law, finding: str) -> Contradiction:
        return Contradiction(f"{law.id} of {self.logic} on {self.domain} {finding}")


def _with_notes(verdict: Verdict, notes: list[str]) -> Verdict:
    """Tell why a law was left undecided."""
    if not notes or not (verdict.evidence == "sampled" or verdict.verdict == "unknown"):
        return verdict
    earlier = verdict.note.split("; ") if verdict.note else []
    return replace(verdict, note="; ".join(dict.fromkeys([*earlier, *notes])))


def _verdict_on_all(parts: dict[str, Verdict]) -> Verdict:
    for outcome in ("fails", "not_applicable", "unknown"):
        for verdict in parts.values():
            if verdict.verdict == outcome:
                return verdict
    sampled = [verdict for verdict in parts.values() if not verdict.established]
    if sampled:
        return min(sampled, key=lambda verdict: verdict.samples)
    return derived("definition", *(verdict.as_premise(part) for part, verdict in parts.items()))
