(** Laws of operators that hold because they hold for each term. *)
From Proofs Require Import Connectives.

Section Monotone.
Context {S : Scale} {L : Logic} {X : Space}.
Context (c : conjunction_increasing_in_value L) (i : implication_increasing_in_value L).

Lemma operators_increase b F H G : within F H ->
  within (dilate C b F G) (dilate C b H G) /\ within (erode I b F G) (erode I b H G) /\
  within (opening b F G) (opening b H G) /\ within (closing b F G) (closing b H G).
Proof. intros. repeat split; repeat (apply dilate_increases || apply erode_increases); easy. Qed.
End Monotone.

Theorem monotonicity_by_term_by_term : Claim.monotonicity_by_term_by_term.
Proof. intros S L X c i F H G. apply operators_increase; try easy. pixelwise. Qed.

Section Joins.
Context {S : Scale} {X : Space} (f : grade -> grade -> grade) (F F1 F2 : image) (G G1 G2 : element).
Context (first : outline G1 = outline G) (second : outline G2 = outline G).

Lemma dilate_of_maxima y : (forall o x,
  f (weight G o) (F x) = max (f (weight G1 o) (F1 x)) (f (weight G2 o) (F2 x))) ->
  dilate f Ignore F G y = max (dilate f Ignore F1 G1 y) (dilate f Ignore F2 G2 y).
Proof.
  intros terms. assert (dilate f Ignore F1 G1 y <= dilate f Ignore F G y /\
    dilate f Ignore F2 G2 y <= dilate f Ignore F G y).
  { split; apply dilate_below; rewrite ?first, ?second; intros x o l;
      apply (dilate_reaches _ _ _ _ _ _ _ _ l); rewrite terms; order. }
  destruct (dilate_attained f Ignore F G y) as (x & o & l & E). rewrite terms in E.
  generalize (dilate_bounds f Ignore F1 G1 x o y) (dilate_bounds f Ignore F2 G2 x o y).
  rewrite first, second. intros p q. specialize (p l). specialize (q l). order.
Qed.

Lemma erode_of_minima x : (forall o y,
  f (weight G o) (F y) = min (f (weight G1 o) (F1 y)) (f (weight G2 o) (F2 y))) ->
  erode f Ignore F G x = min (erode f Ignore F1 G1 x) (erode f Ignore F2 G2 x).
Proof.
  intros terms. assert (erode f Ignore F G x <= erode f Ignore F1 G1 x /\
    erode f Ignore F G x <= erode f Ignore F2 G2 x).
  { split; apply erode_above; rewrite ?first, ?second; intros o y l;
      apply (erode_reaches _ _ _ _ _ _ _ _ l); rewrite terms; order. }
  destruct (erode_attained f Ignore F G x) as (o & y & l & E). rewrite terms in E.
  generalize (erode_bounds f Ignore F1 G1 x o y) (erode_bounds f Ignore F2 G2 x o y).
  rewrite first, second. intros p q. specialize (p l). specialize (q l). order.
Qed.
End Joins.

Section Maps.
Context {S : Scale} (g : grade -> grade) (s t : grade).

Lemma keeps_max : increasing g -> g (max s t) = max (g s) (g t).
Proof. intros up. generalize (up s t) (up t s). order. Qed.

Lemma keeps_min : increasing g -> g (min s t) = min (g s) (g t).
Proof. intros up. generalize (up s t) (up t s). order. Qed.

Lemma turns_max : (forall a b : grade, a <= b -> g b <= g a) -> g (max s t) = min (g s) (g t).
Proof. intros down. generalize (down s t) (down t s). order. Qed.
End Maps.

Theorem distributivity_by_term_by_term : Claim.distributivity_by_term_by_term.
Proof.
  intros S L X c i F H G. split; extensionality x.
  - apply dilate_of_maxima; try easy. intros. apply keeps_max. exact (c _).
  - apply erode_of_minima; try easy. intros. apply keeps_min. exact (i _).
Qed.

Theorem element_distributivity_by_term_by_term : Claim.element_distributivity_by_term_by_term.
Proof.
  intros S L X c i F G K. split; extensionality x.
  - apply dilate_of_maxima; try easy. intros o y. apply (keeps_max (fun a => C a (F y))).
    intros a b. apply c.
  - apply erode_of_minima; try easy. intros o y. apply (turns_max (fun a => I a (F y))).
    intros a b. apply i.
