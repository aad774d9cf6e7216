(** Connectives that are adjoint on a set of grades give adjoint operators on its images. *)
From Proofs Require Export Terms.

Record adjoint_on {S : Scale} (L : Logic) (P : grade -> Prop) : Prop := {
  C_stays : forall a t, P t -> P (C a t);
  I_stays : forall a s, P s -> P (I a s);
  residuates : forall a t s, P t -> P s -> (C a t <= s <-> t <= I a s)
}.

Definition valued {S : Scale} {X : Space} (P : grade -> Prop) (F : image) := forall x, P (F x).

Lemma dilate_valued {S : Scale} {X : Space} (P : grade -> Prop) f b F G :
  (forall a x, P (f a (F x))) -> valued P (dilate f b F G).
Proof. intros H y. now destruct (dilate_attained f b F G y) as (x & o & _ & ->). Qed.

Lemma erode_valued {S : Scale} {X : Space} (P : grade -> Prop) f b F G :
  (forall a x, P (f a (F x))) -> valued P (erode f b F G).
Proof. intros H x. now destruct (erode_attained f b F G x) as (o & y & _ & ->). Qed.

Section Adjoint.
Context {S : Scale} {L : Logic} {X : Space} {P : grade -> Prop} (adjoint : adjoint_on L P).
Implicit Types (F H : image) (G : element).

Lemma dilation_stays b F G : valued P F -> valued P (dilate C b F G).
Proof. intros p. apply dilate_valued. intros. now apply adjoint. Qed.

Lemma erosion_stays b F G : valued P F -> valued P (erode I b F G).
Proof. intros p. apply erode_valued. intros. now apply adjoint. Qed.

Lemma union_stays F H : valued P F -> valued P H -> valued P (union F H).
Proof. intros p q x. now cases. Qed.

Lemma intersection_stays F H : valued P F -> valued P H -> valued P (intersection F H).
Proof. intros p q x. now cases. Qed.

Local Hint Resolve dilation_stays erosion_stays union_stays intersection_stays within_itself : core.

Lemma galois b F H G : valued P F -> valued P H ->
  within (dilate C b F G) H <-> within F (erode I b H G).
Proof.
  intros p q. split; intros le z.
  - apply erode_above. intros o y l. apply adjoint; auto.
    eapply Rle_trans; [apply dilate_bounds, l | apply le].
  - apply dilate_below. intros x o l. apply adjoint; auto.
    eapply Rle_trans; [apply le | apply erode_bounds, l].
Qed.

Lemma opening_shrinks b F G : valued P F -> within (opening b F G) F.
Proof. intros. apply galois; auto. Qed.

Lemma closing_grows b F G : valued P F -> within F (closing b F G).
Proof. intros. apply galois; auto. Qed.

Local Hint Resolve opening_shrinks closing_grows : core.

Lemma dilation_increases b F H G : valued P F -> valued P H ->
  within F H -> within (dilate C b F G) (dilate C b H G).
Proof. intros. apply galois; auto. apply within_chain with H; auto. Qed.

Lemma erosion_increases b F H G : valued P F -> valued P H ->
  within F H -> within (erode I b F G) (erode I b H G).
Proof. intros. apply galois; auto. apply within_chain with F; auto. Qed.

Local Hint Resolve dilation_increases erosion_increases : core.

Lemma opening_increases b F H G : valued P F -> valued P H ->
  within F H -> within (opening b F G) (opening b H G).
Proof. auto. Qed.

Lemma closing_increases b F H G : valued P F -> valued P H ->
  within F H -> within (closing b F G) (closing b H G).
Proof. auto. Qed.

Lemma dilation_is_open b F G : valued P F -> opening b (dilate C b F G) G = dilate C b F G.
Proof. intros. apply within_both; auto. Qed.

Lemma erosion_is_closed b F G : valued P F -> closing b (erode I b F G) G = erode I b F G.
Proof. intros. apply within_both; auto. Qed.

Lemma union_is_open b F H G : valued P F -> valued P H ->
  opening b F G = F -> opening b H G = H -> opening b (union F H) G = union F H.
Proof.
  intros p q first second. apply within_both; auto. intros x.
  assert (F x <= opening b (union F H) G x).
  { rewrite <- (equal_f first x). apply opening_increases; auto. pixelwise. }
  assert (H x <= opening b (union F H) G x).
  { rewrite <- (equal_f second x). apply opening_increases; auto. pixelwise. }
  generalize dependent (opening b (union F H) G x). intros. order.
Qed.

Lemma intersection_is_closed b F H G : valued P F -> valued P H ->
  closing b F G = F -> closing b H G = H -> closing b (intersection F H) G = intersection F H.
Proof.
  intros p q first second. apply within_both; auto. intros x.
  assert (closing b (intersection F H) G x <= F x).
  { rewrite <- (equal_f first x). apply closing_increases; auto. pixelwise. }
  assert (closing b (intersection F H) G x <= H x).
  { rewrite <- (equal_f second x). apply closing_increases; auto. pixelwise. }
  generalize dependent (closing b (intersection F H) G x). intros. order.
