(* The span of G. To be in it is decidable, so it is enough that no codeword is outside it. *)

Lemma span_congruent q G : forall v w, congruent q v w -> in_span q G v -> in_span q G w.
Proof.
  induction G as [| g G IH]; intros v w C S.
  - induction C as [| a b v w [c E] _ Rest]; constructor; apply Forall_cons_iff in S as [[d D] S].
    + exists (d - c). lia.
    + exact (Rest S).
  - destruct S as [x S]. exists x. revert S. apply IH, congruent_less; [exact C | exists 0; ring].
Qed.

Lemma span_decidable q G : 0 < q -> forall v, in_span q G v \/ ~ in_span q G v.
Proof.
  intros Q. induction G as [| g G IH]; intros v.
  - destruct (Forall_dec _ (Zdivide_dec q) v); auto.
  - assert (Below : forall n, 0 <= n -> in_span q (g :: G) v \/
      forall x, 0 <= x < n -> ~ in_span q G (less_multiple v x g)).
    { apply natlike_ind; [right; intros; lia |]. intros n _ [S | N]; [now left |].
      destruct (IH (less_multiple v n g)) as [S | Last]; [left; now exists n | right].
      intros x X. destruct (Z.eq_dec x n) as [-> |]; [exact Last | apply N; lia]. }
    destruct (Below q) as [S | N]; [lia | now left | right]. intros [x S].
    apply (N (x mod q)); [now apply Z.mod_pos_bound |]. revert S.
    apply span_congruent, congruent_less; [apply congruent_refl |].
    exists (x / q). pose proof (Z.div_mod x q). lia.
Qed.

Fixpoint less_rows (v xs : list Z) (G : list (list Z)) : list Z :=
  match G with [] => v | g :: G => less_rows (less_multiple v (hd 0 xs) g) (tl xs) G end.

Lemma combination {q G v} : ~ in_span q G v -> forall xs,
  each (less_rows v xs G) (fun a => ~ (q | a) -> False) -> False.
Proof.
  intros Outside xs E. apply Outside. clear Outside. apply (each_stable _ (fun _ => q) (fun a => a)) in E.
  revert v xs E. induction G as [| g G IH]; intros v xs E; [exact E |]. exists (hd 0 xs). exact (IH _ _ E).
Qed.

Lemma spans_by_words {m n H G} : 0 <= m - 1 ->
  each G (fun g => each H (fun row => ~ (2 ^ m | dot row g) -> False)) ->
  (forall v, length v = n -> ~ in_span (2 ^ m) G v -> given H (fun row => (2 ^ m | dot row v)) False) ->
  spans (2 ^ m) n H G.
Proof.
  intros M Rows Words. split.
  - apply Forall_fold_right in Rows. revert Rows. apply Forall_impl. intros g. apply each_stable.
  - intros v L Checks. assert (Q : 0 < 2 ^ m) by (apply Z.pow_pos_nonneg; clear - M; lia).
    destruct (span_decidable _ G Q v) as [S | N]; [exact S |]. destruct (given_all (Words v L N) Checks).
Qed.

Ltac open_span := cbv [given each fold_right dot less_rows less_multiple hd tl].
