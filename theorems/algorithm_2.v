(* Algorithm 2 repaired, and what is true of it as printed *)

From Crosscode Require Import definitions decoders.
From Crosscode Require decoding.

Theorem repaired m : 4 <= m -> decodes (2 ^ m) 2 (theorem_14_matrix m) 2 (algorithm_2 Repaired m).
Proof. exact (decoding.algorithm_2_decodes m). Qed.
Print Assumptions repaired.

Theorem printed_fails_outside_the_crosses m r :
  4 <= m -> word (2 ^ m) 2 r ->
  (forall c, codeword (2 ^ m) 2 (theorem_14_matrix m) c -> ~ cross (2 ^ m) 2 c r) ->
  algorithm_2 Printed m r = None.
Proof. intros M. exact (decoding.algorithm_2_fails m M r). Qed.
Print Assumptions printed_fails_outside_the_crosses.

(* At m = 4 it fails on a codeword, and doubles an error in coordinate 0. *)
Theorem printed_is_wrong :
  algorithm_2 Printed 4 [0; 0] = None /\ algorithm_2 Repaired 4 [0; 0] = Some [0; 0] /\
  algorithm_2 Printed 4 [0; 3] = Some [15; 3] /\ algorithm_2 Repaired 4 [0; 3] = Some [1; 3].
Proof. now vm_compute. Qed.
Print Assumptions printed_is_wrong.
