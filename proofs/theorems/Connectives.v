(** The rules between laws of connectives that z3 does not prove, and the residuum. *)
From Proofs Require Export Terms.

Section Limits.
Context {S : Scale}.

Lemma below_weaken t (P Q : grade -> Prop) : (forall u, P u -> Q u) -> below t P -> below t Q.
Proof. unfold below. firstorder. Qed.

Lemma above_weaken t (P Q : grade -> Prop) : (forall u, P u -> Q u) -> above t P -> above t Q.
Proof. unfold above. firstorder. Qed.

Lemma all_below (t : grade) (P : grade -> Prop) : (forall u : grade, u < t -> P u) -> below t P.
Proof.
  intros H. destruct (classic (t = zero)); [now left | right].
  exists zero. split; [order | now intros; apply H].
Qed.

Lemma all_above (t : grade) (P : grade -> Prop) : (forall u : grade, t < u -> P u) -> above t P.
Proof.
  intros H. destruct (classic (t = one)); [now left | right].
  exists one. split; [order | now intros; apply H].
Qed.
End Limits.

Theorem conjunction_left_continuity_by_adjoint_pair :
  Claim.conjunction_left_continuity_by_adjoint_pair.
Proof.
  intros S L _ adjoint a t. laws. split.
  - intros low H. right. exists (I a low). split.
    + specialize (adjoint a t low). lra.
    + intros u. specialize (adjoint a u low). lra.
  - intros high H. apply all_below. intros u.
    generalize (adjoint a u (C a t)) (adjoint a t (C a t)). lra.
Qed.

Theorem implication_right_continuity_by_adjoint_pair :
  Claim.implication_right_continuity_by_adjoint_pair.
Proof.
  intros S L _ adjoint a s. laws. split.
  - intros low H. apply all_above. intros u.
    generalize (adjoint a (I a s) u) (adjoint a (I a s) s). lra.
  - intros high H. right. exists (C a high). split.
    + specialize (adjoint a high s). lra.
    + intros u. specialize (adjoint a high u). lra.
Qed.

Theorem residuation_by_residuum : Claim.residuation_by_residuum.
Proof.
  intros S L supremum _ at_zero up continuous a t s. laws. split.
  - apply (supremum a s (I a s)). lra.
  - intros H. apply Rnot_lt_le. intros over.
    destruct (proj1 (continuous a t) s over) as [->|(d & less & near)].
    + rewrite at_zero in over. order.
    + enough (I a s <= d) by lra. apply supremum. intros u.
      generalize (near u) (up a t u). lra.
Qed.

Theorem importation_by_residuum_of_a_monoid : Claim.importation_by_residuum_of_a_monoid.
Proof.
  intros S L adjoint commutes associates a b s. laws. apply same_levels. intros k.
  now rewrite <- !adjoint, associates, (commutes a b).
Qed.

Section Negation.
Context {S : Scale} {L : Logic} (strong : strong_negation L).

Lemma twice t : N (N t) = t.
Proof. apply (strong t t). Qed.

Lemma reverses (s t : grade) : N t <= N s <-> s <= t.
Proof. split; [|apply strong]. intros H. apply strong in H. now rewrite !twice in H. Qed.

Lemma crosses (s t : grade) : (N t < s <-> N s < t) /\ (s < N t <-> t < N s).
Proof. generalize (reverses t (N s)) (reverses (N s) t). rewrite twice. lra. Qed.

Lemma negated_ends : N zero = one /\ N one = zero.
Proof.
  generalize (reverses zero (N one)) (reverses (N zero) one). rewrite !twice. intros. split; order.
Qed.

Lemma below_negated t P : above (N t) P -> below t (fun u => P (N u)).
Proof.
  intros [E|(d & far & near)]; [left | right].
  - rewrite <- (twice t), E. apply negated_ends.
  - exists (N d). split; [now apply crosses|]. intros u H. apply near.
    generalize (reverses t u) (crosses d u). lra.
Qed.

Lemma above_negated t P : below (N t) P -> above t (fun u => P (N u)).
Proof.
  intros [E|(d & far & near)]; [left | right].
  - rewrite <- (twice t), E. apply negated_ends.
  - exists (N d). split; [now apply crosses|]. intros u H. apply near.
    generalize (reverses u t) (crosses d u). lra.
Qed.

