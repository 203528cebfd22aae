(* The length-2 family is optimal among linear codes, for every m *)

(* Not in the paper. These are the bounds; length-2.toml and length-2-scaled.toml have the codes
   that meet them. *)

From Crosscode Require Import definitions.
From Crosscode Require squares.

(* It holds for every code, linear or not, and for any q. *)
Theorem strict_square_bound q t n C size :
  1 <= t -> 2 * t < q -> (2 <= n)%nat ->
  code q n C -> cross_code q t C -> has_size C size ->
  size * (t + 1) ^ 2 < q ^ Z.of_nat n.
Proof.
  intros T Small Length. destruct n as [| [| n]]; [lia .. |]. intros. now apply (squares.square_bound q t n C).
Qed.
Print Assumptions strict_square_bound.

(* The least r with (t + 1)^2 < 2^r. *)
Definition r (t : Z) : Z := Z.log2 ((t + 1) ^ 2) + 1.

(* The redundancy is at least r t. At length 2, length-2.toml reaches that for every m >= r t. *)
Theorem least_redundancy m t n C size :
  0 <= m -> 1 <= t -> 2 * t < 2 ^ m -> (2 <= n)%nat ->
  code (2 ^ m) n C -> linear (2 ^ m) n C -> cross_code (2 ^ m) t C -> has_size C size ->
  size * 2 ^ r t <= 2 ^ (Z.of_nat n * m).
Proof. exact (squares.linear_bound m t n C size). Qed.
Print Assumptions least_redundancy.

(* The code of length-2-scaled.toml for this s exists over Z/2^m. Its redundancy is
   2 s + r (t / 2^s). *)
Definition fits (m t s : Z) : Prop := s + r (t / 2 ^ s) <= m.

Theorem some_scale_fits m t : 1 <= t -> 2 * t < 2 ^ m -> fits m t (Z.log2 t + 1).
Proof. exact (squares.last_scale_fits m t). Qed.
Print Assumptions some_scale_fits.

(* No linear code has less redundancy than that of the least s that fits. *)
Theorem least_redundancy_at_every_m m t s C size :
  0 <= m -> 1 <= t -> 2 * t < 2 ^ m -> 0 <= s -> (forall s', 0 <= s' < s -> ~ fits m t s') ->
  code (2 ^ m) 2 C -> linear (2 ^ m) 2 C -> cross_code (2 ^ m) t C -> has_size C size ->
  size * 2 ^ (2 * s + r (t / 2 ^ s)) <= 2 ^ (2 * m).
Proof. intros M T Small S Least. apply squares.pair_bound; try easy. intros. now apply Z.nle_gt, Least. Qed.
Print Assumptions least_redundancy_at_every_m.
