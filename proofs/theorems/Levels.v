(** Logics whose operators are flat, or constant, at each threshold. *)
From Proofs Require Import Adjunction.

Theorem idempotence_by_clamps : Claim.idempotence_by_clamps.
Proof.
  intros S L X clamps F G. laws.
  assert (c : forall (k a t : grade), k <= C a t <-> k <= C a zero \/ k <= t /\ k <= C a one).
  { intros k a t. destruct (clamps a t) as (E & _). clear - E. order. }
  assert (i : forall (k a t : grade), k <= I a t <-> k <= I a zero \/ k <= t /\ k <= I a one).
  { intros k a t. destruct (clamps a t) as (_ & E & _). clear - E. order. }
  assert (open : forall (k a t u v : grade),
    (u <= I a t -> k <= C a u -> k <= C a zero \/ k <= t) /\
    (C a t <= u -> k <= I a v -> k <= t -> k <= I a u)).
  { intros k a t u v. destruct (clamps a t) as (_ & _ & low & high).
    generalize (c k a t) (c k a u) (i k a t) (i k a u) (i k a v). clear - low high. lra. }
  split; extensionality z; apply same_levels; intros k; split.
  - set (Y := opening Ignore F G).
    destruct (dilate_attained C Ignore (erode I Ignore Y G) G z) as (x & o & l & ->). intros H.
    destruct (open k (weight G o) (Y z) (erode I Ignore Y G x) one) as ([low|] & _);
      [now apply erode_bounds | easy | | easy].
    eapply dilate_reaches; [exact l|]. apply c. auto.
  - destruct (dilate_attained C Ignore (erode I Ignore F G) G z) as (x & o & l & E).
    rewrite E, c. intros H. eapply dilate_reaches; [exact l|]. apply c.
    destruct H as [|[inner]]; [auto | right; split; [|easy]]. apply erode_above. intros p y m.
    generalize (erode_bounds I Ignore F G _ _ _ m)
      (dilate_bounds C Ignore (erode I Ignore F G) G _ _ _ m).
    generalize (c k (weight G p) (erode I Ignore F G x)) (i k (weight G p) (F y)).
    rewrite (i k _ (opening Ignore F G y)).
    destruct (clamps (weight G p) one) as (_ & _ & _ & high). clear - inner high. lra.
  - set (D := dilate C Ignore F G). set (Y := erode I Ignore D G). intros H.
    apply erode_above. intros o y l.
    apply (fun H => Rle_trans _ _ _ H (erode_bounds I Ignore _ G _ _ _ l)), i in H. apply i.
    destruct H as [|[inner]]; [auto | right; split; [|easy]].
    destruct (dilate_attained C Ignore Y G y) as (x & p & m & E). rewrite E in inner.
    destruct (open k (weight G p) (D y) (Y x) one) as ([low|] & _);
      [now apply erode_bounds | easy | | easy].
    eapply dilate_reaches; [exact m|]. apply c. auto.
  - set (D := dilate C Ignore F G). set (Y := erode I Ignore D G). intros H.
    apply erode_above. intros o y l.
    apply (open k (weight G o) (Y z) _ (D y)); [now apply dilate_bounds | | easy].
    eapply Rle_trans; [exact H | now apply erode_bounds].
Qed.

(** The logic in which only weights of 1 count, and pass a grade on as it is. *)
Section Flat.
Context {S : Scale} {X : Space}.

Definition flat_C (a t : grade) := choose (a = one) t zero.
Definition flat_I (a s : grade) := choose (a = one) s one.
Let flat := {| C := flat_C; I := flat_I; N := mirror; neutral := one |}.
Definition flat_opening b F G := dilate flat_C b (erode flat_I b F G) G.
Definition flat_closing b F G := erode flat_I b (dilate flat_C b F G) G.

Lemma flat_is_adjoint : adjoint_on flat any.
Proof. apply everywhere. intros a t s. red. simpl. unfold flat_C, flat_I. order. Qed.

Lemma flat_is_idempotent b F G :
  flat_opening b (flat_opening b F G) G = flat_opening b F G /\
  flat_closing b (flat_closing b F G) G = flat_closing b F G.
