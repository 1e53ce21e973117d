(** Literals, and the algebra of rows. Everything is said through a row's excess, its left side less its bound, which is linear
    in the row. Rows are added by merging their terms. If the variables of each rise, then like terms meet, which makes the sum
    as strong as it should be; but its excess is right in any case, so no order is ever assumed. *)

From Coq Require Import Uint63 ZArith List Lia.
From Symbreak Require Import Statement.
Import ListNotations.
Open Scope Z_scope.

Definition excess (r : row) (x : point) : Z := total (left_side r) x - bound r.
Definition meets (r : row) (x : point) : Prop := excess r x <= 0.

Definition trivial_row : row := {| left_side := []; bound := 0 |}.

Lemma meets_trivial x : meets trivial_row x.
Proof. easy. Qed.

(** ** Multiples *)

Fixpoint scale_terms (k : Z) (t : terms) : terms :=
  match t with [] => [] | (a, v) :: rest => (k * a, v) :: scale_terms k rest end.

Definition scale (k : Z) (r : row) : row := {| left_side := scale_terms k (left_side r); bound := k * bound r |}.

Lemma total_scale k t x : total (scale_terms k t) x = k * total t x.
Proof. induction t as [| [a v] t IH]; cbn; lia. Qed.

Lemma excess_scale k r x : excess (scale k r) x = k * excess r x.
Proof. unfold excess; cbn. rewrite total_scale. lia. Qed.

Definition negation (r : row) : row := {| left_side := scale_terms (-1) (left_side r); bound := - bound r - 1 |}.

Lemma meets_negation r x : meets (negation r) x <-> ~ meets r x.
Proof. unfold meets, excess; cbn. rewrite total_scale. lia. Qed.

(** ** Sums *)

Fixpoint merge (s : terms) : terms -> terms :=
  match s with
  | [] => fun t => t
  | p :: s' =>
      let (a, v) := p in
      fix into t :=
        match t with
        | [] => s
        | q :: t' =>
            let (b, w) := q in
            if (v =? w)%uint63 then (a + b, v) :: merge s' t'
            else if (v <? w)%uint63 then p :: merge s' t
            else q :: into t'
        end
  end.

Lemma total_merge s t x : total (merge s t) x = total s x + total t x.
Proof.
  revert t. induction s as [| [a v] s IHs]; [easy |].
  induction t as [| [b w] t IHt]; cbn in *; [lia |].
  destruct (v =? w)%uint63 eqn:same; [apply eqb_correct in same as <- | destruct (v <? w)%uint63];
    cbn; rewrite ?IHs, ?IHt; cbn; lia.
Qed.

Definition plus (r s : row) : row := {| left_side := merge (left_side r) (left_side s); bound := bound r + bound s |}.

Lemma excess_plus r s x : excess (plus r s) x = excess r x + excess s x.
Proof. unfold excess; cbn. rewrite total_merge. lia. Qed.

(** Many rows are added as in a merge sort. Partial sums of 1, 2, 4, ... rows are kept like the digits of a binary counter, so
    that a term takes part in few merges. *)
Fixpoint carry (r : row) (digits : list (option row)) : list (option row) :=
  match digits with
  | [] => [Some r]
  | None :: higher => Some r :: higher
  | Some s :: higher => None :: carry (plus s r) higher
  end.

Fixpoint collapse (r : row) (digits : list (option row)) : row :=
  match digits with
  | [] => r
  | None :: higher => collapse r higher
  | Some s :: higher => collapse (plus s r) higher
  end.

Definition sum_rows {A} (f : A -> row) (items : list A) : row :=
  collapse trivial_row (fold_left (fun digits a => carry (f a) digits) items []).

Fixpoint sum_over {A} (f : A -> Z) (items : list A) : Z :=
  match items with [] => 0 | a :: rest => f a + sum_over f rest end.

Definition digits_excess (x : point) := sum_over (fun d => match d with Some r => excess r x | None => 0 end).

