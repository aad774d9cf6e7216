(** Each pixel of a dilation or an erosion is one of its terms, and bounds the others. *)
From Proofs Require Export Order.

Notation opening b F G := (dilate C b (erode I b F G) G).
Notation closing b F G := (erode I b (dilate C b F G) G).

Section Terms.
Context {S : Scale} {X : Space}.
Implicit Types (F H : image) (G : element) (x y : pixel) (k s : grade).

Lemma plus_back p q : plus (plus p q) (opposite q) = p.
Proof. now rewrite plus_associates, plus_opposite, plus_origin. Qed.

Lemma plus_swap p q r : plus (plus p q) r = plus (plus p r) q.
Proof. now rewrite !plus_associates, (plus_commutes q). Qed.

Lemma opposite_twice p : opposite (opposite p) = p.
Proof.
  rewrite <- (plus_back p (opposite p)) at 2. now rewrite plus_opposite, plus_commutes, plus_origin.
Qed.

Lemma wrap_plus p q : wrap (plus (position (wrap p)) q) = wrap (plus p q).
Proof. apply position_injective, fold_plus. Qed.

Lemma position_wrap p : In p (cells frame) -> position (wrap p) = p.
Proof. apply fold_fixes. Qed.

Lemma source_ignoring p y : source Ignore p = Some y <-> position y = p.
Proof.
  simpl. destruct coincide eqn:E; split; try easy.
  - intros [= <-]. now apply coincide_spec.
  - intros <-. now rewrite wrap_position.
  - intros <-. destruct y. simpl in *. congruence.
Qed.

Lemma source_back b x o y :
  source b (plus (position x) o) = Some y -> source b (plus (position y) (opposite o)) = Some x.
Proof.
  destruct b.
  - rewrite !source_ignoring. intros ->. now rewrite plus_back.
  - intros [= <-]. unfold source. now rewrite wrap_plus, plus_back, wrap_position.
Qed.

(** The cell o leads from x to y: an erosion at x reads y, and a dilation at y reads x. *)
Definition link b (form : shape) x o y :=
  In o (cells form) /\ source b (plus (position x) o) = Some y.

Lemma link_origin b form x : link b form x origin x.
Proof.
  split; [apply origin_in_cells|]. rewrite plus_origin.
  destruct b; [now apply source_ignoring | unfold source; now rewrite wrap_position].
Qed.

Lemma link_back b G x o y :
  odd_sides G -> link b (outline G) x o y -> link b (outline G) y (opposite o) x.
Proof. intros odd []. split; auto using source_back. Qed.

Section Operator.
Variables (f : grade -> grade -> grade) (b : border).

Lemma dilate_bounds F G x o y :
  link b (outline G) x o y -> f (weight G o) (F x) <= dilate f b F G y.
Proof.
  intros [cell E]. eapply Rle_trans; [|apply greatest_bounds, cell]. cbv beta.
  rewrite (source_back _ _ _ _ E). lra.
Qed.

Lemma erode_bounds F G x o y : link b (outline G) x o y -> erode f b F G x <= f (weight G o) (F y).
Proof.
  intros [cell E]. eapply Rle_trans; [apply least_bounds, cell|]. cbv beta. rewrite E. lra.
Qed.

(** No border leaves a pixel without a term, because the origin leads to the pixel itself. *)
Lemma dilate_attained F G y :
  exists x o, link b (outline G) x o y /\ dilate f b F G y = f (weight G o) (F x).
Proof.
  pose proof (dilate_bounds F G _ _ _ (link_origin b _ y)) as own. unfold dilate in *.
  edestruct (@greatest_attained S point) as (o & cell & E); [apply origin_in_cells|].
  rewrite E in *. clear E. destruct source as [x|] eqn:E.
  - exists x, o. apply source_back in E. now rewrite opposite_twice in E.
  - exists y, origin. split; [apply link_origin | order].
Qed.

