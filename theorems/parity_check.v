(* What a statement says of H holds of its code, as a set of words *)

(* The statement files and their Coq export speak of syndromes, and the other Coq theorems of sets
   of words. These three join the two, so that the bounds apply to the constructions. *)

From Crosscode Require Import definitions.
From Crosscode Require syndromes.

Theorem is_linear_code q n H : 0 < q -> code q n (codeword q n H) /\ linear q n (codeword q n H).
Proof. exact (syndromes.codewords_linear q n H). Qed.
Print Assumptions is_linear_code.

Theorem same_size q n H : 0 < q -> has_size (codeword q n H) (code_size q n H).
Proof. exact (syndromes.codewords_size q n H). Qed.
Print Assumptions same_size.

Theorem same_errors q n H t :
  0 < q -> 2 * t < q -> corrects q (Z.of_nat n) (map entry H) t <-> cross_code q t (codeword q n H).
Proof. exact (syndromes.corrects_cross_code q n H t). Qed.
Print Assumptions same_errors.
