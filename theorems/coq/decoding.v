(* The repaired algorithms decode. *)

From Crosscode Require Import definitions decoders words syndromes.

(* It is enough to find only errors that fit the syndrome, and to find each error from its own. *)
Lemma by_syndrome_decodes q n H t locate :
  (forall r i a, locate (syndrome q H r) = Some (i, a) ->
    (i < n)%nat /\ - t <= a <= t /\ syndrome q H r = multiple q H i a) ->
  (forall i a, (i < n)%nat -> - t <= a <= t -> locate (multiple q H i a) = Some (if a =? 0 then O else i, a)) ->
  decodes q n H t (by_syndrome q H locate).
Proof.
  intros Sound Complete r c R. unfold by_syndrome. split.
  - destruct (locate _) as [[i a] |] eqn:Found; intros [= <-]. apply Sound in Found as (I & A & Same).
    apply (remove_error q n) in Same; try easy. split; [exact Same |]. exists i, a.
    now rewrite (proj1 (proj1 Same)), (add_at_undo q n) by (easy || ring).
  - intros (C & i & a & I & A & ->). pose proof (proj1 C) as Word. rewrite (proj1 Word) in I.
    rewrite (syndrome_of_error q n), Complete by easy. f_equal.
    destruct (Z.eqb_spec a 0) as [-> |]; [now rewrite !(add_at_0 q n c) | apply (add_at_undo q n); [easy | ring]].
Qed.

(** Algorithms 1 and 3 *)

Section Ratio.
Variables m t : Z.
Hypotheses (T : 1 <= t) (M : Z.log2 t + 2 <= m).
Local Notation u := (unit_entry m t).
Local Notation q := (2 ^ m).

Lemma scale : 0 < u /\ q = 2 ^ (Z.log2 t + 2) * u /\ 2 * t < 2 ^ (Z.log2 t + 2).
Proof.
  pose proof (Z.log2_nonneg t). split; [apply power_positive; lia | split].
  - unfold unit_entry. rewrite <- Z.pow_add_r by lia. f_equal. ring.
  - pose proof (Z.log2_spec t) as Spec. rewrite Z.pow_succ_r in Spec by easy. rewrite Z.pow_add_r; lia.
Qed.

Lemma modulus_positive : 0 < q.
Proof. pose proof (Z.log2_nonneg t). apply power_positive. lia. Qed.

Lemma error_sound x i j a : error_in Repaired m t (x mod q) i = Some (j, a) ->
  j = i /\ - t <= a <= t /\ x mod q = (a * u) mod q.
Proof.
  unfold error_in. set (s := if _ <=? q then _ else _). pose proof modulus_positive. pose proof (proj1 scale).
  destruct (Z.eqb_spec (s mod u) 0) as [Exact |], (Z.leb_spec (Z.abs (s / u)) t); intros [= <- <-].
  split; [easy | split; [lia |]]. rewrite Z.mul_comm, <- Z_div_exact_full_2 by (easy || lia). unfold s.
  destruct (_ <=? q); [now rewrite Zmod_mod |]. rewrite Zminus_mod_idemp_l. apply mod_equal; [easy |]. exists 1. ring.
Qed.

Lemma error_complete i a : - t <= a <= t -> error_in Repaired m t ((a * u) mod q) i = Some (i, a).
Proof.
  intros A. destruct scale as (U & Q & Room). assert (Half : - q < 2 * (a * u) < q) by (rewrite Q; nia).
  unfold error_in. replace (if _ <=? q then _ else _) with (a * u).
  - rewrite Z_mod_mult, Z.div_mul by lia. now destruct (Z.leb_spec (Z.abs a) t); [| lia].
  - pose proof (mod_near q (a * u)). destruct (Z.leb_spec (2 * ((a * u) mod q)) q); lia.
Qed.

(* For a non-zero error, ratios that differ by an odd number or by 2 give different syndromes. *)
Lemma ratios_differ a x y : - t <= a <= t -> a <> 0 -> x - y = 2 \/ (exists h, x - y = 2 * h + 1) ->
  ((a * (x * u)) mod q =? (y * ((a * u) mod q)) mod q) = false.
Proof.
  intros A Nonzero Gap. destruct scale as (U & Q & Room). pose proof (Z.log2_nonneg t).
  apply Z.eqb_neq. rewrite Zmult_mod_idemp_r, mod_equal by apply modulus_positive.
  replace (_ - _) with ((x - y) * a * u) by ring. rewrite Q, Z.mul_divide_cancel_r by lia.
  destruct Gap as [-> | [h ->]]; [intros Zero%small_multiple | intros Zero%cancel_odd%small_multiple]; lia.
Qed.

Lemma ratio_nonzero a x : - t <= a <= t -> a <> 0 -> x = 2 \/ (exists h, x = 2 * h + 1) ->
  ((a * (x * u)) mod q =? 0) = false.
Proof. intros A Nonzero Gap. apply (ratios_differ a x 0 A Nonzero). now rewrite Z.sub_0_r. Qed.

Lemma ratio_same a x : (a * (x * u)) mod q = (x * ((a * u) mod q)) mod q.
Proof. rewrite Zmult_mod_idemp_r. f_equal. ring. Qed.

Ltac open_syndromes := cbn [syndrome multiple map nth corollary_9_matrix corollary_17_matrix].

