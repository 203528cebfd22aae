(* The Lee metric: its codes are cross codes, and the volume of its spheres. *)

From Crosscode Require Import definitions sizes words spheres.

(** The sum for the volume *)

Lemma choose_0 n : choose n 0 = 1.
Proof. now destruct n. Qed.

Lemma choose_beyond : forall n i, (n < i)%nat -> choose n i = 0.
Proof. induction n as [| n IH]; intros [| i] Beyond; simpl; rewrite ?IH; lia. Qed.

Definition terms (count n t : nat) : Z :=
  sum_below count (fun i => 2 ^ i * choose n (Z.to_nat i) * choose t (Z.to_nat i)).

Lemma terms_next count n t :
  terms (S count) n t = terms count n t + 2 ^ Z.of_nat count * choose n count * choose t count.
Proof. unfold terms. cbn [sum_below]. now rewrite Nat2Z.id. Qed.

Lemma terms_enough n t count : (Nat.min n t < count)%nat -> terms count n t = lee_volume n t.
Proof.
  induction 1 as [| count Enough IH]; [reflexivity |]. rewrite terms_next, IH.
  destruct (Nat.lt_ge_cases n count); [rewrite (choose_beyond n) | rewrite (choose_beyond t)]; lia.
Qed.

Lemma terms_pascal n t count : terms (S count) (S n) (S t) + terms (S count) n t =
  terms (S count) n (S t) + terms (S count) (S n) t + 2 * terms count n t.
Proof.
  induction count as [| count IH]; [now rewrite !terms_next, !choose_0 |].
  rewrite !(terms_next (S count)), Nat2Z.inj_succ, Z.pow_succ_r by lia.
  pose proof (terms_next count n t). cbn [choose]. lia.
Qed.

Lemma volume_pascal n t : lee_volume (S n) (S t) = lee_volume n (S t) + lee_volume (S n) t + lee_volume n t.
Proof. pose proof (terms_pascal n t (S n)) as Sum. rewrite !terms_enough in Sum; lia. Qed.

Lemma volume_point n t : n = O \/ t = O -> lee_volume n t = 1.
Proof. intros Zero. rewrite <- (terms_enough n t 1), terms_next, !choose_0; easy || lia. Qed.

Lemma volume_compared : forall n t, let cross := 2 * Z.of_nat n * Z.of_nat t + 1 in
  cross <= lee_volume n t /\ (lee_volume n t = cross <-> (n <= 1 \/ t <= 1)%nat).
Proof.
  cbv zeta. induction n as [| n IHn]; [intros t; rewrite volume_point; lia |].
  induction t as [| t IHt]; [rewrite volume_point; lia |].
  rewrite volume_pascal. pose proof (IHn t). pose proof (IHn (S t)).
  destruct n; [| destruct t]; nia.
Qed.

(** Spheres *)

Section Lee.
Variable q : Z.
Hypothesis Q : 0 < q.

Lemma lee_cons x v y w : lee_distance q (x :: v) (y :: w) = magnitude q (x - y) + lee_distance q v w.
Proof.
  unfold lee_distance. simpl. destruct (Z.eqb_spec x y) as [-> | _]; simpl.
  - rewrite Z.sub_diag. unfold magnitude. rewrite Zmod_0_l. lia.
  - pose proof (magnitude_nonneg q (x - y) Q). lia.
Qed.

Lemma lee_triangle n : forall c, word q n c -> forall d v, word q n d -> word q n v ->
  lee_distance q c d <= lee_distance q v c + lee_distance q v d.
Proof.
  revert n. refine (word_induction q _ _ _); [now intros d v _ ->%word_0 |].
  intros n x c X C IH d' v' (y & d & -> & _ & D)%word_S (z & v & -> & _ & V)%word_S.
  rewrite !lee_cons. specialize (IH d v D V). pose proof (magnitude_triangle q x y z Q). lia.
Qed.

Lemma differences_nonneg : forall v w, Forall (Z.le 0) (differences q v w).
Proof.
  induction v as [| x v IH]; intros [| y w]; simpl; auto. destruct (x =? y); auto using magnitude_nonneg.
Qed.

Lemma lee_nonneg v w : 0 <= lee_distance q v w.
Proof. unfold lee_distance. induction (differences q v w); simpl; lia. Qed.

Lemma cross_lee n t c v : 0 <= t -> word q n c -> cross q t c v -> lee_sphere q n t c v.
Proof.
  intros T C [V Near]%(cross_sphere q t Q T n c C)%sphere_near; [| easy]. split; [exact V |]. unfold lee_distance.
  destruct (differences_nonneg v c) as [| d [] ? _]; simpl in *; lia.
Qed.

Lemma lee_spheres_apart n t C : code q n C ->
  (forall c d, C c -> C d -> c <> d -> 2 * t + 1 <= lee_distance q c d) -> lee_code q n t C.
