(** The checker and its theorem. The state holds facts, which are rows that every feasible point meets, symmetries of the
    model, and perhaps a tree. A lemma and the claim's tree are alike: once a tree is complete, the negation of its goal may be
    kept as a fact, or used to settle the claim. *)

From Coq Require Import Uint63 PArray ZArith List Lia Bool.
From Symbreak Require Import Statement Table Rows Box Domain Symmetry Tree.
Import ListNotations.
Open Scope Z_scope.

Record state := { problem : model; bounds : box; facts : table row; symmetries : table element; growing : option tree }.

Inductive step :=
  | Generator (name : int) (images : element) (hints : list int)
  | Product (name : int) (word : list int)
  | Plant (g : row) (names : list (int * int))
  | Move (mv : move)
  | KeepLemma (number : int)
  | KeepImage (number : int) (name : int) (of_number : int).

(** Room for the largest model that Symbreak compiles, and the most rows that its lemmas may add. *)
Definition fact_pages := 36000%uint63.

(** The model's rows get the numbers from 1. *)
Fixpoint number_rows (rs : list row) (number : int) (t : table row) : table row :=
  match rs with [] => t | r :: rest => number_rows rest (number + 1)%uint63 (store t number r) end.

Definition start (m : model) : option state :=
  if well_formed m
  then Some {| problem := m; bounds := model_box m; facts := number_rows (rows m) 1 (blank fact_pages trivial_row);
               symmetries := no_names m; growing := None |}
  else None.

Definition with_fact (st : state) (number : int) (r : row) : state :=
  {| problem := problem st; bounds := bounds st; facts := store (facts st) number r; symmetries := symmetries st;
     growing := None |}.

Definition with_symmetries (st : state) (t : table element) : state :=
  {| problem := problem st; bounds := bounds st; facts := facts st; symmetries := t; growing := growing st |}.

Definition with_tree (st : state) (t : tree) : state :=
  {| problem := problem st; bounds := bounds st; facts := facts st; symmetries := symmetries st; growing := Some t |}.

(** The row that the tree has proved, if it is complete. *)
Definition proved (st : state) : option row :=
  match growing st with Some t => if complete t then Some (negation (goal t)) else None | None => None end.

Definition next (st : state) (s : step) : option state :=
  let m := problem st in
  match s with
  | Generator name images hints =>
      let g := element_of m (fun v => images.[v]) in
      if keeps_bounds m (bounds st) g && keeps_rows (bounds st) (facts st) g (rows m) hints
      then Some (with_symmetries st (store (symmetries st) name g)) else None
  | Product name word => Some (with_symmetries st (name_product m (symmetries st) name word))
  | Plant g names => option_map (with_tree st) (plant m (bounds st) (symmetries st) g names)
  | Move mv => match growing st with Some t => option_map (with_tree st) (advance m (facts st) t mv) | None => None end
  | KeepLemma number => option_map (with_fact st number) (proved st)
  | KeepImage number name source =>
      Some (with_fact st number (row_image (lookup (symmetries st) name) (lookup (facts st) source)))
  end.

(** The row which says that the objective is at most [best] if the sign is 1, and at least [best] if it is -1. *)
Definition no_better (m : model) (sign best : Z) : row := scale sign {| left_side := costs m; bound := best - constant m |}.

Definition shown (st : state) (r : row) : bool :=
  match proved st with Some premise => follows (bounds st) premise r | None => false end.

Definition optimal (st : state) (sign best : Z) (w : point) : bool :=
  is_solution (problem st) w && (objective (problem st) w =? best) && shown st (no_better (problem st) sign best).

Definition finish (st : state) (c : claim) : bool :=
  match c with
  | Infeasible => shown st (negation trivial_row)
  | Feasible w => is_solution (problem st) w
  | Maximum best w => optimal st 1 best w
  | Minimum best w => optimal st (-1) best w
  end.

(** ** Soundness *)

Record invariant (m : model) (st : state) : Prop := {
  same_model : problem st = m;
  model_ok : well_formed m = true;
  same_bounds : bounds st = model_box m;
  facts_ok : Every (valid (feasible m)) (facts st);
  symmetries_ok : Symmetries (feasible m) (symmetries st);
  tree_ok : forall t, growing st = Some t -> tree_invariant m t }.

Lemma number_rows_sound (P : row -> Prop) rs :
  (forall r, In r rs -> P r) -> forall number t, Every P t -> Every P (number_rows rs number t).
Proof. induction rs as [| r rs IH]; intros each number t good; cbn [number_rows In] in *; auto 6 using @every_store. Qed.

Lemma start_sound m st : start m = Some st -> invariant m st.
Proof.
  unfold start. destruct (well_formed m) eqn:ok; [| easy]. intros [= <-]. split; try easy.
  - apply number_rows_sound; [intros r listed x [_ holds]; auto | apply every_blank; intros x _; apply meets_trivial].
  - apply no_names_sound; auto using well_formed_indexable.
Qed.

Lemma proved_sound m st r : invariant m st -> proved st = Some r -> valid (feasible m) r.
Proof.
  intros inv. unfold proved. destruct (growing st) as [t |] eqn:planted; [| easy].
  destruct (complete t) eqn:done; [| easy]. intros [= <-]. apply complete_sound; [eapply tree_ok; eauto | easy].
Qed.

Lemma with_fact_sound m st number r : invariant m st -> valid (feasible m) r -> invariant m (with_fact st number r).
Proof. intros [] holds. split; try easy. now apply every_store. Qed.

Lemma with_symmetries_sound m st t : invariant m st -> Symmetries (feasible m) t -> invariant m (with_symmetries st t).
Proof. intros [] good. now split. Qed.

Lemma with_tree_sound m st t : invariant m st -> tree_invariant m t -> invariant m (with_tree st t).
Proof. intros [] good. split; try assumption. now intros ? [= <-]. Qed.

Lemma next_sound m st s after : invariant m st -> next st s = Some after -> invariant m after.
Proof.
  intros inv. pose proof inv as [same ok%well_formed_indexable boxed known good planted]. unfold next. rewrite same, boxed.
  destruct s as [name images hints | name word | g names | mv | number | number name source].
  - destruct (_ && _) eqn:checked; [| easy]. apply andb_prop in checked as [of_bounds of_rows]. intros [= <-].
    apply with_symmetries_sound, every_store; try assumption. eapply invariance_sound; eassumption.
  - intros [= <-]. now apply with_symmetries_sound, name_product_sound.
  - destruct (plant _ _ _ _ _) eqn:made; [| easy]. intros [= <-]. eauto using with_tree_sound, plant_sound.
  - destruct (growing st) as [t |]; [| easy]. destruct (advance _ _ _ _) eqn:moved; [| easy]. intros [= <-].
    eauto using with_tree_sound, advance_sound.
  - destruct (proved st) eqn:lemma; [| easy]. intros [= <-]. eauto using with_fact_sound, proved_sound.
  - intros [= <-]. apply with_fact_sound, image_valid; [easy | apply good | apply known].
Qed.

Lemma shown_sound m st r : invariant m st -> shown st r = true -> valid (feasible m) r.
Proof.
  intros inv. unfold shown. rewrite (same_bounds m st inv). destruct (proved st) eqn:lemma; [| easy]. intros implied x member.
  eapply follows_sound; [exact implied | apply member | eapply proved_sound; eauto].
Qed.

Lemma optimal_sound m st sign best w : invariant m st -> optimal st sign best w = true ->
  solution m w /\ objective m w = best /\ forall x, solution m x -> sign * (objective m x - best) <= 0.
Proof.
  intros inv. unfold optimal. rewrite (same_model m st inv).
  intros [[solves%is_solution_sound reaches%Z.eqb_eq]%andb_prop limit%(shown_sound m)]%andb_prop; [| easy].
  do 2 (split; [easy |]). intros x (y & member%limit & same)%solution_gives_feasible; [| apply inv].
  unfold meets, no_better in member. rewrite excess_scale in member. unfold excess, objective in *. cbn in member. lia.
Qed.

Lemma finish_sound m st c : invariant m st -> finish st c = true -> true_of m c.
Proof.
  intros inv. destruct c as [| w | best w | best w]; cbn [finish true_of].
  - intros absurd%(shown_sound m) x (y & member%absurd & _)%solution_gives_feasible; [| apply inv | easy].
    apply meets_negation in member. apply member, meets_trivial.
  - rewrite (same_model m st inv). apply is_solution_sound.
  - intros (solves & reaches & limit)%(optimal_sound m); [| easy]. do 2 (split; [easy |]). intros x ?%limit. lia.
  - intros (solves & reaches & limit)%(optimal_sound m); [| easy]. do 2 (split; [easy |]). intros x ?%limit. lia.
Qed.

Theorem checker_is_sound : sound start next finish.
Proof.
  intros m steps last c reached. apply finish_sound. revert last reached.
  induction steps as [| s steps IH] using rev_ind; intros last; [apply start_sound |].
  rewrite fold_left_app. cbn [fold_left]. destruct (fold_left _ steps _) as [st |]; [| easy]. now apply next_sound, IH.
Qed.
