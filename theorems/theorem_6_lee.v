(* The Lee bound after Theorem 6, given 2t < q, and how the two compare *)

From Crosscode Require Import definitions.
From Crosscode Require lee.

Theorem volume q n t c :
  2 * Z.of_nat t < q -> word q n c -> has_size (lee_sphere q n (Z.of_nat t) c) (lee_volume n t).
Proof. intros. apply lee.lee_sphere_size; easy || lia. Qed.
Print Assumptions volume.

Theorem sphere_packing q n t C size :
  2 * Z.of_nat t < q -> code q n C -> lee_code q n (Z.of_nat t) C -> has_size C size ->
  size * lee_volume n t <= q ^ Z.of_nat n.
Proof. intros Small. apply lee.lee_packing; lia. Qed.
Print Assumptions sphere_packing.

(* The paper calls the bound for cross codes higher whenever t >= 2. That also needs n >= 2. *)
Theorem crosses_are_smaller n t :
  let cross_volume := 2 * Z.of_nat n * Z.of_nat t + 1 in
  cross_volume <= lee_volume n t /\ (lee_volume n t = cross_volume <-> (n <= 1 \/ t <= 1)%nat).
Proof. exact (lee.volume_compared n t). Qed.
Print Assumptions crosses_are_smaller.