Qed.

Theorem element_monotonicity_by_term_by_term : Claim.element_monotonicity_by_term_by_term.
Proof.
  intros S L X c i F G K. red.
  destruct (element_distributivity_by_term_by_term S L X c i F G K) as [-> ->]. split; pixelwise.
Qed.

Section Inclusion.
Context {S : Scale} {L : Logic} {X : Space}.
Definition inclusion (A B : image) := at_origin (window (erode I Ignore B (window A))).

Lemma centre_reads o y : link Ignore frame (wrap origin) o y <-> position y = o.
Proof.
  unfold link. rewrite source_ignoring, position_wrap, plus_commutes, plus_origin
    by apply origin_in_cells.
  split; [easy|]. intros <-. auto using position_in_frame.
Qed.

Lemma inclusion_bounds A B x : inclusion A B <= I (A x) (B x).
Proof.
  apply erode_reaches with (position x) x; [now apply centre_reads|].
  simpl. rewrite wrap_position. lra.
Qed.

Lemma inclusion_attained A B : exists x, inclusion A B = I (A x) (B x).
Proof.
  destruct (erode_attained I Ignore B (window A) (wrap origin)) as (o & y & <-%centre_reads & E).
  exists y. simpl in E. now rewrite wrap_position in E.
Qed.
End Inclusion.

Theorem inclusion_distributivity_by_term_by_term : Claim.inclusion_distributivity_by_term_by_term.
Proof.
  intros S L X down up A B K. red. unfold at_origin. cbn [weight window].
  split; (apply erode_of_minima; [reflexivity .. | intros o y]).
  - apply (turns_max (fun a => I a (B y))). intros a b. apply down.
  - apply keeps_min. exact (up _).
Qed.

Theorem inclusion_monotonicity_by_term_by_term : Claim.inclusion_monotonicity_by_term_by_term.
Proof.
  intros S L X down up A B K. split.
  - destruct (inclusion_distributivity_by_term_by_term S L X down up A B K) as [-> _]. order.
  - apply erode_increases; [easy | pixelwise].
Qed.

Theorem inclusion_ordering_by_term_by_term : Claim.inclusion_ordering_by_term_by_term.
Proof.
  intros S L X ordering A B. red. fold (inclusion A B). split.
  - intros E x. apply ordering. generalize (inclusion_bounds A B x). order.
  - intros le. destruct (inclusion_attained A B) as (x & ->). apply ordering, le.
Qed.

Theorem inclusion_zero_by_term_by_term : Claim.inclusion_zero_by_term_by_term.
Proof.
  intros S L X falsity A B. red. fold (inclusion A B). split.
  - destruct (inclusion_attained A B) as (x & ->). exists x. now apply falsity.
  - intros (x & E%falsity). generalize (inclusion_bounds A B x). order.
Qed.

Theorem inclusion_contraposition_by_term_by_term : Claim.inclusion_contraposition_by_term_by_term.
Proof.
  intros S L X contraposes A B.
  change (inclusion A B = inclusion (fun x => N (B x)) (fun x => N (A x))). apply antisymmetry.
  - destruct (inclusion_attained (fun x => N (B x)) (fun x => N (A x))) as (x & ->).
    rewrite <- contraposes. apply inclusion_bounds.
  - destruct (inclusion_attained A B) as (x & ->). rewrite contraposes.
    apply (inclusion_bounds (fun x => N (B x)) (fun x => N (A x))).
Qed.

Theorem opening_anti_extensivity_by_term_by_term : Claim.opening_anti_extensivity_by_term_by_term.
Proof.
  intros S L X ponens up F G y. apply dilate_below. intros x o l.
  eapply Rle_trans; [apply up, erode_bounds, l | apply ponens].
Qed.

Theorem closing_extensivity_by_term_by_term : Claim.closing_extensivity_by_term_by_term.
Proof.
  intros S L X introduces up F G x. apply erode_above. intros o y l.
  eapply Rle_trans; [apply introduces | apply up, dilate_bounds, l].
Qed.

Theorem commuting_dilation_by_term_by_term : Claim.commuting_dilation_by_term_by_term.
Proof.
  intros S L X commutes.
  enough (forall F G, within (dilate C Ignore F (window G)) (dilate C Ignore G (window F)))
    by (intros F G; now apply within_both).
  intros F G y. apply dilate_below. intros x o [cell E%source_ignoring].
  apply dilate_reaches with (wrap o) (position x).
  - split; [apply position_in_frame|]. apply source_ignoring.
    now rewrite position_wrap, plus_commutes.
  - simpl. rewrite wrap_position, commutes. lra.
