(** Nodes and forks. Let X be the sought points. A node admits those that lie in its box and meet its learnt rows. It is
    justified if no member of X makes one of its bans true and, unless it is below a split, it admits every member that makes
    its takes true. It is closed if it is justified only when it admits no member.

    A node is closed if both its children are. For if it is justified then so is the first child, which therefore admits
    nothing, and just that justifies the second child, with its new ban or learnt row. As this is an implication, the children
    may be shown closed in any order, which is what pieces need. *)

From Coq Require Import Uint63 PArray ZArith List Lia Bool.
From Symbreak Require Import Statement Table Rows Box Symmetry Inference.
Import ListNotations.
Open Scope Z_scope.

(** Below a split, and within a supposition, there is no list of takes, and so no Branch. *)
Record node := { area : region; learnt : table row; takes : option (list literal); bans : list ban }.

Definition with_area (n : node) (a : region) : node := {| area := a; learnt := learnt n; takes := takes n; bans := bans n |}.
Definition with_learnt (n : node) (t : table row) : node := {| area := area n; learnt := t; takes := takes n; bans := bans n |}.
Definition confined (n : node) (a : region) : node := {| area := a; learnt := learnt n; takes := None; bans := bans n |}.

Definition learnt_pages := 1024%uint63.

Definition root (b : box) : node :=
  {| area := Some (copy b); learnt := blank learnt_pages trivial_row; takes := Some []; bans := [] |}.

Definition forget (pages : int) (n : node) : node := with_learnt n (blank pages trivial_row).

(** A supposition is a fork too: in its first child the literals are true, and its second has the learnt row. *)
Inductive fork := Branch (l : literal) | Split (first : row) | Suppose (number : int) (ls : list literal).

Definition at_most_1 (a : region) (l : literal) : bool := match a with Some b => highest b l <=? 1 | None => true end.

Definition assume_all (ls : list literal) (a : region) : region := fold_left (fun a l => assume l a) ls a.

Definition children (n : node) (f : fork) : option (node * node) :=
  match f with
  | Branch l =>
      match takes n with
      | Some above =>
          Some ({| area := assume l (area n); learnt := learnt n; takes := Some (l :: above); bans := bans n |},
                {| area := assume (opposite l) (area n); learnt := learnt n; takes := Some above; bans := (l, above) :: bans n |})
      | None => None
      end
  | Split r => Some (confined n (propagate r (area n)), confined n (propagate (negation r) (area n)))
  | Suppose number ls =>
      if forallb (at_most_1 (area n)) ls
      then Some (confined n (assume_all ls (area n)), with_learnt n (store (learnt n) number (not_all ls))) else None
  end.

Lemma assume_all_sound ls x : Forall (is_true x) ls -> forall a, within a x -> within (assume_all ls a) x.
Proof. induction 1 as [| l ls holds _ IH]; intros a fits; [easy |]. now apply IH, assume_sound. Qed.

Lemma at_most_1_sound a ls x : within a x -> forallb (at_most_1 a) ls = true -> Forall (fun l => value l x <= 1) ls.
Proof.
  destruct a as [b |]; [| easy]. rewrite forallb_forall, Forall_forall. intros fits each l small%each.
  pose proof (value_between b l x fits). cbn in small. lia.
Qed.

Section Closing.
  Variable X : point -> Prop.

  Definition admits (n : node) (x : point) : Prop := within (area n) x /\ Every (fun r => meets r x) (learnt n).

  Definition justified (n : node) : Prop :=
    Forall (banned X) (bans n) /\ forall above x, takes n = Some above -> X x -> Forall (is_true x) above -> admits n x.

  Definition closed (n : node) : Prop := justified n -> forall x, X x -> ~ admits n x.

  Lemma root_closed b : (forall x, X x -> inside b x) -> closed (root b) -> forall x, ~ X x.
  Proof.
    intros fits shut. assert (all : forall x, X x -> admits (root b) x).
    { intros x member. split; [intros v; rewrite get_copy; now apply fits | apply every_blank, meets_trivial]. }
    intros x member. apply shut with x; auto. split; [constructor | auto].
  Qed.

  Lemma refuted_closed n : area n = None -> closed n.
  Proof. intros refuted _ x _ [fits _]. now rewrite refuted in fits. Qed.

  Lemma closed_by_successor n later : takes later = takes n -> bans later = bans n ->
    (justified n -> forall x, X x -> admits n x -> admits later x) -> closed later -> closed n.
  Proof.
    intros same_takes same_bans passes shut just x member admitted. apply shut with x; auto.
    unfold justified. rewrite same_takes, same_bans. pose proof just as [never covers]. eauto 6.
  Qed.

  Lemma forget_closed pages n : closed (forget pages n) -> closed n.
  Proof. apply closed_by_successor; try easy. intros _ x _ [fits _]. split; [easy | apply every_blank, meets_trivial]. Qed.

  Lemma confined_closed n a x : closed (confined n a) -> justified n -> X x -> admits n x -> ~ within a x.
  Proof. intros shut [never _] member [_ holds] fits. now apply shut with x. Qed.

  Lemma branch_closed n l first second :
    children n (Branch l) = Some (first, second) -> closed first -> closed second -> closed n.
  Proof.
    cbn. destruct (takes n) as [above |] eqn:path; [| easy]. intros [= <- <-] take ban [never covers].
    rewrite path in covers. specialize (fun x => covers above x eq_refl).
    assert (untrue : forall x, X x -> admits n x -> ~ is_true x l).
    { intros x member [fits holds] taken. apply take with x; [| easy | split; [now apply assume_sound | easy]].
      split; [easy |]. intros ? y [= <-] also [now_true before]%Forall_cons_iff.
      destruct (covers y also before). split; [now apply assume_sound | easy]. }
    assert (passes : forall x, X x -> admits n x -> within (assume (opposite l) (area n)) x).
    { intros x member admitted. apply assume_sound; [apply true_opposite; auto | apply admitted]. }
    intros x member admitted. apply ban with x; [split | easy | split; [auto | apply admitted]].
    - constructor; [| easy]. intros y also before. auto.
    - intros ? y [= <-] also before. split; [cbn; auto | now apply covers].
  Qed.

  Lemma split_closed n r first second : children n (Split r) = Some (first, second) -> closed first -> closed second -> closed n.
  Proof.
    intros [= <- <-] low high just x member admitted.
    apply (confined_closed _ _ x high); try easy. apply propagate_sound, admitted. apply meets_negation. intros holds.
    apply (confined_closed _ _ x low); try easy. now apply propagate_sound, admitted.
  Qed.

  Lemma suppose_closed n number ls first second :
    children n (Suppose number ls) = Some (first, second) -> closed first -> closed second -> closed n.
  Proof.
    cbn. destruct (forallb _ ls) eqn:binary; [| easy]. intros [= <- <-] supposed.
    apply closed_by_successor; try easy. intros just x member admitted. pose proof admitted as [fits holds].
    split; [easy |]. apply every_store, meets_not_all; eauto using at_most_1_sound.
    intros all. apply (confined_closed _ _ x supposed); auto using assume_all_sound.
  Qed.

  Lemma fork_closed n f first second : children n f = Some (first, second) -> closed first -> closed second -> closed n.
  Proof. destruct f; [apply branch_closed | apply split_closed | apply suppose_closed]. Qed.
End Closing.
