(** The laws that a chain inherits from [0, 1] when C is rounded up and I down. *)
From Coq Require Import Lia ZArith.
From Proofs Require Import Order.

Section Levels.
Context {n : nat}.
Notation level_ := (@grade (chain n)).
Notation top := (@real (chain n) (@one (chain n))).

Lemma whole (a b : level_) : a < b + 1 -> a <= b.
Proof. simpl. rewrite <- S_INR. intros H%INR_lt. apply le_INR. lia. Qed.

Lemma scaled (a : level_) : top * membership a = a.
Proof.
  pose proof (real_range a). pose proof (@real_one (chain n)). unfold membership.
  assert (top * (a / top) = a) by (field; lra).
  rewrite (proj2 interval_is_unit); [easy | nra].
Qed.

Lemma scaling (x y : R) : x <= y <-> top * x <= top * y.
Proof. pose proof (@real_one (chain n)). split; nra. Qed.

Lemma same_order (a b : level_) : membership a <= membership b <-> a <= b.
Proof. now rewrite scaling, !scaled. Qed.

Lemma membership_is (a : level_) (r : @grade interval) : top * r = a -> membership a = r.
Proof. intros E. apply antisymmetry; apply scaling; rewrite scaled; lra. Qed.

Lemma membership_zero : @membership n zero = zero.
Proof. apply membership_is. rewrite !real_zero. lra. Qed.

Lemma membership_one : @membership n one = one.
Proof. apply membership_is. rewrite (proj1 interval_is_unit). lra. Qed.

Lemma membership_mirror (a : level_) : membership (mirror a) = mirror (membership a).
Proof. apply membership_is. rewrite !real_mirror, (proj1 interval_is_unit), <- (scaled a). lra. Qed.

Definition floor (r : R) : level_ := level n (Z.to_nat (up r - 1)).

Lemma floor_spec r : 0 <= r < top + 1 -> floor r <= r < floor r + 1.
Proof.
  replace top with (INR (S n))
    by (change top with (INR (Nat.min (S n) (S n))); now rewrite Nat.min_id).
  intros [low high].
  destruct (archimed r). rewrite INR_IZR_INZ in high.
  assert (0 < up r)%Z by (apply lt_IZR; lra).
  assert (up r < Z.of_nat (S n) + 2)%Z by (apply lt_IZR; rewrite plus_IZR; lra).
  replace (real (floor r)) with (IZR (up r - 1)); [rewrite minus_IZR; lra|].
  change (IZR (up r - 1) = INR (Nat.min (Z.to_nat (up r - 1)) (S n))).
  rewrite INR_IZR_INZ. f_equal. lia.
Qed.

Lemma can_round (L : @Logic interval) : exists M : @Logic (chain n), rounded L M.
Proof.
  exists {| C a t := mirror (floor (top - top * C (membership a) (membership t)));
            I a t := floor (top * I (membership a) (membership t));
            N t := floor (top * N (membership t) + 1 / 2); neutral := one |}.
  intros a t. cbn [C I N]. rewrite real_mirror.
  assert (range : forall r : @grade interval, 0 <= top * r <= top).
  { intros r. generalize (real_range r) (@real_one (chain n)).
    rewrite (proj1 interval_is_unit). nra. }
  set (c := C _ _). set (i := I _ _). set (v := N _).
  generalize (range c) (range i) (range v).
  generalize (floor_spec (top - top * c)) (floor_spec (top * i)) (floor_spec (top * v + 1 / 2)).
  lra.
Qed.

Context {L : @Logic interval} {M : @Logic (chain n)} (round : rounded L M).
Implicit Types a b s t v : level_.

Lemma up_to a t s : C a t <= s <-> C (membership a) (membership t) <= membership s.
Proof.
  rewrite (scaling _ (membership s)), scaled. generalize (proj1 (round a t)) (whole (C a t) s). lra.
Qed.

Lemma down_to a s t : t <= I a s <-> membership t <= I (membership a) (membership s).
Proof.
  rewrite (scaling (membership t)), scaled.
  generalize (proj1 (proj2 (round a s))) (whole t (I a s)). lra.
Qed.

Lemma C_compares a t b s :
  C (membership a) (membership t) <= C (membership b) (membership s) -> C a t <= C b s.
Proof. generalize (up_to a t (C b s)) (up_to b s (C b s)). lra. Qed.

Lemma I_compares a t b s :
  I (membership a) (membership t) <= I (membership b) (membership s) -> I a t <= I b s.
Proof. generalize (down_to a t (I a t)) (down_to b s (I a t)). lra. Qed.

