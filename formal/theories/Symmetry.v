(** An element sends each variable to a literal. It keeps a set of points if, for each member x, some member gives every
    literal the value that x gives to its image. That is all that a ban needs. It passes to products, and does not ask for a
    bijection, so there is no group theory here: where the certificate wants an inverse, the driver supplies a power. *)

From Coq Require Import Uint63 PArray ZArith List Lia Bool.
From Symbreak Require Import Statement Table Rows Box Domain.
Import ListNotations.
Open Scope Z_scope.

Definition element := array literal.

Definition image (g : element) (l : literal) : literal := match l with Plain v => g.[v] | Negated v => opposite g.[v] end.

Definition mirrors (f : literal -> literal) (x y : point) : Prop := forall l, value l y = value (f l) x.

Definition keeps (X : point -> Prop) (f : literal -> literal) : Prop := forall x, X x -> exists y, X y /\ mirrors f x y.

Definition Symmetries (X : point -> Prop) : table element -> Prop := Every (fun g => keeps X (image g)).

Lemma mirrors_by_variables g x y : (forall v, y v = value g.[v] x) -> mirrors (image g) x y.
Proof. intros each [v | v]; cbn [image]; rewrite ?value_opposite, <- each; easy. Qed.

(** What is not a variable goes to something else that is not one, so that both are 0. *)
Definition element_of (m : model) (f : variable -> literal) : element := tabulate m f (Plain (count m)).

(** ** Products *)

Fixpoint apply_word (word : list element) (l : literal) : literal :=
  match word with [] => l | g :: rest => apply_word rest (image g l) end.

Lemma word_keeps X word : Forall (fun g => keeps X (image g)) word -> keeps X (apply_word word).
Proof.
  induction 1 as [| g word first _ IH]; intros x member; [now exists x |].
  destruct (IH x member) as (y & later & of_rest). destruct (first y later) as (z & last & of_first).
  exists z. split; [easy |]. intros l. now rewrite of_first, of_rest.
Qed.

Definition spell (named : table element) (names : list int) : list element := map (lookup named) names.

Lemma spell_keeps X named names : Symmetries X named -> Forall (fun g => keeps X (image g)) (spell named names).
Proof. intros good. apply Forall_map, Forall_forall. intros name _. apply good. Qed.

Definition product (m : model) (word : list element) : element := element_of m (fun v => apply_word word (Plain v)).

Lemma product_keeps m (X : point -> Prop) word : indexable m = true -> (forall x, X x -> feasible m x) ->
  Forall (fun g => keeps X (image g)) word -> keeps X (image (product m word)).
Proof.
  intros ok sub good x member. destruct (word_keeps X word good x member) as (y & also & same).
  exists y. split; [easy |]. apply mirrors_by_variables. intros v. unfold product, element_of.
  edestruct @get_tabulate as [[_ ->] | [absent ->]]; [exact ok | apply (same (Plain v)) |].
  cbn. rewrite (zero_elsewhere m y v), (zero_elsewhere m x); auto using count_is_no_variable; now apply sub.
Qed.

Definition name_pages := 1024%uint63.

Definition no_names (m : model) : table element := blank name_pages (product m []).

Definition name_product (m : model) (named : table element) (name : int) (names : list int) : table element :=
  store named name (product m (spell named names)).

Lemma no_names_sound m (X : point -> Prop) : indexable m = true -> (forall x, X x -> feasible m x) -> Symmetries X (no_names m).
Proof. intros ok sub. now apply every_blank, product_keeps. Qed.

Lemma name_product_sound m (X : point -> Prop) named name names : indexable m = true -> (forall x, X x -> feasible m x) ->
  Symmetries X named -> Symmetries X (name_product m named name names).
Proof. intros ok sub good. apply every_store, product_keeps, spell_keeps; easy. Qed.

(** ** Images of rows *)

Definition row_image (g : element) (r : row) : row :=
  loosen (bound r) (sum_rows (fun term => times (fst term) g.[snd term]) (left_side r)).