(* In the branch that has found s2 = ratio * s1, the error fits both syndromes. *)
Ltac fits Ratio :=
  intros (-> & A & First)%error_sound; split; [lia | split; [exact A |]];
  open_syndromes; now rewrite Ratio, ?First, ?ratio_same, ?Z.mul_0_r.

Lemma algorithm_1_decodes : decodes q 2 (corollary_9_matrix m t) t (algorithm_1 Repaired m t).
Proof.
  apply by_syndrome_decodes.
  - intros r i a. open_syndromes.
    destruct (Z.eqb_spec (dot [0; 2 * u] r mod q) 0) as [Ratio | _]; [fits Ratio |].
    destruct (_ =? _) eqn:Ratio; [apply Z.eqb_eq in Ratio; fits Ratio | easy].
  - intros [| [| i]] a I A; [| | lia]; open_syndromes; rewrite !error_complete by easy.
    + rewrite Z.mul_0_r. now destruct (a =? 0).
    + destruct (Z.eqb_spec a 0) as [-> |]; [easy |]. now rewrite ratio_nonzero, ratio_same, Z.eqb_refl by auto.
Qed.

Lemma algorithm_3_decodes : decodes q 3 (corollary_17_matrix m t) t (algorithm_3 Repaired m t).
Proof.
  apply by_syndrome_decodes.
  - intros r i a. open_syndromes.
    do 3 (destruct (_ =? _) eqn:Ratio; [apply Z.eqb_eq in Ratio; fits Ratio | clear Ratio]). easy.
  - intros [| [| [| i]]] a I A; [| | | lia]; open_syndromes; rewrite !error_complete by easy.
    + rewrite Z.mul_0_r. now destruct (a =? 0).
    + destruct (Z.eqb_spec a 0) as [-> |]; [easy |]. now rewrite ratio_nonzero, ratio_same, Z.eqb_refl by auto.
    + destruct (Z.eqb_spec a 0) as [-> |]; [easy |].
      rewrite ratio_nonzero, ratios_differ, ratio_same, Z.eqb_refl; eauto. right. exists (t - 1). ring.
Qed.
End Ratio.

Lemma algorithm_1_keeps m t c : codeword (2 ^ m) 2 (corollary_9_matrix m t) c -> algorithm_1 Printed m t c = Some c.
Proof. intros [C Zero]. unfold algorithm_1, by_syndrome. rewrite Zero. simpl. now rewrite (add_at_0 _ _ _ C). Qed.

Lemma algorithm_3_keeps m t c : codeword (2 ^ m) 3 (corollary_17_matrix m t) c -> algorithm_3 Printed m t c = Some c.
Proof. intros [C Zero]. unfold algorithm_3, by_syndrome. rewrite Zero. simpl. now rewrite (add_at_0 _ _ _ C). Qed.

(** Algorithm 2 *)

Section Multiples.
Variable m : Z.
Hypothesis M : 4 <= m.
Local Notation u := (2 ^ (m - 4)).

Lemma sixteenths x y : ((x * u) mod 2 ^ m =? (y * u) mod 2 ^ m) = (x mod 16 =? y mod 16).
Proof.
  pose proof (power_positive (m - 4)). replace (2 ^ m) with (2 ^ 4 * u) by (rewrite <- Z.pow_add_r; f_equal; lia).
  rewrite !Zmult_mod_distr_r. apply Bool.eq_iff_eq_true. rewrite !Z.eqb_eq. apply Z.mul_cancel_r. lia.
Qed.

Lemma algorithm_2_decodes : decodes (2 ^ m) 2 (theorem_14_matrix m) 2 (algorithm_2 Repaired m).
Proof.
  apply by_syndrome_decodes.
  - intros r i a. cbn [syndrome multiple map nth theorem_14_matrix]. generalize (dot [-3 * u; u] r mod 2 ^ m). intros s.
    destruct (Z.eqb_spec s 0) as [-> | _]; [intros [= <- <-]; repeat split; easy || lia |].
    do 2 (destruct (find _ _) as [b |] eqn:Found; [| clear Found]; [
      intros [= <- <-]; apply find_some in Found as [B ->%Z.eqb_eq]; simpl in B;
      repeat split; try lia; cbn [nth]; do 2 f_equal; ring | ..]).
    easy.
  - intros i a I A. assert (Values : a = -2 \/ a = -1 \/ a = 0 \/ a = 1 \/ a = 2) by lia.
    replace (multiple _ _ i a) with [(a * nth i [-3; 1] 0 * u) mod 2 ^ m].
    + cbn [find]. change (nth 0 [?s] 0) with s. rewrite (sixteenths _ 0 : (_ =? 0) = _), !sixteenths.
      destruct i as [| [| i]]; [| | lia]; now decompose [or] Values; subst a.
    + destruct i as [| [| i]]; [| | lia]; cbn [multiple map nth theorem_14_matrix]; do 2 f_equal; ring.
Qed.

Lemma algorithm_2_fails r : word (2 ^ m) 2 r ->
  (forall c, codeword (2 ^ m) 2 (theorem_14_matrix m) c -> ~ cross (2 ^ m) 2 c r) -> algorithm_2 Printed m r = None.
Proof.
  intros R Outside. destruct (algorithm_2 Repaired m r) as [c |] eqn:Result.
  - apply algorithm_2_decodes in Result as [C In]; [destruct (Outside c C In) | exact R].
  - revert Result. unfold algorithm_2, by_syndrome. cbv zeta.
    destruct (_ =? 0); [easy |]. do 2 (destruct (find _ _); [easy |]). easy.
Qed.
End Multiples.
