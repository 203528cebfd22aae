(* Counting finite sets. *)

From Crosscode Require Import definitions.

Section Sizes.
Context {A : Type}.
Implicit Types P Q : A -> Prop.

Lemma size_ext P Q N M : has_size P N -> (forall x, P x <-> Q x) -> N = M -> has_size Q M.
Proof. intros (l & D & E & L) Same <-. exists l. split; [| split]; auto. intros x. now rewrite E. Qed.

Lemma size_nonneg P N : has_size P N -> 0 <= N.
Proof. intros (l & _ & _ & L). lia. Qed.

Lemma size_cases P N : has_size P N -> N = 0 \/ exists x, P x.
Proof. intros ([| x l] & _ & E & L); [now left | right]. exists x. apply E. now left. Qed.

Lemma size_list l : NoDup l -> has_size (fun x : A => In x l) (Z.of_nat (length l)).
Proof. now exists l. Qed.

Lemma size_none P : (forall x, ~ P x) -> has_size P 0.
Proof. intros Empty. exists []. split; [constructor | split; [| easy]]. split; [easy | apply Empty]. Qed.

Lemma size_one (a : A) : has_size (eq a) 1.
Proof. exists [a]. split; [repeat constructor; auto | simpl; tauto]. Qed.

Lemma size_le P Q N M : has_size P N -> has_size Q M -> (forall x, P x -> Q x) -> N <= M.
Proof.
  intros (l & D & E & <-) (l' & _ & E' & <-) Part. apply inj_le, NoDup_incl_length; [exact D |].
  intros x I. apply E', Part, E, I.
Qed.

Lemma size_positive P N x : has_size P N -> P x -> 1 <= N.
Proof. intros S I. apply (size_le _ _ _ _ (size_one x) S). now intros _ <-. Qed.

