(** The limits of the model, which are defined by order alone, are the usual ones. *)
From Proofs Require Import Connectives.

Section Limits.
Context {S : Scale} (unit : Unit S) (f : grade -> grade) (t v : grade).

(** As u tends to t from one side, [gap] is how far from t it still is. *)
Definition approaches (gap : grade -> R) := forall epsilon, 0 < epsilon -> exists delta,
  0 < delta /\ forall u, 0 < gap u < delta -> v - epsilon < f u < v + epsilon.

Lemma epsilon_delta (near : (grade -> Prop) -> Prop) gap :
  (forall P, near P <-> exists delta, 0 < delta /\ forall u, 0 < gap u < delta -> P u) ->
  tends near f v <-> approaches gap.
Proof.
  intros spec. pose proof (real_range v). destruct unit as [top exact]. split.
  - intros [low high] e positive.
    assert (exists d, 0 < d /\ forall u, 0 < gap u < d -> v - e < f u) as (d & ? & lower).
    { destruct (Rlt_dec (v - e) 0); [exists 1; split; intros; order|].
      rewrite <- (exact (v - e)) by lra. apply spec, low. rewrite exact; lra. }
    assert (exists d, 0 < d /\ forall u, 0 < gap u < d -> f u < v + e) as (d' & ? & upper).
    { destruct (Rlt_dec 1 (v + e)); [exists 1; split; intros; order|].
      rewrite <- (exact (v + e)) by lra. apply spec, high. rewrite exact; lra. }
    destruct (Rle_dec d d'); [exists d | exists d']; (split; [easy|]);
      intros u; generalize (lower u) (upper u); lra.
  - intros close. split; intros k far; apply spec;
      [destruct (close (v - k)) as (d & ? & inside) | destruct (close (k - v)) as (d & ? & inside)];
      try lra; exists d; (split; [easy|]); intros u; specialize (inside u); lra.
Qed.

Lemma from_below : tends (below t) f v <-> approaches (fun u => t - u).
Proof.
  apply epsilon_delta. intros P. pose proof (real_range t). destruct unit as [top exact]. split.
  - intros [E|(d & ? & near)]; [exists 1 | exists (t - d)]; (split; [lra|]); intros u ?;
      [exfalso; order | apply near; lra].
  - intros (d & ? & near). destruct (Rlt_dec (t - d) 0).
    + apply all_below. intros. apply near. order.
    + right. exists (grade_of (t - d)). rewrite exact by lra. split; intros; [|apply near]; lra.
Qed.

Lemma from_above : tends (above t) f v <-> approaches (fun u => u - t).
Proof.
  apply epsilon_delta. intros P. pose proof (real_range t). destruct unit as [top exact]. split.
  - intros [E|(d & ? & near)]; [exists 1 | exists (d - t)]; (split; [lra|]); intros u ?;
      [exfalso; order | apply near; lra].
  - intros (d & ? & near). destruct (Rlt_dec 1 (t + d)).
    + apply all_above. intros. apply near. order.
    + right. exists (grade_of (t + d)). rewrite exact by lra. split; intros; [|apply near]; lra.
Qed.
End Limits.
