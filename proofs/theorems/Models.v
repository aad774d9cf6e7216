(** Logics that show the premises of each rule to be consistent. *)
From Proofs Require Export Tables.
From Proofs Require Import Adjunction Connectives Termwise.
Import ListNotations.
Create HintDb models.

(** Classical logic meets most laws. Coq tries those of connectives at all four pairs of grades. *)
Definition boolean := (tabulated 0 [0; 0; 0; 1] [1; 1; 0; 1] [1; 0] 1)%nat.

Ltac exhaust := lazymatch goal with
  | |- ?law boolean => autounfold with laws;
      lazymatch goal with |- ?P => apply (proj1 (decide_spec P)) end; vm_compute; reflexivity
  end.
#[export] Hint Extern 0 => exhaust : models.
#[export] Hint Resolve chain_is_finite interval_is_unit : models.

Lemma boolean_operators X : adjunction boolean X /\ n_duality boolean X /\ extensivity boolean X /\
  monotonicity boolean X /\ opening_anti_extensivity boolean X /\ closing_extensivity boolean X.
Proof.
  refine (conj _ (conj _ (conj _ (conj _ (conj _ _))))).
  - apply adjunction_by_adjoint_operators; exhaust.
  - apply n_duality_by_dual_operators; exhaust.
  - apply extensivity_by_term_by_term; exhaust.
  - apply monotonicity_by_term_by_term; exhaust.
  - apply opening_anti_extensivity_by_term_by_term; exhaust.
  - apply closing_extensivity_by_term_by_term; exhaust.
Qed.
#[export] Hint Extern 1 =>
  lazymatch goal with |- _ boolean ?X => generalize (boolean_operators X); tauto end : models.

(** For laws that need [0, 1]: the weight does nothing. *)
Definition weightless (S : Scale) := {| C _ t := t; I _ s := s; N := mirror; neutral := one |}.

Section Weightless.
Context {S : Scale}.

Lemma identity_tends (t : grade) :
  tends (below t) (fun u => u) t /\ tends (above t) (fun u => u) t.
Proof.
  repeat split; intros k H.
  - right. exists k. split; intros; lra.
  - apply all_below. intros; lra.
  - apply all_above. intros; lra.
  - right. exists k. split; intros; lra.
Qed.

Lemma constant_tends (a t : grade) :
  tends (below a) (fun _ => t) t /\ tends (above a) (fun _ => t) t.
Proof.
  repeat split; intros k H; [apply all_below .. | apply all_above | apply all_above]; auto.
Qed.

Lemma scaled_grade (t k : grade) : Unit S -> real (grade_of (t * k)) = t * k.
Proof.
  intros [top exact]. apply exact. generalize (real_range t) (real_range k). rewrite top. nra.
Qed.
End Weightless.

#[export] Hint Extern 1 =>
  lazymatch goal with |- _ (weightless _) => idtac end;
  autounfold with laws; cbn [C I N weightless]; intros;
  repeat lazymatch goal with |- _ /\ _ => split end;
  lazymatch goal with
  | |- tends _ _ _ => apply identity_tends || apply constant_tends
  | _ => rewrite ?scaled_grade by apply interval_is_unit; order
  end : models.

(** The proof of each claim [rule_has_a_model]. *)
Ltac find_a_model :=
  ((exists (chain 0), boolean) + (exists interval, (weightless interval)));
  exists (box 2 [1%nat]);
  repeat lazymatch goal with |- _ /\ _ => split end; solve [auto 2 with models nocore].
