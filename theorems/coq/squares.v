(* The square bound, its strict form, and the bound for length 2 at a small m. *)

From Crosscode Require Import definitions sizes words spheres packing.

(* Squares of side t + 1 that tile the plane: two of them share a whole edge. *)
Lemma no_tiling (P : Z -> Z -> Prop) t : 1 <= t -> P 0 0 ->
  (forall a b a' b', P a b -> P a' b' -> - t <= a - a' <= t -> - t <= b - b' <= t -> a = a') ->
  (forall a b, P a b -> ~ P (a + (t + 1)) b /\ forall d, 1 <= d <= t + 1 -> ~ P a (b + d)) ->
  ~ forall a b, exists i j, 0 <= i <= t /\ 0 <= j <= t /\ P (a - i) (b - j).
Proof.
  intros T Origin Apart Axes Covered.
  (* The square on the cell to the right of the first square's lowest row. *)
  destruct (Covered (t + 1) 0) as (i & j & I & J & Right).
  assert (i = 0) as -> by (pose proof (Apart _ _ _ _ Right Origin); lia).
  destruct (Z.eq_dec j 0) as [-> | Lower].
  { apply (proj1 (Axes _ _ Origin)). now rewrite Z.sub_0_r in Right. }
  (* The square in the corner between these two. *)
  destruct (Covered (t + 1) (t + 1 - j)) as (i & j' & I' & J' & Corner).
  assert (i = 0) as -> by (pose proof (Apart _ _ _ _ Corner Origin); lia).
  apply (proj2 (Axes _ _ Right) (t + 1 - j')); [lia |].
  now replace (0 - j + (t + 1 - j')) with (t + 1 - j - j') by ring.
Qed.

Section Squares.
Variables (q t : Z) (n : nat) (C : list Z -> Prop).
Hypotheses (T : 1 <= t) (Small : 2 * t < q) (Code : code q (S (S n)) C) (Corrects : cross_code q t C).

(* v + a e_0 + b e_1 *)
Definition shift (v : list Z) (a b : Z) : list Z := add_at q (add_at q v 0 a) 1 b.

Lemma word_shift v a b : word q (S (S n)) v -> word q (S (S n)) (shift v a b).
Proof. intros V. now do 2 apply word_add_at. Qed.

Lemma shift_0 v : word q (S (S n)) v -> shift v 0 0 = v.
Proof. intros V. unfold shift. now rewrite !(add_at_0 q _ v V). Qed.

Lemma shift_twice v a b a' b' : shift (shift v a b) a' b' = shift v (a + a') (b + b').
Proof. destruct v as [| x [| y v]]; unfold shift; simpl; now rewrite ?Zplus_mod_idemp_l, ?Z.add_assoc. Qed.

Lemma shift_back c d a b a' b' : word q (S (S n)) d -> shift c a b = shift d a' b' -> d = shift c (a - a') (b - b').
Proof. intros D E. unfold Z.sub. now rewrite <- shift_twice, E, shift_twice, !Z.add_opp_diag_r, shift_0. Qed.

Lemma shift_injective v a b a' b' : word q (S (S n)) v -> shift v a b = shift v a' b' ->
  - q < a - a' < q -> - q < b - b' < q -> a = a' /\ b = b'.
Proof.
  intros (x & v' & -> & _ & (y & w & -> & _)%word_S)%word_S [= First Second] A B.
  apply mod_injective in First, Second; lia.
Qed.

Lemma shift_cross v a b a' b' : word q (S (S n)) v -> b = b' /\ - t <= a' - a <= t \/ a = a' /\ - t <= b' - b <= t ->
  cross q t (shift v a b) (shift v a' b').
Proof.
  intros (x & v' & -> & _ & (y & w & -> & _)%word_S)%word_S [[<- A] | [<- B]];
    [exists 0%nat, (a' - a) | exists 1%nat, (b' - b)]; unfold shift; simpl; repeat split; try lia;
    now rewrite Zplus_mod_idemp_l, <- Z.add_assoc, Zplus_minus.
Qed.

Lemma apart v a b a' b' : word q (S (S n)) v -> C (shift v a b) -> C (shift v a' b') ->
  - t <= a - a' <= t /\ - t <= b - b' <= t \/ a = a' /\ 0 <= b' - b <= 2 * t \/ b = b' /\ 0 <= a' - a <= 2 * t ->
  a = a' /\ b = b'.
Proof.
  intros V First Second Close. apply (shift_injective v); [easy | | lia ..].
  destruct Close as [Close | [Close | Close]];
    [apply (Corrects _ _ (shift v a' b)) | apply (Corrects _ _ (shift v a (b + t)))
    | apply (Corrects _ _ (shift v (a + t) b))];
    try easy; apply shift_cross; easy || lia.
Qed.

Definition square (c v : list Z) : Prop := exists a, 0 <= a < t + 1 /\ exists b, 0 <= b < t + 1 /\ shift c a b = v.

Lemma square_size c : C c -> has_size (square c) ((t + 1) ^ 2).
Proof.
  intros Cc%Code. pose proof (size_interval 0 (t + 1) ltac:(lia)) as Side.
  replace ((t + 1) ^ 2) with ((t + 1 - 0) * (t + 1 - 0)) by ring. apply (size_family _ _ _ _ Side).
  - intros a A. apply (size_image _ _ _ Side). intros b b' B B' E%shift_injective; easy || lia.
  - intros a a' v A A' (b & B & <-) (b' & B' & E%shift_injective); easy || lia.
Qed.

Lemma squares_apart c d v : C c -> C d -> square c v -> square d v -> c = d.
Proof.
  intros Cc Cd (a & A & b & B & <-) (a' & A' & b' & B' & E). symmetry in E. apply shift_back in E as ->; auto.
  destruct (apart c (a - a') (b - b') 0 0) as [-> ->]; rewrite ?shift_0; auto. lia.
Qed.

Lemma square_bound N : has_size C N -> N * (t + 1) ^ 2 < q ^ Z.of_nat (S (S n)).
Proof.
  intros Size. destruct (size_cases _ _ Size) as [-> | [c Cc]]; [apply Z.pow_pos_nonneg; lia |].
  pose proof (size_family _ _ _ _ Size square_size squares_apart) as Squares.
  pose proof (space_size q (S (S n)) ltac:(lia)) as Space. pose proof (Code c Cc) as Word.
  assert (Inside : forall v, (exists d, C d /\ square d v) -> word q (S (S n)) v).
  { intros v (d & Cd & a & _ & b & _ & <-). apply word_shift, Code, Cd. }
  apply Z.le_neq. split; [exact (size_le _ _ _ _ Squares Space Inside) |]. intros Equal. rewrite Equal in Squares.
  apply (no_tiling (fun a b => C (shift c a b)) t T).
  - now rewrite shift_0.
  - intros a b a' b' First Second A B. apply (apart c a b a' b'); auto.
  - intros a b First. split; [| intros d D]; intros Second; pose proof (apart c _ _ _ _ Word First Second); lia.
  - intros a b. destruct (size_full _ _ _ Squares Space Inside _ (word_shift c a b Word))
      as (d & Cd & i & I & j & J & E).
    exists i, j. symmetry in E. apply shift_back in E as <-; auto. repeat split; easy || lia.
Qed.
End Squares.

(** Linear codes *)

Lemma linear_bound m t n C N : 0 <= m -> 1 <= t -> 2 * t < 2 ^ m -> (2 <= n)%nat ->
  code (2 ^ m) n C -> linear (2 ^ m) n C -> cross_code (2 ^ m) t C -> has_size C N ->
  N * 2 ^ (Z.log2 ((t + 1) ^ 2) + 1) <= 2 ^ (Z.of_nat n * m).
Proof.
  intros M T Small Length Code Linear Corrects Size. destruct n as [| [| n]]; [lia .. |].
  pose proof (square_bound _ _ _ _ T Small Code Corrects N Size) as Bound.
  destruct (linear_size _ _ _ _ M Code Linear Size) as (e & E & ->).
  pose proof (Z.log2_nonneg ((t + 1) ^ 2)). rewrite <- Z.pow_mul_r in Bound by lia.
  apply Z.log2_lt_pow2 in Bound; [| pose proof (power_positive e E); nia].
  rewrite Z.mul_comm, Z.log2_mul_pow2 in Bound by nia. rewrite <- Z.pow_add_r by lia. apply Z.pow_le_mono_r; lia.
Qed.

Definition times (q j : Z) (c : list Z) : list Z := map (fun x => (j * x) mod q) c.

Lemma linear_multiples q n C c : code q n C -> linear q n C -> C c -> forall j, 0 <= j -> C (times q (- j) c).
Proof.
  intros Code [Zero Closed] Cc. apply natlike_ind.
  - rewrite <- (proj1 (Code c Cc)) in Zero. replace (times _ _ c) with (repeat 0 (length c)); [easy |].
    clear. induction c; simpl; now f_equal.
  - intros j _ IH. replace (times _ _ c) with (subtract q (times q (- j) c) c); [auto |].
    clear. induction c as [| x c IH]; [easy |]. cbn [times map subtract]. f_equal; [| exact IH].
    rewrite Zminus_mod_idemp_l. f_equal. ring.
Qed.

(* A codeword with an odd entry has 2^m multiples. *)
Lemma small_code_even m n C N c x : 0 <= m -> code (2 ^ m) n C -> linear (2 ^ m) n C -> has_size C N ->
  N < 2 ^ m -> C c -> In x c -> x = 2 * (x / 2).
Proof.
  intros M Code Linear Size Few Cc In. pose proof (power_positive m M) as Q.
  pose proof (Z.div_mod x 2). pose proof (Z.mod_pos_bound x 2).
  destruct (Z.eq_dec (x mod 2) 0); [lia |]. enough (2 ^ m - 0 <= N) by lia.
  eapply size_le;
    [apply (size_image (fun j => times (2 ^ m) (- j) c) _ _ (size_interval 0 (2 ^ m) ltac:(lia))) | exact Size |].
  - intros i j I J Same. pose proof (ext_in_map Same x In) as Entry. apply mod_equal in Entry; [| easy].
    replace (_ - _) with ((2 * (x / 2) + 1) * (j - i)) in Entry by (replace (2 * _ + 1) with x by lia; ring).
    apply cancel_odd, small_multiple in Entry; lia.
  - intros v (j & J & <-). now apply (linear_multiples _ n).
Qed.

(** Halving a code whose entries are all even *)

Definition double := map (Z.mul 2).

Lemma double_injective : forall v w, double v = double w -> v = w.
Proof.
  induction v as [| x v IH]; intros [| y w] E; try easy.
  f_equal; [apply (f_equal (hd 0)) in E; cbn [double map hd] in E; lia | exact (IH w (f_equal (@tl Z) E))].
Qed.

Lemma double_subtract q : forall v w, double (subtract q v w) = subtract (2 * q) (double v) (double w).
Proof.
  induction v as [| x v IH]; intros [| y w]; try easy. cbn [double map subtract]. f_equal; [| apply IH].
  now rewrite <- Z.mul_sub_distr_l, Zmult_mod_distr_l.
Qed.

Lemma double_add_at q a : forall v i, double (add_at q v i a) = add_at (2 * q) (double v) i (2 * a).
Proof.
  induction v as [| x v IH]; intros [| i]; try easy; cbn [double map add_at]; f_equal; [| apply IH].
  now rewrite <- Z.mul_add_distr_l, Zmult_mod_distr_l.
Qed.

Lemma halve q t n C N : code (2 * q) n C -> linear (2 * q) n C -> cross_code (2 * q) t C -> has_size C N ->
  (forall c x, C c -> In x c -> x = 2 * (x / 2)) ->
  let D v := C (double v) in code q n D /\ linear q n D /\ cross_code q (t / 2) D /\ has_size D N.
Proof.
  intros Code [Zero Closed] Corrects Size Even D. unfold D. split; [| split; [split | split]].
  - intros v [Length Entries]%Code. unfold double in *. rewrite map_length in Length. split; [easy |].
    rewrite Forall_map in Entries. revert Entries. apply Forall_impl. lia.
  - replace (double _) with (repeat 0 n); [easy |]. clear. induction n; simpl; now f_equal.
  - intros v w V W. rewrite double_subtract. auto.
  - assert (Cross : forall c v, cross q (t / 2) c v -> cross (2 * q) t (double c) (double v)).
    { intros c v (i & a & I & A & ->). exists i, (2 * a). pose proof (Z.mul_div_le t 2).
      rewrite double_add_at. unfold double. rewrite map_length. repeat split; lia. }
    intros c d v Cc Cd InC InD. apply double_injective, (Corrects _ _ (double v)); auto.
  - set (half := map (fun x => x / 2)). assert (Back : forall c, C c -> double (half c) = c).
    { intros c Cc. unfold double, half. rewrite map_map. rewrite <- map_id. apply map_ext_in. symmetry. eauto. }
    eapply size_ext; [apply (size_image half _ _ Size) | | easy].
    + intros c d Cc Cd E. now rewrite <- (Back c), E, Back.
    + intros v. split; [intros (c & Cc & <-); now rewrite Back |].
      intros V. exists (double v). auto using double_injective.
Qed.

Local Notation bits t := (Z.log2 ((t + 1) ^ 2) + 1).

(* If the one-row code does not fit, every code has under 2^m words, so it is twice a smaller one. *)
Lemma pair_bound : forall s, 0 <= s -> forall m t C N, 0 <= m -> 1 <= t -> 2 * t < 2 ^ m ->
  (forall s', 0 <= s' < s -> m < s' + bits (t / 2 ^ s')) ->
  code (2 ^ m) 2 C -> linear (2 ^ m) 2 C -> cross_code (2 ^ m) t C -> has_size C N ->
  N * 2 ^ (2 * s + bits (t / 2 ^ s)) <= 2 ^ (2 * m).
Proof.
  refine (natlike_ind _ _ _).
  { intros m t C N M T Small _. rewrite Z.div_1_r. now apply (linear_bound m t 2). }
  intros s S IH m t C N M T Small Unfit Code Linear Corrects Size.
  pose proof (linear_bound m t 2 C N M T Small (le_n 2) Code Linear Corrects Size) as Bound.
  change (Z.of_nat 2) with 2 in Bound.
  assert (Two : 1 < m) by (apply (Z.pow_lt_mono_r_iff 2); lia).
  destruct (Z.eq_dec t 1) as [-> | Large].
  { assert (s = 0) as ->; [| exact Bound]. specialize (Unfit 1). change (1 + bits (1 / 2 ^ 1)) with 2 in Unfit. lia. }
  assert (Few : N < 2 ^ m).
  { specialize (Unfit 0 ltac:(lia)). rewrite Z.div_1_r in Unfit.
    pose proof (Z.pow_lt_mono_r 2 m (bits t) ltac:(lia) ltac:(lia) Unfit) as Wider.
    rewrite (Z.mul_comm 2), Z.pow_mul_r in Bound by lia. clear - Bound Wider Small T. nia. }
  pose proof (fun c x => small_code_even m 2 C N c x M Code Linear Size Few) as Even.
  assert (Half : 2 ^ m = 2 * 2 ^ (m - 1)) by (rewrite <- Z.pow_succ_r; f_equal; lia).
  assert (Quarter : 2 ^ (m - 1) = 2 * 2 ^ (m - 2)) by (rewrite <- Z.pow_succ_r; f_equal; lia).
  assert (Halved : forall e, 0 <= e -> t / 2 ^ Z.succ e = t / 2 / 2 ^ e).
  { intros e E. pose proof (power_positive e E). now rewrite Z.pow_succ_r, Z.div_div. }
  rewrite Half in Code, Linear, Corrects.
  destruct (halve _ _ _ _ _ Code Linear Corrects Size Even) as (Code' & Linear' & Corrects' & Size').
  pose proof (Z.div_mod t 2). pose proof (Z.mod_pos_bound t 2).
  apply (IH (m - 1) (t / 2)) in Size'; try easy; [| lia .. |].
  - rewrite Halved by easy. pose proof (Z.log2_nonneg ((t / 2 / 2 ^ s + 1) ^ 2)).
    set (r := bits (t / 2 / 2 ^ s)) in *. replace (2 * Z.succ s + r) with (2 + (2 * s + r)) by lia.
    replace (2 * m) with (2 + 2 * (m - 1)) by ring. rewrite !(Z.pow_add_r 2 2) by lia. lia.
  - intros e E. specialize (Unfit (Z.succ e)). rewrite Halved in Unfit; lia.
Qed.

Lemma last_scale_fits m t : 1 <= t -> 2 * t < 2 ^ m -> Z.log2 t + 1 + bits (t / 2 ^ (Z.log2 t + 1)) <= m.
Proof.
  intros T Small. rewrite Z.div_small by (split; [| apply Z.log2_spec]; lia).
  apply Z.log2_lt_pow2 in Small; [| lia]. rewrite Z.log2_double in Small by lia. change (bits 0) with 1. lia.
Qed.
