(** What the checker proves. The theorem is [checker_is_sound : sound start next finish], at the end of Checker.v, and these
    are all the definitions that its meaning rests on. Z is the integers, without limit. A machine integer only names a
    variable. *)

From Coq Require Import PrimInt63 ZArith List.
Open Scope Z_scope.

Notation variable := int.
Definition point := variable -> Z.
Definition terms := list (Z * variable).

Fixpoint total (t : terms) (x : point) : Z :=
  match t with nil => 0 | (a, v) :: rest => a * x v + total rest x end.

Record row := { left_side : terms; bound : Z }.
Record model := { variables : list variable; lower : point; upper : point; rows : list row; constant : Z; costs : terms }.

Definition objective (m : model) (x : point) : Z := constant m + total (costs m) x.

Definition solution (m : model) (x : point) : Prop :=
  (forall v, In v (variables m) -> lower m v <= x v <= upper m v) /\
  (forall r, In r (rows m) -> total (left_side r) x <= bound r).

Inductive claim := Infeasible | Feasible (w : point) | Maximum (best : Z) (w : point) | Minimum (best : Z) (w : point).

Definition true_of (m : model) (c : claim) : Prop :=
  match c with
  | Infeasible => forall x, ~ solution m x
  | Feasible w => solution m w
  | Maximum best w => solution m w /\ objective m w = best /\ forall x, solution m x -> objective m x <= best
  | Minimum best w => solution m w /\ objective m w = best /\ forall x, solution m x -> objective m x >= best
  end.

(** A checker starts from the model, takes any steps whatever, each of which it may refuse, and is then asked about a claim. *)
Definition sound {state step : Type}
    (start : model -> option state) (next : state -> step -> option state) (finish : state -> claim -> bool) : Prop :=
  forall (m : model) (steps : list step) (last : state) (c : claim),
    fold_left (fun now s => match now with Some st => next st s | None => None end) steps (start m) = Some last ->
    finish last c = true ->
    true_of m c.