Lemma size_full P Q N : has_size P N -> has_size Q N -> (forall x, P x -> Q x) -> forall x, Q x -> P x.
Proof.
  intros (l & D & E & L) (l' & _ & E' & L') Part x I. apply E, (NoDup_length_incl (l' := l') D).
  - lia.
  - intros y J. apply E', Part, E, J.
  - apply E', I.
Qed.

Lemma size_union P Q N M : has_size P N -> has_size Q M -> (forall x, P x -> Q x -> False) ->
  has_size (fun x => P x \/ Q x) (N + M).
Proof.
  intros (l & D & E & L) (l' & D' & E' & L') Apart. exists (l ++ l'). split; [| split].
  - assert (Out : forall x, In x l -> ~ In x l') by (intros x; rewrite E, E'; exact (Apart x)).
    clear E L. induction D as [| x l New D IH]; [exact D' |]. constructor.
    + rewrite in_app_iff. specialize (Out x). simpl in Out. tauto.
    + apply IH. intros y I. apply Out. now right.
  - intros x. now rewrite in_app_iff, E, E'.
  - rewrite app_length. lia.
Qed.

Lemma size_filter P N (f : A -> bool) : has_size P N -> exists M, has_size (fun x => P x /\ f x = true) M.
Proof.
  intros (l & D & E & _). eexists. exists (filter f l). split; [now apply NoDup_filter |].
  split; [| reflexivity]. intros x. now rewrite filter_In, E.
Qed.

Hypothesis eq_dec : forall x y : A, {x = y} + {x <> y}.

Lemma size_minus P Q N M : has_size P N -> has_size Q M -> (forall x, P x -> Q x) ->
  has_size (fun x => Q x /\ ~ P x) (M - N).
Proof.
  intros SP SQ Part. pose proof SP as (l & _ & E & _).
  destruct (size_filter Q M (fun x => if in_dec eq_dec x l then false else true) SQ) as [K SK].
  assert (Rest : has_size (fun x => Q x /\ ~ P x) K).
  { apply (size_ext _ _ _ _ SK); [| easy]. intros x. rewrite <- E. now destruct in_dec. }
  assert (Both := size_union _ _ _ _ SP Rest ltac:(simpl; tauto)).
  assert (N + K <= M) by (apply (size_le _ _ _ _ Both SQ); intros x [I | I]; [auto | easy]).
  assert (M <= N + K).
  { apply (size_le _ _ _ _ SQ Both). intros x. rewrite <- E. destruct (in_dec eq_dec x l); tauto. }
  now replace (M - N) with K by lia.
Qed.

(* If an equivalence splits P into classes of N elements, N divides the size of P. *)
Lemma size_classes (R : A -> A -> Prop) N :
  (forall x y, R x y -> R y x) -> (forall x y z, R x y -> R y z -> R x z) ->
  forall M P, has_size P M ->
  (forall x, P x -> R x x /\ has_size (R x) N /\ forall y, R x y -> P y) -> (N | M).
Proof.
  intros Symmetric Transitive M P S. pose proof (size_nonneg _ _ S) as Sign. revert P S.
  pattern M. apply Z_lt_induction; [clear M Sign | exact Sign]. intros M IH P S Class.
  destruct (size_cases _ _ S) as [-> | [x I]]; [apply Z.divide_0_r |].
  destruct (Class x I) as (Own & Sx & Part). pose proof (size_minus _ _ _ _ Sx S Part) as Rest.
  pose proof (size_positive _ _ _ Sx Own). pose proof (size_nonneg _ _ Rest).
  replace M with (M - N + N) by ring. apply Z.divide_add_r; [| reflexivity].
  apply (IH (M - N) ltac:(lia) _ Rest). intros y [J Far].
  destruct (Class y J) as (? & ? & ?). repeat split; eauto.
Qed.
End Sizes.

(* N disjoint sets of M elements each. *)
Lemma size_family {A B} (P : A -> Prop) (F : A -> B -> Prop) N M :
  has_size P N -> (forall x, P x -> has_size (F x) M) ->
  (forall x x' y, P x -> P x' -> F x y -> F x' y -> x = x') ->
  has_size (fun y => exists x, P x /\ F x y) (N * M).
Proof.
  intros (l & D & E & <-) EachP ApartP.
  assert (Each := fun x I => EachP x (proj1 (E x) I)).
  assert (Apart := fun x x' y I J => ApartP x x' y (proj1 (E x) I) (proj1 (E x') J)).
  apply (size_ext (fun y => exists x, In x l /\ F x y) _ (Z.of_nat (length l) * M));
    [| split; intros (a & I%E & J); eauto | easy].
  clear E EachP ApartP. induction D as [| x l New D IH].
  - apply size_none. now intros y (x & [] & _).
  - eapply size_ext; [apply (size_union (F x)); [apply Each; now left | apply IH |] | |].
    + intros; apply Each; now right.
    + intros a b y ? ?; apply Apart; now right.
    + intros y I (x' & J & K). apply New. rewrite (Apart x x' y); simpl; auto.
    + intros y. simpl. split; [intros [I | (a & I & J)] | intros (a & [<- | I] & J)]; eauto.
    + cbn [length]. lia.
Qed.

Lemma size_image {A B} (f : A -> B) (P : A -> Prop) N :
  has_size P N -> (forall x y, P x -> P y -> f x = f y -> x = y) ->
  has_size (fun y => exists x, P x /\ f x = y) N.
Proof.
  intros S Injective. rewrite <- (Z.mul_1_r N). apply (size_family P (fun x => eq (f x)) N 1 S).
  - intros. apply size_one.
  - intros x x' y ? ? ? ?. apply Injective; congruence.
Qed.

Lemma size_interval a b : a <= b -> has_size (fun x => a <= x < b) (b - a).
Proof.
  intros Order. eapply size_ext.
  - apply (size_image (fun i => a + Z.of_nat i) _ _ (size_list _ (seq_NoDup (Z.to_nat (b - a)) 0))). lia.
  - intros x. cbv beta. setoid_rewrite in_seq. split; [intros (i & I); lia |].
    exists (Z.to_nat (x - a)). lia.
  - rewrite seq_length. lia.
Qed.
