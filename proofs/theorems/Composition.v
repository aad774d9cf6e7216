(** Shifts, and two operators in a row, on a torus. *)
From Proofs Require Import Terms.

Theorem translation_invariance_by_shifts : Claim.translation_invariance_by_shifts.
Proof.
  intros S L X F G d. split; extensionality x; unfold dilate, erode, shift, source;
    f_equal; extensionality o; now rewrite !wrap_plus, plus_swap.
Qed.

Theorem dilation_decomposition_by_decomposition : Claim.dilation_decomposition_by_decomposition.
Proof.
  intros S L X associates value weights F G K. apply within_both; intros y.
  - destruct (dilate_on_torus C (dilate C Torus F (window G)) K y) as (w & o & cell & -> & ->).
    destruct (dilate_by_window_attained C F G w) as (x & z & -> & ->).
    rewrite associates, <- sum_move. eapply Rle_trans; [|apply dilate_by_window].
    now apply weights, dilate_bounds, link_by_move.
  - destruct (dilate_by_window_attained C F (dilate C Torus G K) y) as (x & w & -> & ->).
    destruct (dilate_on_torus C G K w) as (z & o & cell & -> & ->).
    rewrite <- associates, sum_move. eapply dilate_reaches; [apply link_by_move, cell|].
    apply value, dilate_by_window.
Qed.

Theorem erosion_decomposition_by_decomposition : Claim.erosion_decomposition_by_decomposition.
Proof.
  intros S L X imports value weights F G K. apply within_both; intros x.
  - destruct (erode_by_window_attained I F (dilate C Torus G K) x) as (w & ->).
    destruct (dilate_on_torus C G K w) as (z & o & cell & -> & ->).
    rewrite imports, sum_move, <- move_sum. eapply erode_reaches; [apply link_by_move, cell|].
    apply value, erode_by_window.
  - destruct (erode_on_torus I (erode I Torus F (window G)) K x) as (o & cell & ->).
    destruct (erode_by_window_attained I F G (move x o)) as (z & ->).
    rewrite <- imports, move_sum, <- sum_move. eapply Rle_trans; [apply erode_by_window|].
    now apply weights, dilate_bounds, link_by_move.
Qed.

Theorem dilation_exchange_by_decomposition : Claim.dilation_exchange_by_decomposition.
Proof.
  intros S L X exchanges value. enough (forall F G K,
    within (dilate C Torus (dilate C Torus F G) K) (dilate C Torus (dilate C Torus F K) G))
    by (intros F G K; now apply within_both).
  intros F G K y. destruct (dilate_on_torus C (dilate C Torus F G) K y) as (w & o & cell & -> & ->).
  destruct (dilate_on_torus C F G w) as (x & p & other & -> & ->).
  rewrite exchanges, moves_commute. eapply dilate_reaches; [apply link_by_move, other|].
  now apply value, dilate_bounds, link_by_move.
Qed.