Qed.

(** The grades C(C(b, h), t) are a dilated impulse, and I(C(b, h), t) an eroded one. *)
Record absorbing : Prop := {
  weight_increases : forall a b t : grade, P a -> P b -> P t -> a <= b -> C a t <= C b t;
  dilated_impulse : forall h t, P t -> exists u, P u /\ forall b, C b u = C (C b h) t;
  eroded_impulse : forall h t, P t -> exists u, P u /\ forall b, I b u = I (C b h) t
}.

Lemma associative_is_absorbing : associativity L -> conjunction_exchange L ->
  (forall a b t : grade, P a -> P b -> P t -> a <= b -> C a t <= C b t) -> absorbing.
Proof.
  clear X. intros associates exchanges up. destruct adjoint as [c i r].
  split; [easy| |]; intros h t p.
  - exists (C h t). split; [auto | intros; apply associates].
  - exists (I h t). split; [auto|]. intros b.
    assert (E : forall k, P k -> (k <= I b (I h t) <-> k <= I (C b h) t)).
    { intros k q. rewrite <- !r by auto. now rewrite <- associates, exchanges. }
    apply antisymmetry; apply E; auto; lra.
Qed.

Section Absorption.
Variables (absorbs : absorbing) (K : image) (B : element) (K_valued : valued P K).
Let A := dilate C Torus K B.

Lemma A_valued : valued P A.
Proof. now apply dilation_stays. Qed.

Lemma A_bounds z o : In o (cells (outline B)) -> C (weight B o) (K z) <= A (move z o).
Proof. intros. now apply dilate_bounds, link_by_move. Qed.

Lemma weight_decreases (a b s : grade) : P a -> P b -> P s -> a <= b -> I b s <= I a s.
Proof.
  destruct adjoint as [c i r]. intros. apply r; auto.
  apply Rle_trans with (C b (I b s)); [apply absorbs | apply r]; auto. lra.
Qed.

Lemma dilation_by_A_is_open F : valued P F ->
  opening Torus (dilate C Torus F (window A)) B = dilate C Torus F (window A).
Proof.
  intros p. apply within_both; auto. intros y.
  destruct (dilate_by_window_attained C F A y) as (x & w & -> & ->).
  destruct (dilate_on_torus C K B w) as (z & o & cell & -> & E). unfold A at 1. rewrite E.
  destruct (dilated_impulse absorbs (K z) (F x) (p x)) as (u & q & impulse).
  rewrite <- impulse, sum_move. eapply dilate_reaches; [apply link_by_move, cell|].
  set (D := dilate C Torus F (window A)).
  assert (r : valued P (erode I Torus D B)) by (unfold D; auto).
  assert (u <= erode I Torus D B (sum x z)).
  { apply erode_above. intros o' y [cell' ->]%link_on_torus.
    apply adjoint; [easy | now apply dilation_stays |]. rewrite impulse, <- sum_move.
    eapply Rle_trans; [|apply dilate_by_window].
    apply absorbs; [now apply adjoint | apply A_valued | easy | now apply A_bounds]. }
  destruct adjoint as [c i adj]. apply adj; auto. eapply Rle_trans; [eassumption|].
  apply adj; auto. lra.
Qed.

Lemma erosion_by_A_is_closed F : valued P F ->
  closing Torus (erode I Torus F (window A)) B = erode I Torus F (window A).
