(* Counting a code of any length whose first columns generate the others. *)

Lemma below_shift q g c : 0 < q -> (forall x y, (q | x - y) -> g x = g y) ->
  sum_below (Z.to_nat q) (fun x => g (x + c)) = sum_below (Z.to_nat q) g.
Proof.
  intros Q Period.
  assert (Step : forall d n, sum_below n (fun x => g (x + Z.succ d)) + g d
    = sum_below n (fun x => g (x + d)) + g (Z.of_nat n + d)).
  { intros d. induction n as [| n IH]; [reflexivity |]. cbn [sum_below].
    replace (Z.of_nat (S n) + d) with (Z.of_nat n + Z.succ d) by lia. lia. }
  revert c. apply Z.bi_induction; [now intros ? ? -> | apply below_ext; intros; f_equal; ring |].
  intros d. specialize (Step d (Z.to_nat q)). rewrite (Period (_ + d) d) in Step by (exists 1; lia). lia.
Qed.

Lemma words_shift q n : 0 < q -> forall f c, length c = n -> (forall v w, congruent q v w -> f v = f w) ->
  sum_over_words q n (fun v => f (less_multiple v 1 c)) = sum_over_words q n f.
Proof.
  intros Q. induction n as [| n IH]; intros f [| a c] L Period; try easy. cbn [sum_over_words less_multiple].
  rewrite <- (IH (fun v => sum_below (Z.to_nat q) (fun x => f (x :: v))) c).
  - apply words_ext. intros v _. apply (below_shift q (fun x => f (x :: _)) (- (1 * a)) Q).
    intros x y D. apply Period. constructor; [exact D | apply congruent_refl].
  - now injection L.
  - intros v w C. apply below_ext. intros x. apply Period. constructor; [exists 0; ring | exact C].
Qed.

Lemma words_split q b a : forall f,
  sum_over_words q (a + b) f = sum_over_words q b (fun v => sum_over_words q a (fun u => f (u ++ v))).
Proof. induction a as [| a IH]; intros f; [reflexivity | exact (IH _)]. Qed.

Lemma words_constant q c n : 0 < q -> sum_over_words q n (fun _ => c) = q ^ Z.of_nat n * c.
Proof.
  intros Q. assert (Below : forall d l, sum_below l (fun _ => d) = Z.of_nat l * d).
  { induction l; cbn [sum_below]; lia. }
  revert c. induction n as [| n IH]; intros c; cbn [sum_over_words]; [lia |].
  rewrite IH, Below, Nat2Z.inj_succ, Z.pow_succ_r, Z2Nat.id; lia.
Qed.

Lemma dot_less r x : forall v g, length v = length g -> dot r (less_multiple v x g) = dot r v - x * dot r g.
Proof.
  induction r as [| y r IH]; intros [| a v] [| b g] L; try discriminate L; cbn [dot less_multiple]; try ring.
  rewrite IH by now injection L. ring.
Qed.

Lemma length_less x v : forall g, length (less_multiple v x g) = length v.
Proof. induction v as [| a v IH]; intros [| b g]; simpl; congruence. Qed.

Lemma dot_app s v r : forall u, length r = length u -> dot (r ++ s) (u ++ v) = dot r u + dot s v.
Proof.
  induction r as [| y r IH]; intros [| a u] L; try discriminate L; [reflexivity |].
  cbn [dot app]. rewrite IH by now injection L. ring.
Qed.

Lemma dot_congruent q v w : congruent q v w -> forall r, (q | dot r v - dot r w).
Proof.
  induction 1 as [| a b v w [c C] _ IH]; intros [| y r]; try (now exists 0).
  destruct (IH r) as [d D]. exists (y * c + d). apply (f_equal (Z.mul y)) in C. cbn [dot]. lia.
Qed.

Lemma same_tests {A} q (f g : A -> list Z) u v l : 0 < q -> (forall h, In h l -> (q | dot (f h) u - dot (g h) v)) ->
  forallb (fun row => dot row u mod q =? 0) (map f l) = forallb (fun row => dot row v mod q =? 0) (map g l).
