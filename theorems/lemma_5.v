(* Lemma 5, given 2t < q, and the volume for every t *)

From Crosscode Require Import definitions.
From Crosscode Require spheres.

(* For any q and any centre. lemma-5-printed.toml refutes it without 2t < q. *)
Theorem volume q n t c :
  0 <= t -> 2 * t < q -> word q n c -> has_size (sphere q n t c) (2 * Z.of_nat n * t + 1).
Proof. intros. apply spheres.volume_unwrapped; easy || lia. Qed.
Print Assumptions volume.

(* So for n >= 1, the printed volume is wrong whenever 2t >= q. *)
Theorem volume_for_every_t q n t c :
  0 < q -> 0 <= t -> word q n c -> has_size (sphere q n t c) (Z.of_nat n * Z.min (2 * t) (q - 1) + 1).
Proof. intros. now apply spheres.volume. Qed.
Print Assumptions volume_for_every_t.