Lemma tends_negated (near near' : (grade -> Prop) -> Prop) (g : grade -> grade) f f' v :
  (forall P Q : grade -> Prop, (forall u, P (g u) -> Q u) -> near P -> near' Q) ->
  (forall u, f' u = N (f (g u))) -> tends near f v -> tends near' f' (N v).
Proof.
  intros carry E [low high]. split; intros k H; apply crosses in H.
  - eapply carry, high, H. intros u. rewrite E. apply crosses.
  - eapply carry, low, H. intros u. rewrite E. apply crosses.
Qed.

Section Dual.
Variables (f f' : grade -> grade -> grade) (dual : forall a s, f' a s = N (f a (N s))).

Lemma dual_from_below a t :
  tends (above (N t)) (f a) (f a (N t)) -> tends (below t) (f' a) (f' a t).
Proof.
  rewrite dual. apply tends_negated with N; [|apply dual].
  intros P Q H near%below_negated. revert near. now apply below_weaken.
Qed.

Lemma dual_from_above a t :
  tends (below (N t)) (f a) (f a (N t)) -> tends (above t) (f' a) (f' a t).
Proof.
  rewrite dual. apply tends_negated with N; [|apply dual].
  intros P Q H near%above_negated. revert near. now apply above_weaken.
Qed.

Definition continuous_at (g : grade -> grade -> grade) a t :=
  tends (below t) (g a) (g a t) /\ tends (above t) (g a) (g a t) /\
  tends (below a) (fun u => g u t) (g a t) /\ tends (above a) (fun u => g u t) (g a t).

Lemma dual_continuous a t : continuous_at f a (N t) -> continuous_at f' a t.
Proof.
  intros (? & ? & left & right). repeat apply conj with (A := tends _ _ _).
  - now apply dual_from_below.
  - now apply dual_from_above.
  - rewrite dual. revert left. apply tends_negated with (fun u => u); [apply below_weaken | auto].
  - rewrite dual. revert right. apply tends_negated with (fun u => u); [apply above_weaken | auto].
Qed.
End Dual.

Lemma dual_conjunction : connective_duality L -> forall a t, C a t = N (I a (N t)).
Proof. intros dual a t. now rewrite dual, !twice. Qed.
End Negation.

Theorem conjunction_increasing_in_value_by_dual_connectives :
  Claim.conjunction_increasing_in_value_by_dual_connectives.
Proof.
  intros S L dual strong up a s t H. rewrite !(dual_conjunction strong dual).
  now apply strong, up, strong.
Qed.

Theorem conjunction_increasing_in_weight_by_dual_connectives :
  Claim.conjunction_increasing_in_weight_by_dual_connectives.
Proof.
  intros S L dual strong down a b t H. rewrite !(dual_conjunction strong dual).
  now apply strong, down.
Qed.

Theorem associativity_by_dual_connectives : Claim.associativity_by_dual_connectives.
Proof.
  intros S L dual strong imports a b t. red.
  rewrite (dual_conjunction strong dual (C a b)), imports.
  now rewrite !dual, !(twice strong).
Qed.

Theorem commutativity_by_dual_connectives : Claim.commutativity_by_dual_connectives.
Proof.
  intros S L dual strong contraposes a t. red. rewrite !(dual_conjunction strong dual).
  now rewrite contraposes, (twice strong).
Qed.

Theorem implication_continuity_by_dual_connectives :
  Claim.implication_continuity_by_dual_connectives.
Proof. intros S L _ dual strong H a t. apply (dual_continuous strong C I dual), H. Qed.

Theorem conjunction_continuity_by_dual_connectives :
  Claim.conjunction_continuity_by_dual_connectives.
Proof.
  intros S L _ dual strong H a t.
  apply (dual_continuous strong I C (dual_conjunction strong dual)), H.
Qed.

Theorem implication_right_continuity_by_dual_connectives :
  Claim.implication_right_continuity_by_dual_connectives.
Proof. intros S L _ dual strong H a t. apply (dual_from_above strong C I dual), H. Qed.

Theorem implication_left_continuity_by_dual_connectives :
  Claim.implication_left_continuity_by_dual_connectives.
Proof. intros S L _ dual strong H a t. apply (dual_from_below strong C I dual), H. Qed.

Theorem conjunction_right_continuity_by_dual_connectives :
  Claim.conjunction_right_continuity_by_dual_connectives.
Proof.
  intros S L _ dual strong H a t.
  apply (dual_from_above strong I C (dual_conjunction strong dual)), H.
Qed.

Theorem conjunction_left_continuity_by_dual_connectives :
  Claim.conjunction_left_continuity_by_dual_connectives.
Proof.
  intros S L _ dual strong H a t.
  apply (dual_from_below strong I C (dual_conjunction strong dual)), H.
Qed.