Proof.
  intros Q. induction l as [| h l IH]; intros D; [reflexivity |]. cbn [map forallb].
  rewrite IH by auto with datatypes. destruct (D h (or_introl eq_refl)) as [c C].
  replace (dot (f h) u) with (dot (g h) v + c * q) by lia. now rewrite Z.mod_add by lia.
Qed.

(* The first w symbols can make up for any later ones. *)
Lemma make_up q w H (c : Z -> list Z) : (forall i, length (c i) = w) -> forall later v,
  (forall i h, In i later -> In h H -> (q | h (Z.of_nat i) - dot (first_entries w h) (c (Z.of_nat i)))) ->
  exists d, length d = w /\ forall h, In h H ->
    (q | dot (map (fun i => h (Z.of_nat i)) later) v + dot (first_entries w h) d).
Proof.
  intros L. assert (None : exists d, length d = w /\ forall h, In h H -> (q | dot (first_entries w h) d)).
  { exists (less_multiple (c 0) 1 (c 0)). rewrite length_less. split; [apply L |].
    intros h _. rewrite dot_less by reflexivity. exists 0. ring. }
  induction later as [| i later IH]; intros [| x v] D; try exact None.
  destruct (IH v) as (d & Ld & E); [auto with datatypes |].
  exists (less_multiple d x (c (Z.of_nat i))). rewrite length_less. split; [exact Ld |]. intros h I.
  rewrite dot_less by now rewrite L. destruct (E h I) as [a A], (D i h (or_introl eq_refl) I) as [b B].
  exists (a + x * b). apply (f_equal (Z.mul x)) in B. cbn [map dot]. lia.
Qed.

Lemma count_columns {m n H size} w (c : Z -> list Z) :
  size = code_size (2 ^ m) (Z.to_nat n) (first_columns (Z.to_nat n) H) -> 0 <= m - 1 ->
  (forall i, length (c i) = w) -> (~ Z.of_nat w <= n -> False) ->
  (forall i, Z.of_nat w <= i -> i + 1 <= n ->
    each H (fun h => ~ (2 ^ m | h i - dot (first_entries w h) (c i)) -> False)) ->
  (forall part, part = code_size (2 ^ m) w (first_columns w H) ->
    size = 2 ^ (m * (n - Z.of_nat w)) * part -> False) -> False.
Proof.
  intros -> M L Short Reached Done. apply Short. intros W. apply (Done _ eq_refl). clear Short Done.
  assert (Q : 0 < 2 ^ m) by (apply Z.pow_pos_nonneg; clear - M; lia).
  set (b := (Z.to_nat n - w)%nat). replace (Z.to_nat n) with (w + b)%nat by (clear - W; lia).
  replace (n - Z.of_nat w) with (Z.of_nat b) by (clear - W; lia).
  rewrite Z.pow_mul_r, <- words_constant by (exact Q || clear - M; lia).
  unfold code_size at 1. rewrite words_split. apply words_ext. intros v _.
  destruct (make_up (2 ^ m) w H c L (seq w b) v) as (d & Ld & D).
  { intros i h I. apply in_seq in I. revert h. apply Forall_forall, each_stable, Reached; clear - I W; lia. }
  unfold code_size. symmetry. rewrite <- (words_shift _ w Q _ d Ld).
  - apply words_ext. intros u Lu. apply (f_equal indicator), same_tests; [exact Q |]. intros h I.
    unfold first_entries at 2. rewrite seq_app, map_app, dot_app by now rewrite map_length, seq_length.
    rewrite dot_less by congruence. destruct (D h I) as [a A]. exists (- a). unfold first_entries in *.
    cbn [Nat.add]. clear - A. lia.
  - intros u u' C. apply (f_equal indicator), same_tests; [exact Q |]. intros h _. now apply dot_congruent.
Qed.

Ltac open_first :=
  cbv [each fold_right dot first_columns first_entries map seq Z.of_nat Pos.of_succ_nat Pos.succ].
