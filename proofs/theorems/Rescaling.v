(** A rescaling keeps each thing that a law of order may say, and so keeps the law. *)
From Proofs Require Export Order.

Section Rescaling.
Context {S : Scale} {h : grade -> grade} (bijection : rescaling h).

Lemma same_order (a b : grade) : a <= b <-> h a <= h b.
Proof.
  generalize (proj1 bijection a b) (proj1 bijection b a).
  destruct (classic (a = b)) as [->|]; order.
Qed.

Lemma keeps_zero : h zero = zero.
Proof. destruct (proj2 bijection zero) as [a]. generalize (same_order zero a). order. Qed.

Lemma keeps_one : h one = one.
Proof. destruct (proj2 bijection one) as [a]. generalize (same_order a one). order. Qed.

Lemma keeps_le (a b a' b' : grade) : h a = a' -> h b = b' -> (a <= b <-> a' <= b').
Proof. intros <- <-. apply same_order. Qed.

Lemma keeps_lt (a b a' b' : grade) : h a = a' -> h b = b' -> (a < b <-> a' < b').
Proof. intros <- <-. generalize (same_order b a). lra. Qed.

Lemma keeps_eq (a b a' b' : grade) : h a = a' -> h b = b' -> (a = b <-> a' = b').
Proof. intros <- <-. generalize (same_order a b) (same_order b a). order. Qed.

Lemma keeps_choose (P Q : Prop) p q (a b a' b' : grade) :
  (P <-> Q) -> h a = a' -> h b = b' -> h (@choose _ P p a b) = @choose _ Q q a' b'.
Proof. intros. cases; tauto. Qed.

Lemma keeps_all (P Q : grade -> Prop) :
  (forall a, P a <-> Q (h a)) -> ((forall a, P a) <-> (forall a, Q a)).
Proof. intros E. split; intros H a; [destruct (proj2 bijection a) as [b <-]|]; apply E, H. Qed.

Lemma keeps_some (P Q : grade -> Prop) :
  (forall a, P a <-> Q (h a)) -> ((exists a, P a) <-> (exists a, Q a)).
Proof.
  intros E. split; intros [a H]; [|destruct (proj2 bijection a) as [b <-]]; eexists; apply E, H.
Qed.
End Rescaling.

Lemma keeps_connective (f : Prop -> Prop -> Prop) P Q P' Q' :
  f = and \/ f = or \/ f = iff -> (P <-> P') -> (Q <-> Q') -> (f P Q <-> f P' Q').
Proof. intros [->|[->| ->]]; tauto. Qed.

Lemma keeps_implies (P Q P' Q' : Prop) : (P <-> P') -> (Q <-> Q') -> ((P -> Q) <-> (P' -> Q')).
Proof. tauto. Qed.

(** Follow the structure of a law, with one step for each thing that it may say. *)
Ltac follow bijection := repeat lazymatch goal with
  | |- (_ /\ _) <-> _ => apply (keeps_connective and); [now left | ..]
  | |- (_ \/ _) <-> _ => apply (keeps_connective or); [now right; left | ..]
  | |- (_ <-> _) <-> _ => apply (keeps_connective iff); [now right; right | ..]
  | |- (forall _ : grade, _) <-> _ => apply (keeps_all bijection); intro
  | |- (exists _ : grade, _) <-> _ => apply (keeps_some bijection); intro
  | |- (_ -> _) <-> _ => apply keeps_implies
  | |- _ <= _ <-> _ => apply (keeps_le bijection)
  | |- _ < _ <-> _ => apply (keeps_lt bijection)
  | |- _ = _ <-> _ => apply (keeps_eq bijection)
  | |- _ (choose _ _ _) = _ => apply keeps_choose
  | |- _ zero = _ => apply (keeps_zero bijection)
  | |- _ one = _ => apply (keeps_one bijection)
  | H : keeps_conjunction _ _ _ |- _ (C _ _) = _ => rewrite H; apply f_equal2
  | H : keeps_implication _ _ _ |- _ (I _ _) = _ => rewrite H; apply f_equal2
  | H : keeps_negation _ _ _ |- _ (N _) = _ => rewrite H; apply f_equal
  | H : keeps_neutral_element _ _ _ |- _ neutral = _ => exact H
  | |- _ => reflexivity
  end.

(** The proof of each claim [law_by_generator]. *)
Ltac transport :=
  let bijection := fresh in
  intros ? ? ? ? bijection; intros;
  match goal with H : ?P |- ?Q => enough (Q <-> P) by tauto; clear H end;
  autounfold with laws; unfold tends, below, above, min, max; follow bijection.