Qed.

Theorem extensivity_by_term_by_term : Claim.extensivity_by_term_by_term.
Proof.
  intros S L X keeps F G _. split; intros x;
    [eapply erode_reaches | eapply dilate_reaches]; try apply link_origin;
    simpl; rewrite (proj2 (coincide_spec origin origin)) by easy; apply keeps.
Qed.

Section Masks.
Context {S : Scale} {X : Space}.

Lemma masked (f : grade -> grade -> grade) (F K : image) G x u v :
  (forall t, f zero t = f zero zero) -> crisp_image K ->
  ((forall o y, link Ignore (outline G) x o y ->
    f (weight G o) (min (F y) (K y)) = f (weight G o) (F y)) -> u = v) ->
  let known := minkowski_difference K (reweigh (fun a => choose (a <= zero) zero one) G) x in
  min u known = min v known.
Proof.
  intros blind mask same known. destruct (classic (known = zero)) as [->|positive]; [order|].
  rewrite same; [easy|]. intros o y l.
  destruct (classic (weight G o = zero)) as [->|counts]; [now rewrite blind, (blind (F y))|].
  f_equal. eassert (known <= _) as bound by (apply erode_bounds, l).
  simpl in bound. clearbody known. specialize (mask y). clear same.
  rewrite (choose_no (weight G o <= zero)) in bound by (clear bound; order). order.
Qed.
End Masks.

Theorem local_knowledge_by_term_by_term : Claim.local_knowledge_by_term_by_term.
Proof.
  intros S L X blind F K G mask odd. split; extensionality x.
  - apply (masked I F); [apply blind | easy | apply erode_same].
  - apply (masked C F); [apply blind | easy |]. intros same. apply dilate_same.
    intros y o l%link_back; [|easy]. apply same in l. simpl in l. now rewrite opposite_twice in l.
Qed.

Theorem dilation_scale_invariance_by_term_by_term : Claim.dilation_scale_invariance_by_term_by_term.
Proof.
  intros S L X [top exact] homogeneous F G k. red. extensionality y. symmetry.
  assert (product : forall t : grade, real (grade_of (t * k)) = t * k).
  { intros t. apply exact. generalize (real_range t) (real_range k). rewrite top. nra. }
  apply (dilate_through (fun t => grade_of (t * k))); [|easy|].
  - intros s t. rewrite !product. generalize (real_range k). nra.
  - intros x o _. apply real_injective. now rewrite product, homogeneous.
Qed.

Theorem crisp_agreement_by_boolean_corners : Claim.crisp_agreement_by_boolean_corners.
Proof.
  intros S L X c i F G set flat. laws.
  destruct c as (? & ? & ? & ?), i as (? & ? & ? & ?).
  split; extensionality z; [apply dilate_same; intros x o | apply erode_same; intros o x];
    intros [l _]; destruct (set x) as [->| ->], (flat o l) as [->| ->];
    (rewrite choose_yes + rewrite choose_no); solve [assumption | clear; order].
Qed.

Theorem threshold_decomposition_by_level_sets_2 : Claim.threshold_decomposition_by_level_sets_2.
Proof.
  intros S L X keeps F G k flat. split; intros positive; extensionality z.
  - apply (dilate_through (cut k)); [apply cut_increases | easy |]. intros x o [l _].
    destruct (flat o l) as [->| ->]; now apply (keeps (F x) k).
  - apply (erode_through (cut k)); [apply cut_increases | easy |]. intros o x [l _].
    destruct (flat o l) as [->| ->]; now apply (keeps (F x) k).
Qed.

Theorem threshold_decomposition_by_level_sets : Claim.threshold_decomposition_by_level_sets.
Proof.
  intros S L X c0 c1 i0 i1. apply threshold_decomposition_by_level_sets_2. intros t k. laws.
  rewrite !c0, !c1, !i0, !i1. repeat split; intros; order.
Qed.