Proof.
  intros Code Far c d v Cc Cd [V NearC] [_ NearD]. destruct (word_eq_dec c d) as [| Other]; [easy |].
  specialize (Far c d Cc Cd Other). pose proof (lee_triangle n c (Code c Cc) d v (Code d Cd) V). lia.
Qed.

Lemma magnitude_zero x y : 0 <= x < q -> 0 <= y < q -> magnitude q (y - x) = 0 <-> y = x.
Proof. intros X Y. unfold magnitude. pose proof (mod_near q (y - x)). lia. Qed.

Lemma residues_at x d : 0 <= x < q -> 0 <= 2 * d < q ->
  has_size (fun y => 0 <= y < q /\ magnitude q (y - x) = d) (if d =? 0 then 1 else 2).
Proof.
  intros X D. destruct (Z.eqb_spec d 0).
  - apply (size_ext _ _ _ _ (size_one x)); [| easy]. intros y. pose proof (magnitude_zero x y). lia.
  - eapply size_ext; [eapply (size_minus Z.eq_dec);
      [apply (neighbours_size q (d - 1)) with (x := x) | apply (neighbours_size q d) with (x := x) |] | |];
      cbv beta; try lia.
    intros y. pose proof (magnitude_zero x y). lia.
Qed.

Lemma lee_sphere_size n : forall c, word q n c -> forall t, 2 * Z.of_nat t < q ->
  has_size (lee_sphere q n (Z.of_nat t) c) (lee_volume n t).
Proof.
  revert n. refine (word_induction q _ _ _).
  { intros t _. apply (size_ext _ _ _ _ (size_one [])); [| now rewrite volume_point by auto].
    split; [intros <-; split; [apply word_nil | cbn; lia] | now intros [->%word_0 _]]. }
  intros n x c X C IH t Small.
  (* The words whose first symbol leaves a radius of s to the others, and those that leave less. *)
  set (layer s v := exists y, (0 <= y < q /\ magnitude q (y - x) = Z.of_nat t - s) /\
    exists w, lee_sphere q n s c w /\ y :: w = v).
  set (below k v := exists s, 0 <= s < k /\ layer s v).
  assert (Grow : forall k size, (k <= t)%nat -> has_size (below (Z.of_nat k)) size -> has_size (below (Z.of_nat (S k)))
    (size + (if Z.of_nat t - Z.of_nat k =? 0 then 1 else 2) * lee_volume n k)).
  { intros k size K Below. eapply size_ext; [eapply (size_union _ (layer (Z.of_nat k)) _ _ Below) | | easy].
    - apply size_family; [apply residues_at; lia | |].
      + intros y _. apply size_image; [apply IH; lia | congruence].
      + intros y y' v _ _ (w & _ & <-) (w' & _ & E). congruence.
    - intros v (s & S & y & Y & w & _ & <-) (y' & Y' & w' & _ & [= -> _]). lia.
    - intros v. split; [intros [(s & S & In) | In]; eexists; (split; [| exact In]); lia |].
      intros (s & S & In). destruct (Z.eq_dec s (Z.of_nat k)) as [-> |]; [now right | left].
      exists s. split; [lia | easy]. }
  assert (Outer : forall k, (k <= t)%nat -> has_size (below (Z.of_nat k)) (lee_volume (S n) k - lee_volume n k)).
  { induction k as [| k IHk]; intros K.
    - rewrite !volume_point by auto. apply size_none. intros v (s & S & _). lia.
    - apply (size_ext _ _ _ _ (Grow k _ ltac:(lia) (IHk ltac:(lia)))); [easy |].
      rewrite volume_pascal. destruct (Z.eqb_spec (Z.of_nat t - Z.of_nat k) 0); lia. }
  apply (size_ext _ _ _ _ (Grow t _ (le_n t) (Outer t (le_n t)))); [| rewrite Z.sub_diag; cbn [Z.eqb]; ring].
  intros v. split.
  - intros (s & S & y & Y & w & [W Near] & <-). split; [now apply word_cons | rewrite lee_cons; lia].
  - intros [(y & w & -> & Y & W)%word_S Near]. rewrite lee_cons in Near.
    pose proof (lee_nonneg w c). pose proof (magnitude_nonneg q (y - x) Q).
    exists (Z.of_nat t - magnitude q (y - x)). split; [lia |]. exists y. split; [lia |].
    exists w. split; [split; [easy | lia] | easy].
Qed.

Lemma lee_packing n t C N : 2 * Z.of_nat t < q -> code q n C -> lee_code q n (Z.of_nat t) C -> has_size C N ->
  N * lee_volume n t <= q ^ Z.of_nat n.
Proof.
  intros Small Code Apart Size. eapply size_le; [| exact (space_size q n Q) |].
  - exact (size_family _ _ _ _ Size (fun c Cc => lee_sphere_size n c (Code c Cc) t Small) Apart).
  - now intros v (c & _ & V & _).
Qed.
End Lee.
