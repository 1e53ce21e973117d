(** The model's variables as the indices of arrays. An array answers for every machine integer, so the checker works with
    feasible points: the solutions that are 0 at all the integers that are not variables. If the rows and the objective speak
    of variables only, then any solution becomes such a point, with the same objective value. *)

From Coq Require Import Uint63 PArray ZArith List Lia Bool.
From Symbreak Require Import Statement Table Rows Box.
Open Scope Z_scope.

Definition count (m : model) : int := fold_left (fun n _ => (n + 1)%uint63) (variables m) 0%uint63.

Definition indexable (m : model) : bool :=
  let n := count m in (n <=? max_length)%uint63 && forallb (fun v => (v <? n)%uint63) (variables m).

Definition fill {A : Set} (f : variable -> A) (vs : list variable) (t : array A) : array A :=
  fold_left (fun t v => t.[v <- f v]) vs t.

Definition tabulate {A : Set} (m : model) (f : variable -> A) (elsewhere : A) : array A :=
  fill f (variables m) (make (count m) elsewhere).

Lemma get_fill {A : Set} (f : variable -> A) v vs : forall t, (forall w, In w vs -> (w <? PArray.length t)%uint63 = true) ->
  (In v vs /\ (fill f vs t).[v] = f v) \/ (~ In v vs /\ (fill f vs t).[v] = t.[v]).
Proof.
  unfold fill. induction vs as [| w vs IH]; intros t fit; cbn in *; [tauto |].
  destruct (IH t.[w <- f w]) as [found | [absent ->]]; [rewrite length_set; auto | tauto |].
  destruct (eqs w v) as [-> | other]; [left; rewrite get_set_same | right; rewrite get_set_other]; intuition.
Qed.

Lemma get_tabulate {A : Set} m (f : variable -> A) elsewhere v : indexable m = true ->
  (In v (variables m) /\ (tabulate m f elsewhere).[v] = f v) \/
  (~ In v (variables m) /\ (tabulate m f elsewhere).[v] = elsewhere).
Proof.
  intros [short below]%andb_prop. rewrite forallb_forall in below.
  destruct (get_fill f v (variables m) (make (count m) elsewhere)) as [found | absent]; [| now left |].
  - now rewrite length_make, short.
  - right. now rewrite get_make in absent.
Qed.

Lemma count_is_no_variable m : indexable m = true -> ~ In (count m) (variables m).
Proof. intros [_ below]%andb_prop listed. rewrite forallb_forall in below. apply below, ltb_spec in listed. lia. Qed.

(** ** Feasible points *)

Definition model_box (m : model) : box := tabulate m (fun v => (lower m v, upper m v)) (0, 0).

Definition feasible (m : model) (x : point) : Prop := inside (model_box m) x /\ forall r, In r (rows m) -> meets r x.

Lemma zero_elsewhere m x v : indexable m = true -> inside (model_box m) x -> ~ In v (variables m) -> x v = 0.
Proof.
  intros ok fits absent. specialize (fits v). revert fits. unfold model_box, between.
  edestruct @get_tabulate as [[listed _] | [_ ->]]; [exact ok | now apply absent in listed | cbn; lia].
Qed.

Definition declared (m : model) : array bool := tabulate m (fun _ => true) false.

Definition all_declared (known : array bool) (t : terms) : bool := forallb (fun term => known.[snd term]) t.

Definition well_formed (m : model) : bool :=
  let known := declared m in
  indexable m && all_declared known (costs m) && forallb (fun r => all_declared known (left_side r)) (rows m).

Lemma well_formed_indexable m : well_formed m = true -> indexable m = true.
Proof. now intros [[ok _]%andb_prop _]%andb_prop. Qed.

Lemma total_declared known t x : all_declared known t = true -> total t (fun v => if known.[v] then x v else 0) = total t x.
Proof. induction t as [| [a v] t IH]; cbn; [easy |]. now intros [-> ->%IH]%andb_prop. Qed.

Lemma solution_gives_feasible m x : well_formed m = true -> solution m x ->
  exists y, feasible m y /\ total (costs m) y = total (costs m) x.
Proof.
  intros [[ok of_costs]%andb_prop of_rows]%andb_prop [bounds holds]. rewrite forallb_forall in of_rows.
  exists (fun v => if (declared m).[v] then x v else 0). split; [split | now apply total_declared].
  - intros v. unfold model_box, declared, between.
    destruct (get_tabulate m (fun _ => true) false v ok) as [[? ->] | [? ->]],
      (get_tabulate m (fun v => (lower m v, upper m v)) (0, 0) v ok) as [[? ->] | [? ->]]; cbn; auto; easy.
  - intros r listed. unfold meets, excess. rewrite total_declared by auto. apply holds in listed. lia.
Qed.

(** ** Witnesses *)

Definition is_solution (m : model) (x : point) : bool :=
  forallb (fun v => (lower m v <=? x v) && (x v <=? upper m v)) (variables m) &&
  forallb (fun r => total (left_side r) x <=? bound r) (rows m).

Lemma is_solution_sound m x : is_solution m x = true -> solution m x.
Proof.
  intros [bounds holds]%andb_prop. rewrite forallb_forall in bounds, holds.
  split; [intros v [? ?]%bounds%andb_prop | intros r ?%holds]; lia.
Qed.
