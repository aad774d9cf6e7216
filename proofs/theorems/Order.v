(** Tactics for the order of grades, and the facts about finite maxima and minima. *)
From Coq Require Export Classical FunctionalExtensionality.
From Proofs Require Export Statements.

Lemma choose_cases {A} P `{Decided P} (yes no : A) :
  P /\ choose P yes no = yes \/ ~ P /\ choose P yes no = no.
Proof. unfold choose. generalize (decide_spec P). destruct (decide P); intuition congruence. Qed.

Lemma choose_yes {A} (P : Prop) `{Decided P} (yes no : A) : P -> choose P yes no = yes.
Proof. destruct (choose_cases P yes no); tauto. Qed.

Lemma choose_no {A} (P : Prop) `{Decided P} (yes no : A) : ~ P -> choose P yes no = no.
Proof. destruct (choose_cases P yes no); tauto. Qed.

Lemma equal_grades {S : Scale} (a b : grade) : a = b <-> real a = real b.
Proof. split; [now intros -> | apply real_injective]. Qed.

(** Split on every [choose], [min] and [max]. *)
Ltac split_on P d yes no :=
  let E := fresh in
  destruct (@choose_cases _ P d yes no) as [[? E]|[? E]]; rewrite E in *; clear E.
Ltac cases := unfold min, max in *; repeat match goal with
  | |- context [@choose _ ?P ?d ?yes ?no] => split_on P d yes no
  | _ : context [@choose _ ?P ?d ?yes ?no] |- _ => split_on P d yes no
  end.

(** Decide a goal about the order of grades, from the hypotheses that have no quantifier. *)
Ltac to_reals := repeat match goal with
  | |- context [@eq (@grade ?S) ?a ?b] => rewrite (@equal_grades S a b)
  | H : context [@eq (@grade ?S) ?a ?b] |- _ => rewrite (@equal_grades S a b) in H
  end; rewrite ?real_mirror in *.
Ltac bound S a := lazymatch goal with
  | _ : 0 <= @real S a <= @real S one |- _ => fail
  | _ => pose proof (@real_range S a)
  end.
Ltac ends S := lazymatch goal with
  | _ : @real S zero = 0 /\ _ |- _ => fail
  | _ => pose proof (conj (@real_zero S) (@real_one S))
  end.
Ltac order :=
  repeat match goal with H : forall _ : ?A, _ |- _ =>
    lazymatch type of A with Prop => fail | _ => clear H end end;
  unfold crisp in *; cases; to_reals;
  repeat match goal with
  | |- context [@real ?S ?a] => bound S a
  | _ : context [@real ?S ?a] |- _ => bound S a
  end;
  repeat match goal with _ : context [@real ?S _] |- _ => ends S end;
  lra.

(** Open the definitions of the laws. *)
Ltac laws := autounfold with laws in *.

Section Extremes.
Context {S : Scale}.

Lemma antisymmetry (a b : grade) : a <= b -> b <= a -> a = b.
Proof. order. Qed.

Lemma same_levels (a b : grade) : (forall k : grade, k <= a <-> k <= b) -> a = b.
Proof. intros H. apply antisymmetry; apply H; lra. Qed.

Context {A : Type} (all : list A) (f : A -> grade).

Lemma greatest_bounds x : In x all -> f x <= greatest all f.
Proof.
  unfold greatest. induction all as [|y l IH]; simpl; [easy|].
  intros [->|H]; [|apply IH in H]; order.
Qed.

Lemma least_bounds x : In x all -> least all f <= f x.
Proof.
  unfold least. induction all as [|y l IH]; simpl; [easy|].
  intros [->|H]; [|apply IH in H]; order.
Qed.

Lemma greatest_attained x : In x all -> exists y, In y all /\ greatest all f = f y.
Proof.
  intros H. enough (greatest all f = zero \/ exists y, In y all /\ greatest all f = f y) as [E|E].
  - exists x. split; [easy|]. apply greatest_bounds in H. order.
  - exact E.
  - clear H. unfold greatest. induction all as [|y l IH]; simpl; [auto|].
    unfold max at 1 3. destruct (choose_cases (f y <= fold_right max zero (map f l))
      (fold_right max zero (map f l)) (f y)) as [[_ ->]|[_ ->]]; [firstorder | eauto].
Qed.

Lemma least_attained x : In x all -> exists y, In y all /\ least all f = f y.
Proof.
  intros H. enough (least all f = one \/ exists y, In y all /\ least all f = f y) as [E|E].
  - exists x. split; [easy|]. apply least_bounds in H. order.
  - exact E.
  - clear H. unfold least. induction all as [|y l IH]; simpl; [auto|].
    unfold min at 1 3. destruct (choose_cases (f y <= fold_right min one (map f l))
      (f y) (fold_right min one (map f l))) as [[_ ->]|[_ ->]]; [eauto | firstorder].
Qed.
End Extremes.
