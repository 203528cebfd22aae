(* Theorem 6, given 2t < 2^m, for all codes and for linear ones *)

From Crosscode Require Import definitions.
From Crosscode Require packing.

Theorem sphere_packing m t n C size :
  1 <= m -> 1 <= t -> 2 * t < 2 ^ m -> (1 <= n)%nat ->
  code (2 ^ m) n C -> cross_code (2 ^ m) t C -> has_size C size ->
  size * (2 * Z.of_nat n * t + 1) <= 2 ^ (Z.of_nat n * m).
Proof. intros. now apply (packing.sphere_packing m t n C). Qed.
Print Assumptions sphere_packing.

(* Both / and Z.log2 round down, so this is the greatest power of 2 up to the bound. *)
Theorem linear_sphere_packing m t n C size :
  1 <= m -> 1 <= t -> 2 * t < 2 ^ m -> (1 <= n)%nat ->
  code (2 ^ m) n C -> linear (2 ^ m) n C -> cross_code (2 ^ m) t C -> has_size C size ->
  size <= 2 ^ Z.log2 (2 ^ (Z.of_nat n * m) / (2 * Z.of_nat n * t + 1)).
Proof. intros. now apply (packing.linear_packing m t n C). Qed.
Print Assumptions linear_sphere_packing.
