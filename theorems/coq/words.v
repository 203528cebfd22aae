(* Residues, words, and the number of words. *)

From Coq Require Import Zpow_facts.
From Crosscode Require Import definitions sizes.

(** Residues *)

Lemma mod_equal q x y : 0 < q -> x mod q = y mod q <-> (q | x - y).
Proof.
  intros Q. split.
  - intros E. apply Z.mod_divide; [lia |]. now rewrite Zminus_mod, E, Z.sub_diag.
  - intros [c E]. replace x with (y + c * q) by lia. apply Z_mod_plus_full.
Qed.

Lemma small_multiple q x : (q | x) -> - q < x < q -> x = 0.
Proof. intros [c ->] Small. assert (c = 0) by nia. lia. Qed.

Lemma mod_injective q x y : x mod q = y mod q -> - q < x - y < q -> x = y.
Proof. intros E Small. apply mod_equal, small_multiple in E; lia. Qed.

Lemma mod_near q x : - q <= x < q -> x < 0 /\ x mod q = x + q \/ 0 <= x /\ x mod q = x.
Proof.
  intros Small. destruct (Z.lt_ge_cases x 0); [left | right]; split; try easy.
  - rewrite <- (Z_mod_plus_full x 1), Z.mod_small; lia.
  - apply Z.mod_small. lia.
Qed.

Lemma power_positive m : 0 <= m -> 0 < 2 ^ m.
Proof. now apply Z.pow_pos_nonneg. Qed.

Lemma cancel_odd m h x : 0 <= m -> (2 ^ m | (2 * h + 1) * x) -> (2 ^ m | x).
Proof.
  intros M D. apply (Gauss _ _ _ D), rel_prime_sym, rel_prime_Zpower_r; [exact M |].
  apply bezout_rel_prime, (Bezout_intro _ _ _ 1 (- h)). ring.
Qed.

(* |x| is the least absolute value of an integer that is congruent to x. *)
Lemma magnitude_le q x t : 0 < q -> magnitude q x <= t <-> exists a, - t <= a <= t /\ (q | x - a).
Proof.
  intros Q. unfold magnitude. pose proof (Z.mod_pos_bound x q Q). split.
  - intros Small. pose proof (Z.div_mod x q). destruct (Z.le_gt_cases (x mod q) t).
    + exists (x mod q). split; [| exists (x / q)]; lia.
    + exists (x mod q - q). split; [| exists (x / q + 1)]; lia.
  - intros (a & Small & E). apply mod_equal in E; [| exact Q].
    destruct (Z.lt_ge_cases t q); [pose proof (mod_near q a) |]; lia.
Qed.

Lemma magnitude_nonneg q x : 0 < q -> 0 <= magnitude q x.
Proof. intros Q. unfold magnitude. pose proof (Z.mod_pos_bound x q Q). lia. Qed.

Lemma magnitude_symmetric q x y : 0 < q -> magnitude q (x - y) = magnitude q (y - x).
Proof.
  intros Q. enough (Le : forall x y, magnitude q (x - y) <= magnitude q (y - x))
    by (apply Z.le_antisymm; apply Le).
  clear x y. intros x y. destruct (proj1 (magnitude_le q (y - x) _ Q) (Z.le_refl _)) as (a & A & c & E).
  apply magnitude_le; [exact Q |]. exists (- a). split; [| exists (- c)]; lia.
Qed.

Lemma magnitude_triangle q x y z : 0 < q -> magnitude q (x - y) <= magnitude q (z - x) + magnitude q (z - y).
Proof.
  intros Q. destruct (proj1 (magnitude_le q (z - x) _ Q) (Z.le_refl _)) as (a & A & c & E).
  destruct (proj1 (magnitude_le q (z - y) _ Q) (Z.le_refl _)) as (b & B & d & F).
  apply magnitude_le; [exact Q |]. exists (b - a). split; [| exists (d - c)]; lia.
Qed.

Lemma magnitude_step q t x y : 0 <= y < q ->
  magnitude q (y - x) <= t <-> exists a, - t <= a <= t /\ y = (x + a) mod q.
