(** A tree that is being read in preorder. It holds the node at hand, the second children that are still to come, and the open
    leaves. Each move keeps this true: if all those nodes are closed, then no feasible point meets the goal. So once there are
    none, the goal is refuted. *)

From Coq Require Import Uint63 PArray ZArith List Bool.
From Symbreak Require Import Statement Table Rows Box Domain Symmetry Inference Node Pool.
Import ListNotations.

Record tree := { goal : row; named : table element; ahead : list node; waiting : pool node }.

Inductive move :=
  | Infer (i : inference)
  | Fork (f : fork)
  | Refuted
  | Postpone (address : list bool)
  | Resume (address : list bool)
  | Name (name : int) (word : list int).

Definition with_nodes (t : tree) (ns : list node) (p : pool node) : tree :=
  {| goal := goal t; named := named t; ahead := ns; waiting := p |}.

Definition cited_row (facts : table row) (t : tree) (n : node) (c : citation) : row :=
  match c with Goal => goal t | Fact number => lookup facts number | Learnt number => lookup (learnt n) number end.

Definition advance (m : model) (facts : table row) (t : tree) (mv : move) : option tree :=
  match mv, ahead t with
  | Infer i, n :: rest =>
      match area n with
      | None => Some t
      | Some b =>
          match infer (cited_row facts t n) (named t) (bans n) b i with
          | Some a => Some (with_nodes t (with_area n a :: rest) (waiting t))
          | None => None
          end
      end
  | Fork f, n :: rest =>
      match children n f with Some (first, second) => Some (with_nodes t (first :: second :: rest) (waiting t)) | None => None end
  | Refuted, n :: rest => match area n with None => Some (with_nodes t rest (waiting t)) | Some _ => None end
  | Postpone address, n :: rest =>
      match exchange address (Some (forget 0 n)) (waiting t) with (None, p) => Some (with_nodes t rest p) | _ => None end
  | Resume address, [] =>
      match exchange address None (waiting t) with (Some n, p) => Some (with_nodes t [forget learnt_pages n] p) | _ => None end
  | Name name word, _ =>
      Some {| goal := goal t; named := name_product m (named t) name word; ahead := ahead t; waiting := waiting t |}
  | _, _ => None
  end.

Definition complete (t : tree) : bool := match ahead t, waiting t with [], Drained => true | _, _ => false end.

(** The tree's first names: each pair gives one to a symmetry of the model, which must keep the goal. *)
Fixpoint adopt (m : model) (b : box) (symmetries : table element) (g : row) (pairs : list (int * int)) : option (table element) :=
  match pairs with
  | [] => Some (no_names m)
  | (name, source) :: rest =>
      let e := lookup symmetries source in
      if follows b g (row_image e g) then option_map (fun names => store names name e) (adopt m b symmetries g rest) else None
  end.

Definition plant (m : model) (b : box) (symmetries : table element) (g : row) (pairs : list (int * int)) : option tree :=
  option_map (fun names => {| goal := g; named := names; ahead := [root b]; waiting := Drained |}) (adopt m b symmetries g pairs).

Section Invariant.
  Variable m : model.
  Hypothesis ok : indexable m = true.

  Definition tree_invariant (t : tree) : Prop :=
    let X := sought m (goal t) in
    Symmetries X (named t) /\ (Forall (closed X) (ahead t) -> All (closed X) (waiting t) -> forall x, ~ X x).

  Lemma adopt_sound symmetries g pairs : Symmetries (feasible m) symmetries ->
    forall names, adopt m (model_box m) symmetries g pairs = Some names -> Symmetries (sought m g) names.
  Proof.
    intros good. induction pairs as [| [name source] rest IH]; intros names; cbn [adopt].
    - intros [= <-]. apply no_names_sound; [easy | now intros x []].
    - destruct (follows _ _ _) eqn:fixed; [| easy]. destruct (adopt _ _ _ _ rest); [| easy]. intros [= <-].
      apply every_store; [now apply IH | apply keeps_goal; [apply good | easy]].
  Qed.

  Lemma plant_sound symmetries g pairs t :
    Symmetries (feasible m) symmetries -> plant m (model_box m) symmetries g pairs = Some t -> tree_invariant t.
  Proof.
    intros good. unfold plant. destruct (adopt _ _ _ _ _) eqn:adopted; [| easy]. intros [= <-].
    split; [eapply adopt_sound; eauto |]. intros shut%Forall_inv _. eapply root_closed, shut. now intros x [[fits _] _].
  Qed.

  Lemma inference_closed facts t n b i a (X := sought m (goal t)) : Every (valid (feasible m)) facts -> Symmetries X (named t) ->
    area n = Some b -> infer (cited_row facts t n) (named t) (bans n) b i = Some a -> closed X (with_area n a) -> closed X n.
  Proof.
    intros known good boxed inferred. apply closed_by_successor; try easy. intros [never _] x member [fits holds].
    rewrite boxed in fits. split; [| easy]. eapply infer_sound with (X := X); [| eassumption ..].
    intros [| number | number]; [apply member | apply known, member | apply holds].
  Qed.

  Lemma advance_sound facts t mv after :
    Every (valid (feasible m)) facts -> tree_invariant t -> advance m facts t mv = Some after -> tree_invariant after.
  Proof.
    intros known invariant. pose proof invariant as [good enough]. unfold advance.
    destruct mv as [i | f | | address | address | name word].
    6: { intros [= <-]. split; [| easy]. apply name_product_sound; [easy | now intros x [] | easy]. }
    all: destruct (ahead t) as [| n rest]; try discriminate.
    - destruct (area n) as [b |] eqn:boxed; [| now intros [= <-]].
      destruct (infer _ _ _ _ _) as [a |] eqn:inferred; [| easy]. intros [= <-]. split; [easy |].
      intros [shut others]%Forall_cons_iff. apply enough. constructor; [eapply inference_closed; eauto | easy].
    - destruct (children n f) as [[first second] |] eqn:forked; [| easy]. intros [= <-]. split; [easy |].
      intros [one [two others]%Forall_cons_iff]%Forall_cons_iff. apply enough. constructor; [eapply fork_closed; eauto | easy].
    - destruct (area n) eqn:refuted; [easy |]. intros [= <-]. split; [easy |].
      intros others. apply enough. constructor; [now apply refuted_closed | easy].
    - destruct (exchange _ _ _) as [[|] p] eqn:put; [easy |]. intros [= <-]. split; [easy |]. intros others pooled.
      destruct (exchange_loses_nothing _ _ _ _ _ _ put I pooled) as [shut%forget_closed before]. auto.
    - destruct (exchange _ _ _) as [[n |] p] eqn:taken; [| easy]. intros [= <-]. split; [easy |].
      intros shut%Forall_inv%forget_closed pooled.
      destruct (exchange_loses_nothing (closed _) _ _ _ _ _ taken shut pooled) as [_ before]. auto.
  Qed.

  Lemma complete_sound t : tree_invariant t -> complete t = true -> valid (feasible m) (negation (goal t)).
  Proof.
    intros [_ enough]. unfold complete. destruct (ahead t), (waiting t); try discriminate. intros _ x member.
    apply meets_negation. intros reaches. now apply enough with x.
  Qed.
End Invariant.