Proof.
  split; [apply (dilation_is_open flat_is_adjoint) | apply (erosion_is_closed flat_is_adjoint)];
    exact (fun _ => Logic.I).
Qed.

Definition absorbs (op : image -> element -> image) F A B :=
  op (op F B) A = op F A /\ op (op F A) B = op F A.

Lemma flat_absorbs F K B : let A := window (dilate flat_C Torus K B) in
  absorbs (flat_opening Torus) F A B /\ absorbs (flat_closing Torus) F A B.
Proof.
  assert (H : @absorbing S flat any).
  { apply (associative_is_absorbing flat_is_adjoint); laws; simpl; unfold flat_C; intros; order. }
  split; [apply (openings_absorb flat_is_adjoint H) | apply (closings_absorb flat_is_adjoint H)];
    exact (fun _ => Logic.I).
Qed.

Definition through (g : grade -> grade) (F : image) : image := fun x => g (F x).
Definition regrading g := increasing g /\ g zero = zero /\ g one = one.

Lemma flat_dilation_through g b F G :
  regrading g -> dilate flat_C b (through g F) G = through g (dilate flat_C b F G).
Proof.
  intros (up & low & _). extensionality y. symmetry. apply dilate_through; [easy .. |].
  intros. unfold flat_C. now cases.
Qed.

Lemma flat_erosion_through g b F G :
  regrading g -> erode flat_I b (through g F) G = through g (erode flat_I b F G).
Proof.
  intros (up & _ & high). extensionality x. symmetry. apply erode_through; [easy .. |].
  intros. unfold flat_I. now cases.
Qed.
End Flat.

Section Core.
Context {S : Scale} {L : Logic} {X : Space} (full : full_weights_only L).
Context (c : conjunction_increasing_in_value L) (i : implication_increasing_in_value L).
Context (c_corners : conjunction_corners L) (i_corners : implication_corners L).

Lemma regradings : regrading (C one) /\ regrading (I one).
Proof.
  split; (split; [|split]); try apply c_corners; try apply i_corners; [exact (c _) | exact (i _)].
Qed.

Lemma core_dilation b F G : dilate C b F G = through (C one) (dilate flat_C b F G).
Proof.
  extensionality y. symmetry. apply dilate_through; [apply regradings | easy |].
  intros x o _. unfold flat_C. cases; [congruence|].
  rewrite (proj1 (full (weight G o) _)) by order. apply regradings.
Qed.

Lemma core_erosion b F G : erode I b F G = through (I one) (erode flat_I b F G).
Proof.
  extensionality x. symmetry. apply erode_through; [apply regradings | easy |].
  intros o y _. unfold flat_I. cases; [congruence|].
  rewrite (proj1 (proj2 (full (weight G o) _))) by order. apply regradings.
Qed.

Lemma core_opening b F G : opening b F G = through (C one) (through (I one) (flat_opening b F G)).
Proof. now rewrite core_dilation, core_erosion, flat_dilation_through by apply regradings. Qed.

Lemma core_closing b F G : closing b F G = through (I one) (through (C one) (flat_closing b F G)).
Proof. now rewrite core_dilation, core_erosion, flat_erosion_through by apply regradings. Qed.

Lemma two_openings b F G K J : flat_opening b (flat_opening b F G) K = flat_opening b F J ->
  opening b (opening b F G) K = opening b F J.
Proof.
  intros E. rewrite (core_opening b F G), (core_opening b F J), core_opening, <- E.
  unfold flat_opening at 1.
  rewrite !flat_erosion_through, !flat_dilation_through by apply regradings.
  extensionality x. apply (full one).
Qed.

Lemma two_closings b F G K J : flat_closing b (flat_closing b F G) K = flat_closing b F J ->
  closing b (closing b F G) K = closing b F J.
Proof.
  intros E. rewrite (core_closing b F G), (core_closing b F J), core_closing, <- E.
  unfold flat_closing at 1.
  rewrite !flat_dilation_through, !flat_erosion_through by apply regradings.
  extensionality x. apply (full one).
Qed.

Lemma core_idempotence : idempotence L X.
Proof. intros F G. split; [apply two_openings | apply two_closings]; apply flat_is_idempotent. Qed.