Theorem cut_decomposition_by_level_sets : Claim.cut_decomposition_by_level_sets.
Proof.
  intros S L X idempotent unit commutes up F G k positive. laws.
  assert (lower : forall a t : grade, a <= t -> C a t = a).
  { intros a t le. generalize (up a a t) (up a t one). rewrite idempotent, (commutes a one), unit.
    order. }
  assert (minimum : forall a t, C a t = min a t).
  { intros a t. cases; [|rewrite commutes]; apply lower; lra. }
  extensionality y. apply (dilate_through (cut k)); [apply cut_increases | easy |].
  intros x o _. rewrite minimum. unfold cut. simpl. order.
Qed.

Theorem n_duality_by_dual_operators : Claim.n_duality_by_dual_operators.
Proof.
  intros S L X dual strong F G odd. red. extensionality x. apply antisymmetry.
  - destruct (dilate_attained C Ignore (fun x => N (F x)) (reflection G) x)
      as (y & o & l%(link_back _ G) & ->); [|easy].
    simpl. rewrite <- dual. now apply erode_bounds.
  - apply erode_above. intros o y l%link_back; [|easy]. rewrite dual. apply strong.
    eapply dilate_reaches; [exact l|]. simpl. rewrite opposite_twice. lra.
Qed.

Theorem open_closed_duality_by_dual_operators : Claim.open_closed_duality_by_dual_operators.
Proof.
  intros S L X dual strong F G odd. red. rewrite (dual _ G odd), (dual _ (reflection G) odd).
  replace (fun x => N (N (F x))) with F by (extensionality x; now rewrite twice).
  replace (reflection (reflection G)) with G; [easy|].
  destruct G. unfold reflection. simpl. f_equal. extensionality o. now rewrite opposite_twice.
Qed.

Theorem operator_order_by_sandwich : Claim.operator_order_by_sandwich.
Proof.
  intros S L X extensive shrinks grows F G odd.
  repeat split; [now apply extensive | apply shrinks | apply grows | now apply extensive].
Qed.

Section Lattice.
Context {S : Scale} {X : Space} (op : image -> image) (F H : image).
Context (up : forall F H, within F H -> within (op F) (op H)).
Context (first : op F = F) (second : op H = H).

Lemma union_is_fixed : within (op (union F H)) (union F H) -> op (union F H) = union F H.
Proof.
  intros le. apply within_both; [easy|]. intros x.
  assert (op F x <= op (union F H) x /\ op H x <= op (union F H) x) by (split; apply up; pixelwise).
  rewrite first, second in *. generalize dependent (op (union F H) x). intros. order.
Qed.

Lemma intersection_is_fixed :
  within (intersection F H) (op (intersection F H)) -> op (intersection F H) = intersection F H.
Proof.
  intros le. apply within_both; [|easy]. intros x.
  assert (op (intersection F H) x <= op F x /\ op (intersection F H) x <= op H x)
    by (split; apply up; pixelwise).
  rewrite first, second in *. generalize dependent (op (intersection F H) x). intros. order.
Qed.
End Lattice.

Theorem lattice_property_by_sandwich : Claim.lattice_property_by_sandwich.
Proof.
  intros S L X up shrinks grows F H G.
  assert (joined : forall F H : image, within F H -> H = union F H).
  { intros A B le. extensionality x. specialize (le x). order. }
  split; intros [first second].
  - apply (union_is_fixed (fun F => opening Ignore F G)); try easy; [|apply shrinks].
    intros A B ->%joined. apply up.
  - apply (intersection_is_fixed (fun F => closing Ignore F G)); try easy; [|apply grows].
    intros A B ->%joined. apply up.
Qed.

Theorem lattice_property_by_weak_adjunction : Claim.lattice_property_by_weak_adjunction.
Proof.
  intros S L X weak c i F H G. split; intros [first second].
  - apply (union_is_fixed (fun F => opening Ignore F G)); try easy.
    + intros. now apply operators_increase.
    + intros y. apply dilate_below. intros x o l.
      eapply Rle_trans; [apply c, erode_bounds, l|]. eapply Rle_trans; [apply weak|].
      assert (C (weight G o) zero <= opening Ignore F G y).
      { eapply dilate_reaches; [exact l|]. apply c. order. }
      order.
  - apply (intersection_is_fixed (fun F => closing Ignore F G)); try easy.
    + intros. now apply operators_increase.
    + intros x. apply erode_above. intros o y l.
      eapply Rle_trans; [|apply i, dilate_bounds, l]. eapply Rle_trans; [|apply weak].
      assert (closing Ignore F G x <= I (weight G o) one).
      { eapply erode_reaches; [exact l|]. apply i. order. }
      order.
Qed.
