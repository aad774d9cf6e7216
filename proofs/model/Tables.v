(** Logics on a chain, from their tables in row-major order. *)
From Proofs Require Export Boxes Domains.

Definition tabulated n (c i v : list nat) (e : nat) : @Logic (chain n) :=
  let entry table (a t : @grade (chain n)) := nth (proj1_sig a * S (S n) + proj1_sig t) table O in
  @Build_Logic (chain n) (fun a t => level n (entry c a t)) (fun a t => level n (entry i a t))
    (fun t => level n (nth (proj1_sig t) v O)) (level n e).
