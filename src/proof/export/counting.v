(* Counting the solutions of a triangular system. *)

Lemma below_ext n f g : (forall x, f x = g x) -> sum_below n f = sum_below n g.
Proof. intros E. induction n; simpl; congruence. Qed.

Lemma below_scale n c f : sum_below n (fun x => c * f x) = c * sum_below n f.
Proof. induction n as [| n IH]; cbn [sum_below]; [| rewrite IH]; ring. Qed.

Lemma below_swap n l (f : Z -> Z -> Z) :
  sum_below n (fun x => sum_below l (f x)) = sum_below l (fun y => sum_below n (fun x => f x y)).
Proof.
  induction n as [| n IH]; cbn [sum_below]; [| rewrite IH; clear IH];
  induction l; cbn [sum_below]; lia.
Qed.

Lemma words_ext q n : forall f g, (forall v, length v = n -> f v = g v) ->
  sum_over_words q n f = sum_over_words q n g.
Proof.
  induction n as [| n IH]; intros f g E; [now apply E |].
  apply IH. intros v L. apply below_ext. intros x. apply E. simpl. congruence.
Qed.

Lemma words_scale q n c : forall f, sum_over_words q n (fun v => c * f v) = c * sum_over_words q n f.
Proof.
  induction n as [| n IH]; intros f; [reflexivity |]. cbn [sum_over_words].
  rewrite <- IH. apply words_ext. intros. apply below_scale.
Qed.

(* Exchanges the symbols at the places d and d + 1. *)
Fixpoint exchange (d : nat) (v : list Z) : list Z :=
  match d, v with
  | O, x :: y :: v => y :: x :: v
  | S d, x :: v => x :: exchange d v
  | _, _ => v
  end.

Fixpoint permute (places : list nat) (v : list Z) : list Z :=
  match places with [] => v | d :: places => permute places (exchange d v) end.

Lemma words_exchange q d : forall n f, sum_over_words q n (fun v => f (exchange d v)) = sum_over_words q n f.
Proof.
  induction d as [| d IH]; intros [| n] f; try reflexivity.
  - destruct n; [reflexivity |]. cbn [sum_over_words exchange]. apply words_ext. intros. apply below_swap.
  - exact (IH n (fun v => sum_below (Z.to_nat q) (fun x => f (x :: v)))).
Qed.

Lemma words_permute q n places : forall f, sum_over_words q n (fun v => f (permute places v)) = sum_over_words q n f.
Proof.
  induction places as [| d places IH]; intros f; [reflexivity |].
  rewrite <- (IH f). exact (words_exchange q d n (fun v => f (permute places v))).
Qed.

Definition indicator (b : bool) : Z := if b then 1 else 0.

Lemma multiples_below d r n : 0 < d ->
  sum_below n (fun x => indicator ((x + r) mod d =? 0)) = (Z.of_nat n + r - 1) / d - (r - 1) / d.
Proof.
  intros D. induction n as [| n IH]; [simpl; lia |]. cbn [sum_below]. rewrite IH.
  replace (Z.of_nat (S n) + r - 1) with (Z.of_nat n + r) by lia. generalize (Z.of_nat n + r). intros y.
  pose proof (Z.div_mod y d). pose proof (Z.mod_pos_bound y d D).
  destruct (Z.eqb_spec (y mod d) 0); cbn [indicator].
  - rewrite <- (Z.div_unique (y - 1) d (y / d - 1) (d - 1)); lia.
  - rewrite <- (Z.div_unique (y - 1) d (y / d) (y mod d - 1)); lia.
Qed.

Lemma mod_test d x : 0 < d -> (x mod d =? 0) = true <-> (d | x).
Proof. intros D. rewrite Z.eqb_eq. apply Z.mod_divide. lia. Qed.

Lemma solutions_below m e h s : 0 <= e <= m ->
  sum_below (Z.to_nat (2 ^ m)) (fun x => indicator (((2 * h + 1) * x + s) mod 2 ^ e =? 0)) = 2 ^ (m - e).
