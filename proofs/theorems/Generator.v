(** A generator makes a logic a rescaling of one of three rational logics. *)
From Coq Require Import Rpower Exp_prop Rtrigo_def.
From Proofs Require Import Rescaling.

(** The generator f maps (0, 1) onto the range W, and k maps W back onto (0, 1). *)
Section Generator.
Context {S : Scale} (unit : Unit S) (f g k : R -> R) (W : R -> Prop).
Context (increases : forall s t : grade, 0 < s -> s < t -> t < 1 -> W (f s) /\ k (f s) < k (f t)).
Context (inverts : forall y, W y -> 0 < g y < 1 /\ f (g y) = y /\ 0 < k y < 1).
Context (covers : forall r, 0 < r < 1 -> exists y, W y /\ k y = r).

Let p r := choose (r <= 0) 0 (choose (1 <= r) 1 (k (f r))).

Lemma in_range (t : grade) : 0 < t < 1 -> W (f t).
Proof.
  intros H. apply (increases t (grade_of ((t + 1) / 2))); rewrite ?(proj2 unit); lra.
Qed.

Lemma three_ways (t : grade) :
  real t = 0 /\ p t = 0 \/ real t = 1 /\ p t = 1 \/
  0 < t < 1 /\ 0 < k (f t) < 1 /\ W (f t) /\ p t = k (f t).
Proof.
  pose proof (real_range t) as range. rewrite (proj1 unit) in range. unfold p.
  cases; [left; lra | right; left; lra | right; right].
  assert (w : W (f t)) by (apply in_range; lra). destruct (inverts _ w) as (_ & _ & ?).
  repeat split; assumption || lra.
Qed.

Lemma rescales : exists (h : grade -> grade) (p : R -> R),
  rescaling h /\ (forall t, real (h t) = p t) /\ p 0 = 0 /\ p 1 = 1 /\
  (forall y, W y -> p (g y) = k y) /\
  forall t : grade, real t = 0 /\ p t = 0 \/ real t = 1 /\ p t = 1 \/
    0 < t < 1 /\ 0 < k (f t) < 1 /\ W (f t) /\ p t = k (f t).
Proof.
  assert (value : forall t : grade, real (grade_of (p t)) = p t).
  { intros t. apply unit. destruct (three_ways t) as [|[|(_ & ? & _ & ?)]]; lra. }
  assert (p0 : p 0 = 0) by (unfold p; cases; lra).
  assert (p1 : p 1 = 1) by (unfold p; cases; lra).
  assert (back : forall y, W y -> p (g y) = k y).
  { intros y (? & E & _)%inverts. unfold p. rewrite E. cases; lra. }
  exists (fun t : grade => grade_of (p t)), p. repeat split; auto using three_ways.
  - intros a b less. rewrite !value.
    destruct (three_ways a) as [|[|(? & ? & _ & ?)]], (three_ways b) as [|[|(? & ? & _ & ?)]];
      try lra. destruct (increases a b); lra.
  - intros b. enough (exists r, 0 <= r <= 1 /\ p r = b) as (r & ? & E).
    { exists (grade_of r). rewrite (proj2 unit), E by easy. apply grade_of_real. }
    destruct (three_ways b) as [|[|((y & w & E)%covers & _)]]; [exists 0; lra | exists 1; lra |].
    exists (g y). rewrite back by easy. destruct (inverts y w). lra.
Qed.
End Generator.

Lemma as_number {S : Scale} (a : grade) r : real a = r -> a = grade_of r.
Proof. intros <-. now rewrite grade_of_real. Qed.

(** Turn a goal that h keeps a part into an equation of numbers, and split on its branches. *)
Local Ltac numbers value :=
  red; intros; cbn [C I N neutral]; apply as_number; rewrite !value.
Local Ltac locate t := match goal with ways : forall t : grade, _ \/ _ |- _ =>
  let E := fresh in let V := fresh in
  destruct (ways t) as [[E V]|[[E V]|(? & ? & ? & V)]]; rewrite ?V in *; rewrite ?E in *;
  try (exfalso; lra) end.

Theorem generator_onto_a_bounded_interval : Claim.generator_onto_a_bounded_interval.
Proof.
  intros S L f g unit monotone onto. set (z := f zero) in *.
  assert (positive : 0 < z).
  { generalize (monotone (grade_of (1 / 3)) (grade_of (2 / 3))). rewrite !(proj2 unit); lra. }
  assert (exists w, 0 < w /\ z * w = 1) as (w & ? & inverse).
  { exists (/ z). split; [now apply Rinv_0_lt_compat | field; lra]. }
  destruct (rescales unit f g (fun y => 1 - y * w) (fun y => 0 < y < z))
    as (h & p & bijection & value & p0 & p1 & back & ways).
  - intros s t ? ? ?. destruct (monotone s t) as [[_ ?] ?]; [lra | nra].
  - intros y ?. destruct (onto y) as [[[_ ?] ?] ?]; [lra | nra].
  - intros r ?. exists ((1 - r) * z). split; [nra|]. rewrite Rmult_assoc, inverse. lra.
  - exists h. split; [easy|]. repeat split; intros agrees; numbers value.
    + rewrite agrees. cases; locate a; locate t; rewrite ?p0, ?p1, ?back by lra; nra.
    + rewrite agrees. pose proof (monotone a t). pose proof (monotone t a).
      assert (real a = real t -> f a = f t) by congruence.
      assert (0 < t < a -> a < 1 -> f a * w < f t * w) by (intros; apply Rmult_lt_compat_r; lra).
      assert (0 < a <= t -> t < 1 -> f t * w <= f a * w) by (intros; apply Rmult_le_compat_r; lra).
      cases; locate a; locate t; rewrite ?p0, ?p1, ?back by lra; lra.
    + rewrite (agrees t). cases; locate t; rewrite ?p0, ?p1, ?back by lra; lra.
    + now rewrite (agrees one one).