Proof.
  intros p. apply within_both; auto. intros x.
  destruct (erode_by_window_attained I F A x) as (w & ->).
  destruct (dilate_on_torus C K B w) as (z & o & cell & -> & E). unfold A at 2. rewrite E.
  destruct (eroded_impulse absorbs (K z) _ (p (sum x (move z o)))) as (u & q & impulse).
  rewrite <- impulse. eapply erode_reaches; [apply link_by_move, cell|].
  set (D := erode I Torus F (window A)).
  assert (r : valued P (dilate C Torus D B)) by (unfold D; auto).
  assert (dilate C Torus D B (move x o) <= u).
  { apply dilate_below. intros x' o' [cell' same]%link_on_torus.
    apply adjoint; [now apply erosion_stays | easy |].
    rewrite impulse, sum_move, <- move_sum, same, move_sum, <- sum_move.
    eapply Rle_trans; [apply erode_by_window|].
    apply weight_decreases; [now apply adjoint | apply A_valued | easy | now apply A_bounds]. }
  destruct adjoint as [c i adj]. apply adj; auto. eapply Rle_trans; [|eassumption].
  apply adj; auto. lra.
Qed.

Lemma openings_absorb F : valued P F ->
  opening Torus (opening Torus F B) (window A) = opening Torus F (window A) /\
  opening Torus (opening Torus F (window A)) B = opening Torus F (window A).
Proof.
  intros p. pose proof (dilation_by_A_is_open _ (erosion_stays Torus F (window A) p)) as E.
  split; [|easy]. apply within_both; [apply opening_increases; auto|].
  rewrite <- (dilation_is_open Torus (erode I Torus F (window A))) by auto.
  apply opening_increases; auto. rewrite <- E. apply opening_increases; auto.
Qed.

Lemma closings_absorb F : valued P F ->
  closing Torus (closing Torus F B) (window A) = closing Torus F (window A) /\
  closing Torus (closing Torus F (window A)) B = closing Torus F (window A).
Proof.
  intros p. pose proof (erosion_by_A_is_closed _ (dilation_stays Torus F (window A) p)) as E.
  split; [|easy]. apply within_both; [|apply closing_increases; auto].
  rewrite <- (erosion_is_closed Torus (dilate C Torus F (window A))) by auto.
  apply closing_increases; auto. rewrite <- E. apply closing_increases; auto.
Qed.
End Absorption.
End Adjoint.

Section Everywhere.
Context {S : Scale} {L : Logic} {X : Space}.
Definition any (_ : grade) := True.

Lemma everywhere : residuation L -> adjoint_on L any.
Proof. intros H. split; try easy. intros. apply H. Qed.

(** Constant images and a constant element give the connectives back. *)
Lemma adjoint_connectives : adjunction L X -> residuation L.
Proof.
  intros adjoint a t s. pose (G := {| outline := frame; weight _ := a |}).
  destruct (adjoint (fun _ => t) (fun _ => s) G) as (_ & _ & H).
  replace (dilate _ _ _ _) with (fun _ : pixel => C a t) in H.
  replace (erode _ _ _ _) with (fun _ : pixel => I a s) in H.
  - pose proof (wrap origin). unfold within in H. red. tauto.
  - extensionality x. now destruct (erode_attained I Ignore (fun _ => s) G x) as (o & y & _ & ->).
  - extensionality y. now destruct (dilate_attained C Ignore (fun _ => t) G y) as (x & o & _ & ->).
Qed.

Lemma absorption : residuation L -> @absorbing S L any -> generalised_idempotence L X.
Proof.
  intros adjoint%everywhere absorbs F H B.
  destruct (openings_absorb adjoint absorbs (erode I Torus H B) B) with F; try easy.
  now destruct (closings_absorb adjoint absorbs (erode I Torus H B) B) with F.
Qed.
End Everywhere.

Theorem adjunction_by_adjoint_operators : Claim.adjunction_by_adjoint_operators.
Proof.
  intros S L X adjoint%everywhere F H G. split; [|split].
  - now apply (closing_grows adjoint).
  - now apply (opening_shrinks adjoint).
  - now apply (galois adjoint).
Qed.

Theorem representation_by_opening_and_closing : Claim.representation_by_opening_and_closing.
Proof.
  intros S L X adjoint%adjoint_connectives%everywhere F G.
  split; [now apply (dilation_is_open adjoint) | now apply (erosion_is_closed adjoint)].
Qed.

Theorem idempotence_by_opening_and_closing : Claim.idempotence_by_opening_and_closing.
Proof. intros S L X H%representation_by_opening_and_closing F G. split; apply H. Qed.

Theorem extremal_property_by_opening_and_closing : Claim.extremal_property_by_opening_and_closing.
Proof.
  intros S L X operators F H G. destruct (operators F F G) as (? & ? & _).
  destruct (idempotence_by_opening_and_closing S L X operators F G).
  pose proof (everywhere (adjoint_connectives operators)) as adjoint. repeat split; try easy.
  - apply (opening_increases adjoint); try easy. pixelwise.
  - apply (closing_increases adjoint); try easy. pixelwise.
Qed.

Theorem generalised_idempotence_by_absorption_3 : Claim.generalised_idempotence_by_absorption_3.
Proof.
  intros S L X adjoint%adjoint_connectives associates exchanges up. apply absorption; [easy|].
  apply associative_is_absorbing; auto using everywhere. intros. now apply up.
Qed.

Section Monoid.
Context {S : Scale} {L : Logic} {P : grade -> Prop} (adjoint : adjoint_on L P).

Lemma monoid_is_absorbing : commutativity L -> associativity L -> @absorbing S L P.
Proof.
  intros commutes associates. apply associative_is_absorbing; try easy.
  - intros a b t. red. now rewrite !associates, (commutes a b).
  - destruct adjoint as [c i r]. intros a b t ? ? ? le. rewrite (commutes a), (commutes b).
    apply r; auto. eapply Rle_trans; [exact le|]. apply r; auto. lra.
Qed.
End Monoid.

Theorem generalised_idempotence_by_absorption : Claim.generalised_idempotence_by_absorption.
Proof.
  intros S L X adjoint%adjoint_connectives commutes associates.
  apply absorption, monoid_is_absorbing; auto using everywhere.
Qed.

Theorem generalised_idempotence_by_absorption_2 : Claim.generalised_idempotence_by_absorption_2.
Proof.
  intros S L X _ adjoint%adjoint_connectives up impulses. apply absorption; [easy|]. split.
  - intros. now apply up.
  - intros h t _. eexists. split; [easy|]. intros b. apply (impulses h t b).
  - intros h t _. eexists. split; [easy|]. intros b. apply (impulses h t b).
Qed.