Lemma excess_carry x digits : forall r, digits_excess x (carry r digits) = excess r x + digits_excess x digits.
Proof. unfold digits_excess. induction digits as [| [s |] higher IH]; intros r; cbn; rewrite ?IH, ?excess_plus; lia. Qed.

Lemma excess_collapse x digits : forall r, excess (collapse r digits) x = excess r x + digits_excess x digits.
Proof. unfold digits_excess. induction digits as [| [s |] higher IH]; intros r; cbn; rewrite ?IH, ?excess_plus; lia. Qed.

Lemma excess_sum_rows {A} (f : A -> row) items x : excess (sum_rows f items) x = sum_over (fun a => excess (f a) x) items.
Proof.
  unfold sum_rows. rewrite excess_collapse. change (excess trivial_row x) with (digits_excess x []).
  enough (forall digits, digits_excess x (fold_left (fun digits a => carry (f a) digits) items digits)
                         = digits_excess x digits + sum_over (fun a => excess (f a) x) items) as -> by easy.
  induction items as [| a items IH]; intros digits; cbn [fold_left sum_over]; rewrite ?IH, ?excess_carry; lia.
Qed.

Lemma meets_sum_rows {A} (f : A -> row) items x : (forall a, In a items -> meets (f a) x) -> meets (sum_rows f items) x.
Proof.
  unfold meets. rewrite excess_sum_rows. induction items as [| a items IH]; intros each; cbn in *; [lia |].
  apply Z.add_nonpos_nonpos; auto.
Qed.

Definition loosen (k : Z) (r : row) : row := {| left_side := left_side r; bound := bound r + k |}.

Lemma excess_loosen k r x : excess (loosen k r) x = excess r x - k.
Proof. unfold excess; cbn. lia. Qed.

(** ** Literals

    A literal is true when its value is at least 1. So of a literal and its opposite exactly one is true, whatever the bounds
    of their variable. *)

Inductive literal := Plain (v : variable) | Negated (v : variable).

Definition opposite (l : literal) : literal := match l with Plain v => Negated v | Negated v => Plain v end.
Definition value (l : literal) (x : point) : Z := match l with Plain v => x v | Negated v => 1 - x v end.
Definition is_true (x : point) (l : literal) : Prop := 1 <= value l x.

Lemma value_opposite l x : value (opposite l) x = 1 - value l x.
Proof. destruct l; unfold opposite, value; lia. Qed.

Lemma true_opposite l x : is_true x (opposite l) <-> ~ is_true x l.
Proof. unfold is_true. rewrite value_opposite. lia. Qed.

(** The row [a * l <= 0]. *)
Definition times (a : Z) (l : literal) : row :=
  match l with
  | Plain v => {| left_side := [(a, v)]; bound := 0 |}
  | Negated v => {| left_side := [(- a, v)]; bound := - a |}
  end.

Lemma excess_times a l x : excess (times a l) x = a * value l x.
Proof. destruct l; unfold excess, value; cbn [times left_side bound total]; lia. Qed.

(** The row which says that some of the literals are false. *)
Definition not_all (ls : list literal) : row := loosen (-1) (sum_rows (fun l => loosen 1 (times 1 l)) ls).

Lemma meets_not_all ls x : Forall (fun l => value l x <= 1) ls -> ~ Forall (is_true x) ls -> meets (not_all ls) x.
Proof.
  intros binary some_false. unfold meets, not_all. rewrite excess_loosen, excess_sum_rows.
  set (f := fun l => excess _ x).
  enough (sum_over f ls <= 0 /\ (sum_over f ls = 0 -> Forall (is_true x) ls)).
  { destruct (Z.eq_dec (sum_over f ls) 0); [tauto | lia]. }
  clear some_false. induction binary as [| l ls small _ [IH1 IH2]]; cbn [sum_over]; [easy |].
  assert (f l = value l x - 1) by (unfold f; rewrite excess_loosen, excess_times; lia).
  split; [lia |]. constructor; [unfold is_true | apply IH2]; lia.
Qed.
