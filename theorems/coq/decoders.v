(* The paper's three algorithms, as printed and as repaired, in the steps of
   src/paper/algorithms.rs. This file holds definitions only. *)

From Crosscode Require Import definitions.

Inductive version := Printed | Repaired.

(* Each algorithm computes the syndrome of r, and finds from it a coordinate i and a value a, or
   fails. It returns r - a e_i. *)
Definition by_syndrome q H (locate : list Z -> option (nat * Z)) (r : list Z) : option (list Z) :=
  match locate (syndrome q H r) with Some (i, a) => Some (add_at q r i (- a)) | None => None end.

(** Algorithms 1 and 3 *)

(* 2^(m-k-2) *)
Definition unit_entry (m t : Z) : Z := 2 ^ (m - Z.log2 t - 2).

Definition corollary_9_matrix (m t : Z) : list (list Z) :=
  let u := unit_entry m t in [[u; u]; [0; 2 * u]].

Definition corollary_17_matrix (m t : Z) : list (list Z) :=
  let u := unit_entry m t in [[u; u; u]; [0; 2 * u; (2 * t + 1) * u]].

(* The error s1 / 2^(m-k-2) in coordinate i. The repair reads s1 as a signed residue, and tests the
   magnitude. *)
Definition error_in (v : version) (m t s1 : Z) (i : nat) : option (nat * Z) :=
  let u := unit_entry m t in
  match v with
  | Printed => if s1 mod u =? 0 then Some (i, s1 / u) else None
  | Repaired =>
    let s := if 2 * s1 <=? 2 ^ m then s1 else s1 - 2 ^ m in
    if ((s mod u =? 0) && (Z.abs (s / u) <=? t))%bool then Some (i, s / u) else None
  end.

Definition algorithm_1 (v : version) (m t : Z) : list Z -> option (list Z) :=
  by_syndrome (2 ^ m) (corollary_9_matrix m t) (fun s =>
    let s1 := nth 0 s 0 in let s2 := nth 1 s 0 in
    if s2 =? 0 then error_in v m t s1 0
    else if s2 =? (2 * s1) mod 2 ^ m then error_in v m t s1 1
    else None).

Definition algorithm_3 (v : version) (m t : Z) : list Z -> option (list Z) :=
  by_syndrome (2 ^ m) (corollary_17_matrix m t) (fun s =>
    let s1 := nth 0 s 0 in let s2 := nth 1 s 0 in
    if s2 =? 0 then error_in v m t s1 0
    else if s2 =? (2 * s1) mod 2 ^ m then error_in v m t s1 1
    else if s2 =? ((2 * t + 1) * s1) mod 2 ^ m then error_in v m t s1 2
    else None).

(** Algorithm 2, which is for t = 2 *)

Definition theorem_14_matrix (m : Z) : list (list Z) := [[-3 * 2 ^ (m - 4); 2 ^ (m - 4)]].

(* The values a are the paper's (-1)^i 2^j. The repair accepts s = 0, and turns the sign in
   coordinate 0. *)
Definition algorithm_2 (v : version) (m : Z) : list Z -> option (list Z) :=
  by_syndrome (2 ^ m) (theorem_14_matrix m) (fun s =>
    let value factor := find (fun a => nth 0 s 0 =? (factor * a * 2 ^ (m - 4)) mod 2 ^ m) [1; 2; -1; -2] in
    match v, nth 0 s 0 =? 0, value 3, value 1 with
    | Repaired, true, _, _ => Some (0%nat, 0)
    | Repaired, _, Some a, _ => Some (0%nat, - a)
    | Printed, _, Some a, _ => Some (0%nat, a)
    | _, _, None, Some a => Some (1%nat, a)
    | _, _, None, None => None
    end).
