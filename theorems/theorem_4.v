(* Theorem 4, that a sphere is its centre plus the cross errors *)

From Crosscode Require Import definitions.
From Crosscode Require spheres.

(* As printed, the value of an error is an element a of Z_q with |a| <= t. *)
Theorem sphere_as_printed q n t c v :
  0 < q -> 0 <= t -> (1 <= n)%nat -> word q n c ->
  sphere q n t c v <->
  exists i a, (i < n)%nat /\ 0 <= a < q /\ magnitude q a <= t /\ v = add_at q c i a.
Proof. intros. rewrite spheres.sphere_cross by easy. now apply spheres.cross_residue. Qed.
Print Assumptions sphere_as_printed.

(* The same with an integer from -t to t, as in the paper's introduction. *)
Theorem sphere_is_cross q n t c v :
  0 < q -> 0 <= t -> (1 <= n)%nat -> word q n c -> sphere q n t c v <-> cross q t c v.
Proof. intros. now apply spheres.sphere_cross. Qed.
Print Assumptions sphere_is_cross.