Qed.

Lemma ratio_of_exps x y : exp (- (x - y)) = exp (- x) / exp (- y).
Proof. unfold Rdiv. rewrite <- exp_Ropp, <- exp_plus. f_equal. lra. Qed.

Theorem generator_onto_a_half_line : Claim.generator_onto_a_half_line.
Proof.
  intros S L f g unit monotone onto.
  destruct (rescales unit f g (fun y => exp (- y)) (fun y => 0 < y))
    as (h & p & bijection & value & p0 & p1 & back & ways).
  - intros s t ? ? ?. specialize (monotone s t). split; [|apply exp_increasing]; lra.
  - intros y ?. generalize (onto y) (exp_pos (- y)) (exp_increasing (- y) 0). rewrite exp_0. lra.
  - intros r []. exists (- ln r). rewrite Ropp_involutive, exp_ln by easy.
    generalize (ln_increasing r 1). rewrite ln_1. lra.
  - exists h. split; [easy|]. repeat split; intros agrees; [numbers value .. | | numbers value].
    + rewrite agrees. cases; locate a; locate t;
        rewrite ?p0, ?p1, ?back, ?Ropp_plus_distr, ?exp_plus by lra; lra.
    + rewrite agrees. pose proof (monotone t a).
      pose proof (same_order bijection a t) as ordered. cases; try tauto; clear ordered;
        rewrite ?value; locate a; locate t; rewrite ?p0, ?p1, ?back, ?ratio_of_exps by lra; lra.
    + destruct (agrees one one).
    + now rewrite (agrees one one).
Qed.

Section Logistic.
Definition logistic y := / (1 + exp (- y)).

Lemma logistic_inside y : 0 < logistic y < 1.
Proof.
  pose proof (exp_pos (- y)).
  assert (logistic y * (1 + exp (- y)) = 1) by (unfold logistic; field; lra).
  nra.
Qed.

Lemma logistic_sum x y : logistic (x + y) =
  logistic x * logistic y / (logistic x * logistic y + (1 - logistic x) * (1 - logistic y)).
Proof.
  unfold logistic. rewrite Ropp_plus_distr, exp_plus.
  generalize (exp_pos (- x)) (exp_pos (- y)). intros. field. nra.
Qed.

Lemma logistic_opposite y : logistic (- y) = 1 - logistic y.
Proof. unfold logistic. rewrite (exp_Ropp (- y)). pose proof (exp_pos (- y)). field. lra. Qed.

Lemma logistic_difference x y : logistic (x - y) = (1 - logistic y) * logistic x /
  ((1 - logistic y) * logistic x + (1 - (1 - logistic y)) * (1 - logistic x)).
Proof. rewrite <- logistic_opposite, <- logistic_sum. f_equal. lra. Qed.
End Logistic.

Theorem generator_onto_the_whole_line : Claim.generator_onto_the_whole_line.
Proof.
  intros S L f g unit monotone onto.
  destruct (rescales unit f g logistic (fun _ => True))
    as (h & p & bijection & value & p0 & p1 & back & ways).
  - intros s t ? ? ?. split; [easy|]. destruct (monotone s t) as [_ ?]; [lra|].
    generalize (exp_pos (- f t)) (exp_increasing (- f t) (- f s)). intros.
    assert (exp (- f t) < exp (- f s)) by lra. apply Rinv_lt_contravar; nra.
  - intros y _. generalize (onto y) (logistic_inside y). tauto.
  - intros r []. exists (- ln ((1 - r) / r)). split; [easy|]. unfold logistic.
    rewrite Ropp_involutive, exp_ln by (apply Rdiv_lt_0_compat; lra). field. lra.
  - exists h. split; [easy|]. repeat split; intros agrees; numbers value.
    + rewrite agrees. cases; locate a; locate t; rewrite ?p0, ?p1, ?back by easy;
        solve [apply logistic_sum | field; lra].
    + rewrite agrees. cases; locate a; locate t; rewrite ?p0, ?p1, ?back by easy;
        solve [apply logistic_difference | field; lra].
    + rewrite (agrees t). cases; locate t;
        rewrite ?p0, ?p1, ?back, ?Rminus_0_l, ?logistic_opposite by easy; lra.
    + destruct (agrees one one) as [? at_zero]. locate (@neutral S L).
      generalize (logistic_opposite 0). rewrite at_zero, Ropp_0. lra.
Qed.
