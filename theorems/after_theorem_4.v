(* The criterion after Theorem 4 repaired, and the half of it that is true as printed *)

From Crosscode Require Import definitions.
From Crosscode Require spheres.

(* The minimum cross distance is at least 2t + 1. theorem-4-distance.toml refutes the converse. *)
Theorem only_if q n t C :
  0 < q -> 0 <= t -> (1 <= n)%nat -> code q n C -> cross_code q t C ->
  forall c d x, C c -> C d -> c <> d -> cross_distance q c d = Some x -> 2 * t + 1 <= x.
Proof. intros Q T. exact (spheres.distance_necessary q t Q T n C). Qed.
Print Assumptions only_if.

(* The repair adds the case of two codewords that differ in exactly two coordinates. *)
Theorem repaired q n t C :
  0 < q -> 0 <= t -> (1 <= n)%nat -> code q n C ->
  cross_code q t C <->
  forall c d, C c -> C d -> c <> d ->
    match differences q c d with
    | [x] => 2 * t < x
    | [x; y] => t < x \/ t < y
    | _ => True
    end.
Proof. intros Q T. exact (spheres.criterion q t Q T n C). Qed.
Print Assumptions repaired.