Lemma core_absorption : generalised_idempotence L X.
Proof.
  intros F H B. red. rewrite (core_dilation Torus (erode I Torus H B) B).
  rewrite <- flat_dilation_through by apply regradings.
  destruct (flat_absorbs F (through (C one) (erode I Torus H B)) B) as [[p q] [r s]].
  repeat split; intros _; [apply two_openings, p | apply two_openings, q
                          | apply two_closings, r | apply two_closings, s].
Qed.
End Core.

Theorem idempotence_by_flat_core : Claim.idempotence_by_flat_core.
Proof. exact @core_idempotence. Qed.

Theorem generalised_idempotence_by_flat_core : Claim.generalised_idempotence_by_flat_core.
Proof. exact @core_absorption. Qed.

Section Zadeh.
Context {S : Scale} {L : Logic} {X : Space} (pair : zadeh_pair L) (k : grade).
Notation cuts := (through (cut k)).

Lemma C_level (a t : grade) : k <= C a t <-> k <= a /\ (k <= mirror a \/ k <= t).
Proof. rewrite (proj2 (pair a t)). order. Qed.

Lemma I_level (a t : grade) : k <= I a t <-> k <= mirror a \/ k <= a /\ k <= t.
Proof. rewrite (proj1 (pair a t)). order. Qed.

(** The element has a weight between k and 1 - k. *)
Definition grey G :=
  exists o, In o (cells (outline G)) /\ (k <= weight G o <-> k <= mirror (weight G o)).

Lemma flat_levels G F : ~ grey G ->
  cuts (dilate C Torus F G) = dilate flat_C Torus (cuts F) (reweigh (cut k) G) /\
  cuts (erode I Torus F G) = erode flat_I Torus (cuts F) (reweigh (cut k) G).
Proof.
  intros plain. split; extensionality z;
    [apply dilate_through; [apply cut_increases | easy | intros x o [cell _]]
    | apply erode_through; [apply cut_increases | easy | intros o x [cell _]]];
    assert (~ (k <= weight G o <-> k <= mirror (weight G o))) by (contradict plain; now exists o);
    clear plain; unfold flat_C, flat_I, through, cut; simpl.
  - generalize (C_level (weight G o) (F x)). order.
  - generalize (I_level (weight G o) (F x)). order.
Qed.

Definition full (F : image) := forall x, k <= F x.
Definition empty (F : image) := forall x, ~ k <= F x.

Lemma full_dilation F G o : In o (cells (outline G)) -> k <= weight G o ->
  k <= mirror (weight G o) \/ full F -> full (dilate C Torus F G).
Proof.
  intros cell high H y. eapply dilate_reaches; [apply link_to, cell|]. apply C_level.
  destruct H; auto.
Qed.

Lemma full_erosion F G : k <= mirror k -> full F -> full (erode I Torus F G).
Proof. intros low H x. apply erode_above. intros o y _. apply I_level. specialize (H y). order. Qed.

Lemma empty_erosion F G o : In o (cells (outline G)) -> ~ k <= mirror (weight G o) ->
  ~ k <= weight G o \/ empty F -> empty (erode I Torus F G).
Proof.
  intros cell high H x. generalize (erode_bounds I Torus F G x o _ (link_by_move _ _ _ cell)).
  generalize (I_level (weight G o) (F (move x o))).
  destruct H as [|H]; [|specialize (H (move x o))]; lra.
Qed.

Lemma empty_dilation F G : ~ k <= mirror k -> empty F -> empty (dilate C Torus F G).
Proof.
  intros high H y. destruct (dilate_attained C Torus F G y) as (x & o & _ & ->).
  rewrite C_level. specialize (H x). order.
Qed.

Variables (F H : image) (B : element).
Let A := opening Torus H B.