Lemma erode_attained F G x :
  exists o y, link b (outline G) x o y /\ erode f b F G x = f (weight G o) (F y).
Proof.
  pose proof (erode_bounds F G _ _ _ (link_origin b _ x)) as own. unfold erode in *.
  edestruct (@least_attained S point) as (o & cell & E); [apply origin_in_cells|].
  rewrite E in *. clear E. destruct source as [y|] eqn:E.
  - now exists o, y.
  - exists origin, x. split; [apply link_origin | order].
Qed.

Lemma dilate_below F G y s :
  (forall x o, link b (outline G) x o y -> f (weight G o) (F x) <= s) -> dilate f b F G y <= s.
Proof. destruct (dilate_attained F G y) as (x & o & l & ->). auto. Qed.

Lemma erode_above F G x s :
  (forall o y, link b (outline G) x o y -> s <= f (weight G o) (F y)) -> s <= erode f b F G x.
Proof. destruct (erode_attained F G x) as (o & y & l & ->). auto. Qed.

Lemma dilate_reaches F G x o y s :
  link b (outline G) x o y -> s <= f (weight G o) (F x) -> s <= dilate f b F G y.
Proof. intros l. apply (dilate_bounds F) in l. lra. Qed.

Lemma erode_reaches F G x o y s :
  link b (outline G) x o y -> f (weight G o) (F y) <= s -> erode f b F G x <= s.
Proof. intros l. apply (erode_bounds F) in l. lra. Qed.
End Operator.

Definition increasing (g : grade -> grade) := forall s t : grade, s <= t -> g s <= g t.

