(** The open leaves that wait for their pieces. They lie in a binary tree, at addresses that the driver chooses. What matters
    is that nothing leaves the pool unseen: an address that is in use is refused, and taking gives back what it removes. *)

From Coq Require Import List.
Import ListNotations.

Section Pool.
  Context {A : Type}.

  Inductive pool := Drained | Cell (here : option A) (zero one : pool).

  Definition cell (here : option A) (zero one : pool) : pool :=
    match here, zero, one with None, Drained, Drained => Drained | _, _, _ => Cell here zero one end.

  Definition parts (p : pool) := match p with Drained => (None, Drained, Drained) | Cell here zero one => (here, zero, one) end.

  (** Puts the new content at the address, and gives the old. *)
  Fixpoint exchange (address : list bool) (new : option A) (p : pool) : option A * pool :=
    let '(here, zero, one) := parts p in
    match address with
    | [] => (here, cell new zero one)
    | false :: rest => let (old, zero') := exchange rest new zero in (old, cell here zero' one)
    | true :: rest => let (old, one') := exchange rest new one in (old, cell here zero one')
    end.

  Variable P : A -> Prop.

  Definition If_any (content : option A) : Prop := match content with Some a => P a | None => True end.

  Fixpoint All (p : pool) : Prop := match p with Drained => True | Cell here zero one => If_any here /\ All zero /\ All one end.

  Lemma all_cell here zero one : All (cell here zero one) <-> If_any here /\ All zero /\ All one.
  Proof. destruct here, zero, one; cbn; tauto. Qed.

  Lemma all_parts p : All p <-> let '(here, zero, one) := parts p in If_any here /\ All zero /\ All one.
  Proof. destruct p; cbn; tauto. Qed.

  Lemma exchange_loses_nothing address new : forall p old after,
    exchange address new p = (old, after) -> If_any old -> All after -> If_any new /\ All p.
  Proof.
    induction address as [| [|] rest IH]; intros p old after; rewrite (all_parts p); cbn [exchange];
      destruct (parts p) as [[here zero] one].
    - intros [= <- <-]. rewrite all_cell. tauto.
    - destruct (exchange rest new one) eqn:below. specialize (IH _ _ _ below). intros [= <- <-]. rewrite all_cell. tauto.
    - destruct (exchange rest new zero) eqn:below. specialize (IH _ _ _ below). intros [= <- <-]. rewrite all_cell. tauto.
  Qed.
End Pool.

Arguments pool : clear implicits.
