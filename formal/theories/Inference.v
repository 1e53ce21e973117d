(** The steps that shrink a node's box: propagation, the use of a ban, and sums of rows and cliques. Each is shown to keep one
    point x in the box, where x meets every row that can be cited. A ban is a set of literals that no sought point makes true,
    and as symmetries keep the sought points, none makes an image of it true either. *)

From Coq Require Import Uint63 PArray ZArith List Lia Bool.
From Symbreak Require Import Statement Table Rows Box Symmetry.
Import ListNotations.
Open Scope Z_scope.

Inductive citation := Goal | Fact (number : int) | Learnt (number : int).

(** Each literal comes with a hint: rows whose propagation, once it is true, makes all the later ones false. *)
Definition clique := list (literal * list citation).

(** The literal of a Branch, and the takes above it. *)
Definition ban := (literal * list literal)%type.

Definition banned (X : point -> Prop) (b : ban) : Prop := forall x, X x -> Forall (is_true x) (snd b) -> ~ is_true x (fst b).

Inductive inference :=
  | Propagate (cited : list citation)
  | UseBan (newer_bans : int) (word : list int)
  | Sum (cliques : list (Z * clique)) (cited : list (Z * citation)).

Fixpoint find_ban (bans : list ban) (skip : int) : option ban :=
  match bans with [] => None | b :: older => if (skip =? 0)%uint63 then Some b else find_ban older (skip - 1)%uint63 end.

Lemma find_ban_in bans b : forall skip, find_ban bans skip = Some b -> In b bans.
Proof. induction bans as [| c bans IH]; intros skip; cbn; [easy |]. destruct (skip =? 0)%uint63; [intros [= ->] |]; eauto. Qed.

Definition at_most_one (c : clique) : row := loosen 1 (sum_rows (fun member => times 1 (fst member)) c).

Section Citing.
  Variable cite : citation -> row.

  Definition propagate_all (cited : list citation) (now : region) : region :=
    fold_left (fun now c => propagate (cite c) now) cited now.

  Definition all_false (now : region) (c : clique) : bool :=
    match now with Some b => forallb (fun member => highest b (fst member) <=? 0) c | None => true end.

  Fixpoint exclusive (b : box) (c : clique) : bool :=
    match c with
    | [] => true
    | (l, hint) :: later => (highest b l <=? 1) && all_false (propagate_all hint (assume l (Some b))) later && exclusive b later
    end.

  Definition combination (cliques : list (Z * clique)) (cited : list (Z * citation)) : row :=
    plus (sum_rows (fun c => scale (fst c) (at_most_one (snd c))) cliques)
         (sum_rows (fun c => scale (fst c) (cite (snd c))) cited).

  (** Nothing if the step is refused. *)
  Definition infer (named : table element) (bans : list ban) (b : box) (i : inference) : option region :=
    match i with
    | Propagate cited => Some (propagate_all cited (Some b))
    | UseBan skip names =>
        match find_ban bans skip with
        | Some (l, takes) =>
            let word := spell named names in
            if forallb (fun take => 1 <=? lowest b (apply_word word take)) takes
            then Some (assume (opposite (apply_word word l)) (Some b)) else None
        | None => None
        end
    | Sum cliques cited =>
        if forallb (fun c => (0 <=? fst c) && exclusive b (snd c)) cliques && forallb (fun c => 0 <=? fst c) cited
        then Some (propagate (combination cliques cited) (Some b)) else None
    end.

  Variable x : point.
  Hypothesis cited_hold : forall c, meets (cite c) x.

  Lemma propagate_all_sound cited : forall now, within now x -> within (propagate_all cited now) x.
  Proof. induction cited as [| c cited IH]; intros now fits; [easy |]. now apply IH, propagate_sound. Qed.

  Let weight : clique -> Z := sum_over (fun member => excess (times 1 (fst member)) x).

  Lemma all_false_sound now c : within now x -> all_false now c = true -> weight c <= 0.
  Proof.
    destruct now as [b |]; [| easy]. intros fits. unfold weight.
    induction c as [| member c IH]; cbn [all_false forallb sum_over]; [easy |]. intros [first rest%IH]%andb_prop.
    pose proof (value_between b (fst member) x fits). rewrite excess_times. lia.
  Qed.

  Lemma exclusive_sound b c : inside b x -> exclusive b c = true -> meets (at_most_one c) x.
  Proof.
    intros fits checked. unfold meets, at_most_one. rewrite excess_loosen, excess_sum_rows. fold (weight c).
    induction c as [| [l hint] c IH]; [easy |]. apply andb_prop in checked as [[small others]%andb_prop rest%IH].
    change (excess (times 1 l) x + weight c - 1 <= 0). rewrite excess_times. pose proof (value_between b l x fits).
    destruct (Z_le_gt_dec 1 (value l x)) as [holds | fails]; [| lia].
    apply all_false_sound in others; [lia |]. now apply propagate_all_sound, assume_sound.
  Qed.

  Lemma ban_sound (X : point -> Prop) word l takes b : X x -> inside b x -> banned X (l, takes) -> keeps X (apply_word word) ->
    (forall take, In take takes -> 1 <= lowest b (apply_word word take)) -> is_true x (opposite (apply_word word l)).
  Proof.
    intros member fits never good taken. destruct (good x member) as (y & also & same).
    apply true_opposite. unfold is_true. rewrite <- same. apply (never y also), Forall_forall. intros take known%taken.
    unfold is_true. rewrite same. pose proof (value_between b (apply_word word take) x fits). lia.
  Qed.

  Lemma meets_scale k r : (0 <=? k) = true -> meets r x -> meets (scale k r) x.
  Proof. unfold meets. rewrite excess_scale. nia. Qed.

  Lemma infer_sound (X : point -> Prop) named bans b i after :
    X x -> Symmetries X named -> Forall (banned X) bans -> inside b x ->
    infer named bans b i = Some after -> within after x.
  Proof.
    intros member good never fits. destruct i as [cited | skip names | cliques cited]; cbn [infer].
    - intros [= <-]. now apply propagate_all_sound.
    - destruct (find_ban bans skip) as [[l takes] |] eqn:found; [| easy].
      destruct (forallb _ takes) eqn:taken; [| easy]. rewrite forallb_forall in taken. rewrite Forall_forall in never.
      intros [= <-]. apply (assume_sound _ (Some b)), fits.
      apply (ban_sound X _ l takes b); eauto using find_ban_in, word_keeps, spell_keeps. intros take ?%taken. lia.
    - destruct (_ && _) eqn:checked; [| easy]. apply andb_prop in checked as [of_cliques of_rows].
      rewrite forallb_forall in of_cliques, of_rows. intros [= <-].
      apply (propagate_sound (combination cliques cited) (Some b)), fits.
      unfold meets, combination. rewrite excess_plus. apply Z.add_nonpos_nonpos; apply meets_sum_rows.
      + intros c [? ?]%of_cliques%andb_prop. eauto using meets_scale, exclusive_sound.
      + intros c ?%of_rows. now apply meets_scale.
  Qed.
End Citing.
