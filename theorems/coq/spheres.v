(* Cross spheres: their words, their volume, and when two of them meet. *)

From Crosscode Require Import definitions sizes words.

Section Spheres.
Variables q t : Z.
Hypothesis Q : 0 < q.
Hypothesis T : 0 <= t.

Lemma differences_self v : differences q v v = [].
Proof. induction v; simpl; now rewrite ?Z.eqb_refl. Qed.

Lemma differences_nil n : forall v, word q n v -> forall w, word q n w -> differences q v w = [] -> v = w.
Proof.
  revert n. refine (word_induction q _ _ _); [now intros w ->%word_0 |].
  intros n x v X V IH w' (y & w & -> & Y & W)%word_S. simpl.
  destruct (Z.eqb_spec x y); [| easy]. intros E. f_equal; auto.
Qed.

Lemma differences_symmetric : forall v w, differences q v w = differences q w v.
Proof.
  induction v as [| x v IH]; intros [| y w]; simpl; try easy.
  now rewrite IH, Z.eqb_sym, magnitude_symmetric.
Qed.

(* The differences between a sphere's centre and one of its words. *)
Definition near (ds : list Z) : Prop := match ds with [] => True | [d] => d <= t | _ => False end.

Lemma sphere_near n c v : sphere q n t c v <-> word q n v /\ near (differences q v c).
Proof.
  unfold sphere, cross_distance. apply and_iff_compat_l.
  destruct (differences q v c) as [| d []]; simpl; split; eauto; try easy; now intros (e & [= <-] & ?).
Qed.

Lemma sphere_centre n c : word q n c -> sphere q n t c c.
Proof. now rewrite sphere_near, differences_self. Qed.

Lemma sphere_cons n x c y v : word q n c -> 0 <= x < q ->
  sphere q (S n) t (x :: c) (y :: v) <->
  y = x /\ sphere q n t c v \/ (0 <= y < q /\ y <> x /\ magnitude q (y - x) <= t) /\ v = c.
Proof.
  intros C X. rewrite !sphere_near, word_cons. simpl. destruct (Z.eqb_spec y x) as [-> | Other]; [tauto |].
  split.
  - intros ((Y & V) & Near). right. simpl in Near. destruct (differences q v c) eqn:E; [| easy].
    now apply (differences_nil n) in E.
  - intros [[] | (Y & ->)]; [easy |]. now rewrite differences_self.
Qed.

Lemma cross_sphere n : forall c, word q n c -> forall v, cross q t c v -> sphere q n t c v.
Proof.
  revert n. refine (word_induction q _ _ _); [now intros v (i & a & I & _) |].
  intros n x c X C IH v ([| i] & a & I & A & ->); simpl in *; apply sphere_cons; auto.
  - pose proof (Z.mod_pos_bound (x + a) q Q).
    destruct (Z.eq_dec ((x + a) mod q) x); [left; auto using sphere_centre | right].
    rewrite magnitude_step by easy. eauto 6.
  - left. split; [easy |]. apply IH. exists i, a. repeat split; lia.
Qed.

Lemma sphere_cross_or_centre n : forall c, word q n c -> forall v, sphere q n t c v -> v = c \/ cross q t c v.
Proof.
  revert n. refine (word_induction q _ _ _); [intros v [->%word_0 _]; now left |].
  intros n x c X C IH v' In. destruct (word_S _ _ _ (proj1 In)) as (y & v & -> & Y & V).
  apply sphere_cons in In as [[-> In] | ((_ & _ & Step) & ->)]; auto.
  - destruct (IH v In) as [-> | (i & a & I & A & ->)]; [now left | right].
    exists (S i), a. simpl. repeat split; lia.
  - apply magnitude_step in Step as (a & A & ->); [right | easy]. exists O, a. simpl. repeat split; lia.
Qed.

Lemma sphere_cross n c v : (1 <= n)%nat -> word q n c -> sphere q n t c v <-> cross q t c v.
Proof.
  intros N C. split; [| now apply cross_sphere]. intros [-> | In]%sphere_cross_or_centre; try easy.
  exists O, 0. rewrite (add_at_0 q n), (proj1 C) by easy. repeat split; lia.
Qed.

Lemma add_at_mod a : forall v i, add_at q v i (a mod q) = add_at q v i a.
Proof. induction v as [| x v IH]; intros [| i]; simpl; now rewrite ?IH, ?Zplus_mod_idemp_r. Qed.

(* The value of an error may as well be a residue. *)
Lemma cross_residue n c v : word q n c ->
  cross q t c v <-> exists i a, (i < n)%nat /\ 0 <= a < q /\ magnitude q a <= t /\ v = add_at q c i a.
Proof.
  intros [<- _]. assert (Step := fun a => magnitude_step q t 0 a). setoid_rewrite Z.sub_0_r in Step. split.
  - intros (i & a & I & A & ->). exists i, (a mod q). pose proof (Z.mod_pos_bound a q Q).
    rewrite add_at_mod, Step by easy. eauto 6.
  - intros (i & b & I & B & (a & A & ->)%Step & ->); [| easy]. exists i, a. now rewrite add_at_mod.
Qed.

(** Volume *)

Lemma steps_size : has_size (fun a => 0 < a < q /\ Z.min a (q - a) <= t) (Z.min (2 * t) (q - 1)).
Proof.
  destruct (Z.lt_ge_cases (2 * t) q).
  - eapply size_ext; [apply size_union; [apply (size_interval 1 (t + 1)) | apply (size_interval (q - t) q) |] | |];
      cbv beta; lia.
  - eapply size_ext; [apply (size_interval 1 q) | |]; cbv beta; lia.
Qed.

Lemma neighbours_size x : 0 <= x < q ->
  has_size (fun y => 0 <= y < q /\ y <> x /\ magnitude q (y - x) <= t) (Z.min (2 * t) (q - 1)).
Proof.
  intros X. eapply size_ext; [apply (size_image (fun a => (x + a) mod q) _ _ steps_size) | | easy].
  - intros a b A B E%mod_injective; lia.
  - intros y. unfold magnitude. split.
    + intros (a & A & E). assert (Back : (y - x) mod q = a).
      { rewrite <- E, Zminus_mod_idemp_l, Z.add_simpl_l. apply Z.mod_small. lia. }
      pose proof (Z.mod_pos_bound (x + a) q Q). pose proof (mod_near q (y - x)). lia.
    + intros Y. exists ((y - x) mod q). rewrite Zplus_mod_idemp_r, Zplus_minus, (Z.mod_small y) by easy.
      pose proof (mod_near q (y - x)). lia.
Qed.

Lemma volume n : forall c, word q n c -> has_size (sphere q n t c) (Z.of_nat n * Z.min (2 * t) (q - 1) + 1).
Proof.
  revert n. refine (word_induction q _ _ _).
  - apply (size_ext _ _ _ _ (size_one [])); [| easy].
    split; [intros <-; apply sphere_centre, word_nil | now intros [->%word_0 _]].
  - intros n x c X C IH. eapply size_ext; [apply size_union | |].
    + apply (size_image (cons x) _ _ IH). congruence.
    + apply (size_image (fun y => y :: c) _ _ (neighbours_size x X)). congruence.
    + now intros v (w & _ & <-) (y & Y & [= -> _]).
    + intros v. split; [intros [(w & W & <-) | (y & Y & <-)]; apply sphere_cons; auto |].
      intros In. destruct (word_S _ _ _ (proj1 In)) as (y & w & -> & _).
      apply sphere_cons in In as [[-> In] | [Y ->]]; eauto.
    + lia.
Qed.

Lemma volume_unwrapped n c : 2 * t < q -> word q n c -> has_size (sphere q n t c) (2 * Z.of_nat n * t + 1).
Proof. intros Small C. apply (size_ext _ _ _ _ (volume n c C)); [easy |]. rewrite Z.min_l; lia. Qed.

(** Two spheres *)

(* The differences between the centres of two spheres that meet. *)
Definition close (ds : list Z) : Prop :=
  match ds with [] => True | [x] => x <= 2 * t | [x; y] => x <= t /\ y <= t | _ => False end.

Lemma close_cons x ds : x <= t -> near ds -> close (x :: ds).
Proof. destruct ds as [| y []]; cbn [near close]; lia. Qed.

Lemma meet_close n : forall c, word q n c -> forall d v, word q n d ->
  sphere q n t c v -> sphere q n t d v -> close (differences q c d).
Proof.
  revert n. refine (word_induction q _ _ _); [easy |].
  intros n x c X C IH d' v' (y & d & -> & Y & D)%word_S InC InD.
  destruct (word_S _ _ _ (proj1 InC)) as (z & v & -> & _). cbn [differences].
  apply sphere_cons in InC as [[-> InC] | (StepC & ->)], InD as [[E InD] | (StepD & E)]; auto; subst.
  - rewrite Z.eqb_refl. eauto.
  - destruct (Z.eqb_spec x y); [easy |]. apply close_cons; [easy |].
    rewrite differences_symmetric. now apply sphere_near in InC.
  - destruct (Z.eqb_spec x y); [lia |]. apply close_cons; [now rewrite magnitude_symmetric |].
    now apply sphere_near in InD.
  - rewrite differences_self. destruct (x =? y); [easy |].
    pose proof (magnitude_triangle q x y z Q). cbn [close]. lia.
Qed.

Lemma close_meet n : forall c, word q n c -> forall d, word q n d ->
  close (differences q c d) -> exists v, sphere q n t c v /\ sphere q n t d v.
Proof.
  revert n. refine (word_induction q _ _ _).
  { intros d ->%word_0 _. exists []. split; apply sphere_centre, word_nil. }
  intros n x c X C IH d' (y & d & -> & Y & D)%word_S. cbn [differences].
  destruct (Z.eqb_spec x y) as [<- | Other].
  { intros (v & InC & InD)%IH; [| easy]. exists (x :: v). split; apply sphere_cons; auto. }
  destruct (differences q c d) as [| e []] eqn:E; cbn [close]; [| | easy].
  - apply (differences_nil n) in E as <-; try easy. intros (a & A & ->)%magnitude_step; [| easy].
    set (half := Z.max (- t) (Z.min a t)). exists ((y + half) mod q :: c).
    split; apply cross_sphere; try (now apply word_cons); [exists O, (half - a) | exists O, half];
      simpl; repeat split; try lia.
    rewrite Zplus_mod_idemp_l. do 2 f_equal. ring.
  - intros [First Second]. exists (y :: c). split; apply sphere_cons; auto.
    + right. rewrite magnitude_symmetric; auto.
    + left. now rewrite sphere_near, E.
Qed.

Section Codes.
Variables (n : nat) (C : list Z -> Prop).
Hypothesis N : (1 <= n)%nat.
Hypothesis Code : code q n C.

Lemma cross_code_spheres :
  cross_code q t C <-> forall c d v, C c -> C d -> sphere q n t c v -> sphere q n t d v -> c = d.
Proof. split; intros Apart c d v Cc Cd InC InD; apply (Apart c d v Cc Cd); apply (sphere_cross n); auto. Qed.

Lemma criterion : cross_code q t C <-> forall c d, C c -> C d -> c <> d ->
  match differences q c d with [x] => 2 * t < x | [x; y] => t < x \/ t < y | _ => True end.
Proof.
  rewrite cross_code_spheres. split.
  - intros Apart c d Cc Cd Other. assert (Far : ~ close (differences q c d)).
    { intros (v & InC & InD)%(close_meet n); eauto. }
    destruct (differences q c d) as [| x [| y []]]; cbn [close] in Far; lia.
  - intros Far c d v Cc Cd InC InD. destruct (word_eq_dec c d) as [| Other]; [easy |].
    specialize (Far c d Cc Cd Other). pose proof (meet_close n c (Code c Cc) d v (Code d Cd) InC InD) as Close.
    apply (differences_nil n); auto.
    destruct (differences q c d) as [| x [| y []]]; cbn [close] in Close; [easy | lia ..].
Qed.

Lemma distance_necessary : cross_code q t C ->
  forall c d x, C c -> C d -> c <> d -> cross_distance q c d = Some x -> 2 * t + 1 <= x.
Proof.
  intros Corrects c d x Cc Cd Other. pose proof (proj1 criterion Corrects c d Cc Cd Other) as Far.
  unfold cross_distance. destruct (differences q c d) as [| y []] eqn:E; intros [= <-]; [| lia].
  apply (differences_nil n) in E; now auto.
Qed.
End Codes.
End Spheres.
