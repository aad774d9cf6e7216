(** Grades, logics and limits: what the words of a law of connectives mean. *)
From Coq Require Export Rbase Lra List.
From Coq Require Import Bool.
Global Open Scope R_scope.

(** A condition with a test, so that a statement can be run and compared with the engine. *)
Class Decided (P : Prop) := { decide : bool; decide_spec : decide = true <-> P }.
Arguments decide P {_}.
Arguments decide_spec P {_}.

Definition choose {A} P `{Decided P} (yes no : A) := if decide P then yes else no.

(** A domain of grades. As in the engine, [real] is the level on a chain, so there [one] is the top.
    Nothing is known of [grade_of] at a number that is no grade. Domains.v has the instances. *)
Class Scale := {
  grade : Type;
  real : grade -> R;
  grade_of : R -> grade;
  zero : grade;
  one : grade;
  mirror : grade -> grade;
  levels : list grade;
  at_most : grade -> grade -> bool;
  at_most_spec : forall a b, at_most a b = true <-> real a <= real b;
  grade_of_real : forall a, grade_of (real a) = a;
  real_zero : real zero = 0;
  real_one : 0 < real one;
  real_range : forall a, 0 <= real a <= real one;
  real_mirror : forall a, real (mirror a) = real one - real a
}.
Coercion real : grade >-> R.

(** What a law may need of its domain, in order to apply. *)
Class Finite (S : Scale) : Prop := every_level : forall a, In a levels.
Definition Unit (S : Scale) := real one = 1 /\ forall r, 0 <= r <= 1 -> real (grade_of r) = r.

(** Any three total functions, and any grade as the supposed neutral element. *)
Class Logic {S : Scale} := {
  C : grade -> grade -> grade;
  I : grade -> grade -> grade;
  N : grade -> grade;
  neutral : grade
}.

Local Ltac tested := repeat match goal with d : Decided _ |- _ => destruct d as [[] ?] end;
  simpl; intuition congruence.

#[export, refine] Instance decided_true : Decided True := { decide := true }.
Proof. tested. Defined.
#[export, refine] Instance decided_false : Decided False := { decide := false }.
Proof. tested. Defined.
#[export, refine] Instance decided_and P Q `(Decided P) `(Decided Q) : Decided (P /\ Q) :=
  { decide := decide P && decide Q }.
Proof. abstract tested. Defined.
#[export, refine] Instance decided_or P Q `(Decided P) `(Decided Q) : Decided (P \/ Q) :=
  { decide := decide P || decide Q }.
Proof. abstract tested. Defined.
#[export, refine] Instance decided_implies (P Q : Prop) `(Decided P) `(Decided Q) :
  Decided (P -> Q) := { decide := implb (decide P) (decide Q) }.
Proof. abstract tested. Defined.
#[export] Instance decided_not P `(Decided P) : Decided (~ P) := decided_implies P False _ _.
#[export] Instance decided_iff P Q `(Decided P) `(Decided Q) : Decided (P <-> Q) :=
  decided_and (P -> Q) (Q -> P) _ _.

#[export, refine] Instance decided_le x y : Decided (x <= y) | 5 :=
  { decide := if Rle_dec x y then true else false }.
Proof. abstract (destruct Rle_dec; tested). Defined.
#[export, refine] Instance decided_lt x y : Decided (x < y) | 5 :=
  { decide := if Rlt_dec x y then true else false }.
Proof. abstract (destruct Rlt_dec; tested). Defined.
#[export, refine] Instance decided_eq (x y : R) : Decided (x = y) | 5 :=
  { decide := decide (x <= y /\ y <= x) }.
Proof. abstract (rewrite decide_spec; lra). Defined.

#[refine] Local Instance decided_on {A} (all : list A) (complete : forall x, In x all)
  (P : A -> Prop) (d : forall x, Decided (P x)) : Decided (forall x, P x) :=
  { decide := forallb (fun x => decide (P x)) all }.
Proof.
  abstract (rewrite forallb_forall; split; intros H x; [|intros _];
    apply (decide_spec (P x)); auto).
Defined.

Section Grades.
Context {S : Scale}.

Lemma real_injective a b : real a = real b -> a = b.
Proof. intros H. rewrite <- (grade_of_real a), H. apply grade_of_real. Qed.

Global Instance grades_le (a b : grade) : Decided (a <= b) | 0 :=
  { decide := at_most a b; decide_spec := at_most_spec a b }.
#[global, refine] Instance grades_lt (a b : grade) : Decided (a < b) | 0 :=
  { decide := decide (~ b <= a) }.
Proof. abstract (rewrite decide_spec; lra). Defined.
#[global, refine] Instance grades_eq (a b : grade) : Decided (a = b) | 0 :=
  { decide := decide (a <= b /\ b <= a) }.
Proof.
  abstract (rewrite decide_spec; split; [intros; apply real_injective | intros ->]; lra).
Defined.
Global Instance all_grades `{F : !Finite S} P (d : forall a, Decided (P a)) :
  Decided (forall a : grade, P a) := decided_on levels F P d.

Definition min (a b : grade) := choose (a <= b) a b.
Definition max (a b : grade) := choose (a <= b) b a.
Definition greatest {A} (all : list A) (f : A -> grade) := fold_right max zero (map f all).
Definition least {A} (all : list A) (f : A -> grade) := fold_right min one (map f all).

(** One-sided limits, by order alone. Limits.v shows that this is the usual epsilon and delta.
    As in the engine, nothing is asked from below 0 or from above 1. *)
Definition below (t : grade) (P : grade -> Prop) :=
  t = zero \/ exists d : grade, d < t /\ forall u : grade, d < u < t -> P u.
Definition above (t : grade) (P : grade -> Prop) :=
  t = one \/ exists d : grade, t < d /\ forall u : grade, t < u < d -> P u.
Definition tends (near : (grade -> Prop) -> Prop) (f : grade -> grade) (limit : grade) :=
  (forall low : grade, low < limit -> near (fun u => low < f u)) /\
  (forall high : grade, limit < high -> near (fun u => f u < high)).

(** The implication of a user who gives none: I(a, s) = sup {t : C(a, t) <= s}. *)
Definition is_supremum (L : Logic) := forall a s bound : grade,
  I a s <= bound <-> forall t : grade, C a t <= s -> t <= bound.
End Grades.