Proof.
  intros Y. rewrite magnitude_le by lia.
  enough (E : forall a, (q | y - x - a) <-> y = (x + a) mod q) by now setoid_rewrite E.
  intros a. rewrite <- Z.sub_add_distr, <- mod_equal, (Z.mod_small y) by lia. easy.
Qed.

(** Words *)

Lemma word_nil q : word q 0 [].
Proof. now split. Qed.

Lemma word_cons q n x v : word q (S n) (x :: v) <-> 0 <= x < q /\ word q n v.
Proof. unfold word. rewrite Forall_cons_iff. simpl. intuition. Qed.

Lemma word_0 q v : word q 0 v -> v = [].
Proof. now destruct v; intros []. Qed.

Lemma word_S q n v : word q (S n) v -> exists x w, v = x :: w /\ 0 <= x < q /\ word q n w.
Proof. destruct v as [| x w]; [now intros [] |]. rewrite word_cons. eauto. Qed.

Lemma word_induction q (P : nat -> list Z -> Prop) : P O [] ->
  (forall n x v, 0 <= x < q -> word q n v -> P n v -> P (S n) (x :: v)) ->
  forall n v, word q n v -> P n v.
Proof.
  intros Nil Cons. induction n as [| n IH]; intros v V.
  - now rewrite (word_0 _ _ V).
  - apply word_S in V as (x & w & -> & X & W). auto.
Qed.

Lemma word_zero q n : 0 < q -> word q n (repeat 0 n).
Proof. intros Q. induction n; [apply word_nil | now apply word_cons]. Qed.

Lemma word_add_at q n a : forall v, word q n v -> forall i, word q n (add_at q v i a).
Proof.
  revert n. refine (word_induction q _ _ _); [intros; apply word_nil |].
  intros n x v X V IH [| i]; apply word_cons; split; auto. apply Z.mod_pos_bound. lia.
Qed.

Lemma add_at_0 q n : forall v, word q n v -> forall i, add_at q v i 0 = v.
Proof.
  revert n. refine (word_induction q _ _ _); [easy |].
  intros n x v X V IH [| i]; simpl; [now rewrite Z.add_0_r, Z.mod_small | now rewrite IH].
Qed.

Lemma add_at_twice q a b : forall v i, add_at q (add_at q v i a) i b = add_at q v i (a + b).
Proof.
  induction v as [| x v IH]; intros [| i]; simpl; rewrite ?IH, ?Zplus_mod_idemp_l, ?Z.add_assoc; easy.
Qed.

Lemma add_at_undo q n v i a b : word q n v -> a + b = 0 -> add_at q (add_at q v i a) i b = v.
Proof. intros V E. rewrite add_at_twice, E. now apply (add_at_0 q n). Qed.

Lemma word_subtract q n : forall v, word q n v -> forall w, word q n w -> word q n (subtract q v w).
Proof.
  revert n. refine (word_induction q _ _ _); [intros; apply word_nil |].
  intros n x v X V IH w' (y & w & -> & Y & W)%word_S. apply word_cons. split; auto.
  apply Z.mod_pos_bound. lia.
Qed.

Definition word_eq_dec := list_eq_dec Z.eq_dec.

Lemma space_size q n : 0 < q -> has_size (word q n) (q ^ Z.of_nat n).
Proof.
  intros Q. induction n as [| n IH].
  - apply (size_ext _ _ _ _ (size_one [])); [| easy].
    split; [intros <-; apply word_nil | now intros ->%word_0].
  - eapply size_ext.
    + apply (size_family _ (fun x v => exists w, word q n w /\ x :: w = v) _ (q ^ Z.of_nat n)
        (size_interval 0 q ltac:(lia))).
      * intros x _. apply (size_image _ _ _ IH). congruence.
      * intros x y v _ _ (w & _ & <-) (w' & _ & E). congruence.
    + intros v. split; [intros (x & X & w & W & <-); now apply word_cons |].
      intros (x & w & -> & X & W)%word_S. eauto.
    + rewrite Nat2Z.inj_succ, Z.pow_succ_r; lia.
Qed.

Lemma binary_space_size m n : 0 <= m -> has_size (word (2 ^ m) n) (2 ^ (Z.of_nat n * m)).
Proof. intros M. rewrite Z.mul_comm, Z.pow_mul_r by lia. now apply space_size, power_positive. Qed.
