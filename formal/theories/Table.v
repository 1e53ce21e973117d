(** Numbered storage that is larger than one primitive array may be, and that takes memory a page at a time. Soundness never
    depends on which entry a number gives, only on every entry being a good one, so nothing is proved about the numbering. *)

From Coq Require Import Uint63 PArray.
Local Open Scope uint63_scope.

Lemma get_after_set {A : Set} (t : array A) i j a : (j = i /\ t.[i <- a].[j] = a) \/ t.[i <- a].[j] = t.[j].
Proof.
  destruct (eqs i j) as [<- | other]; [| right; now apply get_set_other].
  destruct (i <? length t) eqn:fits; [left; auto using get_set_same |].
  right. rewrite !get_out_of_bounds, ?default_set; now rewrite ?length_set.
Qed.

Definition table (A : Set) := array (array A).

Definition page_bits := 12.
Definition page_size := 4096.

(** A table in which every number gives the filler. What is stored past its last page is lost. *)
Definition blank {A : Set} (pages : int) (filler : A) : table A := make pages (make 0 filler).

Definition lookup {A : Set} (t : table A) (i : int) : A := t.[i >> page_bits].[i land (page_size - 1)].

Definition store {A : Set} (t : table A) (i : int) (a : A) : table A :=
  let old := t.[i >> page_bits] in
  let page := if length old =? 0 then make page_size old.[0] else old in
  t.[i >> page_bits <- page.[i land (page_size - 1) <- a]].

Definition Every {A : Set} (P : A -> Prop) (t : table A) : Prop := forall i j, P t.[i].[j].

Lemma every_blank {A : Set} (P : A -> Prop) pages filler : P filler -> Every P (blank pages filler).
Proof. intros good i j. unfold blank. now rewrite !get_make. Qed.

Lemma every_lookup {A : Set} (P : A -> Prop) t i : Every P t -> P (lookup t i).
Proof. intros good. apply good. Qed.

Lemma every_store {A : Set} (P : A -> Prop) t i a : Every P t -> P a -> Every P (store t i a).
Proof.
  intros good new p j. unfold store.
  edestruct (get_after_set t) as [[_ ->] | ->]; [| apply good].
  edestruct @get_after_set as [[_ ->] | ->]; [exact new |].
  destruct (_ =? 0); rewrite ?get_make; apply good.
Qed.

(** Simplifying these would write out whole pages. *)
Global Opaque blank store.
