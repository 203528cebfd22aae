(* Proposition 7 in full, given 2t < 2^m *)

From Crosscode Require Import definitions.
From Crosscode Require packing.

(* The spheres about the codewords are disjoint, and cover the space. *)
Definition perfect (q : Z) (n : nat) (t : Z) (C : list Z -> Prop) : Prop :=
  cross_code q t C /\ forall v, word q n v -> exists c, C c /\ sphere q n t c v.

(* proposition-7-printed.toml refutes it without 2t < 2^m. *)
Theorem no_perfect_code m t n C :
  1 <= m -> 1 <= t -> 2 * t < 2 ^ m -> (1 <= n)%nat -> code (2 ^ m) n C -> ~ perfect (2 ^ m) n t C.
Proof. intros M T Small Length Code [Corrects Covers]. now apply (packing.not_perfect m t n C). Qed.
Print Assumptions no_perfect_code.