Lemma grey_spreads : grey B -> grey (window A).
Proof.
  intros (o & cell & middle). exists origin. split; [apply origin_in_cells|].
  cbn [weight window]. generalize (wrap origin). intros y.
  pose proof (dilate_bounds C Torus (erode I Torus H B) B _ _ _ (link_to _ y _ cell)) as lower.
  destruct (dilate_attained C Torus (erode I Torus H B) B y) as (x & p & _ & E).
  pose proof (erode_bounds I Torus H B _ _ _ (link_by_move _ x _ cell)) as upper.
  fold A in lower, E. rewrite (proj2 (pair _ _)) in lower. rewrite (proj2 (pair _ _)) in E.
  rewrite (proj1 (pair _ _)) in upper.
  assert (min (weight B o) (mirror (weight B o)) <= A y) by (clear E upper middle; order).
  assert (A y <= max (weight B o) (mirror (weight B o))).
  { assert (erode I Torus H B x <= max (weight B o) (mirror (weight B o)))
      by (clear - upper; order).
    clear upper lower middle H0. order. }
  clear E upper lower. order.
Qed.

Definition alike (P Q : image) := cuts P = cuts Q.

Lemma both_full P Q : full P -> full Q -> alike P Q.
Proof. intros p q. red. extensionality x. unfold through, cut. now rewrite !choose_yes. Qed.

Lemma both_empty P Q : empty P -> empty Q -> alike P Q.
Proof. intros p q. red. extensionality x. unfold through, cut. now rewrite !choose_no. Qed.

Lemma absorption_at_level :
  alike (opening Torus (opening Torus F B) (window A)) (opening Torus F (window A)) /\
  alike (opening Torus (opening Torus F (window A)) B) (opening Torus F (window A)) /\
  alike (closing Torus (closing Torus F B) (window A)) (closing Torus F (window A)) /\
  alike (closing Torus (closing Torus F (window A)) B) (closing Torus F (window A)).
Proof.
  destruct (classic (grey (window A))) as [(o & cell & middle)|plain].
  - destruct (dilate_on_torus C (erode I Torus H B) B (wrap o)) as (x & p & other & _ & E).
    assert (heavier : weight (window A) o <= weight B p).
    { change (A (wrap o) <= weight B p). unfold A. rewrite E, (proj2 (pair _ _)). clear. order. }
    clear E. clearbody A. set (G := window A) in *. clearbody G.
    destruct (Rle_dec k (mirror k)) as [low|high].
    + assert (by_G : forall P, full (dilate C Torus P G))
        by (intros; apply full_dilation with o; [easy | order | left; order]).
      assert (by_B : forall P, full P -> full (dilate C Torus P B))
        by (intros; apply full_dilation with p; [easy | order | now right]).
      pose proof (fun P G => full_erosion P G low) as eroded.
      repeat split; apply both_full; auto.
    + assert (by_G : forall P, empty (erode I Torus P G))
        by (intros; apply empty_erosion with o; [easy | order | left; order]).
      assert (by_B : forall P, empty P -> empty (erode I Torus P B))
        by (intros; apply empty_erosion with p; [easy | order | now right]).
      pose proof (fun P G => empty_dilation P G high) as dilated.
      repeat split; apply both_empty; auto.
  - assert (plainer : ~ grey B) by (contradict plain; now apply grey_spreads).
    assert (E : reweigh (cut k) (window A) =
      window (dilate flat_C Torus (cuts (erode I Torus H B)) (reweigh (cut k) B))).
    { now rewrite <- (proj1 (flat_levels B _ plainer)). }
    clearbody A. unfold alike.
    repeat rewrite ?(proj1 (flat_levels _ _ plain)), ?(proj2 (flat_levels _ _ plain)),
      ?(proj1 (flat_levels _ _ plainer)), ?(proj2 (flat_levels _ _ plainer)).
    rewrite E.
    destruct (flat_absorbs (cuts F) (cuts (erode I Torus H B)) (reweigh (cut k) B))
      as [[p q] [r s]].
    exact (conj p (conj q (conj r s))).
Qed.
End Zadeh.

Theorem generalised_idempotence_by_zadehs_pair : Claim.generalised_idempotence_by_zadehs_pair.
Proof.
  intros S L X pair F H B.
  assert (by_levels : forall P Q, (forall k, alike k P Q) -> P = Q).
  { intros P Q same. extensionality x. apply same_levels. intros k.
    generalize (equal_f (same k) x). unfold through, cut. order. }
  pose proof (fun k => absorption_at_level pair k F H B) as levels.
  repeat split; intros _; apply by_levels; intros k; destruct (levels k) as (p & q & r & s).
  - exact p.
  - exact q.
  - exact r.
  - exact s.
Qed.
