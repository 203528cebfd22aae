(* Algorithm 1 repaired, and what is true of it as printed *)

From Crosscode Require Import definitions decoders.
From Crosscode Require decoding.

(* Z.log2 t is the paper's k. *)
Theorem repaired m t :
  1 <= t -> Z.log2 t + 2 <= m -> decodes (2 ^ m) 2 (corollary_9_matrix m t) t (algorithm_1 Repaired m t).
Proof. exact (decoding.algorithm_1_decodes m t). Qed.
Print Assumptions repaired.

Theorem printed_keeps_codewords m t c :
  codeword (2 ^ m) 2 (corollary_9_matrix m t) c -> algorithm_1 Printed m t c = Some c.
Proof. exact (decoding.algorithm_1_keeps m t c). Qed.
Print Assumptions printed_keeps_codewords.

(* At m = 3 and t = 1 it returns the wrong codeword. At m = 2 it corrects an error of magnitude 2. *)
Theorem printed_is_wrong :
  algorithm_1 Printed 3 1 [0; 3] = Some [0; 0] /\ algorithm_1 Repaired 3 1 [0; 3] = Some [0; 4] /\
  algorithm_1 Printed 2 1 [0; 2] = Some [2; 2] /\ algorithm_1 Repaired 2 1 [0; 2] = None.
Proof. now vm_compute. Qed.
Print Assumptions printed_is_wrong.
