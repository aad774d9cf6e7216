(** The two kinds of domain, [0, 1] and the chains, and the rounding from one to the other. *)
From Coq Require Import Lia Arith ProofIrrelevance.
From Proofs Require Export Grades.

Section Interval.
Let member := { r | 0 <= r <= 1 }.

Definition clamp (r : R) : member.
Proof.
  exists (if Rle_dec 0 r then if Rle_dec r 1 then r else 1 else 0).
  abstract (repeat destruct Rle_dec; lra).
Defined.

Lemma clamp_inside r : 0 <= r <= 1 -> proj1_sig (clamp r) = r.
Proof. simpl. repeat destruct Rle_dec; lra. Qed.

#[refine] Local Instance interval : Scale := {
  grade := member; real := @proj1_sig _ _; grade_of := clamp;
  zero := clamp 0; one := clamp 1; mirror a := clamp (1 - proj1_sig a); levels := nil;
  at_most a b := decide (proj1_sig a <= proj1_sig b)
}.
Proof.
  - intros. apply decide_spec.
  - abstract (intros [r H]; apply subset_eq_compat; simpl; repeat destruct Rle_dec; lra).
  - abstract (rewrite clamp_inside; lra).
  - abstract (rewrite clamp_inside; lra).
  - abstract (intros [r H]; rewrite clamp_inside; simpl; lra).
  - abstract (intros [r H]; rewrite !clamp_inside; simpl; lra).
Defined.
End Interval.

Lemma interval_is_unit : Unit interval.
Proof. split; [apply clamp_inside; lra | exact clamp_inside]. Qed.

(** [chain n] has the levels 0..n + 1. *)
Section Chain.
Variable n : nat.
Let member := { k | (k <= S n)%nat }.

Definition level k : member := exist _ (Nat.min k (S n)) (Nat.le_min_r _ _).
Let all := map level (seq 0 (S (S n))).

Lemma level_inside (a : member) : level (proj1_sig a) = a.
Proof. destruct a. apply subset_eq_compat. simpl proj1_sig. lia. Qed.

Lemma all_levels a : In a all.
Proof. rewrite <- (level_inside a). apply in_map, in_seq. destruct a; simpl; lia. Qed.

Definition level_of r :=
  match find (fun a => decide (INR (proj1_sig a) = r)) all with Some a => a | None => level 0 end.

Lemma level_of_real a : level_of (INR (proj1_sig a)) = a.
Proof.
  unfold level_of. destruct find as [b|] eqn:E.
  - apply find_some in E as [_ E]. apply decide_spec, INR_eq in E.
    now rewrite <- (level_inside b), E, level_inside.
  - apply find_none with (x := a) in E; [|apply all_levels].
    now rewrite (proj2 (decide_spec _)) in E.
Qed.

#[refine] Local Instance chain : Scale := {
  grade := member; real a := INR (proj1_sig a); grade_of := level_of;
  zero := level 0; one := level (S n); mirror a := level (S n - proj1_sig a); levels := all;
  at_most a b := Nat.leb (proj1_sig a) (proj1_sig b); grade_of_real := level_of_real
}.
Proof.
  - abstract (intros; rewrite Nat.leb_le; split; [apply le_INR | apply INR_le]).
  - reflexivity.
  - abstract (apply lt_0_INR; simpl; lia).
  - abstract (intros [k H]; split; [apply pos_INR | apply le_INR; simpl; lia]).
  - abstract (intros [k H]; unfold level, proj1_sig; rewrite <- minus_INR; [f_equal|]; lia).
Defined.
End Chain.

#[export] Instance chain_is_finite n : Finite (chain n) := all_levels n.

(** M is L on a chain: C is rounded up, I down, and N to a nearest level. *)
Section Rounding.
Context {n : nat} (L : @Logic interval) (M : @Logic (chain n)).
Let highest := real (@one (chain n)).

Definition membership (a : @grade (chain n)) : @grade interval := @grade_of interval (a / highest).

Definition rounded := forall a t,
  @C _ M a t - 1 < highest * @C _ L (membership a) (membership t) <= @C _ M a t /\
  @I _ M a t <= highest * @I _ L (membership a) (membership t) < @I _ M a t + 1 /\
  @N _ M t - 1 / 2 <= highest * @N _ L (membership t) <= @N _ M t + 1 / 2.

Definition has_standard_negation := forall t, @N _ L t = mirror t.
End Rounding.

(** An increasing bijection of the grades, and what it means for one to turn L into M. *)
Section Rescaling.
Context {S : Scale} (h : grade -> grade) (L M : Logic).

Definition rescaling := (forall a b : grade, a < b -> h a < h b) /\ forall b, exists a, h a = b.
Definition keeps_conjunction := forall a t, h (@C _ L a t) = @C _ M (h a) (h t).
Definition keeps_implication := forall a t, h (@I _ L a t) = @I _ M (h a) (h t).
Definition keeps_negation := forall t, h (@N _ L t) = @N _ M (h t).
Definition keeps_neutral_element := h (@neutral _ L) = @neutral _ M.
End Rescaling.