(** An increasing map g that turns each term into another's turns the operator into the other. *)
Lemma dilate_through g f f' b F F' G G' y : increasing g -> outline G' = outline G ->
  (forall x o, link b (outline G) x o y -> g (f (weight G o) (F x)) = f' (weight G' o) (F' x)) ->
  g (dilate f b F G y) = dilate f' b F' G' y.
Proof.
  intros up same terms. apply antisymmetry.
  - destruct (dilate_attained f b F G y) as (x & o & l & ->). rewrite terms by easy.
    apply dilate_bounds. now rewrite same.
  - apply dilate_below. rewrite same. intros x o l. rewrite <- terms by easy.
    now apply up, dilate_bounds.
Qed.

Lemma erode_through g f f' b F F' G G' x : increasing g -> outline G' = outline G ->
  (forall o y, link b (outline G) x o y -> g (f (weight G o) (F y)) = f' (weight G' o) (F' y)) ->
  g (erode f b F G x) = erode f' b F' G' x.
Proof.
  intros up same terms. apply antisymmetry.
  - apply erode_above. rewrite same. intros o y l. rewrite <- terms by easy.
    now apply up, erode_bounds.
  - destruct (erode_attained f b F G x) as (o & y & l & ->). rewrite terms by easy.
    apply erode_bounds. now rewrite same.
Qed.

Lemma dilate_same f f' b F F' G y :
  (forall x o, link b (outline G) x o y -> f (weight G o) (F x) = f' (weight G o) (F' x)) ->
  dilate f b F G y = dilate f' b F' G y.
Proof. now apply (dilate_through (fun t => t)). Qed.

Lemma erode_same f f' b F F' G x :
  (forall o y, link b (outline G) x o y -> f (weight G o) (F y) = f' (weight G o) (F' y)) ->
  erode f b F G x = erode f' b F' G x.
Proof. now apply (erode_through (fun t => t)). Qed.

Lemma dilate_increases f b F H G : (forall a, increasing (f a)) ->
  within F H -> within (dilate f b F G) (dilate f b H G).
Proof. intros up le y. apply dilate_below. intros x o l. eapply dilate_reaches, up, le. easy. Qed.

Lemma erode_increases f b F H G : (forall a, increasing (f a)) ->
  within F H -> within (erode f b F G) (erode f b H G).
Proof. intros up le x. apply erode_above. intros o y l. eapply erode_reaches, up, le. easy. Qed.

Lemma within_itself F : within F F.
Proof. intros x. lra. Qed.

Lemma within_chain F H K : within F H -> within H K -> within F K.
Proof. intros p q x. eapply Rle_trans; eauto. Qed.

Lemma within_both F H : within F H -> within H F -> F = H.
Proof. intros p q. extensionality x. now apply antisymmetry. Qed.

Definition cut k (t : grade) := choose (k <= t) one zero.

Lemma cut_increases k : increasing (cut k).
Proof. intros s t. unfold cut. order. Qed.
End Terms.

Notation union F H := (fun x => max (F x) (H x)).
Notation intersection F H := (fun x => min (F x) (H x)).

(** Prove that one image lies within another by comparing their grades at a pixel. *)
Ltac pixelwise := let x := fresh in intros x; cbv beta; order.

Section Torus.
Context {S : Scale} {X : Space}.

Definition move x o := wrap (plus (position x) o).
Definition sum x z := move x (position z).

Lemma link_on_torus form x o y : link Torus form x o y <-> In o (cells form) /\ y = move x o.
Proof. unfold link, source, move. intuition congruence. Qed.

Lemma link_by_move form x o : In o (cells form) -> link Torus form x o (move x o).
Proof. now split. Qed.

Lemma link_to form y o : In o (cells form) -> link Torus form (move y (opposite o)) o y.
Proof.
  split; [easy|]. unfold source, move.
  now rewrite wrap_plus, plus_swap, plus_back, wrap_position.
Qed.

Lemma moves_commute x p q : move (move x p) q = move (move x q) p.
Proof. unfold move. now rewrite !wrap_plus, plus_swap. Qed.

Lemma sum_move x z o : sum x (move z o) = move (sum x z) o.
Proof.
  unfold sum, move. rewrite plus_commutes, !wrap_plus. f_equal.
  now rewrite plus_swap, (plus_commutes (position z)).
Qed.

Lemma move_sum x z o : sum (move x o) z = move (sum x z) o.
Proof. apply moves_commute. Qed.

Variable f : grade -> grade -> grade.

Lemma dilate_by_window F A x z : f (A z) (F x) <= dilate f Torus F (window A) (sum x z).
Proof.
  eapply dilate_reaches; [apply link_by_move, position_in_frame|].
  simpl. rewrite wrap_position. lra.
Qed.

Lemma erode_by_window F A x z : erode f Torus F (window A) x <= f (A z) (F (sum x z)).
Proof.
  eapply erode_reaches; [apply link_by_move, (position_in_frame z)|].
  simpl. rewrite wrap_position. apply Rle_refl.
Qed.

Lemma dilate_by_window_attained F A y :
  exists x z, y = sum x z /\ dilate f Torus F (window A) y = f (A z) (F x).
Proof.
  destruct (dilate_attained f Torus F (window A) y) as (x & o & [cell E]%link_on_torus & value).
  exists x, (wrap o). unfold sum. now rewrite position_wrap.
Qed.

Lemma erode_by_window_attained F A x :
  exists z, erode f Torus F (window A) x = f (A z) (F (sum x z)).
Proof.
  destruct (erode_attained f Torus F (window A) x) as (o & y & [cell ->]%link_on_torus & value).
  exists (wrap o). unfold sum. now rewrite position_wrap.
Qed.

Lemma dilate_on_torus F G y : exists x o,
  In o (cells (outline G)) /\ y = move x o /\ dilate f Torus F G y = f (weight G o) (F x).
Proof. destruct (dilate_attained f Torus F G y) as (x & o & []%link_on_torus & ?). eauto. Qed.

Lemma erode_on_torus F G x : exists o,
  In o (cells (outline G)) /\ erode f Torus F G x = f (weight G o) (F (move x o)).
Proof. destruct (erode_attained f Torus F G x) as (o & y & [? ->]%link_on_torus & ?). eauto. Qed.
End Torus.
