(* Lemma 20, that the syndrome of a cross error is a multiple of a column *)

From Crosscode Require Import definitions.
From Crosscode Require syndromes.

(* For any q, any H and any value a. The right side is a times column i. *)
Theorem syndrome_of_error q n H c i a :
  codeword q n H c -> (i < n)%nat ->
  syndrome q H (add_at q c i a) = map (fun row => (a * nth i row 0) mod q) H.
Proof. exact (syndromes.syndrome_of_error q n H c i a). Qed.
Print Assumptions syndrome_of_error.
