(* Syndromes, and how the export's definitions agree with those for arbitrary sets of words. *)

From Crosscode Require Import definitions sizes words.

(* a times column i of H *)
Definition multiple (q : Z) (H : list (list Z)) (i : nat) (a : Z) : list Z :=
  map (fun row => (a * nth i row 0) mod q) H.

Lemma dot_add_at q a : forall v row i, (i < length v)%nat ->
  dot row (add_at q v i a) mod q = (dot row v + a * nth i row 0) mod q.
Proof.
  induction v as [| x v IH]; intros [| h row] [| i] I; simpl in *; try lia; try (f_equal; ring).
  - rewrite <- Zplus_mod_idemp_l, Zmult_mod_idemp_r, Zplus_mod_idemp_l. f_equal. ring.
  - rewrite <- Zplus_mod_idemp_r, IH, Zplus_mod_idemp_r by lia. f_equal. ring.
Qed.

Lemma syndrome_of_error q n H c i a : codeword q n H c -> (i < n)%nat ->
  syndrome q H (add_at q c i a) = multiple q H i a.
Proof.
  intros [[<- _] Zero] I. apply map_ext_in. intros row In.
  now rewrite dot_add_at, <- Zplus_mod_idemp_l, (ext_in_map Zero row In).
Qed.

Lemma remove_error q n H r i a : word q n r -> (i < n)%nat -> syndrome q H r = multiple q H i a ->
  codeword q n H (add_at q r i (- a)).
Proof.
  intros R I Same. split; [now apply word_add_at |]. apply map_ext_in. intros row In.
  rewrite dot_add_at, <- Zplus_mod_idemp_l, (ext_in_map Same row In), Zplus_mod_idemp_l by now rewrite (proj1 R).
  now rewrite Z.mul_opp_l, Z.add_opp_diag_r.
Qed.

Lemma codeword_zero q n H : 0 < q -> codeword q n H (repeat 0 n).
Proof.
  intros Q. split; [now apply word_zero |]. apply map_ext. intros row.
  enough (dot row (repeat 0 n) = 0) as -> by easy.
  revert row. induction n as [| n IH]; intros [| h row]; simpl; rewrite ?IH; ring.
Qed.

Lemma dot_subtract q : forall v w row, length v = length w ->
  dot row (subtract q v w) mod q = (dot row v - dot row w) mod q.
Proof.
  induction v as [| x v IH]; intros [| y w] [| h row] Length; simpl; try easy. injection Length as Length.
  rewrite Zplus_mod, Zmult_mod_idemp_r, IH, <- Zplus_mod by easy. f_equal. ring.
Qed.

Lemma codewords_linear q n H : 0 < q -> code q n (codeword q n H) /\ linear q n (codeword q n H).
Proof.
  intros Q. split; [now intros c [] | split; [now apply codeword_zero |]].
  intros c d [C ZeroC] [D ZeroD]. split; [now apply word_subtract |]. apply map_ext_in. intros row In.
  rewrite dot_subtract, Zminus_mod, (ext_in_map ZeroC row In), (ext_in_map ZeroD row In); [easy |].
  now rewrite (proj1 C), (proj1 D).
Qed.

(** corrects *)

Lemma same_multiple q H i j a b : 0 < q ->
  Forall (fun h => (q | a * h (Z.of_nat i) - b * h (Z.of_nat j))) (map entry H) <->
  multiple q H i a = multiple q H j b.
Proof.
  intros Q. unfold multiple, entry. rewrite Forall_map, Forall_forall, map_ext_in_iff, !Nat2Z.id.
  split; intros Each row In; apply mod_equal; auto.
Qed.

Lemma same_error q n : forall v, word q n v -> forall i j a b, (i < n)%nat -> (j < n)%nat ->
  - q < a < q -> - q < b < q -> - q < a - b < q ->
  add_at q v i a = add_at q v j b -> a = b /\ (a = 0 \/ i = j).
Proof.
  revert n. refine (word_induction q _ _ _); [lia |].
  assert (Still : forall x e, 0 <= x < q -> - q < e < q -> (x + e) mod q = x -> e = 0).
  { intros x e X E Same. rewrite <- (Z.mod_small x q X) in Same at 2. apply mod_injective in Same; lia. }
  intros n x v X V IH [| i] [| j] a b I J A B AB; simpl.
  - intros [= Head%mod_injective]; lia.
  - intros [= Head%Still Tail]; try easy. rewrite <- (add_at_0 q n v V j) in Tail at 1. apply IH in Tail; lia.
  - intros [= Head Tail]. apply eq_sym, Still in Head; try easy.
    rewrite <- (add_at_0 q n v V i) in Tail at 2. apply IH in Tail; lia.
  - intros [= Tail%IH]; lia.
Qed.

Lemma corrects_cross_code q n H t : 0 < q -> 2 * t < q ->
  corrects q (Z.of_nat n) (map entry H) t <-> cross_code q t (codeword q n H).
Proof.
  intros Q Small. split.
  - intros Corrects c d v C D (i & a & I & A & ->) (j & b & J & B & Same).
    pose proof (proj1 C) as WordC. pose proof (proj1 D) as WordD.
    rewrite (proj1 WordC) in I. rewrite (proj1 WordD) in J.
    assert (Syndromes := f_equal (syndrome q H) Same). rewrite !(syndrome_of_error q n) in Syndromes by easy.
    apply same_multiple, Corrects in Syndromes as [<- [-> | <-%Nat2Z.inj]]; try lia.
    + now rewrite !(add_at_0 q n) in Same.
    + rewrite <- (add_at_undo q n c i a (- a)), Same, (add_at_undo q n) by (easy || ring). easy.
  - intros Apart i j a b I J A B. rewrite <- (Z2Nat.id i), <- (Z2Nat.id j), same_multiple by lia.
    assert (I' : (Z.to_nat i < n)%nat) by lia. assert (J' : (Z.to_nat j < n)%nat) by lia.
    revert I' J'. generalize (Z.to_nat i) (Z.to_nat j). clear i j I J. intros i j I J Same.
    pose proof (codeword_zero q n H Q) as Zero. pose proof (proj1 Zero) as Word. set (o := repeat 0 n) in *.
    rewrite <- (syndrome_of_error q n H o) in Same by easy.
    pose proof (word_add_at q n a o Word i) as Received. apply (remove_error q n) in Same; try easy.
    enough (Errors : add_at q o i a = add_at q o j b) by (apply (same_error q n) in Errors; easy || lia).
    assert (Back := add_at_undo q n _ j (- b) b Received ltac:(ring)).
    rewrite (Apart _ o (add_at q o i a) Same Zero) in Back; [easy | exists j, b | exists i, a].
    + now rewrite (proj1 (proj1 Same)).
    + now rewrite (proj1 Word).
Qed.

(** code_size *)

Lemma size_sum_below (F : Z -> list Z -> Prop) f : (forall x, has_size (F x) (f x)) -> forall k,
  has_size (fun v => exists x w, 0 <= x < Z.of_nat k /\ F x w /\ x :: w = v) (sum_below k f).
Proof.
  intros Each. induction k as [| k IH].
  - apply size_none. intros v (x & w & X & _). lia.
  - eapply size_ext;
      [apply (size_union _ _ _ _ IH (size_image (cons (Z.of_nat k)) _ _ (Each (Z.of_nat k)) ltac:(congruence))) | | easy].
    + intros v (x & w & X & _ & <-) (w' & _ & [= ? _]). lia.
    + intros v. split.
      * intros [(x & w & X & In) | (w & In)]; [exists x, w | exists (Z.of_nat k), w]; split; easy || lia.
      * intros (x & w & X & In). destruct (Z.eq_dec x (Z.of_nat k)) as [-> |]; [right; eauto | left].
        exists x, w. split; [lia | easy].
Qed.

Lemma sum_over_words_add q n : forall f g h, (forall v, h v = f v + g v) ->
  sum_over_words q n h = sum_over_words q n f + sum_over_words q n g.
Proof.
  induction n as [| n IH]; intros f g h E; [apply E | apply IH]. intros v.
  induction (Z.to_nat q); cbn [sum_below]; rewrite ?E; lia.
Qed.

Lemma sum_over_words_swap q n (f : Z -> list Z -> Z) k :
  sum_over_words q n (fun v => sum_below k (fun x => f x v)) = sum_below k (fun x => sum_over_words q n (f x)).
Proof.
  induction k as [| k IH]; cbn [sum_below].
  - pose proof (sum_over_words_add q n (fun _ => 0) (fun _ => 0) (fun _ => 0) (fun _ => eq_refl)). lia.
  - rewrite <- IH. now apply sum_over_words_add.
Qed.

Lemma size_sum q n : 0 < q -> forall test : list Z -> bool,
  has_size (fun v => word q n v /\ test v = true) (sum_over_words q n (fun v => if test v then 1 else 0)).
Proof.
  intros Q. induction n as [| n IH]; intros test; cbn [sum_over_words].
  - exists (filter test [[]]). split; [apply NoDup_filter; repeat constructor; easy |].
    split; [| simpl; now destruct (test [])]. intros v. rewrite filter_In. apply and_iff_compat_r.
    split; [intros [<- | []]; apply word_nil | intros ->%word_0; now left].
  - rewrite sum_over_words_swap.
    eapply size_ext; [apply (size_sum_below _ _ (fun x => IH (fun v => test (x :: v))) (Z.to_nat q)) | | easy].
    intros v. rewrite Z2Nat.id by lia. split.
    + intros (x & w & X & (W & Passes) & <-). now rewrite word_cons.
    + intros [(x & w & -> & X & W)%word_S Passes]. now exists x, w.
Qed.

Lemma codewords_size q n H : 0 < q -> has_size (codeword q n H) (code_size q n H).
Proof.
  intros Q. eapply size_ext; [apply (size_sum q n Q) | | reflexivity]. intros v. apply and_iff_compat_l.
  unfold syndrome. rewrite forallb_forall, map_ext_in_iff. split; intros Each row In; apply Z.eqb_eq; auto.
Qed.