Lemma excess_image g r x y : mirrors (image g) x y -> excess (row_image g r) x = excess r y.
Proof.
  intros same. unfold row_image. rewrite excess_loosen, excess_sum_rows. unfold excess at 2. f_equal.
  induction (left_side r) as [| [a v] t IH]; cbn [sum_over total fst snd]; [easy |].
  rewrite IH, excess_times. now rewrite <- (same (Plain v) : _ = value g.[v] x).
Qed.

Definition valid (X : point -> Prop) (r : row) : Prop := forall x, X x -> meets r x.

Lemma image_valid X g r : keeps X (image g) -> valid X r -> valid X (row_image g r).
Proof. intros good holds x (y & member & same)%good. unfold meets. rewrite (excess_image g r x y same). now apply holds. Qed.

(** ** Invariance

    The image of each row must follow from the valid row that the hints name for it. The difference of the two is judged on
    the model's box, which puts in the values of fixed variables. *)

Definition keeps_bounds (m : model) (b : box) (g : element) : bool :=
  forallb (fun v => (lower m v <=? lowest b g.[v]) && (highest b g.[v] <=? upper m v)) (variables m).

Fixpoint keeps_rows (b : box) (facts : table row) (g : element) (rs : list row) (hints : list int) : bool :=
  match rs, hints with
  | [], _ => true
  | r :: rs', hint :: hints' => follows b (lookup facts hint) (row_image g r) && keeps_rows b facts g rs' hints'
  | _, [] => false
  end.

Lemma keeps_rows_sound m facts g x rs : Every (valid (feasible m)) facts -> feasible m x ->
  forall hints, keeps_rows (model_box m) facts g rs hints = true -> forall r, In r rs -> meets (row_image g r) x.
Proof.
  intros good member. induction rs as [| r rs IH]; [easy |]. intros [| hint hints]; [easy |].
  intros [first rest]%andb_prop s [<- | later]; [| eauto].
  eapply follows_sound; [exact first | apply member | now apply good].
Qed.

Lemma invariance_sound m facts f hints (g := element_of m f) : indexable m = true -> Every (valid (feasible m)) facts ->
  keeps_bounds m (model_box m) g = true -> keeps_rows (model_box m) facts g (rows m) hints = true ->
  keeps (feasible m) (image g).
Proof.
  intros ok good of_bounds of_rows x member. set (y := fun v => value g.[v] x).
  assert (same : mirrors (image g) x y) by now apply mirrors_by_variables.
  exists y. split; [split | easy].
  - intros v. unfold model_box, between. edestruct @get_tabulate as [[listed ->] | [absent ->]]; [exact ok | |]; cbn [fst snd].
    + eapply forallb_forall in of_bounds as [? ?]%andb_prop; [| exact listed].
      pose proof (value_between (model_box m) g.[v] x (proj1 member)). unfold y. lia.
    + unfold y, g, element_of. destruct (get_tabulate m f (Plain (count m)) v ok) as [[? _] | [_ ->]]; [easy |].
      cbn. rewrite (zero_elsewhere m x); auto using count_is_no_variable; [easy | apply member].
  - intros r listed. unfold meets. rewrite <- (excess_image g r x y same). eapply keeps_rows_sound; eauto.
Qed.

(** The feasible points that a tree must show not to exist. *)
Definition sought (m : model) (goal : row) (x : point) : Prop := feasible m x /\ meets goal x.

Lemma keeps_goal m goal g : keeps (feasible m) (image g) -> follows (model_box m) goal (row_image g goal) = true ->
  keeps (sought m goal) (image g).
Proof.
  intros good fixed x [member reaches]. destruct (good x member) as (y & also & same). exists y. split; [split |]; try easy.
  unfold meets. rewrite <- (excess_image g goal x y same). eapply follows_sound; [exact fixed | apply member | easy].
Qed.
