(* Packing spheres, and Lagrange's theorem. *)

From Coq Require Import Zpow_facts.
From Crosscode Require Import definitions sizes words spheres.

Lemma subtract_self q n : forall v, word q n v -> subtract q v v = repeat 0 n.
Proof.
  revert n. refine (word_induction q _ _ _); [easy |]. intros n x v _ _ IH. simpl. now rewrite IH, Z.sub_diag.
Qed.

Lemma subtract_twice q n : forall c, word q n c -> forall v, word q n v -> subtract q v (subtract q v c) = c.
Proof.
  revert n. refine (word_induction q _ _ _); [now intros v ->%word_0 |].
  intros n x c X _ IH v' (y & v & -> & _ & V)%word_S. simpl. rewrite IH, Zminus_mod_idemp_r by easy.
  replace (y - (y - x)) with x by ring. now rewrite Z.mod_small.
Qed.

Lemma subtract_common q n : forall z, word q n z -> forall x y, word q n x -> word q n y ->
  subtract q (subtract q x z) (subtract q y z) = subtract q x y.
Proof.
  revert n. refine (word_induction q _ _ _); [now intros x y ->%word_0 |].
  intros n c z _ _ IH x' y' (a & x & -> & _ & X)%word_S (b & y & -> & _ & Y)%word_S. simpl.
  rewrite IH, <- Zminus_mod by easy. do 2 f_equal. ring.
Qed.

Lemma lagrange q n C N : 0 < q -> code q n C -> linear q n C -> has_size C N -> (N | q ^ Z.of_nat n).
Proof.
  intros Q Code [Zero Closed] Size.
  set (R x y := word q n x /\ word q n y /\ C (subtract q x y)).
  assert (Reflexive : forall x, word q n x -> R x x).
  { intros x X. unfold R. now rewrite (subtract_self q n). }
  assert (Euclidean : forall x y z, R x z -> R y z -> R x y).
  { intros x y z (X & Z & XZ) (Y & _ & YZ). unfold R. rewrite <- (subtract_common q n z); auto. }
  assert (Symmetric : forall x y, R x y -> R y x).
  { intros x y XY. apply (Euclidean y x y); [apply Reflexive, XY | exact XY]. }
  apply (size_classes word_eq_dec R N Symmetric) with (P := word q n); [eauto | now apply space_size |].
  intros x X. split; [auto | split; [| now intros y (_ & Y & _)]].
  eapply size_ext; [apply (size_image (subtract q x) _ _ Size) | | easy].
  - intros c d Cc Cd E. rewrite <- (subtract_twice q n c (Code c Cc) x X), E. apply (subtract_twice q n); auto.
  - intros y. unfold R. split.
    + intros (c & Cc & <-). rewrite (subtract_twice q n); auto using word_subtract.
    + intros (_ & Y & In). exists (subtract q x y). now rewrite (subtract_twice q n).
Qed.

Lemma linear_size m n C N : 0 <= m -> code (2 ^ m) n C -> linear (2 ^ m) n C -> has_size C N ->
  exists e, 0 <= e /\ N = 2 ^ e.
Proof.
  intros M Code Linear Size. pose proof (lagrange _ _ _ _ (power_positive m M) Code Linear Size) as Divides.
  rewrite <- Z.pow_mul_r in Divides by lia. pose proof (size_positive _ _ _ Size (proj1 Linear)).
  apply Zdivide_power_2 in Divides as [e E]; [| lia | lia | apply prime_2].
  exists e. split; [| easy]. destruct (Z.le_gt_cases 0 e); [easy |]. rewrite Z.pow_neg_r in E; lia.
Qed.

Section Packing.
Variables (m t : Z) (n : nat) (C : list Z -> Prop).
Hypotheses (M : 1 <= m) (T : 1 <= t) (Small : 2 * t < 2 ^ m) (Length : (1 <= n)%nat).
Hypotheses (Code : code (2 ^ m) n C) (Corrects : cross_code (2 ^ m) t C).

Let Apart := proj1 (cross_code_spheres (2 ^ m) t ltac:(lia) ltac:(lia) n C Length Code) Corrects.

Let Volume c (Cc : C c) := volume_unwrapped (2 ^ m) t ltac:(lia) ltac:(lia) n c Small (Code c Cc).

Lemma sphere_packing N : has_size C N -> N * (2 * Z.of_nat n * t + 1) <= 2 ^ (Z.of_nat n * m).
Proof.
  intros Size. apply (size_le _ _ _ _ (size_family _ _ _ _ Size Volume Apart) (binary_space_size m n ltac:(lia))).
  now intros v (c & _ & V & _).
Qed.

Lemma linear_packing N : linear (2 ^ m) n C -> has_size C N ->
  N <= 2 ^ Z.log2 (2 ^ (Z.of_nat n * m) / (2 * Z.of_nat n * t + 1)).
Proof.
  intros Linear Size. pose proof (sphere_packing N Size) as Bound.
  destruct (linear_size m n C N ltac:(lia) Code Linear Size) as (e & E & ->).
  apply Z.pow_le_mono_r; [easy |]. rewrite <- (Z.log2_pow2 e E) at 1.
  apply Z.log2_le_mono, Z.div_le_lower_bound; lia.
Qed.

Lemma not_perfect : ~ forall v, word (2 ^ m) n v -> exists c, C c /\ sphere (2 ^ m) n t c v.
Proof.
  intros Covers. set (R x y := exists c, C c /\ sphere (2 ^ m) n t c x /\ sphere (2 ^ m) n t c y).
  assert (Divides : (2 * Z.of_nat n * t + 1 | 2 ^ (Z.of_nat n * m))).
  { apply (size_classes word_eq_dec R) with (P := word (2 ^ m) n).
    - intros x y (c & ? & ? & ?). now exists c.
    - intros x y z (c & Cc & X & Y) (d & Cd & Y' & Z). exists c. now rewrite (Apart c d y) at 3.
    - apply binary_space_size. lia.
    - intros x (c & Cc & X)%Covers. split; [now exists c |]. split; [| now intros y (d & _ & _ & Y & _)].
      apply (size_ext _ _ _ _ (Volume c Cc)); [| easy]. intros y. split; [now exists c |].
      intros (d & Cd & X' & Y). now rewrite (Apart c d x). }
  destruct Divides as [w W]. assert (Positive := power_positive (Z.of_nat n * m) ltac:(lia)).
  assert (Whole : (2 ^ (Z.of_nat n * m) | w)).
  { apply (cancel_odd _ (Z.of_nat n * t)); [lia |]. exists 1. lia. }
  assert (1 <= Z.of_nat n * t) by nia. apply small_multiple in Whole; nia.
Qed.
End Packing.
