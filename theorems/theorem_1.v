(* Theorem 1, that Lee codes are cross codes *)

From Crosscode Require Import definitions.
From Crosscode Require lee.

(* For any q, not only for 2^m. *)
Theorem lee_codes_are_cross_codes q n t C :
  0 < q -> 0 <= t -> code q n C -> lee_code q n t C -> cross_code q t C.
Proof. intros Q T Code Lee c d v Cc Cd InC InD. apply (Lee c d v Cc Cd); apply lee.cross_lee; auto. Qed.
Print Assumptions lee_codes_are_cross_codes.

(* So the theorem also holds if a Lee code is defined by its minimum distance. *)
Theorem distance_gives_lee_code q n t C :
  0 < q -> code q n C -> (forall c d, C c -> C d -> c <> d -> 2 * t + 1 <= lee_distance q c d) ->
  lee_code q n t C.
Proof. intros Q. exact (lee.lee_spheres_apart q Q n t C). Qed.
Print Assumptions distance_gives_lee_code.