Lemma C_exact a t v : C (membership a) (membership t) = membership v -> C a t = v.
Proof.
  intros E. generalize (proj1 (round a t)). rewrite E, scaled. intros.
  apply antisymmetry; apply whole; lra.
Qed.

Lemma I_exact a t v : I (membership a) (membership t) = membership v -> I a t = v.
Proof.
  intros E. generalize (proj1 (proj2 (round a t))). rewrite E, scaled. intros.
  apply antisymmetry; apply whole; lra.
Qed.

Lemma N_exact t : has_standard_negation L -> N t = mirror t.
Proof.
  intros E. generalize (proj2 (proj2 (round t t))). rewrite E, <- membership_mirror, scaled. intros.
  apply antisymmetry; apply whole; lra.
Qed.
End Levels.

Local Ltac at_ends := rewrite ?membership_zero, ?membership_one.

Theorem well_defined_by_outward_rounding : Claim.well_defined_by_outward_rounding.
Proof. exact @can_round. Qed.

Theorem residuation_by_outward_rounding : Claim.residuation_by_outward_rounding.
Proof. intros n L M round law a t s. red. rewrite (up_to round), (down_to round). apply law. Qed.

Theorem conjunction_increasing_in_value_by_outward_rounding :
  Claim.conjunction_increasing_in_value_by_outward_rounding.
Proof. intros n L M round law a s t H. apply (C_compares round), law, same_order, H. Qed.

Theorem conjunction_increasing_in_weight_by_outward_rounding :
  Claim.conjunction_increasing_in_weight_by_outward_rounding.
Proof. intros n L M round law a b t H. apply (C_compares round), law, same_order, H. Qed.

Theorem implication_increasing_in_value_by_outward_rounding :
  Claim.implication_increasing_in_value_by_outward_rounding.
Proof. intros n L M round law a s t H. apply (I_compares round), law, same_order, H. Qed.

Theorem implication_decreasing_in_weight_by_outward_rounding :
  Claim.implication_decreasing_in_weight_by_outward_rounding.
Proof. intros n L M round law a b s H. apply (I_compares round), law, same_order, H. Qed.

Theorem commutativity_by_outward_rounding : Claim.commutativity_by_outward_rounding.
Proof.
  intros n L M round law a t. apply antisymmetry; apply (C_compares round), Req_le, f_equal, law.
Qed.

Theorem conjunction_zero_weight_by_outward_rounding :
  Claim.conjunction_zero_weight_by_outward_rounding.
Proof. intros n L M round law t. apply (C_exact round). at_ends. apply law. Qed.

Theorem conjunction_unit_weight_by_outward_rounding :
  Claim.conjunction_unit_weight_by_outward_rounding.
Proof. intros n L M round law t. apply (C_exact round). at_ends. apply law. Qed.

Theorem implication_zero_weight_by_outward_rounding :
  Claim.implication_zero_weight_by_outward_rounding.
Proof. intros n L M round law s. apply (I_exact round). at_ends. apply law. Qed.

Theorem left_neutrality_by_outward_rounding : Claim.left_neutrality_by_outward_rounding.
Proof. intros n L M round law s. apply (I_exact round). at_ends. apply law. Qed.

Theorem identity_principle_by_outward_rounding : Claim.identity_principle_by_outward_rounding.
Proof. intros n L M round law a. apply (I_exact round). at_ends. apply law. Qed.

Theorem ordering_property_by_outward_rounding : Claim.ordering_property_by_outward_rounding.
Proof.
  intros n L M round law a s. generalize (law (membership a) (membership s)).
  generalize (same_order a s) (down_to round a s one). at_ends. laws. clear. order.
Qed.

Theorem blind_zero_weight_by_outward_rounding : Claim.blind_zero_weight_by_outward_rounding.
Proof.
  intros n L M round law t. destruct (law (membership t)) as [c i].
  split; apply antisymmetry; apply (C_compares round) || apply (I_compares round); at_ends;
    rewrite ?c, ?i; apply Rle_refl.
Qed.

Theorem strong_negation_by_outward_rounding : Claim.strong_negation_by_outward_rounding.
Proof. intros n L M round standard _ s t. red. rewrite !(N_exact round) by easy. clear. order. Qed.

Theorem connective_duality_by_outward_rounding : Claim.connective_duality_by_outward_rounding.
Proof.
  intros n L M round standard law a s. red. rewrite !(N_exact round) by easy.
  apply same_levels. intros k. rewrite (down_to round), law, !standard.
  generalize (up_to round a (mirror s) (mirror k)). rewrite !membership_mirror, !real_mirror. lra.
Qed.
