(** Images, elements, borders and operators: what the words of a law of operators mean. *)
From Coq Require Import Bool Eqdep_dec FunctionalExtensionality.
From Proofs Require Export Grades.

(** The images of one shape, [frame], with the elements of every shape. Pixels and cells are both
    counted from the origin, and [fold] wraps a point into the frame. Boxes.v shows that arrays of
    any size and dimension are an instance. *)
Class Space := {
  point : Type;
  origin : point;
  plus : point -> point -> point;
  opposite : point -> point;
  coincide : point -> point -> bool;
  coincide_spec : forall p q, coincide p q = true <-> p = q;
  plus_commutes : forall p q, plus p q = plus q p;
  plus_associates : forall p q r, plus (plus p q) r = plus p (plus q r);
  plus_origin : forall p, plus p origin = p;
  plus_opposite : forall p, plus p (opposite p) = origin;
  shape : Type;
  cells : shape -> list point;
  origin_in_cells : forall s, In origin (cells s);
  frame : shape;
  fold : point -> point;
  fold_in_frame : forall p, In (fold p) (cells frame);
  fold_fixes : forall p, In p (cells frame) -> fold p = p;
  fold_plus : forall p q, fold (plus (fold p) q) = fold (plus p q)
}.

Inductive border := Ignore | Torus.

Section Pixels.
Context {X : Space}.

Definition pixel := { p | coincide (fold p) p = true }.
Definition position (x : pixel) := proj1_sig x.

Lemma fold_twice p : coincide (fold (fold p)) (fold p) = true.
Proof. apply coincide_spec, fold_fixes, fold_in_frame. Qed.

Definition wrap p : pixel := exist _ (fold p) (fold_twice p).
Definition pixels := map wrap (cells frame).

(** The pixel that a border reads at a point, if it reads any. *)
Definition source b p := match b with
  | Torus => Some (wrap p)
  | Ignore => if coincide (fold p) p then Some (wrap p) else None
  end.

Lemma position_injective x y : position x = position y -> x = y.
Proof. destruct x, y; simpl; intros ->. f_equal. apply UIP_dec, bool_dec. Qed.

Lemma wrap_position x : wrap (position x) = x.
Proof. apply position_injective, coincide_spec, (proj2_sig x). Qed.

Lemma position_in_frame x : In (position x) (cells frame).
Proof. rewrite <- (wrap_position x). apply fold_in_frame. Qed.

Lemma every_pixel x : In x pixels.
Proof. rewrite <- (wrap_position x). apply in_map, position_in_frame. Qed.

Global Instance all_pixels P (d : forall x, Decided (P x)) : Decided (forall x : pixel, P x) :=
  decided_on pixels every_pixel P d.

#[global, refine] Instance some_pixel P (d : forall x, Decided (P x)) :
  Decided (exists x : pixel, P x) := { decide := existsb (fun x => decide (P x)) pixels }.
Proof.
  abstract (rewrite existsb_exists; split; intros [x H]; exists x;
    rewrite decide_spec in *; intuition auto using every_pixel).
Defined.
End Pixels.

Section Operators.
Context {S : Scale} {X : Space}.

Definition image := pixel -> grade.
Record element := { outline : shape; weight : point -> grade }.

(** An image used as an element. *)
Definition window (F : image) := {| outline := frame; weight o := F (wrap o) |}.

Definition crisp (a : grade) := a = zero \/ a = one.
Definition crisp_image (F : image) := forall x, crisp (F x).
Definition crisp_element G := forall o, In o (cells (outline G)) -> crisp (weight G o).
Definition odd_sides G := forall o, In o (cells (outline G)) -> In (opposite o) (cells (outline G)).

Definition within (F H : image) := forall x, F x <= H x.
Global Instance decided_within F H : Decided (within F H) := all_pixels _ _.
#[global, refine] Instance images_eq (F H : image) : Decided (F = H) :=
  { decide := decide (forall x, F x = H x) }.
Proof.
  abstract (rewrite decide_spec; split; [apply functional_extensionality | now intros ->]).
Defined.

Definition dilate (f : grade -> grade -> grade) b (F : image) G : image := fun x =>
  greatest (cells (outline G)) (fun o =>
    match source b (plus (position x) (opposite o)) with
    | Some y => f (weight G o) (F y)
    | None => zero
    end).

Definition erode (f : grade -> grade -> grade) b (F : image) G : image := fun x =>
  least (cells (outline G)) (fun o =>
    match source b (plus (position x) o) with
    | Some y => f (weight G o) (F y)
    | None => one
    end).

Definition minkowski_sum := dilate (fun a t => choose (zero < a /\ zero < t) one zero) Ignore.
Definition minkowski_difference := erode (fun a t => choose (zero < a -> zero < t) one zero) Ignore.

Definition shift d (F : image) : image := fun x => F (wrap (plus (position x) (opposite d))).
Definition reflection G := {| outline := outline G; weight o := weight G (opposite o) |}.
Definition reweigh (f : grade -> grade) G := {| outline := outline G; weight o := f (weight G o) |}.
Definition at_origin G := weight G origin.
Definition with_origin G a :=
  {| outline := outline G; weight o := if coincide o origin then a else weight G o |}.
End Operators.
