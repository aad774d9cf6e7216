(** Logics that are adjoint only on 0 and 1, or only on the values that they take. *)
From Proofs Require Import Adjunction.

Lemma adjoint_on_sets {S : Scale} {L : Logic} : (forall a,
  (zero < C a one -> C a one = one) /\ (zero < I a zero -> I a zero = one) /\
  C a zero = zero /\ I a one = one /\ (C a one = zero <-> I a zero = one)) -> adjoint_on L crisp.
Proof.
  intros H. split; intros a; specialize (H a).
  - intros t [->| ->]; order.
  - intros t [->| ->]; order.
  - intros t s [->| ->] [->| ->]; order.
Qed.

Theorem idempotence_by_two_values : Claim.idempotence_by_two_values.
Proof.
  intros S L X results F G. laws. assert (adjoint : adjoint_on L crisp).
  { apply adjoint_on_sets. intros a. generalize (results a one) (results a zero). tauto. }
  split; [apply (dilation_is_open adjoint), erode_valued
         | apply (erosion_is_closed adjoint), dilate_valued];
    intros a x; destruct (results a (F x)) as (? & ? & _); order.
Qed.

Section Fixed.
Context {S : Scale} {L : Logic} {X : Space} (moves : crisp_fixed_points L).

(** The least grey value of an open object would come from a lower one. *)
Lemma open_is_crisp F G : opening Ignore F G = F -> valued crisp F.
Proof.
  intros fixed x. pose (grey y := choose (zero < F y) (F y) one).
  destruct (least_attained pixels grey x (every_pixel x)) as (y & _ & E).
  assert (lowest : forall z, grey y <= grey z)
    by (intros; rewrite <- E; apply least_bounds, every_pixel).
  destruct (dilate_attained C Ignore (erode I Ignore F G) G y) as (w & o & _ & value).
  destruct (erode_attained I Ignore F G w) as (p & z & _ & inner). rewrite fixed, inner in value.
  destruct (moves (weight G p) (weight G o) (F z)) as (positive & raises & _).
  rewrite <- value in *. generalize (lowest x) (lowest z). unfold grey. clear - positive raises.
  intros. order.
Qed.

Lemma closed_is_crisp F G : closing Ignore F G = F -> valued crisp F.
Proof.
  intros fixed x. pose (grey y := choose (F y < one) (F y) zero).
  destruct (greatest_attained pixels grey x (every_pixel x)) as (y & _ & E).
  assert (highest : forall z, grey z <= grey y)
    by (intros; rewrite <- E; apply greatest_bounds, every_pixel).
  destruct (erode_attained I Ignore (dilate C Ignore F G) G y) as (o & w & _ & value).
  destruct (dilate_attained C Ignore F G w) as (z & p & _ & inner). rewrite fixed, inner in value.
  destruct (moves (weight G p) (weight G o) (F z)) as (_ & _ & lowers & partial & _).
  rewrite <- value in *. generalize (highest x) (highest z). unfold grey. clear - lowers partial.
  intros. order.
Qed.
End Fixed.

Theorem lattice_property_by_crisp_objects : Claim.lattice_property_by_crisp_objects.
Proof.
  intros S L X moves F H G. assert (adjoint : adjoint_on L crisp).
  { apply adjoint_on_sets. intros a. apply (moves a a a). }
  split; intros [first second].
  - apply (union_is_open adjoint);
      [now apply (open_is_crisp moves _ G) .. | exact first | exact second].
  - apply (intersection_is_closed adjoint);
      [now apply (closed_is_crisp moves _ G) .. | exact first | exact second].
Qed.

Section Values.
Context {S : Scale} {L : Logic} {X : Space} (values : adjoint_on_values L).
Definition kept (v : grade) := C one v = v /\ I one v = v.

Lemma C_kept a t : kept (C a t).
Proof. split; apply (values a t t). Qed.

Lemma I_kept a t : kept (I a t).
Proof. split; apply (values a t t). Qed.

Lemma adjoint_on_kept : adjoint_on L kept.
Proof.
  split; auto using C_kept, I_kept. intros a t s [r _] [_ q].
  rewrite <- q at 1. rewrite <- r at 2. apply (values a t s).
Qed.

Lemma dilation_kept b F G : valued kept (dilate C b F G).
Proof. apply dilate_valued. auto using C_kept. Qed.

Lemma erosion_kept b F G : valued kept (erode I b F G).
Proof. apply erode_valued. auto using I_kept. Qed.

Lemma dilated_as_kept F : exists K, valued kept K /\ forall b G, dilate C b F G = dilate C b K G.
Proof.
  exists (fun x => C one (F x)). split; [intros x; apply C_kept|]. intros. extensionality y.
  apply dilate_same. intros x o _. symmetry. apply (values _ _ one).
Qed.

Lemma eroded_as_kept F : exists K, valued kept K /\ forall b G, erode I b F G = erode I b K G.
Proof.
  exists (fun x => I one (F x)). split; [intros x; apply I_kept|]. intros. extensionality x.
  apply erode_same. intros o y _. symmetry. apply (values _ _ one).
Qed.
End Values.

Theorem representation_by_sub_chain : Claim.representation_by_sub_chain.
Proof.
  intros S L X values F G. pose proof (adjoint_on_kept values) as adjoint. split.
  - destruct (dilated_as_kept values F) as (K & p & ->). now apply (dilation_is_open adjoint).
  - destruct (eroded_as_kept values F) as (K & p & ->). now apply (erosion_is_closed adjoint).
Qed.

Theorem idempotence_by_sub_chain : Claim.idempotence_by_sub_chain.
Proof. intros S L X H%(representation_by_sub_chain S L X) F G. split; apply H. Qed.

Theorem lattice_property_by_sub_chain : Claim.lattice_property_by_sub_chain.
Proof.
  intros S L X values F H G. pose proof (adjoint_on_kept values) as adjoint. split; intros [].
  - apply (union_is_open adjoint); auto using dilation_kept.
  - apply (intersection_is_closed adjoint); auto using erosion_kept.
Qed.

Theorem generalised_idempotence_by_sub_chain : Claim.generalised_idempotence_by_sub_chain.
Proof.
  intros S L X values commutes associates F H B. pose proof (adjoint_on_kept values) as adjoint.
  pose proof (monoid_is_absorbing adjoint commutes associates) as absorbs.
  destruct (eroded_as_kept values F) as (E & p & eroded).
  destruct (dilated_as_kept values F) as (D & q & dilated). red. rewrite !eroded, !dilated.
  destruct (openings_absorb adjoint absorbs _ B (erosion_kept values Torus H B) E p).
  now destruct (closings_absorb adjoint absorbs _ B (erosion_kept values Torus H B) D q).
Qed.
