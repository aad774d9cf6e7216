(** Arrays of every size and dimension are a [Space]. A side of n + 1 cells is written n. *)
From Coq Require Import Bool Lia ZArith.
From Proofs Require Export Images.

Section Line.
Local Open Scope Z_scope.
Let side (n : nat) := Z.of_nat (S n).
Let span n := map (fun i => Z.of_nat i - side n / 2) (seq 0 (S n)).

Lemma in_span n p : In p (span n) <-> 0 <= p + side n / 2 < side n.
Proof.
  unfold span. rewrite in_map_iff. generalize (side n / 2). unfold side. split.
  - intros (i & <- & H). apply in_seq in H. lia.
  - exists (Z.to_nat (p + z)). rewrite in_seq. lia.
Qed.

#[refine] Local Instance line (n : nat) : Space := {
  point := Z; origin := 0; plus := Z.add; opposite := Z.opp; coincide := Z.eqb;
  coincide_spec := Z.eqb_eq; shape := nat; cells := span; frame := n;
  fold p := (p + side n / 2) mod side n - side n / 2
}.
Proof.
  1-4: abstract lia.
  - abstract (intros; apply in_span; unfold side; Z.div_mod_to_equations; lia).
  - abstract (intros; apply in_span; rewrite Z.sub_add; apply Z.mod_pos_bound; unfold side; lia).
  - abstract (intros p H; apply in_span in H; rewrite Z.mod_small; lia).
  - abstract (intros p q; f_equal; generalize (side n / 2); intros c;
      replace (p + q + c) with (p + c + q) by lia;
      rewrite <- (Zplus_mod_idemp_l (p + c)); f_equal; lia).
Defined.
End Line.

(** One more axis. The cells are listed in row-major order. *)
#[refine] Local Instance across (A B : Space) : Space := {
  point := @point A * @point B;
  origin := (@origin A, @origin B);
  plus p q := (@plus A (fst p) (fst q), @plus B (snd p) (snd q));
  opposite p := (@opposite A (fst p), @opposite B (snd p));
  coincide p q := @coincide A (fst p) (fst q) && @coincide B (snd p) (snd q);
  shape := @shape A * @shape B;
  cells s := list_prod (@cells A (fst s)) (@cells B (snd s));
  frame := (@frame A, @frame B);
  fold p := (@fold A (fst p), @fold B (snd p))
}.
Proof.
  - abstract (intros [] []; simpl; rewrite andb_true_iff, !coincide_spec; intuition congruence).
  - abstract (intros; f_equal; apply plus_commutes).
  - abstract (intros; simpl; f_equal; apply plus_associates).
  - abstract (intros []; simpl; f_equal; apply plus_origin).
  - abstract (intros; simpl; f_equal; apply plus_opposite).
  - abstract (intros; apply in_prod; apply origin_in_cells).
  - abstract (intros; apply in_prod; apply fold_in_frame).
  - abstract (intros [] H; apply in_prod_iff in H; f_equal; now apply fold_fixes).
  - abstract (intros; simpl; f_equal; apply fold_plus).
Defined.

Fixpoint box (first : nat) (rest : list nat) : Space :=
  match rest with nil => line first | next :: rest => across (line first) (box next rest) end.

(** An array from its values in row-major order. *)
Definition array {S : Scale} {X : Space} (s : shape) (values : list grade) := {|
  outline := s;
  weight o := match find (fun entry => coincide (fst entry) o) (combine (cells s) values) with
    | Some entry => snd entry
    | None => zero
    end
|}.
Definition picture {S : Scale} {X : Space} values : image :=
  fun x => weight (array frame values) (position x).