Proof.
  intros [E M]. destruct (odd_inverse h e E) as (i & j & I).
  assert (D : 0 < 2 ^ e) by (apply Z.pow_pos_nonneg; lia).
  rewrite (below_ext _ _ (fun x => indicator ((x + i * s) mod 2 ^ e =? 0))).
  - rewrite multiples_below, Z2Nat.id by (exact D || now apply Z.pow_nonneg).
    replace (2 ^ m + i * s - 1) with (i * s - 1 + 2 ^ (m - e) * 2 ^ e).
    + rewrite Z.div_add; lia.
    + rewrite <- Z.pow_add_r, Z.sub_add by lia. ring.
  - intros x. f_equal. apply Bool.eq_iff_eq_true. rewrite !mod_test by exact D.
    revert I. generalize (2 ^ e) (2 * h + 1). intros d u I. split; intros [c C].
    + exists (i * c + j * x). apply (f_equal (Z.mul i)) in C. apply (f_equal (Z.mul x)) in I. lia.
    + exists (u * c + j * s). apply (f_equal (Z.mul u)) in C. apply (f_equal (Z.mul s)) in I. lia.
Qed.

(* The row (e, h, later) says that 2^e divides (2h + 1) x + later . (the symbols after x). *)
Fixpoint congruences (T : list (Z * Z * list Z)) (v : list Z) : list (Z * Z) :=
  match T, v with
  | (e, h, later) :: T, x :: v => (e, (2 * h + 1) * x + dot later v) :: congruences T v
  | _, _ => []
  end.

Fixpoint freedom (m : Z) (T : list (Z * Z * list Z)) : Z :=
  match T with [] => 0 | (e, _, _) :: T => m - e + freedom m T end.

Fixpoint limits (m : Z) (T : list (Z * Z * list Z)) : Prop :=
  match T with [] => True | (e, _, _) :: T => (~ 0 <= e -> False) /\ (~ e <= m -> False) /\ limits m T end.

Definition solves T v : bool := forallb (fun c => snd c mod 2 ^ fst c =? 0) (congruences T v).

Lemma triangular m T : limits m T -> 0 <= freedom m T /\
  sum_over_words (2 ^ m) (length T) (fun v => indicator (solves T v)) = 2 ^ freedom m T.
Proof.
  induction T as [| [[e h] later] T IH]; [easy |]. intros (A & B & L).
  assert (E : 0 <= e <= m) by (clear IH; lia). destruct (IH L) as [F S].
  cbn [freedom length sum_over_words]. split; [lia |].
  rewrite Z.pow_add_r, <- S, <- words_scale by lia. apply words_ext. intros v _.
  rewrite <- (solutions_below m e h (dot later v) E), Z.mul_comm, <- below_scale.
  apply below_ext. intros x. unfold solves. cbn [congruences forallb fst snd].
  now destruct (_ =? 0), (forallb _ _).
Qed.

Lemma solves_iff m T : limits m T -> forall v,
  solves T v = true <-> Forall (fun c => (2 ^ fst c | snd c)) (congruences T v).
Proof.
  unfold solves. induction T as [| [[e h] later] T IH]; [now repeat constructor |].
  intros (A & _ & L) [| x v]; [now repeat constructor |].
  cbn [congruences forallb]. rewrite Bool.andb_true_iff, Forall_cons_iff, (IH L), mod_test; [easy |].
  apply Z.pow_pos_nonneg; cbn [fst]; clear IH; lia.
Qed.

Lemma count {m n H size} places T : size = code_size (2 ^ m) n H -> 0 <= m - 1 -> length T = n ->
  limits m T ->
  (forall v, length v = n -> given H (fun row => (2 ^ m | dot row (permute places v)))
    (each (congruences T v) (fun c => ~ (2 ^ fst c | snd c) -> False))) ->
  (forall v, length v = n -> given (congruences T v) (fun c => (2 ^ fst c | snd c))
    (each H (fun row => ~ (2 ^ m | dot row (permute places v)) -> False))) ->
  (size = 2 ^ freedom m T -> False) -> False.
Proof.
  intros -> M <- L Forth Back Done. apply Done. rewrite <- (proj2 (triangular m T L)).
  assert (Q : 0 < 2 ^ m) by (apply Z.pow_pos_nonneg; clear - M; lia).
  unfold code_size. rewrite <- (words_permute _ _ places). apply words_ext. intros v V.
  apply (f_equal indicator), Bool.eq_iff_eq_true. rewrite (solves_iff m T L), forallb_forall, <- Forall_forall.
  split; intros F.
  - apply each_stable, (given_all (Forth v V)). revert F. apply Forall_impl. intros row. apply mod_test, Q.
  - generalize (each_stable _ _ _ (given_all (Back v V) F)). apply Forall_impl. intros row. apply mod_test, Q.
Qed.

Ltac open_system := cbv [given each fold_right congruences dot permute exchange fst snd limits freedom].
