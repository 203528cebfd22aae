(* What the theorems speak of. To audit one, read this file, the file that it loads, and the
   theorem. The other files of this folder hold proofs, which Coq checks. *)

From Coq Require Export ZArith Znumtheory List Lia.
Export ListNotations.

(* The definitions of `prove --export coq`: entry, dot, weight, corrects and code_size. *)
Load "../src/proof/export/definitions.v".

(** Words and errors *)

(* A word of Z_q^n is the list of its residues. Coordinates count from 0. *)
Definition word (q : Z) (n : nat) (v : list Z) : Prop :=
  length v = n /\ Forall (fun x => 0 <= x < q) v.

(* v + a e_i *)
Fixpoint add_at (q : Z) (v : list Z) (i : nat) (a : Z) : list Z :=
  match v, i with
  | x :: v, O => (x + a) mod q :: v
  | x :: v, S i => x :: add_at q v i a
  | [], _ => []
  end.

(* v - w *)
Fixpoint subtract (q : Z) (v w : list Z) : list Z :=
  match v, w with x :: v, y :: w => (x - y) mod q :: subtract q v w | _, _ => [] end.

(* v is c plus a cross error of magnitude at most t, which may be 0. *)
Definition cross (q t : Z) (c v : list Z) : Prop :=
  exists i a, (i < length c)%nat /\ -t <= a <= t /\ v = add_at q c i a.

(** Distances *)

(* The paper's |x|. *)
Definition magnitude (q x : Z) : Z := Z.min (x mod q) (q - x mod q).

(* |v_i - w_i| for each coordinate i in which v and w differ. *)
Fixpoint differences (q : Z) (v w : list Z) : list Z :=
  match v, w with
  | x :: v, y :: w => if x =? y then differences q v w else magnitude q (x - y) :: differences q v w
  | _, _ => []
  end.

Definition lee_distance (q : Z) (v w : list Z) : Z := weight (differences q v w).

(* Definition 3. None stands for infinity. *)
Definition cross_distance (q : Z) (v w : list Z) : option Z :=
  match differences q v w with [] => Some 0 | [d] => Some d | _ => None end.

(* v lies in the sphere of radius t about c, for the cross distance. *)
Definition sphere (q : Z) (n : nat) (t : Z) (c v : list Z) : Prop :=
  word q n v /\ exists d, cross_distance q v c = Some d /\ d <= t.

Definition lee_sphere (q : Z) (n : nat) (t : Z) (c v : list Z) : Prop :=
  word q n v /\ lee_distance q v c <= t.

Fixpoint choose (n i : nat) : Z :=
  match n, i with _, O => 1 | O, S _ => 0 | S n, S j => choose n j + choose n i end.

(* The sum of 2^i C(n, i) C(t, i) for i from 0 to min(n, t). *)
Definition lee_volume (n t : nat) : Z :=
  sum_below (S (Nat.min n t)) (fun i => 2 ^ i * choose n (Z.to_nat i) * choose t (Z.to_nat i)).

(** Codes *)

(* The set P has exactly N elements. *)
Definition has_size {A} (P : A -> Prop) (N : Z) : Prop :=
  exists l, NoDup l /\ (forall x, In x l <-> P x) /\ Z.of_nat (length l) = N.

(* A code is any set of words. *)
Definition code (q : Z) (n : nat) (C : list Z -> Prop) : Prop := forall c, C c -> word q n c.

(* C corrects cross errors of magnitude t: no word comes from two codewords. *)
Definition cross_code (q t : Z) (C : list Z -> Prop) : Prop :=
  forall c d v, C c -> C d -> cross q t c v -> cross q t d v -> c = d.

(* C corrects t errors in the Lee metric. *)
Definition lee_code (q : Z) (n : nat) (t : Z) (C : list Z -> Prop) : Prop :=
  forall c d v, C c -> C d -> lee_sphere q n t c v -> lee_sphere q n t d v -> c = d.

(* C is a subgroup of Z_q^n. *)
Definition linear (q : Z) (n : nat) (C : list Z -> Prop) : Prop :=
  C (repeat 0 n) /\ forall c d, C c -> C d -> C (subtract q c d).

(* v H^T, where H is the list of its rows. *)
Definition syndrome (q : Z) (H : list (list Z)) (v : list Z) : list Z :=
  map (fun row => dot row v mod q) H.

(* The code with the parity-check matrix H. *)
Definition codeword (q : Z) (n : nat) (H : list (list Z)) (c : list Z) : Prop :=
  word q n c /\ syndrome q H c = map (fun _ => 0) H.

(* The decoder returns c exactly when c is a codeword within one cross error of the received word.
   So it returns None, for failure, exactly when there is no such codeword. *)
Definition decodes q n H t (decoder : list Z -> option (list Z)) : Prop :=
  forall r c, word q n r -> decoder r = Some c <-> codeword q n H c /\ cross q t c r.
